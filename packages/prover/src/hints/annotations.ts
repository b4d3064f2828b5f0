/** What the checker skips: annotations such as `@invariant(…)`, Tactic blocks and notes. */
import { Reader, type Program } from '@odecert/certificate';
import { occurrencesIn } from './occurrences';
import type { Claimed, Scope } from './scope';

export interface Annotation {
  /** `invariant`, `variant`, or whatever else follows the `@`. */
  readonly name: string;
  readonly at: Reader.Token;
  /** The loop, ODE or braced program that it follows, with definitions expanded. */
  readonly target: Program;
  /** What stands between its commas. */
  readonly items: readonly { readonly text: string; readonly span: Reader.Span }[];
  readonly scope: Scope;
}

export interface Tactic {
  readonly name: string;
  readonly line: number;
  /** The script, with a space in place of each comment. */
  readonly text: string;
}

const textOf = (span: Reader.Span): string => {
  let text = '';
  for (const cursor = Reader.open(span); cursor.token.kind !== 'end';) {
    const { source, start, end, line } = Reader.take(cursor);
    const gap = '\n'.repeat(cursor.token.line - line - lineEnds(source.slice(start, end)));
    text += source.slice(start, end) + (gap || (cursor.token.start > end ? ' ' : ''));
  }
  return text.trimEnd();
};

const lineEnds = (text: string): number => text.split('\n').length - 1;

const unquoted = ({ text }: Reader.Token): string => text.slice(1, -1);

/** In the order of reading; one in a definition comes once for each use. */
export const annotationsOf = (entry: Claimed): Annotation[] =>
  (entry.source.blocks.some(({ from }) => from.source.includes('@')) ? occurrencesIn(entry) : [])
    .filter(({ at }) => at.text === '@')
    .map(({ node, at, context }) => {
      const name = Reader.after(at);
      const cursor = Reader.open({ from: Reader.after(Reader.after(name)) });
      const spans = Reader.separated(cursor, ',', () =>
        Reader.skipTo(cursor, [')', ','], 'the hint'),
      );
      const items = spans.map((span) => ({ text: textOf(span), span }));
      return { name: name.text, at: name, target: node as Program, items, scope: context };
    });

export const tacticsOf = ({ source }: Claimed): Tactic[] =>
  source.blocks
    .filter(({ keyword }) => keyword === 'Tactic')
    .map((block) => {
      const cursor = Reader.open(block);
      const name = cursor.token.kind === 'string' ? unquoted(Reader.take(cursor)) : '';
      Reader.accept(cursor, '.');
      return { name, line: cursor.token.line, text: textOf({ ...block, from: cursor.token }) };
    });

/** The texts of the entry's notes of one kind, such as `Description`. */
export const notesOf = ({ source }: Claimed, kind: string): string[] =>
  source.blocks
    .filter(({ keyword }) => keyword === kind)
    .map(({ from }) => unquoted(from).replaceAll('\\"', '"'));
