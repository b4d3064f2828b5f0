/** What a portrait shows: a window on the plane, some runs, and the claim's sets. */
import { and, compare, not, TRUE, ZERO } from '@odecert/certificate';
import type { Certificate, Formula, Node } from '@odecert/certificate';
import { uniformSource } from '../../numerics/xorshift';
import { counterexampleOf } from '../narration';
import {
  compile,
  project,
  TOLERANCE,
  type Measure,
  type State,
} from '../../numerics/runs/evaluation';
import { invariantOf } from './invariant';
import { problemOf, TIME } from '../../numerics/runs/problem';
import { fieldOf, simulator, type Trace } from '../../numerics/runs/simulator';
import { freeInPlane, startingStates } from '../../numerics/runs/starts';

export interface Axis {
  /** A position in `names`. */
  readonly slot: number;
  readonly low: number;
  readonly high: number;
}

export interface Scene {
  readonly names: readonly Node[];
  readonly axes: readonly [Axis, Axis];
  /** The state through which the sets are sliced. */
  readonly reference: State;
  /** The names that are not on an axis. */
  readonly fixed: readonly Node[];
  readonly isProjection: boolean;
  readonly initial: Formula;
  readonly unsafe: Formula;
  readonly domain: Formula;
  readonly invariant?: Formula;
  readonly field?: (state: State) => State;
  readonly runs: readonly Trace[];
  readonly counterexample?: Trace;
}

const RUNS = 8;

const extent = (states: readonly State[], slot: number): [low: number, high: number] => [
  states.reduce((low, x) => Math.min(low, x[slot]), Infinity),
  states.reduce((high, x) => Math.max(high, x[slot]), -Infinity),
];

/** Covers the anchors, and as much of the runs as stays within reach of them. */
const axisFor = (
  slot: number,
  anchors: readonly State[],
  passed: readonly State[],
  reach: number,
): Axis => {
  const [least, most] = extent(anchors, slot);
  const [lowest, highest] = extent([...anchors, ...passed], slot);
  const [low, high] = [Math.max(lowest, least - reach), Math.min(highest, most + reach)];
  const margin = Math.max(0.2 * (high - low), 0.15 * reach);
  return { slot, low: low - margin, high: high + margin };
};

/** Axes of nearly one scale get the same scale, so that a circle looks like one. */
const squared = (x: Axis, y: Axis): [Axis, Axis] => {
  const [width, height] = [x, y].map(({ low, high }) => high - low);
  const widen = ({ slot, low, high }: Axis): Axis => {
    const more = (Math.max(width, height) - (high - low)) / 2;
    return { slot, low: low - more, high: high + more };
  };
  return width < 2 * height && height < 2 * width ? [widen(x), widen(y)] : [x, y];
};

/** An unsafe state near the starts, if one is found. */
const nearestDanger = (
  danger: Measure,
  starts: readonly State[],
  free: readonly number[],
): State[] =>
  starts
    .flatMap((x) => {
      const found = project(danger, x, free);
      return found ? [{ found, gap: Math.hypot(...found.map((v, i) => v - x[i])) }] : [];
    })
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 1)
    .map(({ found }) => found);

/** The scene, or why there is none. */
export const sceneOf = (certificate: Certificate): Scene | string => {
  const problem = problemOf(certificate.claim);
  if (typeof problem === 'string') return problem;
  const { names, plane, program, initial, safe, domain } = problem;
  const [random, refuted] = [uniformSource(1), counterexampleOf(certificate)];
  const starts = startingStates(problem, refuted?.state ?? TRUE, random);
  if (starts.length === 0) return 'no initial state was found numerically';

  const [free, danger] = [freeInPlane(problem), compile(not(safe), names)];
  const anchors = [...starts, ...nearestDanger(danger, starts.slice(0, RUNS), free)];
  const span = Math.max(...free.map((i) => extent(anchors, i)).map(([low, high]) => high - low));
  const reach = span > 1e-3 ? span : 1;

  const [clock, overTime] = [names.indexOf(TIME), plane.includes(TIME)];
  const horizon = overTime ? 5 : 20;
  const simulate = simulator(program, { names, random, clock, stride: reach / 25, horizon });
  const cell = (x: State): string => free.map((i) => Math.round((8 * x[i]) / reach)).join();
  const apart = [...new Map(starts.map((x) => [cell(x), x])).values()];
  const count = program.kind === 'ode' ? Math.min(RUNS, apart.length) : RUNS;
  const isExact = refuted?.open.length === 0;
  const runs = Array.from({ length: count }, (_, i) =>
    isExact ? [[starts[0]], ...simulate(starts[0])] : simulate(apart[i % apart.length]),
  );
  const failures = (trace: Trace): State[] => trace.flat().filter((x) => danger(x) > TOLERANCE);
  const counterexample = isExact
    ? (runs.find((run) => failures(run).length > 0) ?? runs[0])
    : undefined;

  const [passed, shown] = [
    runs.flat(2),
    [...anchors, ...failures(counterexample ?? []).slice(0, 1)],
  ];
  const axis = (x: Node): Axis =>
    x === TIME
      ? { slot: clock, low: -0.05 * horizon, high: horizon }
      : axisFor(names.indexOf(x), shown, passed, 0.8 * reach);
  return {
    names,
    axes: overTime ? [axis(TIME), axis(plane[1])] : squared(axis(plane[0]), axis(plane[1])),
    reference: starts[0],
    fixed: names.filter((x) => x !== TIME && !plane.includes(x)),
    isProjection: program.kind !== 'ode' || problem.evolving.length > 2,
    initial: overTime ? and([initial, compare(TIME, '<=', ZERO)]) : initial,
    unsafe: not(safe),
    domain,
    invariant: refuted ? undefined : invariantOf(certificate, names, passed),
    field: program.kind === 'ode' ? fieldOf(program, names, clock) : undefined,
    runs: isExact ? [] : runs,
    counterexample,
  };
};
