/** Parameters in intervals, taken out of the state so that barriers need not depend on them. */
import { intervalOf, isBound } from '../../../algebra/bounds';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import type { Subsystem } from '../subsystem';
import type { Conjunction } from '../../../algebra/conjunction';

/** The field is `rates` + Σ θₖ·deviations[k], for some θ with |θₖ| ≤ 1. */
export interface UncertainSystem extends Subsystem {
  readonly deviations: readonly (readonly Polynomial[])[];
}

const HALF = Rational.of(1, 2);

/** The bounds on u, unless more is said of it than nonlinear inequalities, which can be forgotten. */
export const rangeOf = (domain: Conjunction, u: number): [Rational, Rational] | undefined => {
  const linear = domain.filter(
    ({ polynomial: p, sign }) => p.degreeIn(u) > 0 && (p.degree === 1 || sign === '='),
  );
  const { low, high } = intervalOf(u, linear);
  return low && high && linear.every(isBound) ? [low, high] : undefined;
};

export const withoutUncertainty = (system: Subsystem): UncertainSystem => ({
  ...system,
  deviations: [],
});

/** Takes out the parameters that occur only in their own bounds and, affinely, in the rates. */
export const withUncertainty = (system: Subsystem): UncertainSystem =>
  system.rates.reduce<UncertainSystem>((current, rate, u) => {
    const { rates, initial, domain, unsafe, deviations } = current;
    const interval = rate.isZero ? rangeOf(domain, u) : undefined;
    const mentions = (p: Polynomial): boolean => p.degreeIn(u) > 0;
    const isEntangled =
      rates.some((f) => f.degreeIn(u) > 1) ||
      deviations.flat().some(mentions) ||
      unsafe.some((c) => mentions(c.polynomial)) ||
      initial.flat().some(({ polynomial: p }) => mentions(p) && p.indeterminates.length > 1);
    if (interval === undefined || isEntangled) return current;
    const [low, high] = interval;
    const middle = new Map([[u, Polynomial.constant(low.add(high).mul(HALF))]]);
    const others = (part: Conjunction): Conjunction => part.filter((c) => !mentions(c.polynomial));
    return {
      ...current,
      rates: rates.map((f) => f.substitute(middle)),
      initial: initial.map(others),
      domain: others(domain),
      deviations: [...deviations, rates.map((f) => f.derivative(u).scale(high.sub(low).mul(HALF)))],
    };
  }, withoutUncertainty(system));
