/** Terms between two numbers, and the witnesses that put them there. Nothing here searches. */
import { and, compare, negate, not, power, product, sum, ONE } from '@odecert/certificate';
import type { Formula, Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byWitness, type Recipe } from '../arithmetic/witness';
import type { Fact } from '../proof/fact';
import { rationalTerm } from '../proof/ring';
import { total } from './dyadic';

/** low ≤ term ≤ high */
export interface Range {
  readonly term: Term;
  readonly low: Rational;
  readonly high: Rational;
}

export interface Band extends Range {
  /** Theorems that give both bounds by unit propagation, from what the context assumes. */
  readonly lemmas: () => Fact[];
}

export const above = ({ term, low }: Range): Formula => compare(term, '>=', rationalTerm(low));
export const below = ({ term, high }: Range): Formula => compare(term, '<=', rationalTerm(high));
export const inside = (range: Range): Formula => and([above(range), below(range)]);
export const within = (term: Term, size: Rational): Range => ({
  term,
  low: size.neg(),
  high: size,
});

export const HALF: Rational = Rational.of(1, 2);
export const centreOf = ({ low, high }: Omit<Range, 'term'>): Rational => low.add(high).mul(HALF);
export const radiusOf = ({ low, high }: Omit<Range, 'term'>): Rational => high.sub(low).mul(HALF);

/** weight·base²·Π factors */
export type Summand = NonNullable<Recipe['cone']>[number];

/** The weak inequality whose polynomial is the recipe's cone part plus its ideal part. */
export const nonNegative = (goal: Formula, { cone = [], ...rest }: Recipe): Fact =>
  byWitness({ ...rest, cone: cone.filter(({ weight }) => !weight?.isZero), strict: [not(goal)] });

/** A range, from one with the same ends whose term is less by Σ cofactor·equation. */
export const moved = (to: Range, from: Range, { ideal = [], opaque }: Recipe): Fact[] => [
  nonNegative(above(to), { cone: [{ factors: [above(from)] }], ideal, opaque }),
  nonNegative(below(to), {
    cone: [{ factors: [below(from)] }],
    ideal: ideal.map(([equation, cofactor]) => [equation, negate(cofactor)]),
    opaque,
  }),
];

/** A range, from one of the same term that lies in it. */
export const widened = (to: Range, from: Range, opaque: readonly Term[] = []): Fact[] =>
  (
    [
      [above, from.low.sub(to.low)],
      [below, to.high.sub(from.high)],
    ] as const
  ).flatMap(([side, weight]) =>
    weight.isZero
      ? []
      : [nonNegative(side(to), { cone: [{ factors: [side(from)] }, { weight }], opaque })],
  );

const raised = (x: Term, k: number): Term => (k === 0 ? ONE : k === 1 ? x : power(x, k));

/** Σ coefficients[k]·terms[k] */
const combined = (coefficients: readonly Rational[], terms: (k: number) => Term): Term =>
  sum(
    coefficients.flatMap((c, k) => {
      const factors = [rationalTerm(c.abs()), terms(k)].filter((factor) => factor !== ONE);
      return c.isZero ? [] : [c.sign < 0 ? negate(product(factors)) : product(factors)];
    }),
  );

/** Σ coefficients[k]·xᵏ */
export const polynomialIn = (coefficients: readonly Rational[], x: Term): Term =>
  combined(coefficients, (k) => raised(x, k));

/** (p(x)-p(y))/(x-y), as a term whose size grows only with the degree. */
export const dividedDifference = (coefficients: readonly Rational[], x: Term, y: Term): Term => {
  const ofPowers: Term[] = [ONE];
  for (let k = 1; k < coefficients.length - 1; k++)
    ofPowers.push(sum([product([x, ofPowers[k - 1]]), raised(y, k)]));
  return combined(coefficients.slice(1), (k) => ofPowers[k]);
};

/** (x-centre)/radius */
export const rescaled = (x: Term, centre: Rational, radius: Rational): Term =>
  polynomialIn([centre.div(radius).neg(), radius.inverse()], x);

/** The coefficients of a polynomial in the one indeterminate i. */
export const coefficientsOf = (p: Polynomial, i: number): Rational[] =>
  p.coefficientsIn(i).map(({ constantTerm }) => constantTerm);

/** The coefficients of p(centre+radius·u). */
export const shifted = (p: readonly Rational[], centre: Rational, radius: Rational): Rational[] => {
  const line = Polynomial.indeterminate(0).scale(radius).add(Polynomial.constant(centre));
  return coefficientsOf(
    p.reduceRight((higher, c) => higher.mul(line).add(Polynomial.constant(c)), Polynomial.ZERO),
    0,
  );
};

/** A polynomial is the bound plus the summands. */
export interface LowerBound {
  readonly bound: Rational;
  readonly summands: () => Summand[];
}

/**
 * For Σ aₖuᵏ, where u runs from -1 to 1 over the range: each power is bounded alone. With j even,
 * 1±uʲ⁺¹ = (1±u)·uʲ + (1-uʲ), and 1-uʲ = (1-u)·(1+u)·(1+u²+…+uʲ⁻²).
 */
export const boundByPowers = (as: readonly Rational[], range: Range): LowerBound => {
  const losses = as.map((a, k) => (k > 0 && (k % 2 === 1 || a.sign < 0) ? a.abs() : Rational.ZERO));
  const radius = radiusOf(range);
  const summands = (): Summand[] =>
    as.flatMap((a, k): Summand[] => {
      if (radius.isZero) return [];
      const base = raised(rescaled(range.term, centreOf(range), radius), k >> 1);
      if (k % 2 === 1)
        return [
          { base, factors: [(a.sign > 0 ? above : below)(range)], weight: a.abs().div(radius) },
        ];
      const weight = total(losses.slice(k + 2)).div(radius.pow(2));
      const rim = { base, factors: [above(range), below(range)], weight };
      return k > 0 && a.sign > 0 ? [rim, { base, weight: a }] : [rim];
    });
  return { bound: as[0].sub(total(losses)), summands };
};

/** The two sides of a range, from lower bounds on its term and on its term's negative. */
export const fromBounds = (
  range: Range,
  [lower, upper]: readonly LowerBound[],
  opaque: readonly Term[] = [],
): Fact[] => [
  nonNegative(above(range), {
    cone: [...lower.summands(), { weight: lower.bound.sub(range.low) }],
    opaque,
  }),
  nonNegative(below(range), {
    cone: [...upper.summands(), { weight: upper.bound.add(range.high) }],
    opaque,
  }),
];
