/** An origin around which polynomials can be evaluated without losing many digits. */
import { intervalOf } from '../../algebra/bounds';
import type { Constraint } from '../../algebra/constraint';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { coordinatesOn, depressingCentre, type Coordinates } from '../../algebra/scaling';

/** The middle of x's bounds, or the shift that removes the second-highest power of x (Tschirnhaus). */
const centreOf = (x: number, constraints: readonly Constraint[]): Rational => {
  const [highest] = constraints
    .map((c) => c.polynomial)
    .sort((p, q) => q.degreeIn(x) - p.degreeIn(x));
  const root = depressingCentre(highest, x);
  if (root !== undefined) return root;
  const { low, high } = intervalOf(x, constraints);
  if (low === undefined || high === undefined) return Rational.ZERO;
  const [middle, width] = [low.add(high).toNumber() / 2, high.sub(low).toNumber()];
  const lost = highest.degreeIn(x) * Math.log2(Math.abs(middle) / width);
  return width > 0 && lost > 4 ? Rational.near(middle, width / 4) : Rational.ZERO;
};

/** A new origin, in those indeterminates for which the present one would cost many digits. */
export const centredCoordinates = (constraints: readonly Constraint[]): Coordinates =>
  coordinatesOn(
    indeterminatesOf(constraints.map((c) => c.polynomial)).map((x) => [
      x,
      { centre: centreOf(x, constraints) },
    ]),
  );
