/**
 * The run behind a disproof. Its steps fix the start, the values chosen and the branches, but not in
 * the order of time, so the claim is executed in floating point with those choices until it fails.
 */
import { descendants, not } from '@odecert/certificate';
import type { Certificate, Formula, Node, Ode, Program, Variable } from '@odecert/certificate';
import { metered, Stopped } from '../../fuel/meter';
import type { State } from '../../numerics/runs/evaluation';
import { isPlain, shapeOf } from '../../proof/formulas';
import { branchesOf } from '../../proof/programs';
import { evidenceOf, stemOf, type Evidence } from './evidence';
import { machineFor, type Machine } from './machine';

export type Move =
  | { readonly kind: 'choose'; readonly variable: Variable; readonly value: number }
  | { readonly kind: 'round'; readonly count: number }
  | { readonly kind: 'branch'; readonly program: Program }
  | {
      readonly kind: 'flow';
      readonly system: Ode;
      readonly from: State;
      readonly duration: number;
    };

export interface Run extends Pick<Evidence, 'roots' | 'irrational'> {
  readonly names: readonly Node[];
  readonly machine: Machine;
  readonly start: State;
  /** Whether the start is the very state that the certificate gives. */
  readonly startIsChecked: boolean;
  /** Whether it has values that the certificate leaves open. */
  readonly isCompleted: boolean;
  readonly moves: readonly Move[];
  readonly end: State;
  /** What is true at the end, against the claim. */
  readonly goal: Formula;
}

interface Position {
  readonly state: State;
  readonly moves: readonly Move[];
  /** How many values of each stem are used up. */
  readonly used: ReadonlyMap<string, number>;
  readonly goal?: Formula;
}

/**
 * `in order` takes the certificate's values one by one. `any` takes them in any order, and short
 * durations too, for a flow that leaves a set at once. `scan` stops a flow wherever it passes.
 */
type Latitude = 'in order' | 'any' | 'scan';

interface Replay extends Evidence {
  readonly machine: Machine;
  readonly latitude: Latitude;
}

const SHORT = [0.1, 0.01, 0.001, 0.0001];
const [HORIZONS, SCANNED, CHECKED] = [[1, 10, 100], 200, 16];
const [MOST_ROUNDS, MOST_RUNS, FUEL_PER_ATTEMPT] = [1_000, 256, 250];

const moved = (at: Position, move: Move, state: State = at.state): Position => ({
  ...at,
  state,
  moves: [...at.moves, move],
});

/** The values to try, each with the position after it is taken. The steps omit one that is immaterial. */
const options = (replay: Replay, stem: string, at: Position): [number, Position][] => {
  const [values, used] = [replay.values.get(stem) ?? [], at.used.get(stem) ?? 0];
  if (replay.latitude !== 'in order')
    return [...new Set([...values, 0, ...(stem === 'duration' ? SHORT : [])])].map((x) => [x, at]);
  const next = { ...at, used: new Map(at.used).set(stem, used + 1) };
  return [...values.slice(used, used + 1).map((x): [number, Position] => [x, next]), [0, at]];
};

function* choices(replay: Replay, variable: Variable, from: Position): Generator<Position> {
  const slot = replay.names.indexOf(variable);
  for (const [value, at] of options(replay, stemOf(variable.name), from))
    yield moved(at, { kind: 'choose', variable, value }, at.state.with(slot, value));
}

const timeOf = (state: State): number => state[state.length - 1];

function* flows(replay: Replay, system: Ode, start: Position): Generator<Position> {
  const [{ machine, latitude }, from] = [replay, start.state];
  if (latitude === 'scan')
    for (const horizon of HORIZONS)
      for (const end of machine.flow(system, from, horizon, SCANNED))
        yield moved(
          start,
          { kind: 'flow', system, from, duration: timeOf(end) - timeOf(from) },
          end,
        );
  for (const [duration, at] of options(replay, 'duration', start)) {
    const end = duration < 0 ? undefined : machine.flow(system, from, duration, CHECKED).at(-1);
    if (end && timeOf(end) === timeOf(from) + duration)
      yield moved(at, { kind: 'flow', system, from, duration }, end);
  }
}

/** Fewer rounds first, and each state once. */
function* rounds(replay: Replay, body: Program, start: Position): Generator<Position> {
  const key = ({ state, used }: Position): string => `${state.slice(0, -1)} ${[...used]}`;
  const seen = new Set([key(start)]);
  yield start;
  for (let count = 1, reached = [start]; count <= MOST_ROUNDS && reached.length > 0; count++) {
    const further: Position[] = [];
    for (const at of reached)
      for (const next of runs(replay, body, moved(at, { kind: 'round', count }))) {
        if (seen.has(key(next))) continue;
        seen.add(key(next));
        if (further.length < MOST_RUNS) further.push(next);
        yield next;
      }
    reached = further;
  }
}

function* runs(replay: Replay, a: Program, at: Position): Generator<Position> {
  const { machine, names, mentioned } = replay;
  switch (a.kind) {
    case 'assign': {
      const value = machine.value(a.args[1], at.state);
      return yield { ...at, state: at.state.with(names.indexOf(a.args[0]), value) };
    }
    case 'havoc':
      return yield* choices(replay, a.args[0], at);
    case 'test':
      if (machine.truth(a.args[0], at.state) !== false) yield at;
      return;
    case 'ode':
      return yield* flows(replay, a, at);
    case 'loop':
      return yield* rounds(replay, a.args[0], at);
    case 'sequence':
      for (const middle of runs(replay, a.args[0], at)) yield* runs(replay, a.args[1], middle);
      return;
    case 'choice': {
      const taken = branchesOf(a).filter((branch) => mentioned.has(branch));
      for (const program of taken.length > 0 ? taken : branchesOf(a))
        yield* runs(replay, program, moved(at, { kind: 'branch', program }));
    }
  }
}

/** Whether making the formula true takes a run or a value. */
const takesChoice = (goal: Formula): boolean => {
  if (isPlain(goal)) return false;
  const shape = shapeOf(goal);
  if (shape.kind !== 'literal') return shape.parts.some(takesChoice);
  return shape.positive === (shape.atom.kind === 'diamond' || shape.atom.kind === 'exists');
};

/** Ways to make a formula true. What holds of all runs or values is taken on the certificate's word. */
function* attain(replay: Replay, goal: Formula, at: Position): Generator<Position> {
  if (replay.machine.truth(goal, at.state) === false) return;
  const shape = isPlain(goal) ? undefined : shapeOf(goal);
  if (shape === undefined) yield { ...at, goal };
  else if (shape.kind === 'and') {
    const { parts } = shape;
    const main = parts.findLast(takesChoice) ?? parts.findLast(({ kind }) => kind === 'not');
    yield* attain(replay, main ?? parts[0], at);
  } else if (shape.kind !== 'literal')
    for (const part of shape.parts) yield* attain(replay, part, at);
  else if (takesChoice(goal)) {
    const [head, body] = shape.atom.args as readonly [Program | Variable, Formula];
    const ways = head.kind === 'variable' ? choices(replay, head, at) : runs(replay, head, at);
    for (const next of ways) yield* attain(replay, shape.positive ? body : not(body), next);
  } else if (replay.mentioned.has(shape.atom)) yield { ...at, goal };
}

/** The certificate's state, or states from which a short flow ends in it. */
function* starts(replay: Replay, claim: Formula): Generator<[State, Replay]> {
  const system = [...descendants([claim])].find((node) => node.kind === 'ode');
  yield [replay.state, replay];
  if (replay.isEnd && system !== undefined)
    for (const duration of SHORT) {
      const start = replay.machine.flow(system, replay.state, -duration, CHECKED).at(-1);
      if (start && timeOf(start) === -duration)
        yield [start.with(-1, 0), { ...replay, values: new Map([['duration', [duration]]]) }];
    }
}

const attempt = (given: Replay, claim: Formula): Run | undefined => {
  for (const [start, replay] of starts(given, claim))
    for (const { moves, state, goal } of attain(replay, not(claim), {
      state: start,
      moves: [],
      used: new Map(),
    })) {
      const [{ names, machine, roots, irrational }, startIsChecked] = [
        replay,
        start === given.state,
      ];
      return {
        names,
        machine,
        roots,
        irrational,
        start,
        startIsChecked,
        isCompleted: replay.isPartial,
        moves,
        end: state,
        goal: goal as Formula,
      };
    }
  return undefined;
};

/** The last is for a claim that fails by less than the rounding that the others allow for. */
const ATTEMPTS: readonly (readonly [Latitude, tolerance: number])[] = [
  ['in order', 1e-9],
  ['any', 1e-9],
  ['scan', 1e-9],
  ['any', 0],
];

/** For an accepted disproof. Nothing, if floating point cannot follow it. */
export const runOf = (certificate: Certificate): Run | undefined => {
  const evidence = evidenceOf(certificate);
  for (const [latitude, tolerance] of ATTEMPTS) {
    const replay = {
      ...evidence,
      latitude,
      machine: machineFor(evidence.names, evidence.points, tolerance),
    };
    try {
      const bounds = { fuel: FUEL_PER_ATTEMPT, isLate: () => false };
      const run = metered(bounds, () => attempt(replay, certificate.claim));
      if (run !== undefined) return run;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
  }
  return undefined;
};
