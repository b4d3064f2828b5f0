/** Eliminating an indeterminate x by an equation a·x + r = 0 whose coefficient a cannot vanish. */
import { complement, type Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { identityOf, productOf } from './cone';
import { isInequality } from './identity';
import { normalise } from './normalisation';
import {
  andThen,
  normalised,
  withConsequences,
  withLemma,
  type Consequence,
  type Hypothesis,
  type Reduction,
} from './reduction';
import { evidentlyPositive, signsOf, withImpliedSigns } from './signs';

/** An elimination may raise degrees up to this one, and make about this many terms. */
const HIGHEST_DEGREE = 12;
const MOST_TERMS = 3000;

interface Pivot {
  readonly equation: Hypothesis;
  readonly x: number;
  readonly a: Polynomial;
  readonly r: Polynomial;
  readonly cost: number;
}

const pivotsOf = (hypotheses: readonly Hypothesis[]): Pivot[] =>
  hypotheses
    .filter(({ sign }) => sign === '=')
    .flatMap((equation) =>
      equation.polynomial.indeterminates.flatMap((x): Pivot[] => {
        if (equation.polynomial.degreeIn(x) !== 1) return [];
        const [r, a] = equation.polynomial.coefficientsIn(x);
        const growth = equation.polynomial.degree - 1;
        let cost = 1000 * growth + 100 * a.degree;
        for (const { polynomial } of hypotheses) {
          const e = polynomial.degreeIn(x);
          if (e === 0 || polynomial === equation.polynomial) continue;
          const terms = Math.max(r.terms.size, a.terms.size) ** Math.min(e, 4);
          if (terms > MOST_TERMS || (growth > 0 && polynomial.degree + growth * e > HIGHEST_DEGREE))
            return [];
          cost += terms + (polynomial.terms.size === 1 ? 10 : 0);
        }
        return [{ equation, x, a, r, cost }];
      }),
    )
    .sort((p, q) => p.cost - q.cost || q.x - p.x);

/** aᵏ·p at x = -r/a, where k is at least the degree of p in x. */
const cleared = (p: Polynomial, { x, a, r }: Pivot, k: number): Polynomial =>
  Polynomial.sum(p.coefficientsIn(x).map((c, e) => c.mul(r.neg().pow(e)).mul(a.pow(k - e))));

/** `guard` is a > 0 or a ≠ 0, unless a is a number. */
const substitute = (
  hypotheses: readonly Hypothesis[],
  pivot: Pivot,
  guard?: Constraint,
): Reduction => {
  const { equation, x, a, r } = pivot;
  const consequence = (h: Hypothesis): Consequence => {
    const degree = guard === undefined ? 0 : h.polynomial.degreeIn(x);
    const k = guard?.sign === '!=' && isInequality(h) ? degree + (degree % 2) : degree;
    const polynomial =
      guard === undefined
        ? h.polynomial.substitute(new Map([[x, r.scale(a.constantTerm.inverse().neg())]]))
        : cleared(h.polynomial, pivot, k);
    const hypothesis = { polynomial, sign: h.sign, focus: h.focus || equation.focus };
    if (h.sign === '=') return { hypothesis, equation: h, cofactor: a.pow(k) };
    const copies = (k * (h.sign === '!=' ? 2 : 1)) / (guard?.sign === '!=' ? 2 : 1);
    return { hypothesis, sum: [productOf(h, ...Array<Constraint>(copies).fill(guard ?? h))] };
  };
  const others = hypotheses.filter((h) => h !== equation);
  return withConsequences(
    others.filter((h) => h.polynomial.degreeIn(x) === 0),
    others.filter((h) => h.polynomial.degreeIn(x) > 0).map((h) => normalised(consequence(h))),
    equation,
  );
};

const negated = (pivot: Pivot): Pivot => ({ ...pivot, a: pivot.a.neg(), r: pivot.r.neg() });

const bySignedCoefficient = (
  hypotheses: readonly Hypothesis[],
  pivots: readonly Pivot[],
): Reduction | undefined => {
  const implied = withImpliedSigns(hypotheses);
  const signs = signsOf(implied.hypotheses);
  for (const pivot of pivots.flatMap((p) => [p, negated(p)])) {
    const sum = evidentlyPositive(pivot.a, signs, hypotheses);
    if (sum === undefined) continue;
    const guard: Hypothesis = { polynomial: pivot.a, sign: '>' };
    const guarded = andThen(implied, withConsequences([], [{ hypothesis: guard, sum }]));
    return andThen(guarded, substitute(hypotheses, pivot, guard));
  }
  return undefined;
};

/** A non-zero number r shows a ≠ 0, for otherwise 1 - (a·x + r)/r + x·a/r ≡ 0. */
const byReciprocal = (
  hypotheses: readonly Hypothesis[],
  pivots: readonly Pivot[],
): Reduction | undefined => {
  const pivot = pivots.find(({ r }) => r.isConstant && !r.isZero);
  if (pivot === undefined) return undefined;
  const guard: Hypothesis = { polynomial: pivot.a, sign: '!=' };
  const inverse = pivot.r.constantTerm.inverse();
  const proof = identityOf(
    [productOf()],
    [
      { equation: pivot.equation, cofactor: Polynomial.constant(inverse.neg()) },
      { equation: complement(guard), cofactor: Polynomial.indeterminate(pivot.x).scale(inverse) },
    ],
  );
  const guarded = withLemma(hypotheses, guard, proof);
  return andThen(guarded, substitute(guarded.hypotheses, pivot, guard));
};

/** Eliminates one indeterminate from normalised hypotheses. */
export const eliminateByEquation = (hypotheses: readonly Hypothesis[]): Reduction | undefined => {
  const pivots = pivotsOf(hypotheses);
  if (pivots.length === 0) return undefined;
  const plain = pivots.find(({ a }) => a.isConstant);
  const reduction = plain
    ? substitute(hypotheses, plain)
    : (bySignedCoefficient(hypotheses, pivots) ?? byReciprocal(hypotheses, pivots));
  return reduction && andThen(reduction, normalise(reduction.hypotheses));
};

/** The same by a linear equation only, which raises no degree. */
export const eliminateByLinearEquation = (
  hypotheses: readonly Hypothesis[],
): Reduction | undefined => {
  const pivot = pivotsOf(hypotheses).find(({ equation }) => equation.polynomial.degree === 1);
  const reduction = pivot && substitute(hypotheses, pivot);
  return reduction && andThen(reduction, normalise(reduction.hypotheses));
};
