/** Loops with branches that are never taken. */
import { aboutState, controllerBounds } from '../../candidates/loops/controllers';
import { inSomeMode } from '../../candidates/loops/modes';
import { reachableModes } from '../../candidates/loops/reachable-modes';
import { conjuncts, isPlain } from '../../proof/formulas';
import type { Tactic } from '../tactic';
import { loopGoalOf } from './induction';
import { byCandidates } from './inductive-subset';

/** With the reachable modes and the controller's bounds, and none of the many facts about the start. */
export const withoutDeadBranches: Tactic = function* (goal, search) {
  const { arithmetic, fuel } = search;
  const loopGoal = loopGoalOf(goal);
  if (!isPlain(loopGoal.post)) return;
  const modes = aboutState(loopGoal, reachableModes(arithmetic, loopGoal, fuel).map(inSomeMode));
  if (modes.length === 0) return;
  for (const bounds of controllerBounds(arithmetic, loopGoal, fuel))
    yield* byCandidates(search, loopGoal, [...modes, ...bounds, ...conjuncts(loopGoal.post)]);
};
