/** The search for a refutation of polynomial constraints. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { compactRenaming } from '../../algebra/renaming';
import { coordinatesOn } from '../../algebra/scaling';
import { extremeUnits } from '../../numerics/units';
import type { Refutation } from '../refutation';
import { mapPolynomials, refutes } from './identity';
import { search } from './schedule';
import type { Effort } from './stages';

export type { Effort };

export interface RefuteOptions {
  /**
   * 0: linear reasoning over monomials, and elimination of equations. 1: also ideals, products of
   * hypotheses and small sums of squares. 2: sums of squares at rising degree. 3: also case splits,
   * until the fuel is spent.
   */
  readonly effort: Effort;
  readonly fuel: Fuel;
  /** The constraints that come from the negated goal. */
  readonly focus?: readonly Constraint[];
}

/** An exactly verified reason why the constraints have no common real solution. */
export const refute = (
  constraints: readonly Constraint[],
  { effort, fuel, focus = [] }: RefuteOptions,
): Refutation | undefined => {
  // Effort 0 gains more from what is remembered about the polynomials than from short monomials.
  const { compact, restore } = compactRenaming(
    effort === 0 ? [] : constraints.map((c) => c.polynomial),
  );
  const compacted = constraints.map((c) => compact(c.polynomial));
  const units = effort === 0 ? [] : [...extremeUnits(compacted)];
  const scaling = coordinatesOn(units.map(([x, unit]) => [x, { unit }]));
  const hypotheses = constraints.map(({ polynomial, sign }, k) => ({
    polynomial: scaling.express(compacted[k]),
    sign,
    focus: focus.some((c) => c.sign === sign && c.polynomial.equals(polynomial)),
  }));
  const refutation = search(hypotheses, effort, fuel);
  if (refutation === undefined || !refutes(refutation, hypotheses)) return undefined;
  return mapPolynomials(refutation, (p) => restore(scaling.restore(p)));
};
