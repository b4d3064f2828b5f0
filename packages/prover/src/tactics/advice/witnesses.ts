/** A script's `existsR` and `existsRmon`, for \exists x P. */
import { exists, implies, type Quantified } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { assume, cut, infer } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { mentions } from '../../proof/variables';
import { existsElim, existsIntro } from '../../rules/quantifiers';
import { assuming } from '../logic/connectives';
import { withWitness } from '../logic/instances';
import type { Tactic } from '../tactic';

/** Arithmetic tries the witnesses itself where P has no binders. */
export const advisedWitness: Tactic = (goal, { advice }) => {
  const [x, p] = (goal.formula as Quantified).args;
  if (isPlain(p)) return [];
  return advice.witnesses
    .flatMap((e) => readings(e, [goal.formula, ...goal.context]))
    .filter((e) => !mentions(e, [x]))
    .map((e) => withWitness(goal, e));
};

/** From \exists x Q, and from P given Q. */
export const advisedCondition: Tactic = ({ context, formula }, { advice }) => {
  const [x, p] = (formula as Quantified).args;
  const conditions = advice.witnessConditions;
  const independent = context.filter((q) => !mentions(q, [x]));
  return conditions
    .slice(conditions.indexOf(p) + 1)
    .flatMap((q) => readings(q, [formula, ...context]))
    .filter((q) => mentions(q, [x]))
    .map((q) => {
      const { goal, discharge } = assuming(independent, [q], p);
      return {
        goals: [{ context, formula: exists(x, q) }, goal],
        build: ([some, fact]) => {
          const witnessed = infer(p, [discharge(fact, implies(q, p)), assume(q)]);
          return cut(existsElim(x, q, existsIntro(x, witnessed)), [some]);
        },
      };
    });
};
