/** A rate that is bounded away from 0 for as long as it is not negative never becomes negative. */
import { box, compare, domainOf, ZERO, type Formula, type Ode } from '@odecert/certificate';
import type { Comparison, Term } from '@odecert/certificate';
import { DC, withGhost } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { continuousInduction } from './continuity';
import { systemOf } from './domains';
import { addGhost, clockGhost, dropGhost } from './ghosts';
import { postOf, under } from './modalities';
import { restate } from './signs';

/**
 * [x'=f & Q]P assuming e>0, from [x'=f & Q & e>=0]P and a proof of e>0 that assumes P and constants.
 * The terms f and e are smooth.
 */
export const whilePositive = (ring: Ring, system: Ode, inside: Fact, positive: Fact): Fact => {
  const e: Term = (positive.formula as Comparison).args[0];
  const [closed, p] = [domainOf(systemOf(inside)).args[1] as Formula, postOf(inside)];
  const ghost = clockGhost([inside.formula, ...inside.given, ...positive.given]);
  const strictly = addGhost(ghost, under(systemOf(inside), [inside], positive));
  const timed = continuousInduction(ring, withGhost(system, ghost), e, () => strictly, [
    ...strictly.given,
  ]);
  const always = dropGhost(system, ghost, ZERO, timed);
  const weakly = under(system, [always], restate(closed, assume(compare(e, '>', ZERO))));
  return infer(box(system, p), [weakly, inside, DC(system, closed, p)]);
};
