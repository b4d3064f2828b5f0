/**
 * A Euclidean distance that must stay above a shrinking bound. Its projection on the direction that it
 * has at the start is as large there, is never larger, and has a polynomial rate.
 */
import {
  and,
  box,
  compare,
  implies,
  ZERO,
  type Formula,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { distanceIn, type Distance } from '../../candidates/motion/distances';
import { timersOf } from '../../candidates/motion/look-ahead';
import { assume, cut, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, literalsIn, withLiterals } from '../../proof/formulas';
import { freshVariables, isConstantFor } from '../../proof/variables';
import { abbreviating } from '../../rules/instantiation';
import { under } from '../../rules/modalities';
import { alongItself, cauchySchwarz, directionOf, dot, isDirection } from '../../rules/projection';
import { letValue } from '../../rules/quantifiers';
import { reducedTo, type Tactic } from '../tactic';
import { odeGoalOf } from './invariance';

/** The same about the projection. */
const projected = (us: readonly Variable[], d: Distance): Formula =>
  compare(dot(us, d.components), d.relation, d.bound);

/** A projection above the bound puts its square above the bound's only if the bound is not negative. */
const signOfBound = ({ hasRoot, bound }: Distance): Formula[] =>
  hasRoot || bound === ZERO ? [] : [compare(bound, '>=', ZERO)];

/** A step, by what the fact says of the projection and the squared length. */
const linked = (
  arithmetic: Arithmetic,
  us: readonly Variable[],
  d: Distance,
  fact: Fact,
  step: Formula,
): Fact => {
  const terms = [dot(us, d.components), d.squared, ...(d.bound === ZERO ? [] : [d.bound])];
  const known = conjuncts(fact.formula).filter((p) => p !== isDirection(us));
  return infer(step, [fact, abbreviating(arithmetic, implies(and(known), step), terms)]);
};

export const projectedDistance: Tactic = (goal, { arithmetic }) => {
  const { initial, system, post } = odeGoalOf(goal);
  if (!isPlain(post) || timersOf(system).length === 0) return [];
  const distancesIn = (ps: readonly Formula[]): Distance[] =>
    [...new Set(ps.flatMap(literalsIn))].flatMap((p) => distanceIn(p) ?? []);
  const [demanded, assumed] = [distancesIn([post]), distancesIn(initial.filter(isPlain))];
  const vector = assumed.find(
    ({ squared, bound }) =>
      bound !== ZERO &&
      !isConstantFor(system, squared) &&
      demanded.some((d) => d.squared === squared),
  );
  if (vector === undefined) return [];
  const [starts, ends] = [assumed, demanded].map((ds) =>
    ds.filter((d) => d.squared === vector.squared),
  );
  const us = freshVariables(
    vector.components.map(() => 'direction'),
    [goal.formula, ...initial],
  );
  const images = (ds: readonly Distance[]): Map<Formula, Formula> =>
    new Map(ds.map((d) => [d.literal, projected(us, d)]));
  const restated = initial.map((p) => withLiterals(p, images(starts)));
  const stronger = and([withLiterals(post, images(ends)), ...ends.flatMap(signOfBound)]);

  const build = (fact: Fact): Fact => {
    const atMost = cauchySchwarz(arithmetic, us, vector);
    const lengths = ends.map((d) =>
      linked(
        arithmetic,
        us,
        d,
        atMost,
        implies(and([projected(us, d), ...signOfBound(d)]), d.literal),
      ),
    );
    const boxed = under(system, [fact], infer(post, [assume(stronger), ...lengths]));
    const aligned = alongItself(arithmetic, us, vector);
    const projections = starts.map((d) =>
      linked(arithmetic, us, d, aligned, implies(d.literal, projected(us, d))),
    );
    const hypotheses = restated.flatMap((p, i) =>
      p === initial[i] ? [] : infer(p, [assume(initial[i]), ...projections]),
    );
    const defined = cut(boxed, [infer(isDirection(us), [aligned]), ...hypotheses]);
    const values = directionOf(vector);
    return labelled(
      'projection',
      { of: vector.squared },
      us.reduce((f, u, i) => letValue(u, values[i], f), defined),
    );
  };
  return reducedTo(
    { context: [...restated, isDirection(us)], formula: box(system, stronger) },
    build,
  );
};
