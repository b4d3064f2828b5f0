/** Units for indeterminates, in which a problem's numbers are near 1. */
import { exponentsOf } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { cholesky, solveCholesky } from './dense';

/** The binary logarithm of each indeterminate's unit. */
export type Units = Float64Array;

/**
 * The units that, by least squares on logarithms, make the terms of each polynomial alike in size. The
 * ridge draws them towards 1.
 */
export const balancedUnits = (polynomials: readonly Polynomial[], ridge: number = 0.05): Units => {
  const n = Math.max(-1, ...polynomials.flatMap((p) => p.indeterminates)) + 1;
  const [normal, units] = [new Float64Array(n * n), new Float64Array(n)];
  for (const p of polynomials) {
    const terms = [...p.terms].map(([m, c]) => [
      ...exponentsOf(m, n),
      Math.log2(Math.abs(c.toNumber())),
    ]);
    const mean = terms[0]?.map(
      (_, i) => terms.reduce((sum, term) => sum + term[i], 0) / terms.length,
    );
    for (const term of terms)
      for (let i = 0; i < n; i++) {
        const deviation = (term[i] - mean[i]) / terms.length;
        units[i] -= deviation * (term[n] - mean[n]);
        for (let j = 0; j <= i; j++) normal[i * n + j] += deviation * (term[j] - mean[j]);
      }
  }
  for (let i = 0; i < n; i++) normal[i * n + i] += ridge;
  cholesky(normal, n, 0);
  solveCholesky(normal, n, units);
  return units.map((unit) => (Number.isFinite(unit) ? unit : 0));
};

/** Floating point copes with coefficients and units up to this many decimal orders from 1. */
const TAME = 5;

/** Powers of ten as units, by indeterminate, if some are far from 1: as for masses of stars and of electrons. */
export const extremeUnits = (polynomials: readonly Polynomial[]): Map<number, Rational> => {
  const isExtreme = (c: Rational): boolean => Math.abs(Math.log10(Math.abs(c.toNumber()))) > TAME;
  if (!polynomials.some((p) => [...p.terms.values()].some(isExtreme))) return new Map();
  const orders = [...balancedUnits(polynomials, 1e-4)].map((unit) =>
    Math.round(unit * Math.log10(2)),
  );
  const ten = Rational.of(10);
  return new Map(
    orders.some((n) => Math.abs(n) > TAME) ? orders.map((n, x) => [x, ten.pow(n)]) : [],
  );
};
