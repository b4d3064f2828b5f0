/** Diamonds with a domain or an equation: the run stops where a quantity first reaches 0. */
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  implies,
  TRUE,
  withDomain,
  ZERO,
  type Formula,
  type Modal,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { restricted } from '../proof/axioms';
import { assume, infer, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { firstZero } from './continuity';
import { systemOf, widenDomain } from './domains';
import { arrive } from './existence';
import { addGhostToDiamond, clockGhost, dropGhostFromDiamond } from './ghosts';
import { postOf } from './modalities';

/** What it takes for <x'=f & Q>P to hold by the run that stops at the first zero of e. */
export interface Crossing {
  /** e>=0 */
  readonly starts: Formula;
  /** <x'=f>e<=0 */
  readonly passes: Modal;
  /** [x'=f & e>=0](Q & (e=0 -> P)) */
  readonly onTheWay: Modal;
}

export const crossingPremises = (system: Ode, p: Formula, e: Term): Crossing => {
  const starts = compare(e, '>=', ZERO);
  const there = implies(compare(e, '=', ZERO), p);
  return {
    starts,
    passes: diamond(withDomain(system, TRUE), compare(e, '<=', ZERO)),
    onTheWay: box(withDomain(system, starts), and([domainOf(system), there])),
  };
};

/** <x'=f & Q>P assuming e>=0, from proofs of the other `crossingPremises`. The terms f and e are smooth. */
export const reachByCrossing = (ring: Ring, passes: Fact, onTheWay: Fact): Fact => {
  const [system, before] = [systemOf(passes), domainOf(systemOf(onTheWay))];
  const ghost = clockGhost([passes, onTheWay].flatMap(({ formula, given }) => [formula, ...given]));
  const clocked = firstZero(ring, addGhostToDiamond(ghost, passes));
  const until = restricted(system, before);
  const hit = widenDomain(
    dropGhostFromDiamond(until, ghost, clocked),
    infer(before, [assume(domainOf(until))]),
  );
  const known = assume(postOf(onTheWay));
  const [q, there] = known.formula.args as readonly Formula[];
  const [zero, p] = there.args as readonly Formula[];
  const reach = arrive(hit, [onTheWay], infer(q, [known]), infer(p, [known, assume(zero)]));
  return labelled('crossing', { until: zero }, reach);
};
