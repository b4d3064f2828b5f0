/** Adaptive integration of autonomous ODEs, by the Dormand–Prince pair of orders 5 and 4. */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';
import type { Polynomial } from '../algebra/polynomial';
import { compiled } from './compiled-polynomial';

/** Writes the derivative at `state` to `rate`. */
export type RightHandSide = (state: Float64Array, rate: Float64Array) => void;

export interface Moment {
  readonly time: number;
  readonly state: Float64Array;
}

export interface SimulationOptions {
  /** The time at which the trajectory ends. */
  readonly duration?: number;
  /** The most steps, rejected ones included. */
  readonly steps?: number;
  readonly longestStep?: number;
  /** By default, one that moves the state by a thousandth. */
  readonly firstStep?: number;
  /** The error of a step in each coordinate, relative to 1 + its size. */
  readonly tolerance?: number;
  /** A step that this refuses is halved, so the trajectory ends close to where they all are. */
  readonly admits?: (from: Float64Array, to: Float64Array) => boolean;
}

/** The Butcher tableau. Its last row gives the next state, whose rate starts the next step. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

const ESCAPE = 1e12;
/** For steps, once one has been refused. */
const [CAUTIOUS_GROWTH, SHORTEST_STEP] = [1.3, 1e-9];

/** target += step·Σ weights[k]·slopes[k] */
const addSlopes = (
  target: Float64Array,
  step: number,
  weights: readonly number[],
  slopes: readonly Float64Array[],
): void => {
  for (let k = 0; k < weights.length; k++) {
    const factor = step * weights[k];
    const slope = slopes[k];
    for (let i = 0; i < target.length; i++) target[i] += factor * slope[i];
  }
};

/** The field with these rates, by indeterminate. Indeterminates without a rate stay constant. */
export const polynomialField = (rates: Iterable<readonly [number, Polynomial]>): RightHandSide => {
  const components = [...rates]
    .filter(([, p]) => !p.isZero)
    .map(([i, p]) => ({ i, polynomial: compiled(p) }));
  return (state, rate) => {
    for (let i = 0; i < rate.length; i++) rate[i] = 0;
    for (const { i, polynomial } of components) rate[i] = polynomial.at(state);
  };
};

/** The start and the state after each step, until a limit is met or the solution blows up. */
export function* trajectory(
  field: RightHandSide,
  start: ArrayLike<number>,
  {
    duration = 1e9,
    steps = 1000,
    longestStep = Infinity,
    tolerance = 1e-8,
    firstStep,
    admits,
  }: SimulationOptions = {},
): Generator<Moment> {
  let state = Float64Array.from(start);
  const slopes = ERROR.map(() => new Float64Array(state.length));
  const errors = new Float64Array(state.length);
  field(state, slopes[0]);
  let [time, growth] = [0, 4];
  let step =
    firstStep ??
    1e-3 / slopes[0].reduce((s, v, i) => Math.max(s, Math.abs(v) / (1 + Math.abs(state[i]))), 1e-3);
  yield { time, state };
  for (let count = 0; count < steps && time < duration; count++) {
    spend(5 * ALLOCATION + 100 * state.length * FLOAT_OPERATION);
    step = Math.min(step, longestStep, duration - time);
    const next = new Float64Array(state.length);
    for (let k = 0; k < STAGES.length; k++) {
      for (let i = 0; i < next.length; i++) next[i] = state[i];
      addSlopes(next, step, STAGES[k], slopes);
      field(next, slopes[k + 1]);
    }
    let error = 0;
    for (let i = 0; i < next.length; i++) errors[i] = 0;
    addSlopes(errors, step, ERROR, slopes);
    for (let i = 0; i < next.length; i++)
      error = Math.max(error, Math.abs(errors[i]) / (1 + Math.abs(state[i])));
    if (error <= tolerance && admits?.(state, next) === false) {
      [step, growth] = [step / 2, CAUTIOUS_GROWTH];
      if (step < SHORTEST_STEP) return;
      continue;
    }
    if (error <= tolerance) {
      if (!next.every((value) => Math.abs(value) < ESCAPE)) return;
      time = step === duration - time ? duration : time + step;
      state = next;
      slopes[0].set(slopes[STAGES.length]);
      yield { time, state };
    }
    step *= Number.isNaN(error)
      ? 0.2
      : Math.min(growth, Math.max(0.2, 0.9 * (tolerance / error) ** 0.2));
  }
}
