/** The constants of a proof of stability: how low a level set, how small a start, and how long a wait. */
import { minus, negate, not, product, sum, type Comparison, type Term } from '@odecert/certificate';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { darbouxPremise, darbouxRule, type Darboux } from '../darboux';
import { Field } from '../field';
import type { Bound, Comparisons } from './comparison';
import {
  byDerivative,
  isRunning,
  type Cap,
  type Fall,
  type Lyapunov,
  type Measure,
} from './envelope';
import { atMost, HALF, less, type Positive } from './estimates';

/** A level W, and for each bound e: N<e assuming U<=W. */
export interface Trap {
  readonly ceiling: Positive;
  readonly inside: (measure: Measure, e: Positive) => Fact;
}

/** Half the least value that a measure has where N>=e, for any of the bounds e. */
export const trap = (
  estimates: Comparisons,
  measures: readonly Measure[],
  bounds: readonly Positive[],
): Trap => {
  const pairs = measures.flatMap((measure) =>
    bounds.map((e) => ({ measure, e, floor: estimates.floor(measure.definite, e) })),
  );
  const least = estimates.least(pairs.map(({ floor }) => floor.constant));
  const ceiling = estimates.scaled(HALF, least);
  const inside = (measure: Measure, e: Positive): Fact => {
    const i = pairs.findIndex((pair) => pair.measure === measure && pair.e === e);
    const [low, goal] = [atMost(measure.value, ceiling.term), less(estimates.frame.norm, e.term)];
    const high = estimates.bySum(not(low), [[pairs[i].floor.fact], [least.below[i]], [ceiling]]);
    return infer(goal, [high, assume(low)], [not(goal)]);
  };
  return { ceiling, inside };
};

/** A bound ρ, with V<=W for each function and N<e for each of the bounds e, assuming N<=ρ. */
export const smallStart = (
  estimates: Comparisons,
  functions: readonly Term[],
  ceiling: Positive,
  bounds: readonly Positive[],
): { readonly radius: Positive; readonly facts: readonly Fact[] } => {
  const { frame, one } = estimates;
  const slopes = functions.map((value) => estimates.slope(value, one));
  const ratios = slopes.map(({ constant }) => estimates.quotient(ceiling, constant));
  const halves = bounds.map((e) => estimates.scaled(HALF, e));
  const unit = atMost(frame.norm, one.term);
  const needsUnit = slopes.some(({ fact }) => fact.given.includes(unit));
  const radius = estimates.least([...ratios, ...halves, ...(needsUnit ? [one] : [])]);
  const near = assume(atMost(frame.norm, radius.term));
  const within =
    needsUnit && near.formula !== unit
      ? [estimates.bySum(unit, [[near], radius.below.slice(-1)])]
      : [];
  const low = slopes.map(({ constant, fact }, i) =>
    estimates.bySum(atMost(functions[i], ceiling.term), [
      [cut(fact, within)],
      [constant, near],
      [constant, radius.below[i]],
      [ratios[i].atMost],
    ]),
  );
  const inside = bounds.map((e, i) =>
    estimates.bySum(less(frame.norm, e.term), [
      [near],
      [radius.below[ratios.length + i]],
      [halves[i]],
    ]),
  );
  return { radius, facts: [...low, ...inside] };
};

/** A slope b, with V<=b·N for each function, assuming N<=M unless all are quadratic. */
export const commonSlope = (
  estimates: Comparisons,
  functions: readonly Term[],
  m: Positive,
): { readonly slope: Positive; readonly facts: readonly Fact[] } => {
  const slopes = functions.map((value) => estimates.slope(value, m));
  const slope = estimates.sum(slopes.map(({ constant }) => constant));
  const facts = slopes.map(({ fact }, i) =>
    estimates.bySum(atMost(functions[i], product([slope.term, estimates.frame.norm])), [
      [fact],
      ...slopes.filter((_, k) => k !== i).map(({ constant }) => [constant, estimates.normSign()]),
    ]),
  );
  return { slope, facts };
};

/** A level W, with V<=W for each function, assuming N<=M. */
export const largeStart = (
  estimates: Comparisons,
  functions: readonly Term[],
  m: Positive,
): { readonly ceiling: Positive; readonly facts: readonly Fact[] } => {
  const { slope, facts } = commonSlope(estimates, functions, m);
  const ceiling = estimates.product([slope, m]);
  const near = assume(atMost(estimates.frame.norm, m.term));
  return {
    ceiling,
    facts: facts.map((fact, i) =>
      estimates.bySum(atMost(functions[i], ceiling.term), [[fact], [slope, near]]),
    ),
  };
};

/** -U'>=κ for some κ>0, assuming that U<=u is false. */
const speedAbove = (estimates: Comparisons, lyapunov: Lyapunov, level: Positive): Bound => {
  const { value, majorant, falls, descent, decay } = lyapunov;
  const low = atMost(value, level.term);
  if (decay !== undefined) {
    const constant = estimates.product([decay.constant, level]);
    const goal = atMost(constant.term, (falls.formula as Comparison).args[0]);
    const fact = estimates.bySum(goal, [[decay.fact], [decay.constant, assume(not(low))]]);
    return { constant, fact };
  }
  const { definite, beyond, majorised } = descent as Fall;
  const { radius, facts } = smallStart(estimates, [majorant], level, []);
  const [inside, near] = [less, atMost].map((f) => f(estimates.frame.norm, radius.term));
  const lowNear = cut(estimates.bySum(low, [[majorised], facts]), [
    estimates.bySum(near, [[assume(inside)]]),
  ]);
  const outside = infer(not(inside), [lowNear, assume(not(low))], [inside]);
  const floor = estimates.floor(definite, radius);
  if (beyond === undefined) return { ...floor, fact: cut(floor.fact, [outside]) };
  const constant = estimates.least([floor.constant, beyond.constant]);
  const [goal, within] = [
    atMost(constant.term, definite.value),
    atMost(estimates.frame.norm, beyond.radius),
  ];
  const cases = [floor, beyond].map(({ fact }, i) =>
    estimates.bySum(goal, [[fact], [constant.below[i]]]),
  );
  return { constant, fact: cut(infer(goal, cases, [within, not(within)]), [outside]) };
};

/** How a function that starts below W comes down to a lower level. */
export interface Descent {
  readonly cap: Cap;
  readonly wait: Positive;
  /** The cap, assuming V<=W and that the clock is at most 0. */
  readonly initially: (value: Term) => Fact;
  /** U<=level, assuming the cap and that the clock has reached the wait. */
  readonly finally: (value: Term) => Fact;
}

/**
 * With u half the level, U falls at a rate κ or more while it is above u. For κτ=W, the product
 * (U-u)(t+τ) then never rises, so U<=2u from t=Wτ/u on. All facts assume t>=0.
 */
export const descentTo = (
  estimates: Comparisons,
  lyapunovs: readonly Lyapunov[],
  ceiling: Positive,
  level: Positive,
  clock: Term,
): Descent => {
  const u = estimates.scaled(HALF, level);
  const speeds = lyapunovs.map((lyapunov) => speedAbove(estimates, lyapunov, u));
  const speed = estimates.least(speeds.map(({ constant }) => constant));
  const tau = estimates.quotient(ceiling, speed);
  const area = estimates.product([ceiling, tau]);
  const wait = estimates.quotient(area, u);
  const running = assume(isRunning(clock));
  const age = estimates.positive(sum([clock, tau.term]), [[running], [tau]]);
  const on = (value: Term): Comparison =>
    atMost(product([minus(value, u.term), age.term]), area.term);
  const below = (value: Term): Fact => assume(atMost(value, ceiling.term));
  const along: Cap['along'] = (lyapunov, system) =>
    byDerivative(estimates, system, on(lyapunov.value), (goal) => {
      const [i, low] = [lyapunovs.indexOf(lyapunov), atMost(lyapunov.value, u.term)];
      const fast = estimates.bySum(goal, [
        [speeds[i].fact, age],
        [speed.below[i], age],
        [speed, running],
        [tau.atLeast],
        [below(lyapunov.value)],
        [u],
      ]);
      const slow = estimates.bySum(goal, [[lyapunov.falls, age], [assume(low)]]);
      return infer(goal, [fast, slow], [low, not(low)]);
    });
  return {
    cap: { on, weight: [age], along },
    wait,
    initially: (value) =>
      estimates.bySum(on(value), [
        [below(value), age],
        [u, age],
        [ceiling, assume(isRunning(negate(clock)))],
      ]),
    finally: (value) =>
      estimates.bySum(
        atMost(value, level.term),
        [[assume(on(value))], [u, assume(atMost(wait.term, clock))], [wait.atLeast], [u, tau]],
        age,
      ),
  };
};

/** U<=a·B, for a B with B'=-g·B. `slower` proves g<=λ for the decay λ of a mode. */
export const decayingCap = (
  estimates: Comparisons,
  factor: Positive,
  bound: Term,
  g: Term,
  slower: (lyapunov: Lyapunov) => Fact,
): Cap => {
  const { ring } = estimates;
  const on = (value: Term): Comparison => atMost(value, product([factor.term, bound]));
  const along: Cap['along'] = (lyapunov, system) => {
    const invariant = on(lyapunov.value);
    const derivative = ring.term(new Field(ring, system).lie(ring.polynomial(invariant.args[0])));
    const darboux: Darboux = { invariant, derivative, cofactor: negate(g) };
    const premise = estimates.bySum(darbouxPremise(darboux), [
      [(lyapunov.decay as Bound).fact],
      [slower(lyapunov), estimates.sign(lyapunov.definite)],
    ]);
    return darbouxRule(system, darboux, premise);
  };
  return { on, weight: [], along };
};
