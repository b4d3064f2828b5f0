/**
 * Existence of solutions, after Tan and Platzer, "An Axiomatic Approach to Existence and Liveness for
 * Differential Equations": a solution lasts for as long as it is bounded.
 */
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  evolving,
  forall,
  implies,
  minus,
  negate,
  not,
  ONE,
  power,
  sum,
  TRUE,
  withDomain,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { DIAMOND, DW, ESCAPE, withGhost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { firstZero } from './continuity';
import { differentialInvariant } from './darboux';
import { refineBox, refineDiamond, systemOf, widenDomain } from './domains';
import { clockGhost, dropGhostFromDiamond } from './ghosts';
import { postOf, under, underDiamond } from './modalities';
import { letValue, specialise } from './quantifiers';
import type { Route } from './route';
import { restate, witnessed } from './signs';
import { timePasses } from './time-passes';

/** x₁²+…+xₙ² */
export const squaredNorm = (xs: readonly Term[]): Term => sum(xs.map((x) => power(x, 2)));

/** [x'=f, time'=1 & Q]time-start>=0, assuming that at first. */
export const clockRises = (system: Ode, time: Variable, start: Term): Fact => {
  const rate = compare(ONE, '>=', ZERO);
  const rises = witnessed(rate, [], { cone: [{ factors: [not(rate)] }] });
  return differentialInvariant(system, compare(minus(time, start), '>=', ZERO), rises);
};

/**
 * <x'=f, time'=1 & time<=T>time=T, from [x'=f, time'=1 & time<=T]|x|²<=B, assuming time>=start and
 * time<=T. |x|² is the `squaredNorm` of the variables other than the clock, f is smooth, and the start,
 * T and B are constant.
 */
export const lastsWhileBounded = (ring: Ring, bounded: Fact, start: Term = ZERO): Fact => {
  const [timed, small] = [systemOf(bounded), postOf(bounded) as Comparison];
  const early = domainOf(timed) as Comparison;
  const [time, end] = early.args as [Variable, Term];
  const [system, left] = [withDomain(timed, TRUE), minus(end, time)];
  const escapes = ESCAPE(system, sum([small.args[1], squaredNorm([start, end])]));
  const [far, over] = [postOf(escapes), compare(left, '<=', ZERO)];

  const never = assume(box(system, not(over)));
  const withinTime = witnessed(early, [assume(not(over))], {
    strict: [not(over)],
    cone: [{ factors: [not(early)] }],
  });
  const alwaysEarly = under(system, [never], withinTime);
  const rising = clockRises(system, time, start);
  const begun = postOf(rising);
  // s²+T²-t² = 2(t-s)(T-t) + (s+T-t)²
  const near = witnessed(not(far), [small, begun, early].map(assume), {
    strict: [far],
    cone: [
      { factors: [small] },
      { factors: [begun, early], weight: Rational.of(2) },
      { base: sum([start, end, negate(time)]) },
    ],
  });
  const stays = under(system, [refineBox(alwaysEarly, bounded), alwaysEarly, rising], near);
  const passes = infer(
    diamond(system, over),
    [escapes, stays, DIAMOND(system, far), DIAMOND(system, over)],
    [never.formula],
  );

  const remains = compare(left, '>=', ZERO);
  const hit = cut(firstZero(ring, passes), [
    restate(remains, assume(early)),
    restate(begun, assume(compare(time, '>=', start))),
  ]);
  const arrived = compare(time, '=', end);
  const exactly = witnessed(arrived, [assume(postOf(hit))], {
    strict: [not(arrived)],
    ideal: [[postOf(hit), minus(time, end)]],
  });
  const reach = widenDomain(underDiamond(hit, [], exactly), restate(early, assume(remains)));
  return labelled('bounded existence', { until: arrived, bound: small }, reach);
};

/**
 * <x'=f & Q>P, from <x'=f & R>A and from boxes [x'=f & R]B. The proof of Q may assume the B and R, and
 * that of P may also assume A.
 */
export const arrive = (reach: Fact, boxes: readonly Fact[], domain: Fact, target: Fact): Fact => {
  const system = systemOf(reach);
  const known = [...boxes, DW(system)];
  const there = underDiamond(reach, known, target);
  return domain.formula === domainOf(system)
    ? there
    : refineDiamond(there, under(system, known, domain));
};

/**
 * <x'=f & Q>P by the run of duration T, a constant term. The condition is
 * T>=0 & \forall time (time=0 -> [x'=f, time'=1 & time<=T](Q & (time=T -> P) & |x|²<=B)).
 * With a bound B, f is smooth. Without one the ODE has a `lastingOrder`, and version 1 suffices.
 */
export const afterTime = (
  ring: Ring,
  system: Ode,
  end: Term,
  p: Formula,
  bound?: Term,
  clock: Variable = clockGhost([system, end, p, bound ?? ZERO]).y,
): Route => {
  const ghost = { y: clock, a: ZERO, b: ONE };
  const [time, q] = [ghost.y, domainOf(system)];
  const [starts, lasts] = [compare(time, '=', ZERO), compare(end, '>=', ZERO)];
  const [early, arrived] = [compare(time, '<=', end), compare(time, '=', end)];
  const timed = withDomain(withGhost(system, ghost), early);
  const small = bound && compare(squaredNorm(evolving(system)), '<=', bound);
  const post = and([q, implies(arrived, p), ...(small ? [small] : [])]);
  const enclosed = forall(time, implies(starts, box(timed, post)));
  const condition = and([lasts, enclosed]);

  const derive = (): Fact => {
    const known = assume(condition);
    const always = infer(box(timed, post), [
      specialise(infer(enclosed, [known]), 1),
      assume(starts),
    ]);
    const begins = witnessed(early, [infer(lasts, [known]), assume(starts)], {
      strict: [not(early)],
      cone: [{ factors: [lasts] }],
      ideal: [[starts, negate(ONE)]],
    });
    const passes = small
      ? lastsWhileBounded(ring, under(timed, [always], infer(small, [assume(post)])))
      : timePasses(ring, timed, time, end);
    const reach = arrive(
      cut(passes, [begins, restate(compare(time, '>=', ZERO), assume(starts))]),
      [always],
      infer(q, [assume(post)]),
      infer(p, [assume(post), assume(arrived)]),
    );
    const untimed = letValue(time, ZERO, dropGhostFromDiamond(system, ghost, reach));
    return labelled('run of an ODE', { ode: system, duration: end }, untimed);
  };
  return { goal: diamond(system, p), condition, derive };
};
