/** Choosing a case distinction when no single identity is found. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { sample } from '../../numerics/satisfy';
import type { Refutation } from '../refutation';
import { intervalOf } from '../../algebra/bounds';
import { byCases, bySign } from './cases';
import { isInequality } from './identity';
import type { Hypothesis, Method } from './reduction';
import { evidentlyPositive, signsOf, withImpliedSigns } from './signs';

/** Splits once, and refutes each case by the method. `depth` counts the splits before this one. */
export type Splitting = (
  hypotheses: readonly Hypothesis[],
  method: Method,
  depth: number,
  fuel: Fuel,
) => Refutation | undefined;

const byFallingDegree = (hypotheses: readonly Hypothesis[]): number[] => {
  const weight = (x: number): number =>
    hypotheses.reduce((sum, h) => sum + h.polynomial.degreeIn(x) ** 2, 0);
  return indeterminatesOf(hypotheses.map((h) => h.polynomial)).sort(
    (x, y) => weight(y) - weight(x),
  );
};

/** The coefficients whose signs would let an indeterminate be eliminated, the simplest first. */
const blockingCoefficients = (hypotheses: readonly Hypothesis[]): Polynomial[][] =>
  byFallingDegree(hypotheses).flatMap((x) => {
    const involved = hypotheses.filter((h) => h.polynomial.degreeIn(x) > 0);
    const isLinear = (h: Hypothesis): boolean => h.polynomial.degreeIn(x) === 1;
    const equations = involved.filter((h) => h.sign === '=' && isLinear(h)).map((h) => [h]);
    const bounds = involved.length <= 4 && involved.every((h) => isInequality(h) && isLinear(h));
    return (bounds ? [involved] : equations).map((part) =>
      part.map((h) => h.polynomial.derivative(x)),
    );
  });

/** Splits on the sign of a disequation, of a coefficient, or of an indeterminate. */
export const splitOnSign: Splitting = (hypotheses, method) => {
  const signs = signsOf(withImpliedSigns(hypotheses).hypotheses);
  const isUnknown = (p: Polynomial): boolean =>
    ![p, p.neg()].some((q) => evidentlyPositive(q, signs, hypotheses));
  const size = (ps: readonly Polynomial[]): number =>
    ps.reduce((sum, p) => sum + p.degree * p.terms.size, 0);
  const f = [
    ...hypotheses.filter((h) => h.sign === '!=').map((h) => h.polynomial),
    ...blockingCoefficients(hypotheses)
      .map((coefficients) => coefficients.filter(isUnknown))
      .sort((a, b) => size(a) - size(b))
      .flat(),
    ...byFallingDegree(hypotheses).map((x) => Polynomial.indeterminate(x)),
  ].find(isUnknown);
  return f && bySign(f, (assumption) => method([...hypotheses, assumption]));
};

/** A short number in the middle of x's bounds, or else of the points that meet the assumptions. */
const middleOf = (x: number, hypotheses: readonly Hypothesis[], fuel: Fuel): Rational => {
  const { low, high } = intervalOf(x, hypotheses);
  const values =
    low && high
      ? [low.toNumber(), high.toNumber()]
      : sample(
          hypotheses.filter((h) => !h.focus),
          8,
          { fuel },
        ).map((point) => point[x] ?? 0);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  if (greatest > least && ((low && high) || greatest - least < 10))
    return Rational.near((least + greatest) / 2, (greatest - least) / 8);
  const end = low ?? high;
  const stride = end?.abs().add(Rational.ONE) ?? Rational.ZERO;
  return (end ?? Rational.ZERO).add(low ? stride : stride.neg());
};

/** Bisects the indeterminates in turn. */
export const bisect: Splitting = (hypotheses, method, depth, fuel) => {
  const xs = byFallingDegree(hypotheses);
  const x = xs[depth % xs.length];
  const on: Constraint = {
    polynomial: Polynomial.indeterminate(x).sub(Polynomial.constant(middleOf(x, hypotheses, fuel))),
    sign: '>=',
  };
  return byCases(on, (assumption) => method([...hypotheses, assumption]));
};
