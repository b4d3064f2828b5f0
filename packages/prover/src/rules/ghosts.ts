/** dG: proving along an ODE with one more variable. */
import { box, diamond, not, ONE, ZERO, type Node, type Ode, type Term } from '@odecert/certificate';
import { DG, DIAMOND, INSTANTIATE, withGhost, type Ghost } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { postOf, programOf } from './modalities';
import { existsIntro, letValue } from './quantifiers';

/** [x'=f & Q]P, from a proof of [x'=f, y'=a*y+b & Q]P that may assume y=initial. */
export const dropGhost = (system: Ode, ghost: Ghost, initial: Term, fact: Fact): Fact => {
  const p = postOf(fact);
  const without = infer(box(system, p), [
    existsIntro(ghost.y, fact),
    DG('exists', system, ghost, p),
  ]);
  return letValue(ghost.y, initial, without);
};

/** <x'=f & Q>P, from <x'=f, y'=a*y+b & Q>P. */
export const dropGhostFromDiamond = (system: Ode, ghost: Ghost, fact: Fact): Fact => {
  const [p, larger] = [postOf(fact), withGhost(system, ghost)];
  return infer(diamond(system, p), [
    fact,
    DIAMOND(larger, p),
    INSTANTIATE(ghost.y, box(larger, not(p))),
    DG('forall', system, ghost, not(p)),
    DIAMOND(system, p),
  ]);
};

/** [x'=f, y'=a*y+b & Q]P from [x'=f & Q]P */
export const addGhost = (ghost: Ghost, fact: Fact): Fact => {
  const [system, p] = [programOf(fact) as Ode, postOf(fact)];
  const larger = box(withGhost(system, ghost), p);
  return infer(larger, [fact, DG('forall', system, ghost, p), INSTANTIATE(ghost.y, larger)]);
};

/** <x'=f, y'=a*y+b & Q>P from <x'=f & Q>P */
export const addGhostToDiamond = (ghost: Ghost, reach: Fact): Fact => {
  const [system, p] = [programOf(reach) as Ode, postOf(reach)];
  const larger = withGhost(system, ghost);
  const never = assume(box(larger, not(p)));
  const facts = [existsIntro(ghost.y, never), DG('exists', system, ghost, not(p))];
  return infer(
    diamond(larger, p),
    [reach, ...facts, DIAMOND(system, p), DIAMOND(larger, p)],
    [never.formula],
  );
};

/** A new clock, time'=1. */
export const clockGhost = (avoid: readonly Node[]): Ghost => ({
  y: freshVariables(['time'], avoid)[0],
  a: ZERO,
  b: ONE,
});

/** Whether the variable is named as `clockGhost` names them. */
export const isClockGhost = ({ name }: Node): boolean => /^time(_\d+)?$/.test(name);
