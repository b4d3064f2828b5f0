/** A subsystem in physical units, such as metres from the Earth's centre, in units that suit numerics. */
import { mapConstraints, type Conjunction } from '../../algebra/conjunction';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { balanced, coordinatesOn } from '../../algebra/scaling';
import { balancedUnits } from '../../numerics/units';
import type { Subsystem } from './subsystem';

/** Bounds within this factor of 1 are left as the author wrote them. */
const ORDINARY = 4_000;

const isExtreme = (p: Polynomial): boolean => {
  if (p.degree !== 1 || p.indeterminates.length !== 1 || p.constantTerm.isZero) return false;
  const bound = Math.abs(p.constantTerm.div(p.leading[1]).toNumber());
  return bound > ORDINARY || bound < ORDINARY ** -2;
};

/** Time gets a unit of its own too, which changes no invariant. */
export const inNaturalUnits = (system: Subsystem): Subsystem => {
  const { rates, initial, domain, unsafe, restore } = system;
  const sets = [...initial.flat(), ...domain, ...unsafe].map(({ polynomial }) => polynomial);
  if (!sets.some(isExtreme)) return system;
  const xs = rates.map((_, i) => Polynomial.indeterminate(i));
  const frequency = Polynomial.indeterminate(xs.length);
  const equations = rates.map((rate, i) => rate.sub(frequency.mul(xs[i])));
  const logs = balancedUnits([...sets, ...equations], 1e-6);
  const units = [...xs, frequency].map((_, i) => Rational.of(2).pow(Math.round(logs[i] ?? 0)));
  const coordinates = coordinatesOn(xs.map((_, i) => [i, { unit: units[i] }]));
  const scaled = (set: Conjunction): Conjunction =>
    mapConstraints(set, (p) => balanced(coordinates.express(p)));
  return {
    rates: rates.map((rate, i) =>
      coordinates.express(rate).scale(units[i].mul(units[xs.length]).inverse()),
    ),
    initial: initial.map(scaled),
    domain: scaled(domain),
    unsafe: scaled(unsafe),
    restore: (p) => restore(coordinates.restore(p)),
  };
};
