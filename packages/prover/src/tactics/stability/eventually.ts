/** Diamonds over an ODE whose solution lasts, because a Lyapunov function bounds it. */
import {
  builtin,
  compare,
  diamond,
  domainOf,
  evolving,
  negate,
  ONE,
  sum,
  TRUE,
  withDomain,
  ZERO,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { rootIn } from '../../algebra/linear-root';
import { withGhost } from '../../proof/axioms';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { freshVariables, mentions } from '../../proof/variables';
import { arrive, lastsWhileBounded } from '../../rules/existence';
import { Field } from '../../rules/field';
import { clockGhost, dropGhostFromDiamond } from '../../rules/ghosts';
import { postOf, under } from '../../rules/modalities';
import { letValue } from '../../rules/quantifiers';
import { isRunning, staysEnveloped, type Lyapunov } from '../../rules/stability/envelope';
import { atMost, type Positive } from '../../rules/stability/estimates';
import { descentTo, type Trap } from '../../rules/stability/levels';
import { lastingOrder, timePasses } from '../../rules/time-passes';
import type { Goal } from '../goal';
import { prove } from '../tactic';
import { changingIn, type Claim } from './claim';
import type { ModeFunction } from './conditions';
import { ballInside, follows } from './neighbourhoods';
import type { Argument, Property, Reading } from './property';
import { envelopeBelow, startIn, trapInside, type Start } from './starts';

/** The ODE of <ODE>P or <ODE>[ODE]P, if it has no domain. */
const odeOf = ({ modal, programs }: Claim): Ode | undefined => {
  const [a] = programs;
  const fits = modal.kind === 'diamond' && programs.every((b) => b === a);
  return fits && a.kind === 'ode' && domainOf(a) === TRUE ? a : undefined;
};

/** Whether the frame has all the ODE's variables but the clock, and the ODE is smooth. */
const isBounded = (
  { estimates: { frame, ring } }: Reading,
  system: Ode,
  clock?: Variable,
): boolean =>
  new Field(ring, system).hasSmoothRates &&
  evolving(system).every((x) => x === clock || frame.variables.includes(x));

/** <x'=f & t<=T>t=T, from a box that has V<=W. It assumes t>=start and t<=T. */
const lasts = (
  { estimates }: Reading,
  f: Lyapunov,
  ceiling: Positive,
  always: Fact,
  timed: Ode,
  start: Term,
): Fact => {
  const { fact } = estimates.extent(f.definite, ceiling, assume(atMost(f.value, ceiling.term)));
  return lastsWhileBounded(estimates.ring, under(timed, [always], fact), start);
};

/** The facts of the start, and U<=W. */
const belowAtFirst = (
  { estimates }: Reading,
  { value, majorant, majorised }: ModeFunction,
  { ceiling, facts }: Start,
): Fact[] => {
  if (value === majorant || majorised === undefined) return [...facts];
  const low = estimates.bySum(atMost(value, ceiling.term), [
    [majorised],
    [assume(atMost(majorant, ceiling.term))],
  ]);
  return [...facts, cut(low, facts)];
};

const settles = (reading: Reading, system: Ode): Argument | undefined => {
  const { estimates, claim, initial, search } = reading;
  const isLinear = lastingOrder(estimates.ring, system) !== undefined;
  const target = ballInside(reading, claim.post);
  if (target === undefined) return undefined;
  const plan: Argument['plan'] = (verified) => {
    const [f] = verified.functions;
    const start = startIn(reading, verified, initial, trapInside(reading, verified, []));
    if (start === undefined) return undefined;
    const level = trapInside(reading, verified, [target.radius]) as Trap;
    const atModality = ({ context, formula }: Goal): Fact | undefined => {
      const ghost = clockGhost([formula, ...context]);
      const time = ghost.y;
      const {
        cap,
        wait,
        initially,
        finally: low,
      } = descentTo(estimates, [f], start.ceiling, level.ceiling, time);
      const [early, atFirst] = [compare(time, '<=', wait.term), compare(time, '=', ZERO)];
      const isEnclosed = isLinear || isBounded(reading, system);
      const timed = withDomain(withGhost(system, ghost), isEnclosed ? early : TRUE);
      const envelope = { ...start.envelope, clocks: [time], caps: [...start.envelope.caps, cap] };
      const always = staysEnveloped(estimates, timed, f, envelope, context);

      const close = cut(target.fact, [level.inside(f, target.radius)]);
      const stays = (): Fact => {
        const kept = staysEnveloped(
          estimates,
          system,
          f,
          envelopeBelow(reading, verified, level.ceiling, level),
          [...context, postOf(always)],
        );
        return under(system, [kept], close);
      };
      const bounded = (): Fact => lasts(reading, f, start.ceiling, always, timed, ZERO);
      const passes = !isEnclosed
        ? prove(
            search,
            [...reading.parameters, atFirst],
            diamond(timed, compare(time, '>', wait.term)),
          )
        : isLinear
          ? timePasses(estimates.ring, timed, time, wait.term)
          : bounded();
      if (passes === undefined) return undefined;
      const late = search.arithmetic.derive(atMost(wait.term, time), [assume(postOf(passes))], 0);
      const there = cut(claim.programs.length > 1 ? stays() : close, [cut(low(f.value), [late])]);
      const reach = arrive(passes, [always], infer(TRUE, []), there);
      const zero = [assume(atFirst), wait];
      const signs = [isRunning(time), isRunning(negate(time)), early].map((p) =>
        search.arithmetic.derive(p, zero, 0),
      );
      const begun = cut(
        cut(cut(reach, [initially(f.value)]), signs),
        belowAtFirst(reading, f, start),
      );
      return letValue(time, ZERO, dropGhostFromDiamond(system, ghost, begun));
    };
    return { witnesses: start.witnesses, atModality };
  };
  return { fall: 'definite', plan };
};

const approaching =
  (modalities: number): Property =>
  (claim, { clocks }) => {
    const { programs, existentials, post } = claim;
    const system = programs.length === modalities ? odeOf(claim) : undefined;
    if (system === undefined || existentials.length > 1 || mentions(post, clocks)) return undefined;
    return { small: post, argument: (reading) => settles(reading, system) };
  };

/** <ODE>[ODE]|x|<eps */
export const attractivity: Property = approaching(2);

/** <ODE>|x|<eps */
export const arrival: Property = approaching(1);

const outlasts = (reading: Reading, system: Ode, clock: Variable): Argument | undefined => {
  const { estimates, claim, initial, search } = reading;
  const { ring } = estimates;
  const post = ring.constraint(claim.post);
  const root = post && rootIn(post.polynomial, ring.indexOf(clock));
  if (root === undefined || !isBounded(reading, system, clock)) return undefined;
  const threshold = ring.term(root);
  const plan: Argument['plan'] = (verified) => {
    const [f] = verified.functions;
    const start = startIn(reading, verified, initial);
    const atModality = ({ context, formula }: Goal): Fact | undefined => {
      const [begin, end] = freshVariables(['begin', 'end'], [formula, ...context]);
      const [early, beyond]: Formula[] = [compare(clock, '<=', end), compare(threshold, '<', end)];
      const there = follows(reading, [compare(clock, '=', end), beyond], claim.post);
      if (start === undefined || there === undefined) return undefined;
      const timed = withDomain(system, early);
      const always = staysEnveloped(estimates, timed, f, start.envelope, context);
      const reach = arrive(
        lasts(reading, f, start.ceiling, always, timed, begin),
        [],
        infer(TRUE, []),
        there,
      );
      const last = sum([builtin('max', clock, threshold), ONE]);
      const named = [compare(begin, '=', clock), compare(end, '=', last)].map(assume);
      const bounds = [early, beyond, compare(clock, '>=', begin)].map((p) =>
        search.arithmetic.derive(p, named),
      );
      return letValue(
        begin,
        clock,
        letValue(end, last, cut(reach, [...belowAtFirst(reading, f, start), ...bounds])),
      );
    };
    return { witnesses: new Map(), atModality };
  };
  return { fall: 'weak', plan };
};

/** Solutions exist for all time: <x'=f, t'=1>t>T. */
export const globalExistence: Property = (claim, { clocks }) => {
  const [system, [clock, ...others]] = [odeOf(claim), changingIn(claim, [claim.post])];
  const fits =
    claim.programs.length === 1 &&
    claim.existentials.length === 0 &&
    clocks.includes(clock) &&
    others.length === 0;
  return system && fits ? { argument: (reading) => outlasts(reading, system, clock) } : undefined;
};
