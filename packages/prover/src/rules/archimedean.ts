/** Induction in steps of 1 over the reals. It is the Archimedean property, and follows from RI and CLOCK. */
import {
  compare,
  diamond,
  equation,
  forall,
  implies,
  minus,
  not,
  ode,
  ONE,
  sum,
  withDomain,
  ZERO,
  type Comparison,
  type Formula,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CLOCK, CONT, DIAMOND, V } from '../proof/axioms';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { freshVariables, swap } from '../proof/variables';
import { underDiamond } from './modalities';
import { backwards, momentOf, progressInto, type Moment } from './moment';
import { generalise, letValue, specialise } from './quantifiers';
import { realInduction } from './real-induction';
import { boundRenaming, forget, swapped } from './renaming';

/** A real counter v, and a variable w for its next value. */
export interface Counter {
  readonly v: Variable;
  readonly w: Variable;
}

/** v<=0 */
export const isOver = ({ v }: Counter): Formula => compare(v, '<=', ZERO);

/** v>0 and w=v-1 */
export const countsDown = ({ v, w }: Counter): [Formula, Formula] => [
  compare(v, '>', ZERO),
  compare(w, '=', minus(v, ONE)),
];

/** b<a+1, in the form that CONT takes. */
const isNear = (a: Variable, b: Variable): Comparison =>
  compare(minus(sum([a, ONE]), b), '>', ZERO);

/** \forall v (v<=t -> J(v)) */
const upTo = (v: Variable, t: Variable, j: Formula): Formula =>
  forall(v, implies(compare(v, '<=', t), j));

/** J up to t, assuming J up to z and t<z+1. */
const extend = (
  arithmetic: Arithmetic,
  counter: Counter,
  [z, t]: readonly Variable[],
  step: Fact,
): Fact => {
  const [{ v, w }, j] = [counter, step.formula];
  const [within, [, decrement]] = [compare(v, '<=', t), countsDown(counter)];
  const earlier = infer(swap(j, [v], [w]), [
    specialise(boundRenaming(upTo(v, z, j), [v], [w]), 1),
    arithmetic.derive(compare(w, '<=', z), [within, decrement, isNear(z, t)].map(assume)),
  ]);
  const holds = letValue(w, minus(v, ONE), cut(step, [earlier]));
  return generalise(v, infer(implies(within, j), [holds], [within]));
};

/** ○P(t) assuming P(t), from a proof of P(t) that assumes P(z) and the nearness of t and z. */
const persists = (
  arithmetic: Arithmetic,
  moment: Moment,
  [z, t]: readonly Variable[],
  near: Comparison,
  nearby: Fact,
): Fact => {
  const open = withDomain(moment.system, near);
  const moves = infer(diamond(open, not(moment.here)), [
    CONT(open, moment.ys),
    assume(moment.here),
    arithmetic.derive(near, [assume(compare(z, '=', t))]),
  ]);
  return forget([t], [z], progressInto(moment, nearby.formula, moves, nearby));
};

/**
 * J(v), from a proof of it that assumes v<=0, and one that assumes v>0, w=v-1 and J(w). No other
 * assumption has v or w free. Both "J up to t" and its negation make local progress along t'=1, so by
 * real induction J holds up to every time that the clock shows.
 */
export const archimedeanInduction = (
  arithmetic: Arithmetic,
  counter: Counter,
  base: Fact,
  step: Fact,
): Fact => {
  const [{ v, w }, j] = [counter, base.formula];
  const avoid = [v, w, j, ...base.given, ...step.given];
  const [z, t] = freshVariables(['reached', 'limit'], avoid);
  const [over, [running]] = [isOver(counter), countsDown(counter)];
  const otherwise = cut(base, [arithmetic.derive(over, [assume(not(running))])]);
  const inductive = infer(j, [otherwise, step], [running, not(running)]);

  const [early, arrived] = [compare(t, '<=', v), compare(t, '=', v)];
  const clock = ode([equation(t, ONE)], early);
  const moment = momentOf(arithmetic.ring, clock, [z, ...avoid]);
  const [now, then] = [upTo(v, t, j), upTo(v, z, j)];
  const forward = extend(arithmetic, counter, [z, t], inductive);
  const backward = infer(not(now), [swapped(forward, [z], [t]), assume(not(then))], [now]);
  const always = realInduction(
    moment,
    now,
    persists(arithmetic, moment, [z, t], isNear(z, t), forward),
    persists(arithmetic, backwards(moment), [z, t], isNear(t, z), backward),
  );

  const [starts, within] = [assume(compare(t, '=', ZERO)), compare(v, '<=', t)];
  const atZero = cut(base, [arithmetic.derive(over, [assume(within), starts])]);
  const initially = generalise(v, infer(implies(within, j), [atZero], [within]));
  const passes = infer(diamond(clock, arrived), [
    CLOCK(t, v),
    arithmetic.derive(early, [assume(running), starts]),
  ]);
  const atTheEnd = infer(j, [
    specialise(assume(now), 1),
    arithmetic.derive(within, [assume(arrived)]),
  ]);
  const reach = underDiamond(passes, [cut(always, [initially])], atTheEnd);
  const positive = letValue(t, ZERO, infer(j, [reach, DIAMOND(clock, j), V(clock, not(j))]));
  return infer(j, [otherwise, positive], [running, not(running)]);
};
