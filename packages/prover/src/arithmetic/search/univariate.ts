/**
 * Refutations in one indeterminate, by intervals on each of which the Bernstein coefficients of one
 * constraint have the wrong sign. This is complete for square-free, pairwise coprime polynomials.
 */
import { complement, type Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { singlePower } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Refutation } from '../refutation';
import { identityOf, isPositive } from './cone';
import { split } from './identity';

/** The point a/b of the projective line, with b ≥ 0. */
type Point = readonly [bigint, bigint];

const DEEPEST = 400;

/** Halves a bounded interval, and squares the distance to the origin in an unbounded one. */
const between = ([a, b]: Point, [c, d]: Point): Point => {
  if (b === 0n) return d === 0n ? [0n, 1n] : [c === 0n ? -1n : -2n * c * c, 1n];
  if (d === 0n) return [a === 0n ? 1n : 2n * a * a, 1n];
  const { numerator, denominator } = Rational.of(a * d + c * b, 2n * b * d);
  return [numerator, denominator];
};

const timesLinear = (p: readonly bigint[], u: bigint, v: bigint): bigint[] =>
  [...p, 0n].map((c, k) => c * u + (k > 0 ? p[k - 1] * v : 0n));

/** The βₖ in (bc-ad)ⁿ·p = Σ βₖ·(bx-a)ᵏ·(c-dx)ⁿ⁻ᵏ, by Horner's rule. */
const bernstein = (coefficients: readonly bigint[], [a, b]: Point, [c, d]: Point): bigint[] => {
  let [sum, power] = [coefficients.slice(-1), [1n]];
  for (const coefficient of coefficients.slice(0, -1).reverse()) {
    const next = (power = timesLinear(power, b, d));
    sum = timesLinear(sum, a, c).map((value, k) => value + coefficient * next[k]);
  }
  return sum;
};

/** The constraints must have integer coefficients, and x as their only indeterminate. */
export const refuteUnivariate = (
  constraints: readonly Constraint[],
  x: number,
  fuel: Fuel,
): Refutation | undefined => {
  const dense = constraints
    .filter(({ sign }) => sign !== '!=')
    .map((constraint) => ({
      constraint,
      coefficients: constraint.polynomial.coefficientsIn(x).map((c) => c.constantTerm.numerator),
    }))
    .sort((p, q) => p.coefficients.length - q.coefficients.length);
  const atLeast = ([a, b]: Point): Constraint => ({
    polynomial: Polynomial.monomial(singlePower(x), Rational.of(b)).sub(
      Polynomial.constant(Rational.of(a)),
    ),
    sign: '>=',
  });

  /** A lazy refutation of low ≤ x < high. */
  const onInterval = (low: Point, high: Point): (() => Refutation) | undefined => {
    if (low[1] === 0n && high[1] === 0n) return undefined;
    for (const { constraint, coefficients } of dense) {
      const betas = bernstein(coefficients, low, high);
      const sign = constraint.sign === '=' && betas.some((beta) => beta > 0n) ? 1n : -1n;
      if (betas.some((beta) => sign * beta < 0n)) continue;
      const n = betas.length - 1;
      const weight = Rational.of(low[1] * high[0] - low[0] * high[1]).pow(n);
      const above = low[1] === 0n ? [] : [atLeast(low)];
      const below = high[1] === 0n ? [] : [complement(atLeast(high))];
      const products = betas
        .map((beta, k) => ({
          weight: Rational.of(sign * beta),
          factors: betas.slice(1).flatMap((_, i) => (i < k ? above : below)),
        }))
        .filter((product) => !product.weight.isZero);
      if (constraint.sign !== '=') products.push({ weight, factors: [constraint] });
      const cofactor = Polynomial.constant(sign > 0n ? weight.neg() : weight);
      if (products.some(isPositive))
        return () =>
          identityOf(products, constraint.sign === '=' ? [{ equation: constraint, cofactor }] : []);
    }
    return undefined;
  };

  const ends: Point[] = [[-1n, 0n]];
  const cover = (low: Point, high: Point, depth: number): boolean => {
    if (onInterval(low, high) === undefined) {
      const middle = between(low, high);
      const isHopeless = depth > DEEPEST || middle[0] ** 2n > 1n << 2000n || fuel.isSpent;
      return !isHopeless && cover(low, middle, depth + 1) && cover(middle, high, depth + 1);
    }
    while (ends.length > 1 && onInterval(ends[ends.length - 2], high) !== undefined) ends.pop();
    ends.push(high);
    return true;
  };
  const assemble = (from: number, to: number): Refutation => {
    const middle = (from + to) >> 1;
    return middle === from
      ? (onInterval(ends[from], ends[to]) as () => Refutation)()
      : split(atLeast(ends[middle]), assemble(middle, to), assemble(from, middle));
  };
  return cover(ends[0], [1n, 0n], 0) ? assemble(0, ends.length - 1) : undefined;
};
