/** What a portrait shows: a window on the plane, some runs, and the claim's sets. */
import { and, compare, FALSE, not, TRUE, ZERO } from '@odecert/certificate';
import type { Certificate, Formula, Node, Term } from '@odecert/certificate';
import { uniformSource } from '../../numerics/xorshift';
import type { Claimed } from '../../hints';
import { runOf } from '../run/replay';
import { compile, project, type Measure, type State } from '../../numerics/runs/evaluation';
import { invariantOf } from './invariant';
import { tubeOf, type Box } from './tube';
import { subjectOf } from './subject';
import { problemOf, TIME, type Problem } from '../../numerics/runs/problem';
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
  readonly isLoop: boolean;
  readonly initial: Formula;
  readonly unsafe: Formula;
  readonly target?: Formula;
  readonly domain: Formula;
  /** The functions whose level sets are drawn. */
  readonly levels: readonly Term[];
  /** The variables of the ODEs. */
  readonly evolving: readonly Node[];
  readonly invariant?: Formula;
  readonly field?: (state: State) => State;
  readonly tube: readonly (readonly Box[])[];
  readonly runs: readonly Trace[];
  readonly counterexample?: Trace;
}

const [RUNS, POINTS] = [8, 400];

export const extent = (states: readonly State[], slot: number): [low: number, high: number] => [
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

/** From a little before the start to the latest state. */
export const timeAxis = (slot: number, states: readonly State[]): Axis => {
  const end = Math.max(extent(states, slot)[1], 0) || 1;
  return { slot, low: -0.03 * end, high: 1.03 * end };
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

/** The very run that a disproof follows. */
const disprovingRun = (certificate: Certificate, { names }: Problem): Trace | undefined => {
  const run = runOf(certificate);
  if (run === undefined) return undefined;
  const flows = run.moves.filter((move) => move.kind === 'flow');
  const stretches = flows.map(({ system, from, duration }) => [
    from,
    ...run.machine.flow(system, from, duration, Math.ceil(POINTS / flows.length)),
  ]);
  const slots = names.map((x) => run.names.indexOf(x));
  return [[run.start], ...stretches, [run.end]].map((states) =>
    states.map((state) => slots.map((i) => state[i] || 0)),
  );
};

/** The scene, or why there is none. Without a certificate it has only the claim's sets and some runs. */
export const sceneOf = (entry: Claimed, certificate?: Certificate): Scene | string => {
  const subject = subjectOf(entry, certificate);
  if (subject === undefined) return 'the claim has no ODE that can be run';
  const problem = problemOf(subject.safety);
  if (typeof problem === 'string') return problem;
  const { names, plane, program, initial, safe, domain, evolving } = problem;
  const { target, levels } = subject;
  const counterexample =
    certificate?.verdict === 'disproved' ? disprovingRun(certificate, problem) : undefined;
  const [random, refuting] = [uniformSource(1), counterexample?.flat() ?? []];
  const starts = [...refuting.slice(0, 1), ...startingStates(problem, TRUE, random)];
  if (starts.length === 0) return 'no initial state was found numerically';

  const [free, danger] = [freeInPlane(problem), compile(target ?? not(safe), names)];
  // In a loop each round's flowpipe counts its own time, so only the plane can show it.
  const hasTube = certificate && (program.kind === 'ode' || !plane.includes(TIME));
  const tube = hasTube ? tubeOf(certificate, problem, starts[0]) : [];
  const near = counterexample ? starts.slice(0, 1) : starts;
  const anchors = [
    ...near,
    ...refuting,
    ...tube.flat(2),
    ...nearestDanger(danger, near.slice(0, RUNS), free),
  ];
  const span = Math.max(...free.map((i) => extent(anchors, i)).map(([low, high]) => high - low));
  const reach = span > 1e-3 ? span : 1;

  const [clock, overTime] = [names.indexOf(TIME), plane.includes(TIME)];
  const usual = overTime && program.kind === 'ode' ? 5 : 20;
  const horizon = Math.max(usual, extent(tube.flat(2), clock)[1]);
  const simulate = simulator(program, { names, random, clock, stride: reach / 25, horizon });
  const cell = (x: State): string => free.map((i) => Math.round((8 * x[i]) / reach)).join();
  const apart = [...new Map(starts.map((x) => [cell(x), x])).values()];
  const count = counterexample ? 0 : program.kind === 'ode' ? Math.min(RUNS, apart.length) : RUNS;
  const runs = Array.from({ length: count }, (_, i) => simulate(apart[i % apart.length]));

  const passed = runs.flat(2);
  const axis = (x: Node): Axis =>
    x === TIME
      ? timeAxis(clock, [...passed, ...refuting])
      : axisFor(names.indexOf(x), anchors, passed, 0.8 * reach);
  const isProved = certificate?.verdict === 'proved' && levels.length + tube.length === 0;
  return {
    names,
    axes: overTime ? [axis(TIME), axis(plane[1])] : squared(axis(plane[0]), axis(plane[1])),
    reference: starts[0],
    fixed: names.filter((x) => x !== TIME && !plane.includes(x)),
    isProjection: program.kind !== 'ode' || evolving.length > 2,
    initial:
      levels.length > 0 ? FALSE : overTime ? and([initial, compare(TIME, '<=', ZERO)]) : initial,
    unsafe: safe === TRUE ? FALSE : not(safe),
    target,
    domain,
    levels,
    evolving: [...new Set(evolving)],
    isLoop: program.kind !== 'ode',
    invariant: isProved ? invariantOf(certificate, names, passed) : undefined,
    field: program.kind === 'ode' ? fieldOf(program, names, clock) : undefined,
    tube,
    runs,
    counterexample,
  };
};
