/** Goals of arithmetic at the end of a long program, most of whose assumptions are beside the point. */
import { isLinear, likelyHypotheses } from '../../arithmetic/likely-hypotheses';
import { isPlain } from '../../proof/formulas';
import { reducedTo, type Tactic } from '../tactic';

const FEW_HYPOTHESES = 8;

/** The goal with only the likely hypotheses, if that spares a nonlinear one or a case split. */
export const fewerHypotheses: Tactic = ({ context, formula }, { arithmetic: { ring } }) => {
  const plain = context.filter(isPlain);
  if (plain.length <= FEW_HYPOTHESES) return [];
  const likely = likelyHypotheses(ring, plain, formula);
  const spares = plain.some((p) => !likely.includes(p) && !isLinear(ring, p));
  return spares ? reducedTo({ context: likely, formula }, (fact) => fact) : [];
};
