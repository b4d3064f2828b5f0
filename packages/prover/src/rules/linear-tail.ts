/** Only the nonlinear core of an ODE can blow up: the other variables are its ghosts. */
import {
  box,
  compare,
  diamond,
  domainOf,
  equationsOf,
  evolving,
  not,
  ode,
  rightHandSides,
  ZERO,
  type Comparison,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { DG, DIAMOND, RHS, withGhost, type Ghost } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { mentions } from '../proof/variables';
import { lastsWhileBounded } from './existence';
import { postOf } from './modalities';
import { existsIntro } from './quantifiers';
import { lastingOrder, timePasses } from './time-passes';

/** A variable y'=a*y+b that no other rate mentions, and the ODE without it. */
const lastGhost = (
  ring: Ring,
  system: Ode,
  kept?: Variable,
): { ghost: Ghost; rest: Ode } | undefined =>
  equationsOf(system).flatMap((own) => {
    const [y, rate] = own.args;
    const others = equationsOf(system).filter((other) => other !== own);
    const [b = Polynomial.ZERO, a = Polynomial.ZERO, ...higher] = ring
      .polynomial(rate)
      .coefficientsIn(ring.indexOf(y));
    const ghost = { y, a: ring.term(a), b: ring.term(b) };
    const isLast = [ghost.a, ghost.b, ...others].every((node) => !mentions(node, [y]));
    return y !== kept && isLast && higher.length === 0
      ? [{ ghost, rest: ode(others, domainOf(system)) }]
      : [];
  })[0];

/** The variables that must be bounded for the solution to last. A linear ODE has none. */
export const nonlinearCore = (ring: Ring, system: Ode): readonly Variable[] => {
  if (lastingOrder(ring, system) !== undefined) return [];
  const last = lastGhost(ring, system);
  return last === undefined ? evolving(system) : nonlinearCore(ring, last.rest);
};

/**
 * <x'=f, time'=1 & time<=T>time=T, assuming time>=0 and time<=T. Unless the `nonlinearCore` is empty,
 * this needs the box that bounds its squared norm along the same ODE.
 */
export const lastsWhileCoreBounded = (ring: Ring, timed: Ode, bounded?: Fact): Fact => {
  const [time, end] = (domainOf(timed) as Comparison).args as [Variable, Term];
  if (lastingOrder(ring, timed) !== undefined) return timePasses(ring, timed, time, end);
  const last = lastGhost(ring, timed, time);
  if (last === undefined) return lastsWhileBounded(ring, bounded as Fact, ZERO);
  const { ghost, rest } = last;
  const [larger, arrived] = [withGhost(rest, ghost), compare(time, '=', end)];
  const without = (fact: Fact): Fact => {
    const p = postOf(fact);
    const restated = infer(box(larger, p), [fact, RHS(larger, rightHandSides(timed), p)]);
    return infer(box(rest, p), [existsIntro(ghost.y, restated), DG('exists', rest, ghost, p)]);
  };
  const never = assume(box(timed, not(arrived)));
  const passes = lastsWhileCoreBounded(ring, rest, bounded && without(bounded));
  return infer(
    diamond(timed, arrived),
    [passes, without(never), DIAMOND(rest, arrived), DIAMOND(timed, arrived)],
    [never.formula],
  );
};
