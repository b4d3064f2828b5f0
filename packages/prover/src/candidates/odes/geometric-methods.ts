/** The methods that fit simple shapes around the simulated states. */
import type { Fuel } from '../../fuel/fuel';
import { Polynomial } from '../../algebra/polynomial';
import { balances } from './balances';
import { coordinates } from './factors';
import { seemsInitial } from './induction';
import type { Ladder } from './levels';
import { lyapunovFunctions } from './lyapunov';
import { inductiveFaces, neededFaces } from './polyhedra';
import { boundsOf, levels, slants, type Proposal } from './proposal';
import { seemsImplied } from './region';
import type { Analysis } from './analysis';
import { evolves } from './subsystem';

export function* bounds(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { system, reach } = analysis;
  const states = coordinates(system.rates);
  const claimed = system.unsafe.map((c) => c.polynomial).filter((p) => evolves(system.rates, p));
  yield levels(
    analysis,
    [...states, ...balances(system.rates, fuel), Polynomial.sum(states), ...claimed],
    fuel,
  );
  const ends = reach.orbits.slice(0, 4).flatMap((visits) => visits.at(-1)?.point ?? []);
  yield levels(analysis, lyapunovFunctions(system, ends, fuel), fuel);
}

const newFaces = ({ system, reach }: Analysis, ladders: readonly Ladder[]): Ladder[] =>
  ladders.filter(
    ([face]) =>
      face !== undefined &&
      !reach.refutes(face) &&
      !seemsImplied(face, system.domain, system.rates.length),
  );

/** Signs of states that keep one another, as the concentrations of a reaction network do. */
export function* orthant(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { system, reach } = analysis;
  const sides = coordinates(system.rates)
    .flatMap((x) => [x, x.neg()])
    .map((polynomial): Ladder => [{ polynomial, sign: '>=' }]);
  const initial = newFaces(analysis, sides).filter(([face]) => seemsInitial(system, reach, face));
  const faces = inductiveFaces(system, reach, initial, fuel);
  if (faces.length > 0) yield { kind: 'cuts', cuts: [faces] };
}

/** A box, with slanted corners in low dimensions. */
export function* box(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { system, reach } = analysis;
  const ladders = boundsOf(analysis, [...coordinates(system.rates), ...slants(analysis)], fuel);
  const inductive = inductiveFaces(system, reach, newFaces(analysis, ladders), fuel);
  const faces = inductive.length > 0 ? neededFaces(system, reach, inductive, fuel) : undefined;
  if (faces !== undefined) yield { kind: 'cuts', cuts: [faces] };
}
