/** Simulated runs of one ODE, and the time at which one is deepest in a target. */
import type { Node, Term } from '@odecert/certificate';
import { trajectory, type Moment, type RightHandSide } from '../simulation';
import { compile, type Measure, type State } from './evaluation';

/** Names without a rate stay constant. */
export const fieldWith = (
  names: readonly Node[],
  rates: ReadonlyMap<Node, Term>,
): RightHandSide => {
  const measures = names.map((name) => rates.has(name) && compile(rates.get(name) as Term, names));
  return (state, rate) => {
    const point = [...state];
    measures.forEach((measure, i) => (rate[i] = measure ? measure(point) : 0));
  };
};

export interface Course {
  readonly field: RightHandSide;
  readonly domain: Measure;
  /** Infinite if only the steps limit a run. */
  readonly duration: number;
  readonly steps: number;
}

/** A tie, such as that of a clock with its bound, is still inside. */
const SLACK = 1e-9;
const LEAST_SAMPLES = 40;

export interface Run {
  /** All inside the domain. */
  readonly moments: readonly Moment[];
  /** Whether it ends since the domain or the duration does. */
  readonly isOver: boolean;
}

export const runFrom = ({ field, domain, duration, steps }: Course, start: State): Run => {
  if (!(domain(start) >= -SLACK)) return { moments: [], isOver: true };
  let isStopped = false;
  const admits = (_: Float64Array, to: Float64Array): boolean => {
    const isInside = domain([...to]) >= -SLACK;
    isStopped ||= !isInside;
    return isInside;
  };
  const limits = duration < Infinity ? { duration, longestStep: duration / LEAST_SAMPLES } : {};
  const moments = [...trajectory(field, start, { ...limits, steps, tolerance: 1e-7, admits })];
  return { moments, isOver: isStopped || moments[moments.length - 1].time === duration };
};

/** The state at a time within a run. */
export const stateAt = (field: RightHandSide, { moments }: Run, time: number): State => {
  const from = moments.findLast((moment) => moment.time <= time) as Moment;
  const later = [
    ...trajectory(field, from.state, { duration: time - from.time, steps: 50, tolerance: 1e-9 }),
  ];
  return [...later[later.length - 1].state];
};

export interface Peak {
  readonly time: number;
  /** Positive inside the target. */
  readonly margin: number;
}

/** A later peak is preferred only if the earlier has less than this share of its margin. */
const GOOD_ENOUGH = 1 / 4;
const REFINEMENTS = 14;

/** An early time at which a function of time is high: first among the given times, and then between them. In a hurry, a good share of the highest will do. */
export const peakOf = (
  times: readonly number[],
  margins: readonly number[],
  marginAt: (time: number) => number,
  isHurried: boolean = true,
): Peak => {
  const usable = margins.map((margin) => (Number.isNaN(margin) ? -Infinity : margin));
  // A run that blows up has ever greater margins, of which only the first are within reach.
  const first = usable.findIndex((margin) => margin > 0);
  const best = Math.max(
    ...usable.filter((_, i) => first < 0 || times[i] <= 2 * times[first] || i <= first + 1),
  );
  if (best > 0 && isHurried) {
    const i = usable.findIndex(
      (margin, k) => k > 0 && margin >= Math.min(GOOD_ENOUGH * best, Math.abs(usable[0])),
    );
    if (i > 0 && usable[i] > 0) return { time: times[i], margin: usable[i] };
  }
  const i = usable.indexOf(best);
  let peak = { time: times[i], margin: best };
  let [low, high] = [times[Math.max(0, i - 1)], times[Math.min(times.length - 1, i + 1)]];
  for (let round = 0; round < REFINEMENTS && !(peak.margin > 0 && round > 3); round++) {
    const probes = [(low + peak.time) / 2, (peak.time + high) / 2].map((time) => ({
      time,
      margin: marginAt(time),
    }));
    const better = probes.findIndex(({ margin }) => margin > peak.margin);
    if (better < 0) [low, high] = probes.map(({ time }) => time);
    else
      [low, high, peak] = better === 0 ? [low, peak.time, probes[0]] : [peak.time, high, probes[1]];
  }
  return peak;
};

/** When a run is in the target, or else nearest to it. */
export const peakAlong = (
  field: RightHandSide,
  run: Run,
  target: Measure,
  isHurried: boolean = true,
): Peak =>
  run.moments.length === 0
    ? { time: 0, margin: -Infinity }
    : peakOf(
        run.moments.map(({ time }) => time),
        run.moments.map(({ state }) => target([...state])),
        (time) => target(stateAt(field, run, time)),
        isHurried,
      );
