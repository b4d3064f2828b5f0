/** One normal constraint for each polynomial, and none that is trivially true. */
import { complement, signHolds, type Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import { identityOf, productOf } from './cone';
import {
  andThen,
  exhaust,
  isNormal,
  normalised,
  restated,
  unchanged,
  withConsequences,
  withLemma,
  type Hypothesis,
  type Reduction,
} from './reduction';

const areOpposite = (p: Polynomial, q: Polynomial): boolean => {
  if (p.terms.size !== q.terms.size) return false;
  for (const [m, c] of p.terms) if (q.coefficient(m).numerator !== -c.numerator) return false;
  return true;
};

/** From p ≥ 0 and -p ≥ 0 follows p = 0, since p² + p·(-p) ≡ 0. */
const antisymmetry = (kept: Hypothesis[], a: Hypothesis, b: Hypothesis): Reduction => {
  const { polynomial } = a.polynomial.leading[1].sign > 0 ? a : b;
  const lemma: Hypothesis = { polynomial, sign: '=', focus: a.focus || b.focus };
  return withLemma(kept, lemma, identityOf([productOf(complement(lemma)), productOf(a, b)]));
};

/** From p ≥ 0 and p ≠ 0 follows p > 0, by the same identity. */
const strengthening = (kept: Hypothesis[], weak: Hypothesis, nonzero: Hypothesis): Reduction => {
  const lemma: Hypothesis = { ...weak, sign: '>', focus: weak.focus || nonzero.focus };
  return withLemma(
    kept,
    lemma,
    identityOf([productOf(nonzero), productOf(weak, complement(lemma))]),
  );
};

/** Whether a implies b, when their polynomials are equal or else opposite. */
const subsumes = (a: Constraint, b: Constraint, equal: boolean): boolean =>
  (equal && (a.sign === b.sign || (a.sign === '>' && b.sign === '>='))) ||
  (a.sign === '>' && b.sign === '!=') ||
  (a.sign === '=' && b.sign === '>=');

const mergePair = (hypotheses: readonly Hypothesis[]): Reduction | undefined => {
  for (const [i, a] of hypotheses.entries())
    for (let j = 0; j < hypotheses.length; j++) {
      const b = hypotheses[j];
      if (i === j || a.polynomial.terms.size !== b.polynomial.terms.size) continue;
      const equal = a.polynomial.equals(b.polynomial);
      if (!equal && !areOpposite(a.polynomial, b.polynomial)) continue;
      const kept = hypotheses.filter((_, k) => k !== i && k !== j);
      if (subsumes(a, b, equal)) return unchanged([...kept, { ...a, focus: a.focus || b.focus }]);
      if (a.sign === '>=' && b.sign === '>=') return antisymmetry(kept, a, b);
      if (a.sign === '>=' && b.sign === '!=') return strengthening(kept, a, b);
    }
  return undefined;
};

export const normalise = (hypotheses: readonly Hypothesis[]): Reduction => {
  const absurd = hypotheses.find(
    ({ polynomial, sign }) =>
      polynomial.isConstant && !signHolds(sign, polynomial.constantTerm.sign),
  );
  if (absurd !== undefined) return unchanged([absurd]);
  const proper = hypotheses.filter(({ polynomial }) => !polynomial.isConstant);
  const abnormal = proper.filter((h) => !isNormal(h));
  const scaled = withConsequences(
    proper.filter((h) => !abnormal.includes(h)),
    abnormal.map((h) => normalised(restated(h))),
  );
  return andThen(scaled, exhaust(scaled.hypotheses, mergePair));
};
