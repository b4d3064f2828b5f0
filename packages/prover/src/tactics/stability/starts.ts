/** Where the runs of a claim start, and the level that their Lyapunov functions therefore stay below. */
import { compare, ONE, sum, ZERO, type Variable } from '@odecert/certificate';
import { assume, cut, type Fact } from '../../proof/fact';
import { freshVariables, mentions } from '../../proof/variables';
import { letValue } from '../../rules/quantifiers';
import { ceilingCap, type Envelope } from '../../rules/stability/envelope';
import { atMost, less, type Positive } from '../../rules/stability/estimates';
import { largeStart, smallStart, trap, type Trap } from '../../rules/stability/levels';
import type { Goal } from '../goal';
import { existentialIn, type Claim } from './claim';
import type { Verified } from './conditions';
import { ballAround, follows, shrunk, type Outer, type Setting } from './neighbourhoods';
import type { Witnesses } from './unfolding';

/** A ball around the initial states. */
export interface Initial extends Outer {
  /** The variable that sets its size, if the proof may choose that. */
  readonly delta?: Variable;
  /** Otherwise, that its radius is positive. */
  readonly size?: Positive;
  /** Proves the goal with what the ball's radius needs in its context. */
  readonly within: (goal: Goal, prove: (goal: Goal) => Fact | undefined) => Fact | undefined;
}

/** A new variable R=N+1 bounds the one state that the goal is about. */
const aroundThisState = ({ estimates }: Setting, { context, formula }: Goal): Initial => {
  const { norm } = estimates.frame;
  const [radius] = freshVariables(['R'], [formula, ...context]);
  const [value, positive, near] = [
    sum([norm, ONE]),
    compare(radius, '>', ZERO),
    atMost(norm, radius),
  ];
  const within: Initial['within'] = (goal, prove) => {
    const fact = prove({ ...goal, context: [...goal.context, positive, near] });
    const [, low] = estimates.bothBounds(assume(compare(radius, '=', value)));
    const lemmas = [
      estimates.bySum(positive, [[low], [estimates.normSign()]]),
      estimates.bySum(near, [[low]]),
    ];
    return fact && letValue(radius, value, cut(fact, lemmas));
  };
  return { radius, fact: assume(near), size: { ...assume(positive), term: radius }, within };
};

/** The ball that the claim's assumptions give. Without one, it is that of the goal's own state. */
export const initialBall = (setting: Setting, claim: Claim, goal: Goal): Initial | undefined => {
  const { variables } = setting.estimates.frame;
  if (!claim.assumptions.some((p) => mentions(p, variables))) return aroundThisState(setting, goal);
  const outer = ballAround(setting, [...claim.assumptions]);
  if (outer === undefined) return undefined;
  const delta = existentialIn(claim, outer.radius);
  const within: Initial['within'] = (next, prove) => prove(next);
  if (delta !== undefined) return { ...outer, delta, within };
  const positive = follows(setting, setting.parameters, compare(outer.radius, '>', ZERO));
  return positive && { ...outer, size: { ...positive, term: outer.radius }, within };
};

export interface Start {
  readonly ceiling: Positive;
  /** It has the one cap U<=ceiling, and the timers. */
  readonly envelope: Envelope;
  /** The cap on each majorant and the neighbourhood, from the claim's assumptions. */
  readonly facts: readonly Fact[];
  readonly witnesses: Witnesses;
}

/** A level inside the balls and inside the neighbourhood where the functions work. */
export const trapInside = (
  { estimates }: Setting,
  { measures, radius }: Verified,
  balls: readonly Positive[],
): Trap | undefined => {
  const bounds = [...balls, ...(radius ? [radius] : [])];
  return bounds.length > 0 ? trap(estimates, measures, bounds) : undefined;
};

export const envelopeBelow = (
  { estimates }: Setting,
  { timers, radius }: Verified,
  ceiling: Positive,
  level?: Trap,
): Envelope => ({
  clocks: timers,
  neighbourhood: radius &&
    level && { radius, confines: (measure) => level.inside(measure, radius) },
  caps: [ceilingCap(estimates, ceiling.term)],
});

/** A ball that the proof chooses lies below the level, if there is one. */
export const startIn = (
  setting: Setting,
  verified: Verified,
  initial: Initial,
  level?: Trap,
): Start | undefined => {
  const { estimates } = setting;
  const { measures, radius } = verified;
  const majorants = [...new Set(measures.map(({ majorant }) => majorant))];
  if (initial.delta === undefined) {
    const { ceiling, facts } = largeStart(estimates, majorants, initial.size as Positive);
    const envelope = envelopeBelow(setting, verified, ceiling);
    return {
      ceiling,
      envelope,
      facts: facts.map((fact) => cut(fact, [initial.fact])),
      witnesses: new Map(),
    };
  }
  const ceiling = level?.ceiling ?? estimates.one;
  const small = smallStart(estimates, majorants, ceiling, radius ? [radius] : []);
  const chosen = shrunk(estimates, initial.delta, initial, small.radius);
  if (chosen === undefined) return undefined;
  const { norm } = estimates.frame;
  const near = radius
    ? [
        cut(
          estimates.bySum(atMost(norm, radius.term), [[assume(less(norm, radius.term))]]),
          small.facts,
        ),
      ]
    : [];
  return {
    ceiling,
    envelope: envelopeBelow(setting, verified, ceiling, level),
    facts: [...small.facts, ...near].map((fact) => cut(fact, [chosen.fact])),
    witnesses: new Map([[initial.delta, chosen.value]]),
  };
};
