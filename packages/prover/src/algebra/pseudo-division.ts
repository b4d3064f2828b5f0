/** Division of polynomials in one indeterminate, whose coefficients are polynomials in the others. */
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
