/** Balances: linear forms in whose rate the field's terms of highest degree cancel. */
import type { Fuel } from '../../fuel/fuel';
import { monomialDegree } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { coordinates } from './factors';
import { kernel } from '../../algebra/kernel';
import { lie } from './subsystem';

/** In a reaction network these are the totals that the fastest reactions leave unchanged. */
export const balances = (rates: readonly Polynomial[], fuel: Fuel): Polynomial[] => {
  const degree = Math.max(2, ...rates.map((rate) => rate.degree));
  const top = (p: Polynomial): Polynomial =>
    Polynomial.from([...lie(rates, p).terms].filter(([m]) => monomialDegree(m) === degree));
  return kernel(coordinates(rates), top, fuel).filter((form) => form.terms.size > 1);
};
