/** A branch whose tests contradict what is known is closed before it forks again. */
import { FALSE } from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { isLinear } from '../../arithmetic/likely-hypotheses';
import { infer } from '../../proof/fact';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import { closedBy, type Tactic } from '../tactic';

export const deadBranch: Tactic = ({ context, formula }, { arithmetic, fuel }) => {
  const linear = context.filter(
    (p) => isPlain(p) && comparisonsIn([p]).every((q) => isLinear(arithmetic.ring, q)),
  );
  const absurd = arithmetic.prove(linear, FALSE, { effort: 0, fuel: fuel.upTo(20) });
  return failed(absurd) ? [] : closedBy(infer(formula, [absurd]));
};
