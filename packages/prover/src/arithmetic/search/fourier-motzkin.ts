/** Eliminating an indeterminate that only inequalities bound, linearly and with evident signs. */
import { divide } from '../../algebra/division';
import { Polynomial } from '../../algebra/polynomial';
import { indeterminatesOf } from '../../algebra/renaming';
import { productOf, times, type ConeElement } from './cone';
import { isInequality } from './identity';
import { normalise } from './normalisation';
import {
  andThen,
  normalised,
  withConsequences,
  type Consequence,
  type Hypothesis,
  type Reduction,
} from './reduction';
import { evidentlyPositive, signsOf, withImpliedSigns } from './signs';

/** ±size·x + r ⋈ 0, with the evidence that the size is positive. */
interface Bound {
  readonly hypothesis: Hypothesis;
  readonly isLower: boolean;
  readonly size: Polynomial;
  readonly evidence: ConeElement;
}

type Positivity = (p: Polynomial) => ConeElement | undefined;

const boundsOn = (
  x: number,
  hypotheses: readonly Hypothesis[],
  positive: Positivity,
): Bound[] | undefined => {
  if (hypotheses.some((h) => h.polynomial.degreeIn(x) > Number(isInequality(h)))) return undefined;
  const bounds: Bound[] = [];
  for (const hypothesis of hypotheses.filter((h) => h.polynomial.degreeIn(x) === 1)) {
    const a = hypothesis.polynomial.derivative(x);
    const below = positive(a);
    const evidence = below ?? positive(a.neg());
    if (evidence === undefined) return undefined;
    bounds.push({ hypothesis, isLower: below !== undefined, size: below ? a : a.neg(), evidence });
  }
  return bounds;
};

/** The combination of two opposite bounds without x, of the least degree that is easy to find. */
const resolvent = (a: Bound, b: Bound, positive: Positivity): Consequence => {
  if (a.size.degree > b.size.degree) return resolvent(b, a, positive);
  const { quotients, remainder } = divide(b.size, [a.size]);
  const ratio = remainder.isZero ? positive(quotients[0]) : undefined;
  const [p, q] = [a.hypothesis, b.hypothesis];
  const [left, right] = ratio ? [quotients[0], Polynomial.ONE] : [b.size, a.size];
  return normalised({
    hypothesis: {
      polynomial: left.mul(p.polynomial).add(right.mul(q.polynomial)),
      sign: p.sign === '>' || q.sign === '>' ? '>' : '>=',
      focus: p.focus || q.focus,
    },
    sum: [
      ...times(ratio ?? b.evidence, [productOf(p)]),
      ...times(ratio ? [productOf()] : a.evidence, [productOf(q)]),
    ],
  });
};

/** One step of Fourier–Motzkin on normalised hypotheses, if one leaves fewer of them. */
export const eliminateByBounds = (hypotheses: readonly Hypothesis[]): Reduction | undefined => {
  const implied = withImpliedSigns(hypotheses);
  const signs = signsOf(implied.hypotheses);
  const positive: Positivity = (p) => evidentlyPositive(p, signs, hypotheses);
  const [best] = indeterminatesOf(hypotheses.map((h) => h.polynomial))
    .flatMap((x) => {
      const bounds = boundsOn(x, hypotheses, positive) ?? [];
      const [lower, upper] = [true, false].map((side) => bounds.filter((b) => b.isLower === side));
      const pairs = lower.flatMap((a) => upper.map((b) => [a, b]));
      const cost = pairs.reduce((sum, [a, b]) => sum + 1 + a.size.degree + b.size.degree, 0);
      const isCheap = pairs.every(([a, b]) => a.size.degree + b.size.degree <= 2);
      return isCheap && pairs.length < bounds.length ? [{ x, pairs, cost }] : [];
    })
    .sort((a, b) => a.cost - b.cost);
  if (best === undefined) return undefined;
  const combined = withConsequences(
    hypotheses.filter((h) => h.polynomial.degreeIn(best.x) === 0),
    best.pairs.map(([a, b]) => resolvent(a, b, positive)),
  );
  return andThen(andThen(implied, combined), normalise(combined.hypotheses));
};
