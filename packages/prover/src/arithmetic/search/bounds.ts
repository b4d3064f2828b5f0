/** Dropping the bounds that stronger ones make idle. */
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import { isInequality } from './identity';
import type { Hypothesis } from './reduction';

/** Of inequalities that differ only in their constant term, keeps the strongest. */
export const withoutWeakerBounds = (hypotheses: readonly Hypothesis[]): Hypothesis[] => {
  const strongest = new Map<string, { hypothesis: Hypothesis; slack: Rational }>();
  for (const hypothesis of hypotheses.filter(isInequality)) {
    const { constantTerm } = hypothesis.polynomial;
    const varying = hypothesis.polynomial.sub(Polynomial.constant(constantTerm));
    const [{ key }, slack] = [varying.primitive, constantTerm.div(varying.content)];
    if ((strongest.get(key)?.slack.compare(slack) ?? 1) > 0)
      strongest.set(key, { hypothesis, slack });
  }
  const kept = new Set([...strongest.values()].map(({ hypothesis }) => hypothesis));
  return hypotheses.filter((h) => !isInequality(h) || kept.has(h));
};
