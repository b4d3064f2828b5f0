/** Random runs of a hybrid program, in floating point. */
import {
  domainOf,
  evolving,
  memoised,
  rightHandSides,
  type Node,
  type Ode,
  type Program,
} from '@odecert/certificate';
import { compile, project, TOLERANCE, type Measure, type State } from './evaluation';

export interface Simulation {
  readonly names: readonly Node[];
  readonly random: () => number;
  /** The coordinate that counts the time. */
  readonly clock: number;
  /** The greatest move in one step, and the greatest duration. */
  readonly stride: number;
  readonly horizon: number;
}

/** The states passed, one list for each continuous stretch. */
export type Trace = readonly (readonly State[])[];

const [STEPS_ALONE, STEPS_IN_LOOP, ROUNDS, TRIES] = [500, 40, 12, 4];
/** Bounds the statements and integration steps of one run. */
const FUEL = 3_000;

type Field = (state: State) => State;

export const fieldOf = (system: Ode, names: readonly Node[], clock: number): Field => {
  const rates = new Map<Node, Measure>(
    evolving(system).map((x, i) => [x, compile(rightHandSides(system)[i], names)]),
  );
  const ordered = names.map((name) => rates.get(name));
  return (state) => ordered.map((rate, i) => rate?.(state) ?? Number(i === clock));
};

const rungeKutta = (field: Field, x: State, h: number): State => {
  const along = (k: State, scale: number): State => field(x.map((v, i) => v + scale * k[i]));
  const k1 = field(x);
  const k2 = along(k1, h / 2);
  const k3 = along(k2, h / 2);
  const k4 = along(k3, h);
  return x.map((v, i) => v + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
};

const distance = (a: State, b: State, except: number): number =>
  a.reduce((most, v, i) => (i === except ? most : Math.max(most, Math.abs(v - b[i]))), 0);

/** A step is halved when it is inaccurate (by step doubling), too long, or leaves the domain. */
const flow = (
  field: Field,
  domain: Measure,
  start: State,
  steps: number,
  s: Simulation,
): State[] => {
  const path = [start];
  const longest = s.horizon / 100;
  for (
    let h = longest / 4, x = start;
    path.length <= steps && h > 1e-9 && x[s.clock] < s.horizon;
  ) {
    const next = rungeKutta(field, rungeKutta(field, x, h / 2), h / 2);
    const accurate = distance(next, rungeKutta(field, x, h), s.clock) < 1e-5 * s.stride;
    if (accurate && distance(next, x, s.clock) < s.stride && domain(next) > -100 * TOLERANCE) {
      path.push((x = next));
      h = Math.min(1.3 * h, longest);
    } else h /= 2;
  }
  return path;
};

/** Every term and formula in the program must be measurable. */
export const simulator = (program: Program, s: Simulation): ((start: State) => Trace) => {
  const measure = memoised<Node, Measure>((node) => compile(node, s.names));
  const field = memoised<Ode, Field>((system) => fieldOf(system, s.names, s.clock));
  return (start) => {
    const trace: State[][] = [];
    let fuel = FUEL;
    let guessed: number[] = [];

    /** The final state, unless a test fails; then the trace is as it was. */
    const attempt = (a: Program, x: State, looping: boolean): State | undefined => {
      const length = trace.length;
      const end = fuel-- > 0 ? run(a, x, looping) : undefined;
      if (end === undefined) trace.length = length;
      return end;
    };

    const run = (a: Program, x: State, looping: boolean): State | undefined => {
      if (a.kind !== 'test' && a.kind !== 'havoc' && a.kind !== 'sequence') guessed = [];
      switch (a.kind) {
        case 'assign':
          return x.with(s.names.indexOf(a.args[0]), measure(a.args[1])(x));
        case 'havoc':
          guessed.push(s.names.indexOf(a.args[0]));
          return x.with(s.names.indexOf(a.args[0]), 4 * s.random() - 2);
        case 'test':
          return project(measure(a.args[0]), x, guessed);
        case 'ode': {
          const domain = measure(domainOf(a));
          if (!(domain(x) > -100 * TOLERANCE)) return undefined;
          const steps = looping ? Math.ceil(STEPS_IN_LOOP * s.random()) : STEPS_ALONE;
          const path = flow(field(a), domain, x, steps, s);
          trace.push(path);
          fuel -= path.length;
          return path.at(-1);
        }
        case 'sequence': {
          const middle = attempt(a.args[0], x, looping);
          return middle && attempt(a.args[1], middle, looping);
        }
        case 'choice': {
          const [first, second] = s.random() < 0.5 ? a.args : a.args.toReversed();
          return attempt(first, x, looping) ?? attempt(second, x, looping);
        }
        case 'loop': {
          let state = x;
          for (let round = 0; round < ROUNDS; round++)
            state = attempt(a.args[0], state, true) ?? state;
          return state;
        }
      }
    };

    for (let i = 0; i < TRIES && trace.length === 0; i++) attempt(program, start, false);
    return trace;
  };
};
