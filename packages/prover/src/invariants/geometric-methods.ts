/** The methods that fit simple shapes around the simulated states. */
import type { Deadline } from '../algebra/deadline';
import { Polynomial } from '../algebra/polynomial';
import { balances } from './balances';
import { enclosures } from './enclosures';
import { coordinates } from './factors';
import { seemsInitial } from './induction';
import type { Ladder } from './levels';
import { lyapunovFunctions } from './lyapunov';
import { inductiveFaces, neededFaces } from './polyhedra';
import { boundsOf, levels, slants, type Method, type Proposal } from './proposal';
import { seemsImplied } from './region';
import type { Study } from './study';
import { evolves } from './subsystem';

export function* bounds(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system, reach } = study;
  const states = coordinates(system.rates);
  const claimed = system.unsafe.map((c) => c.polynomial).filter((p) => evolves(system.rates, p));
  yield levels(
    study,
    [...states, ...balances(system.rates, deadline), Polynomial.sum(states), ...claimed],
    deadline,
  );
  const ends = reach.orbits.slice(0, 4).flatMap((visits) => visits.at(-1)?.point ?? []);
  yield levels(study, lyapunovFunctions(system, ends, deadline), deadline);
}

const newFaces = ({ system, reach }: Study, ladders: readonly Ladder[]): Ladder[] =>
  ladders.filter(
    ([face]) =>
      face !== undefined &&
      !reach.refutes(face) &&
      !seemsImplied(face, system.domain, system.rates.length),
  );

/** Signs of states that keep one another, as the concentrations of a reaction network do. */
export function* orthant(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system, reach } = study;
  const sides = coordinates(system.rates)
    .flatMap((x) => [x, x.neg()])
    .map((polynomial): Ladder => [{ polynomial, sign: '>=' }]);
  const initial = newFaces(study, sides).filter(([face]) => seemsInitial(system, reach, face));
  const faces = inductiveFaces(system, reach, initial, deadline);
  if (faces.length > 0) yield { kind: 'cuts', cuts: [faces] };
}

function* polyhedron(
  study: Study,
  ladders: readonly Ladder[],
  deadline: Deadline,
): Generator<Proposal> {
  const { system, reach } = study;
  const inductive = inductiveFaces(system, reach, newFaces(study, ladders), deadline);
  const faces = inductive.length > 0 ? neededFaces(system, reach, inductive, deadline) : undefined;
  if (faces !== undefined) yield { kind: 'cuts', cuts: [faces] };
}

/** A box, with slanted corners in low dimensions. */
export const box: Method['propose'] = (study, deadline) =>
  polyhedron(
    study,
    boundsOf(study, [...coordinates(study.system.rates), ...slants(study)], deadline),
    deadline,
  );

export const tube: Method['propose'] = (study, deadline) =>
  polyhedron(study, enclosures(study.system, study.reach), deadline);
