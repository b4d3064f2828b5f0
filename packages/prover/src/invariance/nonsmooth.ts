/**
 * Invariants of right-hand sides with abs, min, max or sqrt. Local progress does not apply to them,
 * and a cofactor must be smooth, which one from a sum-of-squares program need not be.
 */
import { divide } from '../algebra/division';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byAnyCofactor, type Candidate, type Invariance, type Setting } from './comparisons';
import { smoothPieces } from './variations';

const SLACKS = [0, 1, 16, 256].map((c) => Rational.of(c));

/** dbx≽ with g = q - c·e, whose premise is L(e) - q·e + c·e² ≥ 0: q suits the boundary, and c the rest. */
export const acrossNonsmoothPoints = (
  setting: Setting,
  candidate: Candidate,
): Invariance | undefined => {
  const { ring } = setting.arithmetic;
  const { e, derivative, form } = candidate;
  if (setting.field.differentiates(derivative) || !form.name.startsWith('>')) return undefined;
  const pieces = setting.arithmetic
    .constraints(smoothPieces(ring.formula({ polynomial: derivative, sign: '>=' })))
    .map(({ polynomial }) => divide(polynomial, [e]).quotients[0]);
  const quotients = [Polynomial.ZERO, ...pieces.filter((q) => setting.field.differentiates(q))];
  const cofactors = SLACKS.flatMap((c) => quotients.map((q) => q.sub(e.scale(c))));
  return byAnyCofactor(setting, candidate, cofactors);
};
