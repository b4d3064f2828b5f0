/** The coordinates and the approximations in which Lyapunov functions are sought. */
import type { Conjunction } from '../../algebra/conjunction';
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { balanced, coordinatesOn, powerOfTwo } from '../../algebra/scaling';
import { balancedUnits } from '../../numerics/units';
import { homogeneousPart, lowestPart, type Dynamics, type Plant } from './plant';

/** A plant in other coordinates, and the way back for its functions. */
export interface Chart {
  readonly plant: Plant;
  readonly restore: (v: Polynomial) => Polynomial;
}

/** Units closer to 1 than this factor are not worth a change. */
const TOLERATED = 4;

/** `map` takes a rate or a new value, with the indeterminate that it belongs to. */
const mapped = (
  { states, modes, jumps }: Plant,
  map: (p: Polynomial, x: number) => Polynomial,
  mapSet: (set: Conjunction) => Conjunction,
): Plant => {
  const mapMode = ({ rates, domain, region, pieces }: Dynamics): Dynamics => ({
    rates: rates.map((p, i) => map(p, states[i])),
    domain: mapSet(domain),
    region: mapSet(region),
    pieces: pieces?.map(mapMode),
  });
  return {
    states,
    modes: modes.map(mapMode),
    jumps: jumps.map((jump) => ({
      ...jump,
      guard: mapSet(jump.guard),
      images: new Map([...jump.images].map(([x, p]) => [x, map(p, x)])),
    })),
  };
};

/** The limit of ever smaller neighbourhoods: linear rates, on the tangent cones of the sets. */
export const linearised = (plant: Plant): Plant => {
  const { states } = plant;
  const origin = states.map((x): Constraint => ({
    polynomial: Polynomial.indeterminate(x),
    sign: '=',
  }));
  const cone = (constraint: Constraint): Conjunction => {
    const polynomial = lowestPart(constraint.polynomial, states);
    if (!polynomial.isConstant) return [{ ...constraint, polynomial }];
    return constraint.sign !== '=' && polynomial.constantTerm.sign > 0 ? [] : origin;
  };
  return mapped(
    plant,
    (p) => homogeneousPart(p, states, 1),
    (set) => set.flatMap(cone),
  );
};

const inUnits = (plant: Plant, unitOf: (x: number) => Rational, bounds: Conjunction): Chart => {
  const { express, restore } = coordinatesOn(plant.states.map((x) => [x, { unit: unitOf(x) }]));
  const mapSet = (set: Conjunction): Conjunction => [
    ...set.map((c) => ({ ...c, polynomial: balanced(express(c.polynomial)) })),
    ...bounds,
  ];
  return { plant: mapped(plant, (p, x) => express(p).scale(unitOf(x).inverse()), mapSet), restore };
};

/** In units that bring the coefficients near 1. */
export const wellScaled = (plant: Plant): Chart => {
  const { states, modes, jumps } = plant;
  const sets = [...modes.flatMap(({ domain }) => domain), ...jumps.flatMap(({ guard }) => guard)];
  const logarithms = balancedUnits([
    ...modes.flatMap(({ rates }) => rates),
    ...sets.map((c) => c.polynomial),
  ]);
  const isOff = states.some((x) => 2 ** Math.abs(logarithms[x] ?? 0) > TOLERATED);
  return inUnits(plant, (x) => (isOff ? powerOfTwo(2 ** (logarithms[x] ?? 0)) : Rational.ONE), []);
};

/** The ball of that radius, as the unit ball. */
export const onBall = (plant: Plant, radius: Rational): Chart => {
  const squares = plant.states.map((x) => Polynomial.indeterminate(x).pow(2));
  return inUnits(plant, () => radius, [
    { polynomial: Polynomial.ONE.sub(Polynomial.sum(squares)), sign: '>=' },
  ]);
};
