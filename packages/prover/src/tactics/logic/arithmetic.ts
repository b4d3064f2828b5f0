/** Goals without quantifiers and modalities. */
import { failed } from '../../arithmetic/failure';
import { labelled } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { FALSIFIED } from '../../search/graph';
import { closedBy, type Tactic } from '../tactic';

export const realArithmetic: Tactic = ({ context, formula }, search) => {
  const plain = context.filter(isPlain);
  const attempt = search.arithmetic.prove(plain, formula, search);
  if (!failed(attempt)) return closedBy(labelled('arithmetic', { goal: formula }, attempt));
  // A state that satisfies only the assumptions without binders refutes nothing.
  return attempt.counterexample !== undefined && plain.length === context.length ? [FALSIFIED] : [];
};
