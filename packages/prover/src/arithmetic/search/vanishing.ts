/**
 * Using an identity that has no strict part. Each of its terms is zero, so either one of the
 * term's factors vanishes, which is a new equation, or the term is the missing strict part.
 */
import type { Constraint } from '../../algebra/constraint';
import type { Refutation } from '../refutation';
import { byCases } from './cases';
import { identityOf, type Product, type ZeroSum } from './cone';
import { isStrict } from './identity';
import type { Hypothesis, Method } from './reduction';

/** The strict constraints that would make the term positive. */
const conditionsOf = ({ factors, base }: Product): Constraint[] => [
  ...factors
    .filter((f) => !isStrict(f))
    .map(({ polynomial }): Constraint => ({ polynomial, sign: '>' })),
  ...(base === undefined ? [] : [{ polynomial: base, sign: '!=' } as const]),
];

const burdenOf = (product: Product): number =>
  conditionsOf(product).reduce(
    (sum, { polynomial }) => sum + 100 * polynomial.degree ** 2 + polynomial.terms.size,
    0,
  );

export const refuteByVanishing = (
  hypotheses: readonly Hypothesis[],
  { products, ideal }: ZeroSum,
  method: Method,
): Refutation | undefined => {
  const term = products.reduce((a, b) => (burdenOf(b) < burdenOf(a) ? b : a));
  const conditions = conditionsOf(term);
  const positive = {
    weight: term.weight,
    factors: [...term.factors.filter(isStrict), ...conditions],
  };
  const from = (k: number): Refutation | undefined =>
    k === conditions.length
      ? identityOf([positive, ...products.filter((product) => product !== term)], ideal)
      : byCases(
          conditions[k],
          () => from(k + 1),
          (assumption) => method([...hypotheses, assumption]),
        );
  return from(0);
};
