/** When to stop the runs of a diamond, as the sample runs tell. */
import { and, domainOf, evolving, type Formula } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { peakAlong, peakOf, stateAt, type Peak } from '../numerics/runs/peaks';
import { conjuncts } from '../proof/formulas';
import { squaredNorm } from '../rules/existence';
import { atomsIn } from './dynamics';
import { roundedUp } from './series';
import type { Survey } from './survey';

const COMMON_TIMES = 200;

/** Some of the first run's times, at which all the runs are still going. */
const commonTimes = ({ runs }: Survey): number[] => {
  const end = Math.min(...runs.map(({ moments }) => moments[moments.length - 1].time));
  const all = runs[0].moments.map(({ time }) => time).filter((time) => time <= end);
  return all.filter(
    (_, i) => i % Math.ceil(all.length / COMMON_TIMES) === 0 || i === all.length - 1,
  );
};

/** How deep all the runs are in the target at a time. */
const depthOf = (
  { course, runs, measure }: Survey,
  target: Formula,
): ((time: number) => number) => {
  const margin = measure(target);
  return (time) =>
    Math.min(
      ...runs.map((run) =>
        time <= run.moments[run.moments.length - 1].time
          ? margin(stateAt(course.field, run, time))
          : -Infinity,
      ),
    );
};

/** A time at which all the runs are in the target. */
const commonPeak = (survey: Survey, target: Formula): Peak => {
  const { course, runs, measure } = survey;
  if (runs.length === 1) return peakAlong(course.field, runs[0], measure(target));
  const [times, depth] = [commonTimes(survey), depthOf(survey, target)];
  return peakOf(times, times.map(depth), depth, false);
};

/** A time with few digits that is nearly as good. A set stops before the peak, where it would be hardest to follow. */
const shortTime = (survey: Survey, target: Formula, peak: Peak): Rational => {
  const depth = depthOf(survey, target);
  const earlier = survey.runs.length > 1 ? commonTimes(survey) : [];
  const chosen =
    earlier.find((time) => time > 0 && time < peak.time && depth(time) > 0.6 * peak.margin) ??
    peak.time;
  const times = [2, 3, 4, 6, 9].map((digits) => Number(chosen.toPrecision(digits)));
  const enough = 0.8 * Math.min(peak.margin, depth(chosen));
  return Rational.near(times.find((time) => depth(time) > enough) ?? chosen, 1e-13 * chosen);
};

export interface Arrival {
  /** After which all the runs are well inside the target. */
  readonly duration?: Rational;
  /** Whether each run gets there at some time. */
  readonly isReached: boolean;
}

/** Each run must have begun. The target has no modalities. */
export const arrival = (survey: Survey, target: Formula): Arrival => {
  const { dynamics, course, runs, horizon, measure } = survey;
  // The domain needs room as well, but for what it says of clocks.
  const limits = conjuncts(domainOf(dynamics.system)).filter(
    (q) => !atomsIn(dynamics.ring, [q]).every((x) => dynamics.steady.has(x)),
  );
  const aim = and([target, ...limits]);
  const peak = commonPeak(survey, aim);
  const alone = Math.min(
    ...runs.map((run) => peakAlong(course.field, run, measure(aim), false).margin),
  );
  const isReached = alone > 0;
  if (!(peak.time > 0)) return { isReached };
  if (horizon !== undefined && peak.time > (1 - 1e-9) * horizon.time.toNumber())
    return { isReached, duration: peak.margin > -1e-9 ? horizon.time : undefined };
  // Where each run alone gets much deeper into the target, halves of the set are cheaper to follow.
  const least = runs.length > 1 ? Math.max(0, alone / 3) : 0;
  return { isReached, duration: peak.margin > least ? shortTime(survey, aim, peak) : undefined };
};

/** A number well above the squared norm of each run's states until a time. */
export const boundUntil = (
  { dynamics, course, runs, measure }: Survey,
  duration: Rational,
): Rational => {
  const [norm, end] = [measure(squaredNorm(evolving(dynamics.system))), duration.toNumber()];
  const reached = runs.flatMap((run) => [
    ...run.moments.filter(({ time }) => time <= end).map((moment) => norm([...moment.state])),
    norm(stateAt(course.field, run, end)),
  ]);
  return Rational.fromNumber(roundedUp(16 * reached.reduce((a, b) => Math.max(a, b)) + 1, 1));
};
