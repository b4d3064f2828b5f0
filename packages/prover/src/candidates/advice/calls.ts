/** The calls in a proof script that have quoted arguments. Its positions and structure are skipped. */
import { Reader } from '@odecert/certificate';
import type { Tactic } from '../../hints';

export interface Call {
  readonly name: string;
  /** The leading quoted arguments, without their quotes. */
  readonly args: readonly string[];
  readonly line: number;
}

/** KeYmaera X prints `min(a,b)` as `min((a,b))`, and marks programs as free of duals. */
const inModelSyntax = (quoted: string): string =>
  quoted
    .slice(1, -1)
    .replaceAll('{|^@|}', '')
    .replace(/\bexpand\(/g, '(')
    .replace(/\b(min|max)\(\(((?:[^(),]|\([^()]*\))*,(?:[^()]|\([^()]*\))*)\)\)/g, '$1($2)');

export const callsIn = ({ text, line }: Tactic): Call[] => {
  const calls: Call[] = [];
  for (let at = Reader.after(Reader.startOf(text)); at.kind !== 'end'; at = Reader.after(at)) {
    if (at.kind !== 'name') continue;
    const args: string[] = [];
    for (let mark = Reader.after(at); mark.text === (args.length === 0 ? '(' : ',');) {
      const argument = Reader.after(mark);
      if (argument.kind !== 'string') break;
      args.push(inModelSyntax(argument.text));
      mark = Reader.after(argument);
    }
    if (args.length > 0) calls.push({ name: at.text, args, line: line + at.line - 1 });
  }
  return calls;
};
