/**
 * Switching by time. In its mode, a function V falls at least at the rate λ, which is negative if the mode is
 * unstable. With g(s) a Taylor polynomial of exp(μs) for a μ below λ, V·g(s) falls too, and what g has
 * gained by the time of a switch pays for the jump in V.
 */
import type { Formula, Variable } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { intervalOf, type Interval } from '../../algebra/bounds';
import type { Fuel } from '../../fuel/fuel';
import { mentions } from '../../proof/variables';
import type { Frame } from '../../rules/stability/frame';
import { Form, nonnegative, solveProgram, type Condition } from '../../sos/program';
import { derivativeAlong, withValues, type Plant } from './plant';
import type { Problem } from './problem';
import { whileIn } from './switching';
import { acrossJumps, definite, leastDegree, unknownFunction } from './synthesis';

/** For one mode. */
export interface Dwell {
  readonly timer: Variable;
  /** λ and μ */
  readonly rate: Rational;
  readonly growth: Rational;
  /** g(s), and a positive number that it stays above. */
  readonly factor: Polynomial;
  readonly floor: Rational;
  /** Numbers that g has reached when a switch is taken, the greatest first. */
  readonly gains: readonly Rational[];
}

export interface Timed {
  readonly functions: readonly Polynomial[];
  readonly dwells: readonly Dwell[];
}

const BISECTIONS = 14;
const HIGHEST_ORDER = 21;
const FASTEST = 1e12;

/** The greatest |μ·s| that a factor follows. A longer wait gains no more, and a longer loss is given up. */
const LONGEST = 8;

/** How far each rate is set below the best, as a fraction of it. */
const SLACKS = [1 / 8, 1 / 32, 1 / 256, 1 / 2];

const atLeastZero = (x?: Rational): Rational => (x && x.sign > 0 ? x : Rational.ZERO);

const short = (x: number, precision: number): Rational => Rational.near(x, precision);

/** Of an odd order, for which g' <= μ·g wherever s>=0, whatever the sign of μ. */
const taylor = (s: number, growth: Rational, horizon: Rational, error: number): Polynomial => {
  const exact = Math.exp(growth.mul(horizon).toNumber());
  let [term, total] = [Polynomial.ONE, Polynomial.ONE];
  for (let order = 1; ; order++) {
    term = term.mul(Polynomial.indeterminate(s)).scale(growth.div(Rational.of(order)));
    total = total.add(term);
    const isClose = valueAt(total, s, horizon) > exact * (1 - error);
    if (order % 2 === 1 && (isClose || order >= HIGHEST_ORDER)) return total;
  }
};

const valueAt = (g: Polynomial, s: number, time: Rational): number =>
  g.substitute(new Map([[s, Polynomial.constant(time)]])).constantTerm.toNumber();

/** The time at which the factor must be accurate: the longest stay if it falls, and else the longest wait. */
const horizonOf = (
  growth: Rational,
  waits: readonly Rational[],
  stay?: Rational,
): Rational | undefined => {
  if (growth.isZero) return Rational.ZERO;
  const limit = Rational.of(LONGEST).div(growth.abs());
  if (growth.sign < 0) return stay && stay.compare(limit) <= 0 ? stay : undefined;
  const [wait] = [Rational.ZERO, ...waits].sort((a, b) => b.compare(a));
  return wait.compare(limit) <= 0 ? wait : limit;
};

/** The timer's bounds, also through one bound on a parameter. */
const timerRange = (frame: Frame, timer: Variable, facts: readonly Formula[]): Interval => {
  const others = facts.filter((p) => !mentions(p, [timer]));
  const weak = facts
    .flatMap((p) => frame.ring.constraint(withValues(frame, others, p)) ?? [])
    .flatMap(({ polynomial: p, sign }) => (sign === '!=' ? [] : sign === '=' ? [p, p.neg()] : [p]));
  const sums = weak.flatMap((p, i) => weak.slice(0, i).map((q) => p.add(q)));
  const constraints = [...weak, ...sums].map((polynomial) => ({ polynomial, sign: '>=' as const }));
  return intervalOf(frame.ring.indexOf(timer), constraints);
};

const decaying = (
  plant: Plant,
  i: number,
  v: Form,
  rate: Rational,
  degree: number,
): Condition[] => {
  const mode = plant.modes[i];
  const excess = v.map((p) => derivativeAlong(plant, mode, p).add(p.scale(rate)).neg());
  return [
    ...definite(plant, v, mode.region, leastDegree(plant, degree)),
    nonnegative(excess, mode.domain),
  ];
};

const bestRate = (plant: Plant, i: number, v: Form, fuel: Fuel): number => {
  const coefficients = plant.modes[i].rates.flatMap((p) => [...p.terms.values()]);
  const reach = v.degree * coefficients.reduce((sum, c) => sum + Math.abs(c.toNumber()), 0);
  let [low, high] = [-Math.min(reach, FASTEST), Math.min(reach, FASTEST)];
  for (let step = 0; step < BISECTIONS && !fuel.isSpent; step++) {
    const middle = short((low + high) / 2, (high - low) / 16);
    if (solveProgram(decaying(plant, i, v, middle, v.degree), fuel)) low = middle.toNumber();
    else high = middle.toNumber();
  }
  return low;
};

/** With the given functions, or with quadratic ones that it finds. */
export function* dwellTimes(
  { frame, system, parameters, plant }: Problem,
  fuel: Fuel,
  given?: readonly Polynomial[],
): Generator<Timed> {
  const functions = plant.modes.map((_, i) =>
    given ? Form.known(given[i]) : unknownFunction(plant, 2),
  );
  if (system.timers.length === 0) return;
  const best = functions.map((v, i) => bestRate(plant, i, v, fuel));
  const fastest = Math.max(...best.map(Math.abs));
  for (const timer of system.timers) {
    const s = frame.ring.indexOf(timer);
    const range = (facts: readonly Formula[]): Interval =>
      timerRange(frame, timer, [...facts, ...parameters]);
    const longest = system.modes.map((mode) => range(whileIn(mode)).high);
    const resets = system.switches.flatMap(({ from, guard, values }, k) =>
      values.has(timer)
        ? [{ from, jump: plant.jumps[k], shortest: atLeastZero(range(guard).low) }]
        : [],
    );
    for (const slack of SLACKS) {
      const modes = best.map((most, i) => {
        const step = slack * (Math.abs(most) + fastest / 10);
        const [rate, growth] = [1, 1.5].map((k) => short(most - k * step, step / 8));
        const waits = resets.filter(({ from }) => from === i).map(({ shortest }) => shortest);
        const horizon = horizonOf(growth, waits, longest[i]);
        return horizon && { rate, growth, horizon, factor: taylor(s, growth, horizon, slack / 8) };
      });
      if (fastest === 0 || !modes.every((mode) => mode !== undefined)) continue;
      const gainAt = (i: number, wait: Rational): Rational => {
        const { growth, horizon, factor } = modes[i];
        const value = valueAt(
          factor,
          s,
          growth.sign < 0 || horizon.compare(wait) < 0 ? horizon : wait,
        );
        return value === 1
          ? Rational.ONE
          : short(value * (1 - slack / 32), (Math.abs(value) * slack) / 64);
      };
      const gains = resets.map(({ from, shortest }) => gainAt(from, shortest));
      const conditions = [
        ...functions.flatMap((v, i) => decaying(plant, i, v, modes[i].rate, v.degree)),
        ...acrossJumps(
          resets.map(({ jump }) => jump),
          functions,
          (k) => gains[k],
        ),
      ];
      const dwells = modes.map((mode, i): Dwell => ({
        ...mode,
        timer,
        floor: gainAt(i, Rational.ZERO),
        gains: gains.filter((_, k) => resets[k].from === i).sort((a, b) => b.compare(a)),
      }));
      const solution =
        dwells.every(({ floor }) => floor.sign > 0) && solveProgram(conditions, fuel);
      if (solution) yield { functions: functions.map(solution.valueOf), dwells };
    }
  }
}
