/** dG: proving along an ODE with one more variable. */
import { box, diamond, not, ONE, ZERO, type Node, type Ode, type Term } from '@odecert/certificate';
import { DG, DIAMOND, INSTANTIATE, withGhost, type Ghost } from '../proof/axioms';
import { infer, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { postOf } from './modalities';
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

/** A new clock, time'=1. */
export const clockGhost = (avoid: readonly Node[]): Ghost => ({
  y: freshVariables(['time'], avoid)[0],
  a: ZERO,
  b: ONE,
});

/** Whether the variable is named as `clockGhost` names them. */
export const isClockGhost = ({ name }: Node): boolean => /^time(_\d+)?$/.test(name);
