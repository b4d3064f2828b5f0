/** Replacing constraints by consequences of them, and carrying refutations back. */
import { spend } from '../../fuel/meter';
import { TERM_OPERATION } from '../../fuel/prices';
import { complement, type Constraint } from '../../algebra/constraint';
import { divide } from '../../algebra/division';
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import type { Identity, Refutation } from '../refutation';
import { identityOf, productOf, scaled, times, type ConeElement } from './cone';
import { constraintsOf, expand, mapIdentities, split } from './identity';
import { perPolynomial } from '../../algebra/memo';

export interface Hypothesis extends Constraint {
  /** Whether it stems from the negated goal. */
  readonly focus?: boolean;
}

export interface Reduction {
  readonly hypotheses: readonly Hypothesis[];
  /** From a refutation of these hypotheses to one of those that they replace. */
  readonly lift: (refutation: Refutation) => Refutation;
}

/** An inequality, or the square of a disequation, as a sum; an equation as a multiple of another. */
export type Consequence = { readonly hypothesis: Hypothesis } & (
  { readonly sum: ConeElement } | { readonly equation: Constraint; readonly cofactor: Polynomial }
);

export const unchanged = (hypotheses: readonly Hypothesis[]): Reduction => ({
  hypotheses,
  lift: (refutation) => refutation,
});

export const andThen = (first: Reduction, second: Reduction): Reduction => ({
  hypotheses: second.hypotheses,
  lift: (refutation) => first.lift(second.lift(refutation)),
});

/** Applies a step for as long as it applies. */
export const exhaust = (
  hypotheses: readonly Hypothesis[],
  step: (hypotheses: readonly Hypothesis[]) => Reduction | undefined,
): Reduction => {
  for (let reduction = unchanged(hypotheses); ;) {
    spend(8 * reduction.hypotheses.length * TERM_OPERATION);
    const next = step(reduction.hypotheses);
    if (next === undefined) return reduction;
    reduction = andThen(reduction, next);
  }
};

interface Scaling {
  readonly factor: Rational;
  readonly polynomial: Polynomial;
}

const scaling = (p: Polynomial, factor: Rational): Scaling => ({
  factor,
  polynomial: p.scale(factor),
});

const primitiveScaling = perPolynomial((p) => scaling(p, p.content.inverse()));

const positiveScaling = perPolynomial((p) =>
  p.isZero || p.leading[1].sign > 0 ? primitiveScaling(p) : scaling(p, p.content.inverse().neg()),
);

/** To coprime integer coefficients, led by a positive one where the sign is free. */
const normalScaling = ({ polynomial, sign }: Constraint): Scaling =>
  (sign === '=' || sign === '!=' ? positiveScaling : primitiveScaling)(polynomial);

export const isNormal = (c: Constraint): boolean => normalScaling(c).polynomial === c.polynomial;

export const normalised = (consequence: Consequence): Consequence => {
  if (isNormal(consequence.hypothesis)) return consequence;
  const { factor, polynomial } = normalScaling(consequence.hypothesis);
  const { sign, focus } = consequence.hypothesis;
  const hypothesis = { polynomial, sign, focus };
  return 'sum' in consequence
    ? { hypothesis, sum: scaled(consequence.sum, factor.pow(sign === '!=' ? 2 : 1)) }
    : { ...consequence, hypothesis, cofactor: consequence.cofactor.scale(factor) };
};

/** The hypothesis as a consequence of itself. */
export const restated = (hypothesis: Hypothesis): Consequence =>
  hypothesis.sign === '='
    ? { hypothesis, equation: hypothesis, cofactor: Polynomial.ONE }
    : { hypothesis, sum: [productOf(hypothesis)] };

type Lookup = (constraint: Constraint) => Consequence | undefined;

const inline = (identity: Identity, known: Lookup): Refutation & Identity => {
  const expansion = (factors: readonly Constraint[]): ConeElement =>
    factors
      .map((factor) => {
        const consequence = known(factor);
        return consequence && 'sum' in consequence ? consequence.sum : [productOf(factor)];
      })
      .reduce(times, [productOf()]);
  return identityOf(
    [
      ...expansion(identity.strict),
      ...identity.cone.flatMap(({ factors, squares }) =>
        times(
          expansion(factors),
          squares.map((square) => ({ ...square, factors: [] })),
        ),
      ),
    ],
    identity.ideal.map((term) => {
      const consequence = known(term.equation);
      return consequence && 'equation' in consequence
        ? { equation: consequence.equation, cofactor: term.cofactor.mul(consequence.cofactor) }
        : term;
    }),
  );
};

/** Past this many squares in one term, a sum is proved as a lemma instead of being multiplied out. */
const MOST_SQUARES = 32;

type Sum = Extract<Consequence, { sum: ConeElement }>;

const costlySums = ({ cone, strict }: Identity, known: Lookup): Set<Sum> =>
  new Set(
    [...cone, { factors: strict, squares: [strict] }].flatMap(({ factors, squares }) => {
      const sums = factors
        .map(known)
        .filter((c): c is Sum => c !== undefined && 'sum' in c && c.sum.length > 1);
      return sums.reduce((count, { sum }) => count * sum.length, squares.length) > MOST_SQUARES
        ? sums
        : [];
    }),
  );

/**
 * Adds consequences. One that is a single product need only equal it up to a multiple of the
 * equation `modulo`.
 */
export const withConsequences = (
  kept: readonly Hypothesis[],
  consequences: readonly Consequence[],
  modulo?: Constraint,
): Reduction => {
  const known: Lookup = ({ sign, polynomial }) =>
    consequences.find(({ hypothesis: h }) => h.sign === sign && h.polynomial.equals(polynomial));
  const balanced = (identity: Identity): Refutation => {
    const cofactor = modulo && divide(expand(identity), [modulo.polynomial]).quotients[0].neg();
    const missing = modulo && cofactor && !cofactor.isZero ? [{ equation: modulo, cofactor }] : [];
    return { ...identity, kind: 'identity', ideal: [...identity.ideal, ...missing] };
  };
  const lifted = (identity: Identity): Refutation => {
    if (!constraintsOf(identity).some(known)) return { ...identity, kind: 'identity' };
    const lemmas = costlySums(identity, known);
    return [...lemmas].reduce(
      (rest, { hypothesis, sum }) =>
        split(hypothesis, rest, identityOf([...sum, productOf(complement(hypothesis))])),
      balanced(inline(identity, (c) => (lemmas.has(known(c) as Sum) ? undefined : known(c)))),
    );
  };
  return {
    hypotheses: [...kept, ...consequences.map(({ hypothesis }) => hypothesis)],
    lift: (refutation) => mapIdentities(refutation, lifted),
  };
};

/** Adds a lemma, whose proof refutes its complement. */
export const withLemma = (
  kept: readonly Hypothesis[],
  lemma: Hypothesis,
  proof: Refutation,
): Reduction => ({
  hypotheses: [...kept, lemma],
  lift: (refutation) => split(lemma, refutation, proof),
});

/** A way to look for a refutation. */
export type Method = (hypotheses: readonly Hypothesis[]) => Refutation | undefined;

export const after = (reduction: Reduction, method: Method): Refutation | undefined => {
  const refutation = method(reduction.hypotheses);
  return refutation && reduction.lift(refutation);
};
