/** A solution gets from e>0 to e<0 only through e=0: the derived forms of IVT. */
import { and, box, or, type Formula, type Ode, type Term } from '@odecert/certificate';
import { IVT } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { postOf, programOf, under } from './modalities';
import { atLeastZero, positive } from './signs';

/** P & (e>0 | [x'=f & Q]P) */
export const untilWall = (system: Ode, e: Term, p: Formula): Formula =>
  and([p, or([positive(e), box(system, p)])]);

/** [x'=f & Q]P assuming e>=0, from a fact that `untilWall` holds along x'=f & Q & e>=0. */
export const throughWall = (system: Ode, e: Term, before: Fact): Fact => {
  const p = postOf(before).args[0] as Formula;
  return infer(box(system, p), [before, IVT(system, e, p), assume(atLeastZero(e))]);
};

/**
 * [x'=f & Q]P assuming e>=0, from [x'=f & Q & e>=0]e>0. The proof of P may assume e>0, and what the
 * other boxes over the same ODE say.
 */
export const offWall = (system: Ode, clear: Fact, boxes: readonly Fact[], body: Fact): Fact => {
  const e = postOf(clear).args[0] as Term;
  const both = infer(untilWall(system, e, body.formula), [body, assume(positive(e))]);
  return throughWall(system, e, under(programOf(clear), [clear, ...boxes], both));
};
