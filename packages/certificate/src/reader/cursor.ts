/** A place in a span of tokens. */
import { expected } from './fault';
import { after, type Token } from './tokens';

/** The tokens from `from` up to, and without, `to`. */
export interface Span {
  readonly from: Token;
  readonly to?: Token;
}

/** Charges work against the limit on expansion. */
export type Spend = (at: Token, amount: number) => void;

export interface Cursor {
  token: Token;
  readonly to?: Token;
  readonly spend?: Spend;
}

const bounded = (token: Token, to?: Token): Token =>
  to !== undefined && token.start >= to.start ? { ...to, kind: 'end', text: '' } : token;

export const open = ({ from, to }: Span, spend?: Spend): Cursor => ({
  token: bounded(from, to),
  to,
  spend,
});

/** A token costs one unit, and more if it is long or has a long comment after it. */
export const take = (cursor: Cursor): Token => {
  const { token } = cursor;
  cursor.token = bounded(after(token), cursor.to);
  cursor.spend?.(token, 1 + (cursor.token.start - token.start) / 100);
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

const CLOSING = new Map(['()', '[]', '{}'].map(([left, right]) => [left, right]));

/** Whether the `<` before this token opens a diamond, given that it stands in round brackets. */
const startsProgram = (token: Token): boolean =>
  ['{', '?', 'if'].includes(token.text) || [':=', ';'].includes(after(token).text);

/**
 * Skips a formula, term or program, up to the first of `stops` that is outside all brackets. Brackets
 * must match by kind, or text that follows could be skipped too, and `//` is refused, or text that looks
 * like a comment could be read. `what` names it in a fault.
 */
export const skipTo = (cursor: Cursor, stops: readonly string[], what: string): Span => {
  const { inFormula } = cursor.token;
  const from = (cursor.token = { ...cursor.token, inFormula: true });
  const closing: string[] = [];
  let endsOperand = false;
  const isStop = ({ text }: Token): boolean =>
    stops.includes(text) && (text !== '.' || endsOperand);
  while (closing.length > 0 || !isStop(cursor.token)) {
    const [at, awaited] = [take(cursor), closing.at(-1)];
    if (at.text === awaited) closing.pop();
    else if (at.kind === 'end' || at.text === '//' || /[)\]}]/.test(at.text))
      expected(at, `'${awaited ?? stops[0]}' in ${what} of line ${from.line}`);
    else if (CLOSING.has(at.text)) closing.push(CLOSING.get(at.text) as string);
    else if (at.text === '<' && (awaited ?? stops[0]) === ')' && startsProgram(cursor.token))
      closing.push('>');
    endsOperand = /[\w)}]$/.test(at.text);
  }
  cursor.token = { ...cursor.token, inFormula };
  return { from, to: cursor.token };
};
