/** A script's `loop` and `MR`, and unused definitions: formulas that hold after a program. */
import type { Formula } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { isPlain } from '../../proof/formulas';
import { isConstantFor } from '../../proof/variables';
import type { Goal } from '../goal';
import { loopGoalOf, loopHints, withStatedInvariant } from '../loops/induction';
import { boxParts, through } from '../programs/boxes';
import type { Tactic } from '../tactic';

/** The readings of the formulas that the goal's program can change. */
const changing = (goal: Goal, advised: readonly Formula[]): Formula[] =>
  advised
    .flatMap((p) => readings(p, [goal.formula, ...goal.context]))
    .filter((p) => !isConstantFor(boxParts(goal)[0], p));

/** After a hint or the first formula, the others mostly belong to other programs, and so lag behind. */
export const advisedInduction: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const hints = loopHints(search, loopGoal.loop);
  return changing(goal, search.advice.invariants)
    .filter((p) => !hints.includes(p))
    .map((p, i) => ({
      ...withStatedInvariant(loopGoal, p, false),
      delay: i + hints.length > 0 ? 1 : 0,
    }));
};

/** M[·]. A postcondition that was itself advised is replaced only by what the script says later. */
export const advisedMidcondition: Tactic = (goal, { advice: { invariants } }) => {
  const [a, post] = boxParts(goal);
  return changing(goal, invariants.slice(invariants.indexOf(post) + 1)).map((middle) => {
    const { goals, build } = through(goal.context, a, middle, post);
    // Arithmetic is the quicker to show that the formula belongs elsewhere.
    return isPlain(post)
      ? { goals: goals.toReversed(), build: (facts) => build(facts.toReversed()) }
      : { goals, build };
  });
};
