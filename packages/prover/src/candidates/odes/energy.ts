/** Energies: what a system would conserve without its damping, and is likely to lose with it. */
import type { Fuel } from '../../fuel/fuel';
import { Polynomial } from '../../algebra/polynomial';
import { firstIntegrals } from './first-integrals';
import type { Subsystem } from './subsystem';

/** The first integrals of the field in which no state's rate depends on that state. */
export const energies = (system: Subsystem, size: number, fuel: Fuel): Polynomial[] => {
  const rates = system.rates.map((rate, x) => rate.substitute(new Map([[x, Polynomial.ZERO]])));
  const isDamped = rates.some((rate, x) => !rate.equals(system.rates[x]));
  return isDamped ? firstIntegrals({ ...system, rates }, size, fuel) : [];
};
