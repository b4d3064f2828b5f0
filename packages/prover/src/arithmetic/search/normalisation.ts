/** One normal constraint for each polynomial, and none that is trivially true. */
import { complement, signHolds, type Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import { identityOf, productOf } from './cone';
import { perPolynomial } from '../../algebra/memo';
import {
  andThen,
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
const antisymmetry = (a: Hypothesis, b: Hypothesis): Reduction => {
  const { polynomial } = a.polynomial.leading[1].sign > 0 ? a : b;
  const lemma: Hypothesis = { polynomial, sign: '=', focus: a.focus || b.focus };
  return withLemma([], lemma, identityOf([productOf(complement(lemma)), productOf(a, b)]));
};

/** From p ≥ 0 and p ≠ 0 follows p > 0, by the same identity. */
const strengthening = (weak: Hypothesis, nonzero: Hypothesis): Reduction => {
  const lemma: Hypothesis = { ...weak, sign: '>', focus: weak.focus || nonzero.focus };
  return withLemma([], lemma, identityOf([productOf(nonzero), productOf(weak, complement(lemma))]));
};

/** Whether a implies b, when their polynomials are equal or else opposite. */
const subsumes = (a: Constraint, b: Constraint, equal: boolean): boolean =>
  (equal && (a.sign === b.sign || (a.sign === '>' && b.sign === '>='))) ||
  (a.sign === '>' && b.sign === '!=') ||
  (a.sign === '=' && b.sign === '>=');

/** One hypothesis for two whose polynomials are equal or opposite, if one says as much. */
const merged = (a: Hypothesis, b: Hypothesis): Reduction | undefined => {
  const equal = a.polynomial.equals(b.polynomial);
  if (!equal && !areOpposite(a.polynomial, b.polynomial)) return undefined;
  for (const [p, q] of [
    [a, b],
    [b, a],
  ]) {
    if (subsumes(p, q, equal)) return unchanged([q.focus && !p.focus ? { ...p, focus: true } : p]);
    if (p.sign === '>=' && q.sign === '>=') return antisymmetry(p, q);
    if (p.sign === '>=' && q.sign === '!=') return strengthening(p, q);
  }
  return undefined;
};

/** A number that polynomials with the same monomials share. */
const supportHash = perPolynomial(({ terms }) => {
  let hash = 0;
  for (const m of terms.keys()) {
    let part = 1;
    for (let i = 0; i < m.length; i++) part = (Math.imul(part, 31) + m.charCodeAt(i)) | 0;
    hash = (hash + Math.imul(part, part)) & 0x3fffffff;
  }
  return hash;
});

const withoutRepeats = (hypotheses: readonly Hypothesis[]): Reduction => {
  const buckets = new Map<number, Hypothesis[]>();
  let reduction = unchanged([]);
  const insert = (h: Hypothesis, bucket: Hypothesis[]): void => {
    for (const [k, other] of bucket.entries()) {
      const step = merged(other, h);
      if (step === undefined) continue;
      reduction = andThen(reduction, step);
      bucket.splice(k, 1);
      return insert(step.hypotheses[0], bucket);
    }
    bucket.push(h);
  };
  for (const h of hypotheses) {
    const hash = supportHash(h.polynomial);
    const bucket = buckets.get(hash);
    if (bucket === undefined) buckets.set(hash, [h]);
    else insert(h, bucket);
  }
  return { hypotheses: [...buckets.values()].flat(), lift: reduction.lift };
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
  return andThen(scaled, withoutRepeats(scaled.hypotheses));
};
