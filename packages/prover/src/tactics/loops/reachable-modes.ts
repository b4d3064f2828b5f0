/** Loops with branches that are never taken. */
import type { Formula } from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { aboutState, controllerBounds } from '../../candidates/loops/controllers';
import { inSomeMode } from '../../candidates/loops/modes';
import { reachableModes } from '../../candidates/loops/reachable-modes';
import { conjuncts, isPlain } from '../../proof/formulas';
import { isConstantFor } from '../../proof/variables';
import type { Tactic } from '../tactic';
import { loopGoalOf, withFoundInvariant } from './induction';

/**
 * The reachable modes and the postcondition, with one bound of the controller that implies it. The
 * weakest bound goes first, since it is the one for the hardest braking.
 */
export const withReachableModes: Tactic = (goal, search) => {
  const { arithmetic, fuel } = search;
  const loopGoal = loopGoalOf(goal);
  const { context, loop, post } = loopGoal;
  if (!isPlain(post)) return [];
  const modes = aboutState(loopGoal, reachableModes(arithmetic, loopGoal, fuel).map(inSomeMode));
  if (modes.length === 0) return [];

  const follows = (known: readonly Formula[], p: Formula): boolean =>
    !failed(arithmetic.prove(known.filter(isPlain), p, search));
  const constants = context.filter((p) => isConstantFor(loop, p));
  const entails = (p: Formula, q: Formula): boolean => follows([...constants, p], q);
  const bounds = [...controllerBounds(arithmetic, loopGoal, fuel)]
    .flat()
    .filter((p) => follows(context, p) && entails(p, post));
  const strength = new Map(bounds.map((p) => [p, bounds.filter((q) => entails(p, q)).length]));
  const extras = [...strength].sort(([, a], [, b]) => a - b).map(([p]) => [p]);
  return [...extras, []].map((extra, i) => ({
    ...withFoundInvariant(search, loopGoal, [...modes, ...conjuncts(post), ...extra]),
    delay: Math.min(i, 1),
  }));
};
