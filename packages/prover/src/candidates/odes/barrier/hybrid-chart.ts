/** Coordinates in which a loop's states and inputs are of about unit size. */
import type { Polynomial } from '../../../algebra/polynomial';
import type { Rational } from '../../../algebra/rational';
import { indeterminatesOf } from '../../../algebra/renaming';
import type { HybridProblem, Located } from '../problem';
import { irredundant, Region } from '../region';
import { mapConstraints, type Conjunction } from '../../../algebra/conjunction';
import { balanced, coordinatesOn, powerOfTwo } from '../../../algebra/scaling';
import { rangeOf } from './uncertainty';

export interface HybridChart extends HybridProblem {
  readonly restore: (p: Polynomial) => Polynomial;
}

const dimensionOf = ({ states, initial, unsafe, transitions }: HybridProblem): number => {
  const constraints = [
    ...[...initial, ...unsafe.flat()].flatMap((part) => part.constraints),
    ...transitions.flatMap(({ guard }) => guard),
  ];
  const polynomials = [
    ...constraints.map((c) => c.polynomial),
    ...transitions.flatMap(({ changes }) => changes),
  ];
  return 1 + Math.max(0, ...states, ...indeterminatesOf(polynomials));
};

/** For a state, its extent over the starts and the nearest unsafe points; for an input, its bound. */
const unitsOf = (problem: HybridProblem): Rational[] => {
  const { states, initial, unsafe, transitions } = problem;
  const n = dimensionOf(problem);
  const starts = initial.flatMap(({ constraints }) => new Region(constraints, n).samples(4));
  const threats = unsafe.flat().flatMap(({ constraints }) => {
    const region = new Region(constraints, n);
    return starts.flatMap((x) => region.project(x) ?? []);
  });
  const extent = (i: number): number =>
    Math.max(0, ...[...starts, ...threats].map((x) => Math.abs(x[i])));
  const widest = Math.max(...states.map(extent));
  const bound = (u: number): number => {
    const ends = transitions.flatMap(({ guard }) => rangeOf(guard, u) ?? []);
    return Math.max(...ends.map((c) => Math.abs(c.toNumber())));
  };
  return Array.from({ length: n }, (_, i) =>
    powerOfTwo(!states.includes(i) ? bound(i) : extent(i) > 1e-3 * widest ? extent(i) : widest),
  );
};

export const hybridChart = (problem: HybridProblem): HybridChart => {
  const units = unitsOf(problem);
  const { express, restore } = coordinatesOn(units.map((unit, i) => [i, { unit }]));
  const setOf = (part: Conjunction): Conjunction =>
    irredundant(
      mapConstraints(part, (p) => balanced(express(p))),
      units.length,
    );
  const located = ({ at, constraints }: Located): Located => ({
    at,
    constraints: setOf(constraints),
  });
  return {
    ...problem,
    initial: problem.initial.map(located),
    unsafe: problem.unsafe.map((parts) => parts.map(located)),
    transitions: problem.transitions.map((step) => ({
      ...step,
      guard: setOf(step.guard),
      changes: step.changes.map((p, k) => express(p).scale(units[problem.states[k]].inverse())),
    })),
    restore,
  };
};
