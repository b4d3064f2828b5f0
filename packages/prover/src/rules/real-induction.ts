/** rI& and sAI&: invariance from local progress, forwards inside a set and backwards outside it. */
import {
  and,
  box,
  diamond,
  domainOf,
  implies,
  not,
  or,
  ZERO,
  type Formula,
  type Ode,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DIAMOND, DW, restricted, reversed, RI } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts, opposite } from '../proof/formulas';
import { startsInDomain } from './domains';
import { dropGhost } from './ghosts';
import { localProgress } from './local-progress';
import { provides, under } from './modalities';
import {
  backwards,
  exclusive,
  momentOf,
  nextIn,
  pinned,
  progressInto,
  type Moment,
} from './moment';
import type { Progress } from './progress-formula';
import { generalise } from './quantifiers';
import { reflect } from './reflection';

/** [x'=f & Q & (P | x=y)](x=y -> P) assuming P: a run that is in P until its end is in P there. */
export const holdsAtTheEnd = (moment: Moment, p: Formula, backward: Fact): Fact => {
  const { system, here } = moment;
  const [q, back, until] = [domainOf(system), backwards(moment), restricted(system, or([p, here]))];
  const mirror = reversed(until);
  const leaves = assume(diamond(mirror, not(here)));
  const inDomain = infer(q, [startsInDomain(leaves)]);
  const known = [inDomain, progressInto(back, q, leaves)];
  const outside = infer(backward.formula, [backward, ...known], [...provides(q), nextIn(back, q)]);
  const stuck = exclusive(back, not(leaves.formula), leaves, outside);
  const still = infer(box(mirror, not(not(here))), [stuck, DIAMOND(mirror, not(here))]);
  const { atStart, constant } = pinned(moment, not(p));
  const never = under(mirror, [still], infer(not(p), [assume(not(not(here))), atStart]));
  const atEnd = implies(here, p);
  const premise = infer(
    never.formula,
    [never, constant, assume(not(atEnd))],
    [here, constant.formula, ...provides(not(p))],
  );
  return reflect(until, p, atEnd, premise);
};

/**
 * rI&: [x'=f & Q]P assuming P. The forward premise proves ○P and may assume x=y, P, Q, ○Q and
 * constants. The backward one is the same for !P and the reversed ODE.
 */
export const realInduction = (moment: Moment, p: Formula, forward: Fact, backward: Fact): Fact => {
  const { system, ys, here } = moment;
  const [q, until] = [domainOf(system), restricted(system, or([p, here]))];
  const continues = implies(here, and([p, implies(nextIn(moment, q), nextIn(moment, p))]));
  const body = infer(
    continues,
    [forward, assume(implies(here, p)), assume(domainOf(until))],
    [here, nextIn(moment, q), ...provides(p), ...provides(q)],
  );
  const inductive = under(until, [holdsAtTheEnd(moment, p, backward), DW(until)], body);
  const everywhere = ys.reduceRight((fact, y) => generalise(y, fact), inductive);
  return labelled('rI&', { invariant: p }, infer(box(system, p), [everywhere, RI(system, ys, p)]));
};

/** The progress formula of one direction, and a proof of it. */
export interface ProgressPremise {
  readonly progress: Progress;
  readonly proof: Fact;
}

/** What ○Q says in arithmetic about a conjunct of Q: the solution does not leave it at once. */
export const remainsIn = (progress: Progress, conjunct: Formula): Formula =>
  not(progress.formula(opposite(conjunct)));

const progressFrom = (
  arithmetic: Arithmetic,
  moment: Moment,
  p: Formula,
  { progress, proof }: ProgressPremise,
  lasting: readonly Formula[],
): Fact => {
  const stays = assume(nextIn(moment, domainOf(moment.system)));
  const domainFacts = lasting
    .filter((conjunct) => proof.given.includes(remainsIn(progress, conjunct)))
    .map((conjunct) => {
      const leaves = localProgress(arithmetic, moment, progress, opposite(conjunct));
      return exclusive(moment, remainsIn(progress, conjunct), stays, leaves);
    });
  return cut(localProgress(arithmetic, moment, progress, p), [cut(proof, domainFacts)]);
};

/**
 * sAI&: [x'=f & Q]P assuming P. The forward premise proves the progress formula of P, and may
 * assume P, Q, constants, and `remainsIn` for the `lasting` parts of Q. The backward one is the same
 * for !P and the reversed ODE.
 */
export const semianalyticInvariant = (
  arithmetic: Arithmetic,
  system: Ode,
  p: Formula,
  forward: ProgressPremise,
  backward: ProgressPremise,
  lasting: readonly Formula[] = conjuncts(domainOf(system)),
): Fact => {
  const moment = momentOf(arithmetic.ring, system, [
    p,
    ...forward.proof.given,
    ...backward.proof.given,
  ]);
  const clocked = realInduction(
    moment,
    p,
    progressFrom(arithmetic, moment, p, forward, lasting),
    progressFrom(arithmetic, backwards(moment), not(p), backward, lasting),
  );
  const fact = moment.ghost ? dropGhost(system, moment.ghost, ZERO, clocked) : clocked;
  const order = Math.max(forward.progress.options.order, backward.progress.options.order);
  return labelled('sAI&', { invariant: p, 'highest derivative': `${order}` }, fact);
};
