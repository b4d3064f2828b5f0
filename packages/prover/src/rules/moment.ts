/** The setting of local progress: an ODE with a clock, and variables y that hold the state x. */
import {
  compare,
  domainOf,
  equationsOf,
  evolving,
  implies,
  minus,
  negate,
  not,
  or,
  product,
  type Formula,
  type Node,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { allEqual, DIAMOND, next, reversed, withGhost, type Ghost } from '../proof/axioms';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { opposite } from '../proof/formulas';
import { rationalTerm, type Ring } from '../proof/ring';
import { freshCopies, swap } from '../proof/variables';
import { intersect, refineDiamond, systemOf, weaken, widenDomain } from './domains';
import { clockGhost } from './ghosts';

import { forget, leibnizChain, remembering, transport } from './renaming';
import { witnessed } from './signs';

export interface Moment {
  readonly system: Ode;
  readonly ys: readonly Variable[];
  /** x=y */
  readonly here: Formula;
  /** The time since the state had these values, as the clock tells it. */
  readonly elapsedSince: (start: readonly Variable[]) => Term;
  /** The clock that had to be added to the ODE, if it had none. */
  readonly ghost?: Ghost;
}

export const momentOf = (ring: Ring, original: Ode, avoid: readonly Node[]): Moment => {
  const clockIn = (system: Ode): number =>
    equationsOf(system).findIndex(({ args }) => {
      const rate = ring.polynomial(args[1]);
      return rate.isConstant && !rate.isZero;
    });
  const ghost = clockIn(original) < 0 ? clockGhost([original, ...avoid]) : undefined;
  const system = ghost === undefined ? original : withGhost(original, ghost);
  const [xs, k] = [evolving(system), clockIn(system)];
  const ys = freshCopies(xs, [system, ...avoid]);
  const pace = ring.polynomial(equationsOf(system)[k].args[1]).constantTerm.inverse();
  const elapsedSince = (start: readonly Variable[]): Term =>
    product([...(pace.equals(Rational.ONE) ? [] : [rationalTerm(pace)]), minus(xs[k], start[k])]);
  return { system, ys, here: allEqual(xs, ys), elapsedSince, ghost };
};

export const backwards = (moment: Moment): Moment => ({
  ...moment,
  system: reversed(moment.system),
  elapsedSince: (start) => negate(moment.elapsedSince(start)),
});

/** ○P */
export const nextIn = ({ system, here }: Moment, p: Formula): Formula => next(system, here, p);

/** The fact without its assumption x=y: some y is equal to x. */
export const leaveMoment = ({ system, ys, here }: Moment, fact: Fact): Fact => {
  const xs = evolving(system);
  const flipped = remembering(xs, ys).map((equation, i) => {
    const goal = compare(xs[i], '=', ys[i]);
    return witnessed(goal, [assume(equation)], {
      strict: [not(goal)],
      ideal: [[equation, minus(xs[i], ys[i])]],
    });
  });
  return forget(xs, ys, cut(fact, [infer(here, flipped)]));
};

/** x=y -> P, assuming the constant P(y); and that assumption, from x=y and P. */
export const pinned = (
  { system, ys, here }: Moment,
  p: Formula,
): { atStart: Fact; constant: Fact } => {
  const xs = evolving(system);
  const copy = swap(p, xs, ys);
  return {
    atStart: infer(implies(here, p), [assume(copy), ...leibnizChain(copy, xs, ys)]),
    constant: transport(assume(p), xs, ys, assume(here)),
  };
};

/** ○P, from <x'=f & R>x!=y and a proof of P | x=y that assumes R. */
export const progressInto = (
  { here }: Moment,
  p: Formula,
  reach: Fact,
  ...lemmas: Fact[]
): Fact => {
  const r = domainOf(systemOf(reach));
  return widenDomain(reach, infer(or([p, here]), [assume(r), ...lemmas]));
};

/** Init: <x'=f & Q>x!=y from ○Q, assuming x=y and Q. */
export const includeStart = (moment: Moment, q: Formula, progress: Fact): Fact => {
  const system = systemOf(progress);
  const { atStart, constant } = pinned(moment, q);
  const stays = weaken(system, infer(q, [assume(domainOf(system)), atStart]));
  return refineDiamond(progress, cut(stays, [constant]));
};

/** Duality: `goal`, since no solution progresses into two sets that exclude each other. */
export const exclusive = ({ here }: Moment, goal: Formula, first: Fact, second: Fact): Fact => {
  const both = intersect(first, second);
  const system = systemOf(both);
  const stuck = weaken(system, infer(not(not(here)), [assume(domainOf(system))]));
  return infer(goal, [both, stuck, DIAMOND(system, not(here))], [opposite(goal)]);
};
