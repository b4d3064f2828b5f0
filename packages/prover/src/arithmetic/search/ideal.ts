/** Refutations by the Nullstellensatz: a product of strict constraints lies in the ideal. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { IdealBasis } from '../../algebra/groebner';
import { Polynomial } from '../../algebra/polynomial';
import type { Refutation } from '../refutation';
import { identityOf, productOf } from './cone';
import { isStrict } from './identity';

const MOST_TERMS = 400;

export const refuteByIdeal = (
  hypotheses: readonly Constraint[],
  mostPairs: number,
  fuel: Fuel,
): Refutation | undefined => {
  const equations = hypotheses.filter(({ sign }) => sign === '=');
  if (equations.length === 0) return undefined;
  const basis = IdealBasis.of(
    equations.map(({ polynomial }) => polynomial),
    fuel,
    mostPairs,
  );
  const strict = hypotheses.filter(isStrict);
  const remainders = new Map(strict.map((c) => [c, basis.normalForm(c.polynomial)]));
  const vanishes = (factors: readonly Constraint[]): boolean => {
    const parts = factors.map((c) => remainders.get(c) as Polynomial);
    const terms = parts.reduce((count, p) => count * p.terms.size, 1);
    return terms <= MOST_TERMS && basis.contains(Polynomial.product(parts));
  };
  const pairs = strict.flatMap((a, i) => strict.slice(i).map((b) => [a, b]));
  const factors = [[], ...strict.map((c) => [c]), ...pairs, strict].find(vanishes);
  if (factors === undefined) return undefined;
  const { cofactors } = basis.reduce(Polynomial.product(factors.map((c) => c.polynomial)));
  const rest = Polynomial.product(factors.filter((c) => c.sign === '!=').map((c) => c.polynomial));
  return identityOf(
    [productOf(...factors)],
    equations.map((equation, i) => ({ equation, cofactor: cofactors[i].mul(rest).neg() })),
  );
};
