/** Reasoning on the sign of a factor f of a hypothesis p = fᵏ·r, which leaves one on r alone. */
import { complement, type Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { exactQuotient } from '../../algebra/division';
import { factor } from '../../algebra/factor';
import type { Polynomial } from '../../algebra/polynomial';
import type { Refutation } from '../refutation';
import { byCases, bySign } from './cases';
import { identityOf, productOf } from './cone';
import { factorValue, isInequality, isStrict } from './identity';
import {
  after,
  andThen,
  unchanged,
  withLemma,
  type Hypothesis,
  type Method,
  type Reduction,
} from './reduction';

/** Factorisation is tried only up to these sizes. */
const HIGHEST_DEGREE = 16;
const MOST_TERMS = 150;
const LARGEST_COEFFICIENT = 1e50;

const isFactorable = ({ degree, terms }: Polynomial): boolean =>
  degree >= 2 &&
  degree <= HIGHEST_DEGREE &&
  terms.size <= MOST_TERMS &&
  [...terms.values()].every((c) => c.abs().toNumber() <= LARGEST_COEFFICIENT);

/** An irreducible proper factor of some hypothesis, preferably a repeated one of one in focus. */
export const splittingFactor = (
  hypotheses: readonly Hypothesis[],
  fuel: Fuel,
): Polynomial | undefined => {
  for (const { polynomial } of hypotheses.toSorted(
    (a, b) => Number(b.focus ?? 0) - Number(a.focus ?? 0),
  )) {
    if (!isFactorable(polynomial)) continue;
    const [best] = factor(polynomial, fuel).sort(
      (a, b) => b.multiplicity - a.multiplicity || a.polynomial.degree - b.polynomial.degree,
    );
    if (best.polynomial.degree < polynomial.degree) return best.polynomial;
  }
  return undefined;
};

/** The lemma r ⋈ 0, from p = f·r, or from p = f²·r for an inequality where only f ≠ 0 is known. */
const cancelled = (
  kept: readonly Hypothesis[],
  p: Hypothesis,
  guard: Constraint,
  r: Polynomial,
): Reduction => {
  const lemma: Hypothesis = { ...p, polynomial: r };
  const denial = complement(lemma);
  if (isInequality(p))
    return withLemma(kept, lemma, identityOf([productOf(p), productOf(guard, denial)]));
  const guards = guard.sign === '!=' ? [guard] : [guard, guard];
  const proof =
    p.sign === '='
      ? identityOf([productOf(denial, ...guards)], [{ equation: p, cofactor: p.polynomial.neg() }])
      : identityOf(
          [productOf(p)],
          [{ equation: denial, cofactor: p.polynomial.mul(guard.polynomial).neg() }],
        );
  return withLemma(kept, lemma, proof);
};

/** Divides every hypothesis by the guard's polynomial, as often as its sign allows. */
const withoutFactor = (hypotheses: readonly Hypothesis[], guard: Hypothesis): Reduction => {
  for (const p of hypotheses) {
    const r = exactQuotient(p.polynomial, isInequality(p) ? factorValue(guard) : guard.polynomial);
    if (r === undefined) continue;
    const step = cancelled(
      hypotheses.filter((h) => h !== p),
      p,
      guard,
      r,
    );
    return andThen(step, withoutFactor(step.hypotheses, guard));
  }
  return unchanged([...hypotheses, guard]);
};

/** Where f = 0, a strict multiple of f is absurd and a weak one says nothing. */
const onZeroSet = (
  hypotheses: readonly Hypothesis[],
  equation: Hypothesis,
  method: Method,
): Refutation | undefined => {
  const multiples = hypotheses.filter((h) => exactQuotient(h.polynomial, equation.polynomial));
  const strict = multiples.find(isStrict);
  if (strict === undefined)
    return method([...hypotheses.filter((h) => !multiples.includes(h)), equation]);
  const quotient = exactQuotient(factorValue(strict), equation.polynomial) as Polynomial;
  return identityOf([productOf(strict)], [{ equation, cofactor: quotient.neg() }]);
};

/** Splits on f = 0, and also on f > 0 if an inequality holds an odd power of f. */
export const refuteByFactor = (
  hypotheses: readonly Hypothesis[],
  f: Polynomial,
  method: Method,
): Refutation | undefined => {
  const hasOddPower = (p: Polynomial): boolean => {
    const quotient = exactQuotient(p, f);
    return quotient !== undefined && !hasOddPower(quotient);
  };
  const inCase = (guard: Constraint): Refutation | undefined =>
    after(withoutFactor(hypotheses, { ...guard, focus: true }), method);
  const zero = (): Refutation | undefined =>
    onZeroSet(hypotheses, { polynomial: f, sign: '=', focus: true }, method);
  if (!hypotheses.some((h) => isInequality(h) && hasOddPower(h.polynomial)))
    return byCases({ polynomial: f, sign: '!=' }, inCase, zero);
  return bySign(f, inCase, zero);
};
