/** What the model offers for a diamond. */
import { and, type Formula, type Loop, type Modal, type Term } from '@odecert/certificate';
import type { Planning } from '../../candidates/liveness/plans';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freeVariables } from '../../proof/variables';
import type { Goal } from '../goal';
import type { Search } from '../tactic';

/** The model's invariants, variants and witnesses, as far as they speak of the goal's own variables. */
export const offeredFor = (
  { context, formula }: Goal,
  { advice, hints }: Search,
): Planning['offered'] => {
  const own = freeVariables(and([formula, ...context]));
  const isOwn = (node: Formula | Term): boolean =>
    [...freeVariables(node)].every((x) => own.has(x));
  const hinted = hints.get((formula as Modal).args[0] as Loop) ?? [];
  const formulas = [...advice.variants, ...hinted].flatMap((item) => conjuncts(item.formula));
  return {
    formulas: formulas.filter((p) => isPlain(p) && isOwn(p)),
    values: advice.witnesses.filter(isOwn),
  };
};
