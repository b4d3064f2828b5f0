/** Why reading stops, and where. A fault is thrown inside the reader and never leaves it. */
import { limitMessage, type Limits } from '../limits';
import type { Diagnostic, Fault } from '../model';
import { printable } from '../text';
import { written, type Token } from './tokens';

const CONTEXT = 60;

export const diagnostic = (at: Token, message: string): Diagnostic => {
  const { source, start, line, lineStart } = at;
  const show = (text: string): string => printable(text.replaceAll('\t', ' '));
  const before = show(source.slice(Math.max(lineStart, start - CONTEXT), start));
  const rest = show(source.slice(start, start + CONTEXT).split('\n')[0]);
  const excerpt = `${before}${rest}\n${' '.repeat(before.length)}^`;
  return { message: printable(message), line, column: start - lineStart + 1, excerpt };
};

export const raise = (fault: Fault): never => {
  throw new Error(fault.problem.message, { cause: fault });
};

export const fail = (at: Token, message: string): never =>
  raise({ status: 'error', problem: diagnostic(at, message) });

export const unsupported = (at: Token, construct: string): never =>
  raise({ status: 'unsupported', problem: diagnostic(at, construct) });

export const within = (at: Token, name: keyof Limits, amount: number, limits: Limits): void => {
  if (amount > limits[name]) fail(at, limitMessage(name, limits));
};

/** What KeYmaera X has and this language lacks, by the token that starts it. */
const FOREIGN = [
  [/^_{4,}$/, 'a blank to fill in, left for an exercise'],
  [/^(\^@|∩|×|HG)$/, 'a hybrid game'],
  [/^package$/, 'a package declaration'],
] as const;

export const expected = (at: Token, what: string): never => {
  const found = written(at).slice(0, 30);
  if (at.kind === 'unclosed') return fail(at, 'this string or comment is never closed');
  for (const [start, name] of FOREIGN) if (start.test(found)) unsupported(at, `${name} (${found})`);
  return fail(at, `expected ${what}, found ${found ? `'${found}'` : 'the end of the file'}`);
};

/** The result of `read`, or of `recover` on its fault. An overflow of the stack is a fault at `at`. */
export const attempt = <A>(at: Token, read: () => A, recover: (fault: Fault) => A): A => {
  try {
    return read();
  } catch (error) {
    const { cause, message } = error as Error;
    const problem = diagnostic(at, `too large to read: ${message}`);
    return recover((cause as Fault | undefined) ?? { status: 'error', problem });
  }
};
