/** The intermediate value theorem, from real induction along x'=1. */
import {
  and,
  compare,
  exists,
  minus,
  not,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CLOCK, DIAMOND, DW } from '../proof/axioms';
import { assume, cut, infer, labelled, part, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { substitute } from '../proof/variables';
import { firstZero } from './continuity';
import { systemOf } from './domains';
import { clockRises } from './existence';
import { postOf, under, underDiamond } from './modalities';
import { existsElim, existsIntro, letValue } from './quantifiers';

/** A zero of e, a smooth term that falls through 0 between two terms without x. */
export interface BracketedRoot {
  readonly x: Variable;
  readonly e: Term;
  readonly low: Term;
  readonly high: Term;
}

/** e=0 & low<=x & x<=high */
export const rootCondition = ({ x, e, low, high }: BracketedRoot): Formula =>
  and([compare(e, '=', ZERO), compare(low, '<=', x), compare(x, '<=', high)]);

/** low<=high & e(low)>=0 & e(high)<=0 */
export const signChange = ({ x, e, low, high }: BracketedRoot): Formula =>
  and([
    compare(low, '<=', high),
    compare(substitute(e, [x], [low]), '>=', ZERO),
    compare(substitute(e, [x], [high]), '<=', ZERO),
  ]);

/** \exists x with the `rootCondition`, assuming the parts of the `signChange`. */
export const intermediateValue = (arithmetic: Arithmetic, root: BracketedRoot): Fact => {
  const { x, e, low, high } = root;
  const [ordered, starts, ends] = (signChange(root).args as readonly Formula[]).map(assume);
  const [atLow, atHigh] = [low, high].map((end) => assume(compare(x, '=', end)));
  const clock = CLOCK(x, high);
  const [early, runs] = clock.formula.args as readonly Formula[];
  const passes = underDiamond(
    infer(runs, [clock, assume(early)]),
    [],
    arithmetic.derive(compare(e, '<=', ZERO), [atHigh, ends]),
  );
  const reach = firstZero(arithmetic.ring, passes);
  const [system, goal] = [systemOf(reach), exists(x, rootCondition(root))];
  const rises = clockRises(system, x, low);
  const known = [postOf(reach), postOf(rises), early].map(assume);
  const found = existsIntro(x, arithmetic.derive(rootCondition(root), known));
  const missed = infer(not(postOf(reach)), [found, assume(not(goal))], [postOf(reach)]);
  const never = under(system, [rises, DW(system)], missed);
  const fromStart = infer(goal, [reach, never, DIAMOND(system, postOf(reach))], [not(goal)]);
  const initially = [early, compare(e, '>=', ZERO), compare(minus(x, low), '>=', ZERO)].map((p) =>
    arithmetic.derive(p, [atLow, ordered, starts]),
  );
  return labelled('intermediate value', { of: e }, letValue(x, low, cut(fromStart, initially)));
};

/** The fact without the assumption of the `rootCondition`, by a proof of the `signChange`. */
export const withoutRoot = (
  arithmetic: Arithmetic,
  root: BracketedRoot,
  change: Fact,
  fact: Fact,
): Fact => {
  const parts = conjuncts(change.formula).map((p) => part(change, p));
  const existence = cut(intermediateValue(arithmetic, root), parts);
  return cut(existsElim(root.x, rootCondition(root), fact), [existence]);
};
