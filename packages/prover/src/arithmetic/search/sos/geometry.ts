/** Where the constraints live: an origin for well-conditioned bases, units, and common zeros. */
import type { Constraint } from '../../../algebra/constraint';
import type { Deadline } from '../../../algebra/deadline';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { indeterminatesOf } from '../../../algebra/renaming';
import { attempts } from '../../../numerics/satisfy';
import { intervalOf } from '../bounds';
import { isStrict } from '../identity';
import { balancedUnits, type Units } from './scaling';

export interface Geometry {
  readonly units: Units;
  /** Points where all constraints hold weakly. */
  readonly zeros: readonly (readonly Rational[])[];
}

/** Exact points with short coordinates at which the constraints hold weakly. */
const zerosOf = (constraints: readonly Constraint[], deadline: Deadline): Rational[][] => {
  if (!constraints.some(isStrict)) return [];
  const closure = constraints.map(({ polynomial, sign }): Constraint => ({
    polynomial: sign === '!=' ? polynomial.mul(polynomial) : polynomial,
    sign: sign === '=' ? sign : '>=',
  }));
  const zeros = new Map<string, Rational[]>();
  let misses = 0;
  for (const solution of attempts(closure, { deadline, tries: 8 })) {
    if (solution?.exact?.every((c) => c.denominator < 1000n))
      zeros.set(solution.exact.join(), solution.exact);
    else if (++misses > 2 + zeros.size) break;
  }
  return [...zeros.values()];
};

export const geometryOf = (constraints: readonly Constraint[], deadline: Deadline): Geometry => ({
  units: balancedUnits(constraints.map((c) => c.polynomial)),
  zeros: zerosOf(constraints, deadline),
});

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
