/** Polynomial first integrals: L(p) = 0. */
import type { Fuel } from '../../fuel/fuel';
import { IdealBasis } from '../../algebra/groebner';
import { divides, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { kernel } from './kernel';
import { affordableDegree } from './size';
import { evolves, lie, type Subsystem } from './subsystem';

/**
 * First integrals on the variety of the domain's equations, among at most `size` monomials. Those
 * whose leading monomial is a product of simpler ones and of parameters are left out.
 */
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
  const found: Polynomial[] = [];
  for (const p of kernel(sources, (q) => ideal.normalForm(lie(rates, q)), fuel))
    if (!found.some((q) => divides(q.leading[0], p.leading[0]))) found.push(p.primitive);
  return found;
};
