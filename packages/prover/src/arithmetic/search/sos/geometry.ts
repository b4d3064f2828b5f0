/** Where the constraints live: their units and their common zeros. */
import type { Constraint } from '../../../algebra/constraint';
import type { Fuel } from '../../../fuel/fuel';
import type { Rational } from '../../../algebra/rational';
import { preciseZeros, type PrecisePoint } from '../../../numerics/precise-zeros';
import { attempts } from '../../../numerics/satisfy';
import { isStrict } from '../identity';
import { balancedUnits, type Units } from '../../../numerics/units';

export interface Geometry {
  readonly units: Units;
  /** Points where all constraints hold weakly. */
  readonly zeros: readonly (readonly Rational[])[];
  /** More of them, if all that is asked is whether one form of a high degree is non-negative. */
  readonly algebraicZeros: readonly PrecisePoint[];
}

/** Exact points with short coordinates at which the constraints hold weakly. */
const zerosOf = (constraints: readonly Constraint[], fuel: Fuel): Rational[][] => {
  if (!constraints.some(isStrict)) return [];
  const closure = constraints.map(({ polynomial, sign }): Constraint => ({
    polynomial: sign === '!=' ? polynomial.mul(polynomial) : polynomial,
    sign: sign === '=' ? sign : '>=',
  }));
  const zeros = new Map<string, Rational[]>();
  let misses = 0;
  for (const solution of attempts(closure, { fuel, tries: 8 })) {
    if (solution?.exact?.every((c) => c.denominator < 1000n))
      zeros.set(solution.exact.join(), solution.exact);
    else if (++misses > 2 + zeros.size) break;
  }
  return [...zeros.values()];
};

export const geometryOf = (constraints: readonly Constraint[], fuel: Fuel): Geometry => ({
  units: balancedUnits(constraints.map((c) => c.polynomial)),
  zeros: zerosOf(constraints, fuel),
  algebraicZeros:
    constraints.length === 1 && constraints[0].sign === '>' && constraints[0].polynomial.degree >= 4
      ? preciseZeros(constraints[0].polynomial.neg(), fuel)
      : [],
});
