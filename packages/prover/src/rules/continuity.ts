/** What follows from the continuity of solutions: none leaves an open set without meeting its boundary. */
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  implies,
  negate,
  not,
  or,
  withDomain,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { CONT, DIAMOND, DW, DX, restricted, RI } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { refineBox, systemOf, weaken } from './domains';
import { dropGhost } from './ghosts';
import { postOf, provides, under } from './modalities';
import { backwards, momentOf, nextIn, progressInto, type Moment } from './moment';
import { generalise } from './quantifiers';
import { holdsAtTheEnd } from './real-induction';
import { atLeastZero, positive, restate, witnessed } from './signs';

/** ○P for a P that says the same as e>0, assuming x=y and P. */
const persists = (moment: Moment, e: Term, p: Formula): Fact => {
  const open = withDomain(moment.system, positive(e));
  const reach = infer(diamond(open, not(moment.here)), [
    CONT(open, moment.ys),
    assume(moment.here),
    restate(positive(e), assume(p)),
  ]);
  return progressInto(moment, p, reach, restate(p, assume(positive(e))));
};

/** [x'=f & Q]e>0 assuming e>0, along the moment's ODE, which has a clock. */
const staysPositive = (moment: Moment, e: Term, inside: Fact): Fact => {
  const { system, ys, here } = moment;
  const [q, open, closed] = [domainOf(system), positive(e), atLeastZero(e)];
  const until = restricted(system, or([open, here]));
  const weakly = restate(closed, assume(open));
  const atTheEnd = holdsAtTheEnd(
    moment,
    closed,
    persists(backwards(moment), negate(e), not(closed)),
  );
  const wider = infer(domainOf(systemOf(atTheEnd)), [assume(domainOf(until)), weakly], [open]);
  const inClosure = under(
    until,
    [DW(until), refineBox(weaken(until, wider), cut(atTheEnd, [weakly]))],
    infer(
      domainOf(systemOf(inside)),
      [assume(domainOf(until)), assume(postOf(atTheEnd)), weakly],
      [open],
    ),
  );
  const continues = implies(here, and([open, implies(nextIn(moment, q), nextIn(moment, open))]));
  const inductive = under(
    until,
    [refineBox(inClosure, inside)],
    infer(continues, [persists(moment, e, open), assume(open)], [here]),
  );
  const everywhere = ys.reduceRight((fact, y) => generalise(y, fact), inductive);
  return infer(box(system, open), [everywhere, RI(system, ys, open)]);
};

/**
 * Continuous induction: [x'=f & Q]e>0 assuming e>0, from a proof of the same along the ODE restricted
 * to e>=0. That ODE has a clock, which is added if need be. The terms f and e are smooth.
 */
export const continuousInduction = (
  ring: Ring,
  system: Ode,
  e: Term,
  prove: (restriction: Ode) => Fact,
  avoid: readonly Formula[] = [],
): Fact => {
  const moment = momentOf(ring, system, [e, ...avoid]);
  const clocked = staysPositive(moment, e, prove(restricted(moment.system, atLeastZero(e))));
  const fact = moment.ghost ? dropGhost(system, moment.ghost, ZERO, clocked) : clocked;
  return labelled('continuous induction', { invariant: positive(e) }, fact);
};

/**
 * The intermediate value theorem: <x'=f & Q & e>=0>e=0 from <x'=f & Q>e<=0, assuming e>=0. The ODE has
 * a clock, and f and e are smooth.
 */
export const firstZero = (ring: Ring, reach: Fact): Fact => {
  const [system, crossed] = [systemOf(reach), postOf(reach) as Comparison];
  const [e] = crossed.args;
  const [before, zero] = [restricted(system, atLeastZero(e)), compare(e, '=', ZERO)];
  const never = assume(box(before, not(zero)));
  const strictly = witnessed(positive(e), [assume(not(zero)), assume(atLeastZero(e))], {
    strict: [not(zero)],
    cone: [{ factors: [atLeastZero(e), not(positive(e))] }],
  });
  const inside = under(before, [never, DW(before)], strictly);
  const always = continuousInduction(ring, system, e, () => inside);
  const uncrossed = under(system, [always], restate(not(crossed), assume(positive(e))));
  const atFirst = [DX(before, positive(e)), inside, assume(atLeastZero(e))];
  return infer(
    diamond(before, zero),
    [
      reach,
      uncrossed,
      ...atFirst,
      DX(system, not(crossed)),
      DIAMOND(system, crossed),
      DIAMOND(before, zero),
    ],
    [never.formula, ...provides(positive(e))],
  );
};
