/** Parameters in intervals, taken out of the state so that barriers need not depend on them. */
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
export const intervalOf = (domain: Conjunction, u: number): [Rational, Rational] | undefined => {
  const bounds = domain.filter(
    ({ polynomial: p, sign }) => p.degreeIn(u) > 0 && (p.degree === 1 || sign === '='),
  );
  const isBound = ({ polynomial, sign }: Conjunction[number]): boolean =>
    polynomial.degree === 1 && polynomial.indeterminates.length === 1 && sign.startsWith('>');
  if (!bounds.every(isBound)) return undefined;
  const [lows, highs] = [1, -1].map((side) =>
    bounds
      .filter(({ polynomial }) => polynomial.leading[1].sign === side)
      .map(({ polynomial }) => polynomial.constantTerm.div(polynomial.leading[1]).neg())
      .sort((a, b) => side * b.compare(a)),
  );
  return lows.length > 0 && highs.length > 0 ? [lows[0], highs[0]] : undefined;
};

export const withoutUncertainty = (system: Subsystem): UncertainSystem => ({
  ...system,
  deviations: [],
});

/** Takes out the parameters that occur only in their own bounds and, affinely, in the rates. */
export const withUncertainty = (system: Subsystem): UncertainSystem =>
  system.rates.reduce<UncertainSystem>((current, rate, u) => {
    const { rates, initial, domain, unsafe, deviations } = current;
    const interval = rate.isZero ? intervalOf(domain, u) : undefined;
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
