/** Solving for an indeterminate in which a polynomial is linear. */
import { Polynomial } from './polynomial';

/** The x at which p = 0, if p is linear in x with a number as its slope. */
export const rootIn = (p: Polynomial, x: number): Polynomial | undefined => {
  if (p.degreeIn(x) !== 1) return undefined;
  const [offset, slope] = p.coefficientsIn(x);
  return slope.isConstant ? offset.scale(slope.constantTerm.inverse().neg()) : undefined;
};

/** slopeᵏ·p at the x where offset + slope·x = 0. k is at least the degree of p in x. */
export const atRoot = (
  p: Polynomial,
  x: number,
  [offset, slope]: readonly Polynomial[],
  k: number = p.degreeIn(x),
): Polynomial =>
  Polynomial.sum(
    p.coefficientsIn(x).map((c, e) => c.mul(offset.neg().pow(e)).mul(slope.pow(k - e))),
  );
