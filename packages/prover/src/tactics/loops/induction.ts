/** Boxes over loops, by induction with a given invariant or by algebra. */
import { and, box, print, type Formula, type Loop } from '@odecert/certificate';
import type { LoopGoal } from '../../candidates/loops/hybrid-problem';
import { cut, infer, labelled } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { induction, under } from '../../rules/modalities';
import type { Goal, Origin } from '../goal';
import { equivalentOf } from '../logic/instances';
import { boxParts, contextAfter } from '../programs/boxes';
import { reducedTo, type Refinement, type Search, type Tactic } from '../tactic';

export const loopGoalOf = (goal: Goal): LoopGoal => {
  const [loop, post] = boxParts<Loop>(goal);
  return { context: goal.context, loop, post };
};

export const loopHints = ({ hints }: Search, loop: Loop): Formula[] =>
  (hints.get(loop) ?? []).map(({ formula }) => formula);

const PREMISES = {
  start: 'the start of',
  end: 'the postcondition, from',
  step: 'the preservation of',
};

/** loop: from Γ ⊢ J, J ⊢ P and J ⊢ [α]J, conclude Γ ⊢ [α*]P. */
export const withInvariant = (
  { context, loop, post }: LoopGoal,
  invariant: Formula,
  isHint: boolean = false,
): Refinement => {
  const during = contextAfter(context, loop, invariant);
  const originOf = (premise: keyof typeof PREMISES): Origin => ({
    text: () => `${PREMISES[premise]} the loop invariant ${print(invariant, 200)}`,
    source: loop,
    induction: { premise, invariant, isHint },
  });
  return {
    goals: [
      { context, formula: invariant, origin: originOf('start') },
      { context: during, formula: post, origin: originOf('end') },
      { context: during, formula: box(loop.args[0], invariant), origin: originOf('step') },
    ],
    build: ([start, end, step]) => {
      const starts = conjuncts(invariant)
        .filter((p) => !context.includes(p))
        .map((p) => infer(p, [start]));
      const always = cut(induction(labelled('inductive step', {}, step)), starts);
      return labelled('loop', { invariant }, under(loop, [always], end));
    },
  };
};

/** The hint, or else the postcondition. */
export const statedInduction: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const { loop, post } = loopGoal;
  const hints = loopHints(search, loop);
  return hints.length > 0
    ? [withInvariant(loopGoal, and(hints), true)]
    : [withInvariant(loopGoal, isPlain(post) ? post : and([]))];
};

/** The ascending chain of ideals, for equations after an algebraic program. */
export const algebraicLoop: Tactic = (goal, search) => {
  const { context, loop, post } = loopGoalOf(goal);
  const equivalent = equivalentOf(search, box(loop, post));
  if (equivalent === undefined) return [];
  return reducedTo({ context, formula: equivalent.condition }, (met) =>
    infer(goal.formula, [met, equivalent.derive()]),
  );
};
