/** Quadratic Lyapunov functions of the linearisations at equilibria. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { monomialDegree, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { norm } from '../../numerics/dense';
import { distinct, kernel } from '../../algebra/kernel';
import { Region } from './region';
import { lie, statesOf, type Subsystem } from './subsystem';

const MOST_EQUILIBRIA = 4;
const MOST_STATES = 8;

/** Short rational points at or near zeros of the field in the domain. */
const equilibria = ({ rates, domain }: Subsystem, hints: readonly Float64Array[]): Rational[][] => {
  const still = rates.map((polynomial): Constraint => ({ polynomial, sign: '=' }));
  const region = new Region([...still, ...domain], rates.length);
  const states = statesOf(rates);
  const found: Float64Array[] = [];
  for (const x of [...hints.flatMap((hint) => region.project(hint) ?? []), ...region.samples(12)])
    if (found.every((y) => states.some((i) => Math.abs(x[i] - y[i]) > 1e-2 * (1 + norm(x)))))
      found.push(x);
  return found.slice(0, MOST_EQUILIBRIA).map((x) => [...x].map((c) => Rational.near(c, 1e-3)));
};

/** p with each coefficient shortened, to within a thousandth of the greatest. */
const shortened = (p: Polynomial): Polynomial => {
  const greatest = Math.max(...[...p.terms.values()].map((c) => Math.abs(c.toNumber())));
  return Polynomial.from(
    [...p.terms].map(([m, c]) => [m, Rational.of(Math.round((1000 * c.toNumber()) / greatest))]),
  );
};

/** The V with L(V) = -|x - centre|² for the linearised field, and the squared distance itself. */
const lyapunovAt = (
  rates: readonly Polynomial[],
  centre: readonly Rational[],
  fuel: Fuel,
): Polynomial[] => {
  const states = statesOf(rates);
  const linear = rates.map((rate) =>
    Polynomial.sum(
      states.map((x) => Polynomial.indeterminate(x).scale(rate.derivative(x).evaluate(centre))),
    ),
  );
  const distance = Polynomial.sum(states.map((x) => Polynomial.indeterminate(x).pow(2)));
  const quadratics = monomialsUpTo(states, 2)
    .filter((m) => monomialDegree(m) === 2)
    .map((m) => Polynomial.monomial(m));
  // The source 1 stands for the right-hand side of Lyapunov's equation.
  const solutions = kernel(
    [...quadratics, Polynomial.ONE],
    (p) => (p.isConstant ? distance : lie(linear, p)),
    fuel,
  ).filter((p) => !p.constantTerm.isZero);
  const shift = new Map(
    states.map((x) => [x, Polynomial.indeterminate(x).sub(Polynomial.constant(centre[x]))]),
  );
  return [distance, ...solutions.map((p) => shortened(p.sub(Polynomial.ONE)))].map((p) =>
    p.substitute(shift),
  );
};

export const lyapunovFunctions = (
  system: Subsystem,
  hints: readonly Float64Array[],
  fuel: Fuel,
): Polynomial[] => {
  const { rates } = system;
  const norm2 = Polynomial.sum(statesOf(rates).map((x) => Polynomial.indeterminate(x).pow(2)));
  const centres = statesOf(rates).length <= MOST_STATES ? equilibria(system, hints) : [];
  return distinct([norm2, ...centres.flatMap((centre) => lyapunovAt(rates, centre, fuel))]);
};
