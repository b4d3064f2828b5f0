/** Loop invariants from the tests with which a sampled controller looks one period ahead. */
import {
  compare,
  descendants,
  domainOf,
  implies,
  ZERO,
  type Formula,
  type Loop,
  type Ode,
} from '@odecert/certificate';
import { piecesOf } from '../../arithmetic/states';
import { aboutState } from '../../candidates/loops/controllers';
import { ballsIn } from '../../candidates/motion/balls';
import { distanceIn } from '../../candidates/motion/distances';
import {
  timersOf,
  withoutPeriod,
  withRemainingTime,
  type Timer,
} from '../../candidates/motion/look-ahead';
import { comparisonIn, conjuncts, isPlain, literalsIn } from '../../proof/formulas';
import { isConstantFor, occursIn } from '../../proof/variables';
import type { Tactic } from '../tactic';
import { loopGoalOf, loopHints, withFoundInvariant } from './induction';

const odesIn = (loop: Loop): Ode[] => [...descendants([loop])].filter((a) => a.kind === 'ode');

const isAboutDistance = (p: Formula): boolean =>
  literalsIn(p).some((q) => comparisonIn(q) && (piecesOf(q) ?? distanceIn(q)) !== undefined);

/**
 * For a loop within one period, whose clock it does not reset: the tests with the time that remains,
 * and the comparisons of the postcondition. Without such a test, a postcondition about
 * a distance, with what is at rest.
 */
export const withinPeriod: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const { context, loop, post } = loopGoal;
  const isReset = ({ clock }: Timer): boolean =>
    [...descendants([loop])].some(
      (a) => (a.kind === 'assign' || a.kind === 'havoc') && a.args[0] === clock,
    );
  const timers = odesIn(loop)
    .flatMap(timersOf)
    .filter((timer) => !isReset(timer));
  const tests = context.filter((p) => isPlain(p) && !isConstantFor(loop, p));
  const lasting = tests.map((p) => withRemainingTime(timers, p)).filter((p) => !tests.includes(p));
  if (timers.length === 0 || !isPlain(post)) return [];
  if (lasting.length === 0) {
    if (!isAboutDistance(post)) return [];
    const isAtRest = (p: Formula): boolean =>
      p.kind === 'compare' && p.name === '=' && p.args[1] === ZERO;
    const resting = tests.filter(
      (p) => isAtRest(p) && !timers.some(({ clock }) => occursIn(clock, [p])),
    );
    return [withFoundInvariant(search, loopGoal, [...new Set([...conjuncts(post), ...resting])])];
  }
  const inTime = timers.map(({ clock, period }) => compare(clock, '<=', period));
  const invariants = [...new Set([...conjuncts(post).filter(comparisonIn), ...inTime, ...lasting])];
  return [withFoundInvariant(search, loopGoal, invariants)];
};

/**
 * For a vehicle that steers: a whole test for a period of length zero, wherever the postcondition
 * demands anything, with the domain and the bounds on the direction's length.
 */
export const controllableStates: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const { context, loop, post } = loopGoal;
  const odes = odesIn(loop);
  const timers = odes.flatMap(timersOf);
  if (timers.length === 0 || !isPlain(post) || loopHints(search, loop).length > 0) return [];
  const tests = [...descendants([loop])].flatMap((a) =>
    a.kind === 'test' ? conjuncts(a.args[0]) : [],
  );
  const atOnce = tests.flatMap((p) => withoutPeriod(search.arithmetic.ring, timers, p) ?? []);
  const isLength = (p: Formula): boolean =>
    ballsIn([p]).some(
      ({ components }) => components.length > 1 && components.every((d) => d.kind === 'variable'),
    );
  const kept = aboutState(loopGoal, [
    ...odes.map(domainOf).flatMap(conjuncts),
    ...context.filter(isLength),
  ]);
  const guarded = (p: Formula): Formula => (post.kind === 'implies' ? implies(post.args[0], p) : p);
  return aboutState(loopGoal, atOnce)
    .filter(isAboutDistance)
    .map((p) => withFoundInvariant(search, loopGoal, [...kept, guarded(p)]));
};
