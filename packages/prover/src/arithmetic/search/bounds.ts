/** The constant bounds that hypotheses put on single indeterminates. */
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import { isInequality } from './identity';
import type { Hypothesis } from './reduction';

export const isBound = (c: Constraint): boolean =>
  isInequality(c) && c.polynomial.degree === 1 && c.polynomial.indeterminates.length === 1;

export interface Interval {
  readonly low?: Rational;
  readonly high?: Rational;
}

export const intervalOf = (x: number, constraints: readonly Constraint[]): Interval => {
  const ends = (side: number): Rational[] =>
    constraints
      .filter(
        (c) =>
          c.polynomial.degreeIn(x) === 1 && isBound(c) && c.polynomial.leading[1].sign === side,
      )
      .map(({ polynomial }) => polynomial.constantTerm.div(polynomial.leading[1]).neg())
      .sort((a, b) => side * b.compare(a));
  return { low: ends(1)[0], high: ends(-1)[0] };
};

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
