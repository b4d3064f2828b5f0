/** Division of polynomials in one indeterminate, whose coefficients are polynomials in the others. */
import { exactQuotient } from './division';
import { singlePower } from './monomial';
import { Polynomial } from './polynomial';
import { Rational } from './rational';

/** lead^exponent·p = quotient·q + remainder */
export interface PseudoDivision {
  readonly exponent: number;
  readonly quotient: Polynomial;
  readonly remainder: Polynomial;
}

/**
 * Cancels the terms of p against q's term of the degree `n` in x, whose coefficient is the lead. A lesser
 * `degreeOf` lets terms ride along whose coefficients are 0 at some point of interest.
 */
export const pseudoDivide = (
  p: Polynomial,
  q: Polynomial,
  x: number,
  degreeOf: (r: Polynomial) => number = (r) => (r.isZero ? -1 : r.degreeIn(x)),
): PseudoDivision => {
  const n = degreeOf(q);
  const lead = q.coefficientsIn(x)[n];
  let [exponent, quotient, remainder] = [0, Polynomial.ZERO, p];
  for (let k = degreeOf(p); k >= n; k = Math.min(k - 1, degreeOf(remainder))) {
    const term = remainder.coefficientsIn(x)[k].scale(Rational.ONE, singlePower(x, k - n));
    quotient = quotient.mul(lead).add(term);
    remainder = remainder.mul(lead).sub(term.mul(q));
    exponent++;
  }
  return { exponent, quotient, remainder };
};

/**
 * A polynomial without x that vanishes wherever p and q have a common root: their resultant, perhaps times
 * some leading coefficients. In Collins's sequence, the multiplier of one step divides the next remainder.
 */
export const eliminant = (p: Polynomial, q: Polynomial, x: number): Polynomial => {
  let [a, b] = p.degreeIn(x) >= q.degreeIn(x) ? [p, q] : [q, p];
  for (let divisor = Polynomial.ONE; b.degreeIn(x) > 0;) {
    const { exponent, remainder } = pseudoDivide(a, b, x);
    const next = (divisor.isConstant ? undefined : exactQuotient(remainder, divisor)) ?? remainder;
    [a, b, divisor] = [b, next.primitive, b.coefficientsIn(x)[b.degreeIn(x)].pow(exponent)];
  }
  return b;
};
