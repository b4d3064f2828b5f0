/** Why reading stops, and where. A fault is thrown inside the reader and never leaves it. */
import { limitMessage, type Limits } from '../limits';
import type { Diagnostic } from '../model';
import { printable } from '../printer';
import type { Token } from './tokens';

export interface Fault {
  readonly status: 'unsupported' | 'error';
  readonly problem: Diagnostic;
}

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

export const expected = (at: Token, what: string): never => {
  const found = at.source.slice(at.start, Math.min(at.end, at.start + 30));
  if (at.kind === 'unclosed') return fail(at, 'this string or comment is never closed');
  const advice = /^[^ -~]/.test(found) ? '; write it in ASCII, as in x^2, <=, "name" or alpha' : '';
  return fail(
    at,
    `expected ${what}, found ${found ? `'${found}'` : 'the end of the file'}${advice}`,
  );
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
