/** Eliminating an indeterminate x by an equation a·x + r = 0 whose coefficient a cannot vanish. */
import { complement, isLinearEquation, type Constraint } from '../../algebra/constraint';
import { atRoot } from '../../algebra/linear-root';
import { Polynomial } from '../../algebra/polynomial';
import { identityOf, productOf } from './cone';
import { isInequality } from './identity';
import { perPolynomial } from '../../algebra/memo';
import { normalise } from './normalisation';
import {
  andThen,
  exhaust,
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

/** a·x + r = 0, with the images of polynomials under x = -r/a if a is a number. */
interface SolvedForm {
  readonly x: number;
  readonly a: Polynomial;
  readonly r: Polynomial;
  readonly image: (p: Polynomial) => Polynomial;
}

interface Pivot extends SolvedForm {
  readonly equation: Hypothesis;
  readonly cost: number;
}

const solvedForms = perPolynomial((equation) =>
  equation.indeterminates
    .filter((x) => equation.degreeIn(x) === 1)
    .map((x): SolvedForm => {
      const [r, a] = equation.coefficientsIn(x);
      const image = perPolynomial((p) =>
        p.substitute(new Map([[x, r.scale(a.constantTerm.inverse().neg())]])),
      );
      return { x, a, r, image };
    }),
);

/** What substituting for x costs the other hypotheses; infinite if they would grow too much. */
const costOf = (
  { polynomial: equation }: Hypothesis,
  x: number,
  hypotheses: readonly Hypothesis[],
): number => {
  const growth = equation.degree - 1;
  let cost = 1000 * growth;
  for (const { polynomial } of hypotheses) {
    const e = polynomial.degreeIn(x);
    if (e === 0 || polynomial === equation) continue;
    const terms = Math.max(1, equation.terms.size - 1) ** Math.min(e, 4);
    if (terms > MOST_TERMS || (growth > 0 && polynomial.degree + growth * e > HIGHEST_DEGREE))
      return Infinity;
    cost += terms * polynomial.degree + (polynomial.terms.size === 1 ? 10 : 0);
  }
  return cost;
};

/** The pivots of the equations, the cheapest first. */
const pivotsOf = (equations: readonly Hypothesis[], hypotheses: readonly Hypothesis[]): Pivot[] => {
  const pivots: Pivot[] = [];
  for (const equation of equations)
    for (const { x, a, r, image } of solvedForms(equation.polynomial)) {
      const cost = costOf(equation, x, hypotheses) + 100 * a.degree;
      if (cost < Infinity) pivots.push({ x, a, r, image, equation, cost });
    }
  return pivots.sort((p, q) => p.cost - q.cost || q.x - p.x);
};

/** `guard` is a > 0 or a ≠ 0, unless a is a number. */
const substitute = (
  hypotheses: readonly Hypothesis[],
  pivot: Pivot,
  guard?: Constraint,
): Reduction => {
  const { equation, x, a, r, image } = pivot;
  const consequence = (h: Hypothesis): Consequence => {
    const degree = guard === undefined ? 0 : h.polynomial.degreeIn(x);
    const k = guard?.sign === '!=' && isInequality(h) ? degree + (degree % 2) : degree;
    const polynomial =
      guard === undefined ? image(h.polynomial) : atRoot(h.polynomial, x, [r, a], k);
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

/** Uses all linear equations that have an acceptable pivot, the shortest first. */
const byLinearEquations = (
  hypotheses: readonly Hypothesis[],
  accepts: (pivot: Pivot, hypotheses: readonly Hypothesis[]) => boolean,
): Reduction | undefined => {
  const refused = new Set<Hypothesis>();
  const reduction = exhaust(hypotheses, (current) => {
    const open = current.filter((h) => isLinearEquation(h) && !refused.has(h));
    for (const equation of open.sort((a, b) => a.polynomial.terms.size - b.polynomial.terms.size)) {
      const pivot = pivotsOf([equation], current).find((p) => accepts(p, current));
      if (pivot !== undefined) return substitute(current, pivot);
      refused.add(equation);
    }
    return undefined;
  });
  return reduction.hypotheses === hypotheses
    ? undefined
    : andThen(reduction, normalise(reduction.hypotheses));
};

/** Eliminations from normalised hypotheses that turn no product of indeterminates into a sum. */
export const eliminateKeepingMonomials = (
  hypotheses: readonly Hypothesis[],
): Reduction | undefined =>
  byLinearEquations(
    hypotheses,
    ({ x, r }, current) =>
      r.terms.size <= 1 ||
      current.every(
        ({ polynomial: p }) => p.degreeIn(x) === 0 || (p.degree === 1 && p.terms.size > 1),
      ),
  );

/** Eliminations that raise no degree. */
export const eliminateByLinearEquations = (
  hypotheses: readonly Hypothesis[],
): Reduction | undefined => byLinearEquations(hypotheses, () => true);

/** Those, or else one elimination by a nonlinear equation. */
export const eliminateByEquations = (hypotheses: readonly Hypothesis[]): Reduction | undefined => {
  const linear = eliminateByLinearEquations(hypotheses);
  if (linear !== undefined) return linear;
  const pivots = pivotsOf(
    hypotheses.filter(({ sign }) => sign === '='),
    hypotheses,
  );
  if (pivots.length === 0) return undefined;
  const plain = pivots.find(({ a }) => a.isConstant);
  const reduction = plain
    ? substitute(hypotheses, plain)
    : (bySignedCoefficient(hypotheses, pivots) ?? byReciprocal(hypotheses, pivots));
  return reduction && andThen(reduction, normalise(reduction.hypotheses));
};
