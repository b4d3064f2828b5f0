/** Exact rational numbers as data: their one spelling, and their nodes. */
import { make, type Numeral } from './syntax';

/** The denominator is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const gcd = (a: bigint, b: bigint): bigint => {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
};

/** `n` or `n/d`, as it stands. */
export const spellFraction = ({ numerator, denominator }: Fraction): string =>
  denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;

/** Reads what `spellFraction` wrote. */
export const readFraction = (text: string): Fraction => {
  const [numerator, denominator = '1'] = text.split('/');
  return { numerator: BigInt(numerator), denominator: BigInt(denominator) };
};

/** The node for a fraction with a positive denominator. */
export const numeral = (numerator: bigint | number, denominator: bigint = 1n): Numeral => {
  const common = gcd(BigInt(numerator), denominator);
  const value = { numerator: BigInt(numerator) / common, denominator: denominator / common };
  return make('number', spellFraction(value), []);
};

const values = new WeakMap<Numeral, Fraction>();

/** A long numeral is read once, since the time to read it grows faster than its length. */
export const valueOf = (node: Numeral): Fraction => {
  if (node.name.length < 100) return readFraction(node.name);
  if (!values.has(node)) values.set(node, readFraction(node.name));
  return values.get(node) as Fraction;
};
