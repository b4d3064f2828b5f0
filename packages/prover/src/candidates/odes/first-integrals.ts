/** Polynomial first integrals: L(p) = 0. */
import { conservedCombinations } from '../../algebra/conservation';
import type { Fuel } from '../../fuel/fuel';
import { IdealBasis } from '../../algebra/groebner';
import { divides, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { affordableDegree } from '../../algebra/monomial-count';
import { evolves, lie, statesOf, type Subsystem } from './subsystem';

/** First integrals on the variety of the domain's equations, among at most `size` monomials. */
export const firstIntegrals = (
  { rates, domain }: Subsystem,
  size: number,
  fuel: Fuel,
): Polynomial[] => {
  const equations = domain.filter(({ sign }) => sign === '=').map((c) => c.polynomial);
  const ideal = IdealBasis.of(equations, fuel, 30);
  const leads = ideal.polynomials.map((p) => p.leading[0]);
  const highest = Math.max(3, ...rates.map((rate) => rate.degree)) + 1;
  const degree = affordableDegree(rates.length, size, highest);
  const sources = monomialsUpTo([...rates.keys()], degree)
    .filter((m) => !leads.some((lead) => divides(lead, m)))
    .map((m) => Polynomial.monomial(m))
    .filter((m) => evolves(rates, m));
  const change = (p: Polynomial): Polynomial => ideal.normalForm(lie(rates, p));
  return conservedCombinations(sources, [change], statesOf(rates), fuel);
};
