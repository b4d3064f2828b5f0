/** Polyhedral barriers: conjunctions of bounds that are invariant only together. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { leaks, seemsSafe } from './induction';
import type { Ladder } from './levels';
import type { Reach } from './reach';
import type { Subsystem } from './subsystem';
import type { Conjunction } from '../../algebra/conjunction';

const without = (faces: Conjunction, face: Constraint): Conjunction =>
  faces.filter((other) => other !== face);

/** Moves each face that leaks down its ladder, and drops it at the end, until none leaks. */
export const inductiveFaces = (
  system: Subsystem,
  reach: Reach,
  ladders: readonly Ladder[],
  fuel: Fuel,
): Conjunction => {
  let open = ladders.filter((ladder) => ladder.length > 0);
  while (!fuel.isSpent) {
    const faces = open.map(([face]) => face);
    const leaking = faces.map((face) => leaks(system, reach, face, without(faces, face)));
    if (!leaking.includes(true)) return faces;
    open = open
      .map((ladder, k) => (leaking[k] ? ladder.slice(1) : ladder))
      .filter((ladder) => ladder.length > 0);
  }
  return [];
};

/** A minimal part of the faces that is still inductive and excludes the unsafe states, if they do. */
export const neededFaces = (
  system: Subsystem,
  reach: Reach,
  faces: Conjunction,
  fuel: Fuel,
): Conjunction | undefined =>
  seemsSafe(system, faces)
    ? faces.toReversed().reduce((kept, face) => {
        if (!kept.includes(face) || fuel.isSpent) return kept;
        const ladders = without(kept, face).map((other) => [other]);
        const rest = inductiveFaces(system, reach, ladders, fuel);
        return rest.length > 0 && seemsSafe(system, rest) ? rest : kept;
      }, faces)
    : undefined;
