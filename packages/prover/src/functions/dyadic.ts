/** Short binary fractions near given numbers, which keep certificates small. */
import { Rational } from '../algebra/rational';

export const twoToThe = (n: number): Rational => Rational.of(2).pow(n);

/** log₂|x|, to within 1. */
export const magnitude = ({ numerator, denominator }: Rational): number =>
  (numerator < 0n ? -numerator : numerator).toString(2).length - denominator.toString(2).length;

/** The greatest multiple of 2ⁿ that is at most x. */
export const roundDown = (x: Rational, n: number): Rational => {
  const { numerator, denominator } = x.mul(twoToThe(-n));
  const rest = ((numerator % denominator) + denominator) % denominator;
  return Rational.of((numerator - rest) / denominator).mul(twoToThe(n));
};

export const roundUp = (x: Rational, n: number): Rational => roundDown(x.neg(), n).neg();

export const roundNearest = (x: Rational, n: number): Rational =>
  roundDown(x.add(twoToThe(n - 1)), n);

/** x, raised by a few percent at most. */
export const shortAbove = (x: Rational): Rational => roundUp(x, magnitude(x) - 6);

export const greatest = (...xs: readonly Rational[]): Rational =>
  xs.reduce((a, b) => (a.compare(b) >= 0 ? a : b));

export const least = (...xs: readonly Rational[]): Rational =>
  xs.reduce((a, b) => (a.compare(b) <= 0 ? a : b));

export const total = (xs: readonly Rational[]): Rational =>
  xs.reduce((a, b) => a.add(b), Rational.ZERO);
