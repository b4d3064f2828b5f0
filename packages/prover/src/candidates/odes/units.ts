/** A subsystem in physical units, such as metres from the Earth's centre, in units that suit numerics. */
import { mapConstraints, type Conjunction } from '../../algebra/conjunction';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { balanced, naturalUnits } from '../../algebra/scaling';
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
  const logs = naturalUnits([...sets, ...equations], xs.length + 1);
  const units = logs.map((log) => Rational.of(2).pow(log));
  const scaledBy = (factors: readonly Rational[]): Map<number, Polynomial> =>
    new Map(xs.map((x, i) => [i, x.scale(factors[i])]));
  const [inward, outward] = [units, units.map((unit) => unit.inverse())].map(scaledBy);
  const scaled = (set: Conjunction): Conjunction =>
    mapConstraints(set, (p) => balanced(p.substitute(inward)));
  return {
    rates: rates.map((rate, i) =>
      rate.substitute(inward).scale(units[i].mul(units[xs.length]).inverse()),
    ),
    initial: initial.map(scaled),
    domain: scaled(domain),
    unsafe: scaled(unsafe),
    restore: (p) => restore(p.substitute(outward)),
  };
};
