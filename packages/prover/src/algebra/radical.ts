/** Differential radicals: the least set of Lie derivatives whose ideal is closed under the next. */
import type { Fuel } from '../fuel/fuel';
import { IdealBasis } from './groebner';
import { Polynomial } from './polynomial';

/** derivatives[i] = Σ matrix[i][j]·polynomials[j] + Σ modulo[i][k]·equations[k] */
export interface Radical {
  readonly polynomials: readonly Polynomial[];
  readonly derivatives: readonly Polynomial[];
  readonly matrix: readonly (readonly Polynomial[])[];
  readonly modulo: readonly (readonly Polynomial[])[];
}

export interface RadicalOptions {
  /** Polynomials that are known to vanish. */
  readonly equations?: readonly Polynomial[];
  /** Whether a further derivative may join; the search ends when one may not. */
  readonly admits?: (derivative: Polynomial, count: number) => boolean;
  readonly fuel: Fuel;
}

/** For one seed e, the polynomials are e, L(e), …, and their number is the rank of e. */
export const differentialRadical = (
  seeds: readonly Polynomial[],
  lie: (p: Polynomial) => Polynomial,
  { equations = [], admits = () => true, fuel }: RadicalOptions,
): Radical | undefined => {
  const polynomials = [...seeds];
  const derivatives: Polynomial[] = [];
  const bases: (IdealBasis | number)[] = [];
  let basis: IdealBasis | undefined;
  for (const p of polynomials) {
    const derivative = lie(p);
    derivatives.push(derivative);
    basis ??= IdealBasis.of([...equations, ...polynomials], fuel);
    if (basis.contains(derivative)) bases.push(basis);
    else if (fuel.isSpent || !admits(derivative, polynomials.length)) return undefined;
    else {
      bases.push(polynomials.push(derivative) - 1);
      basis = undefined;
    }
  }
  const rows = bases.map((found, i) => {
    const row = Array<Polynomial>(equations.length + polynomials.length).fill(Polynomial.ZERO);
    if (typeof found === 'number') row[equations.length + found] = Polynomial.ONE;
    else found.reduce(derivatives[i]).cofactors.forEach((cofactor, k) => (row[k] = cofactor));
    return row;
  });
  return {
    polynomials,
    derivatives,
    matrix: rows.map((row) => row.slice(equations.length)),
    modulo: rows.map((row) => row.slice(0, equations.length)),
  };
};
