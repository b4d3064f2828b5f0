/** A place in a span of tokens. */
import { expected } from './fault';
import { after, type Token } from './tokens';

/** The tokens from `from` up to, and without, `to`. */
export interface Span {
  readonly from: Token;
  readonly to?: Token;
}

export interface Cursor {
  token: Token;
  readonly to?: Token;
  /** Told of each token taken, so that the work of reading can be bounded. */
  readonly onTake?: (token: Token, next: Token) => void;
}

const bounded = (token: Token, to?: Token): Token =>
  to !== undefined && token.start >= to.start ? { ...to, kind: 'end', text: '' } : token;

export const open = ({ from, to }: Span, onTake?: Cursor['onTake']): Cursor => ({
  token: bounded(from, to),
  to,
  onTake,
});

export const take = (cursor: Cursor): Token => {
  const { token } = cursor;
  cursor.token = bounded(after(token), cursor.to);
  cursor.onTake?.(token, cursor.token);
  return token;
};

export const accept = (cursor: Cursor, text: string): Token | undefined =>
  cursor.token.text === text ? take(cursor) : undefined;

export const expect = (cursor: Cursor, text: string): Token =>
  accept(cursor, text) ?? expected(cursor.token, `'${text}'`);

export const takeName = (cursor: Cursor): Token =>
  cursor.token.kind === 'name' && !['true', 'false', 'if', 'else'].includes(cursor.token.text)
    ? take(cursor)
    : expected(cursor.token, 'a name');

/** `item`, then the closing bracket. */
export const closed = <A>(cursor: Cursor, item: A, bracket: string): A => {
  expect(cursor, bracket);
  return item;
};

export const separated = <A>(cursor: Cursor, separator: string, item: () => A): A[] => {
  const items = [item()];
  while (accept(cursor, separator)) items.push(item());
  return items;
};

/** `(a, b)`, `()` or nothing. */
export const bracketedList = <A>(cursor: Cursor, item: () => A): A[] =>
  !accept(cursor, '(') || accept(cursor, ')')
    ? []
    : closed(cursor, separated(cursor, ',', item), ')');

/** Skips to the first of `stops` that is outside all brackets. */
export const skipTo = (cursor: Cursor, stops: readonly string[]): Span => {
  const from = cursor.token;
  for (let depth = 0; depth > 0 || !stops.includes(cursor.token.text);) {
    if (cursor.token.kind === 'end')
      expected(cursor.token, `'${stops[0]}' for what starts on line ${from.line}`);
    const { text } = take(cursor);
    depth += Number('([{'.includes(text)) - Number(')]}'.includes(text));
  }
  return { from, to: cursor.token };
};
