/** An origin around which polynomials can be evaluated without losing many digits. */
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { intervalOf } from './bounds';

/** The middle of x's bounds, or the shift that removes the second-highest power of x (Tschirnhaus). */
const centreOf = (x: number, constraints: readonly Constraint[]): Rational => {
  const [highest] = constraints
    .map((c) => c.polynomial)
    .sort((p, q) => q.degreeIn(x) - p.degreeIn(x));
  const [top, next] = highest.coefficientsIn(x).reverse();
  const degree = highest.degreeIn(x);
  if (degree > 1 && top.isConstant && next.isConstant && !next.isZero) {
    const root = next.constantTerm.div(top.constantTerm.mul(Rational.of(-degree)));
    if (translated(highest, new Map([[x, root]])).terms.size < highest.terms.size - 1) return root;
  }
  const { low, high } = intervalOf(x, constraints);
  if (low === undefined || high === undefined) return Rational.ZERO;
  const [middle, width] = [low.add(high).toNumber() / 2, high.sub(low).toNumber()];
  const lost = degree * Math.log2(Math.abs(middle) / width);
  return width > 0 && lost > 4 ? Rational.near(middle, width / 4) : Rational.ZERO;
};

export type Translation = ReadonlyMap<number, Rational>;

/** p(x + offset) */
export const translated = (p: Polynomial, offsets: Translation): Polynomial =>
  p.substitute(
    new Map(
      [...offsets].map(([x, c]) => [x, Polynomial.indeterminate(x).add(Polynomial.constant(c))]),
    ),
  );

/** The origin, in those indeterminates for which the present one would cost many digits. */
export const centre = (constraints: readonly Constraint[]): Translation =>
  new Map(
    indeterminatesOf(constraints.map((c) => c.polynomial))
      .map((x) => [x, centreOf(x, constraints)] as const)
      .filter(([, offset]) => !offset.isZero),
  );
