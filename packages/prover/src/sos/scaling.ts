/** Units for indeterminates and Gram matrices, in which the numbers are near 1. */
import { exponentIn, exponentsOf } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { cholesky, solveCholesky } from '../numerics/dense';
import type { GramSystem } from './gram-system';

/** The binary logarithm of each indeterminate's unit. */
export type Units = Float64Array;

/** For each block, powers of two d such that the Gram entries are dᵢ·dⱼ times numbers near 1. */
export type Scales = readonly (readonly number[])[];

export const nearestPowerOfTwo = (x: number): number => 2 ** Math.round(Math.log2(x));

/** The units that, by least squares on logarithms, make the terms of each polynomial alike in size. */
export const balancedUnits = (polynomials: readonly Polynomial[]): Units => {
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
  for (let i = 0; i < n; i++) normal[i * n + i] += 0.05;
  cholesky(normal, n, 0);
  solveCholesky(normal, n, units);
  return units.map((unit) => (Number.isFinite(unit) ? unit : 0));
};

const sizeIn = (units: Units, p: Polynomial): number => {
  let size = 0;
  for (const [m, c] of p.terms) {
    const logarithm = units.reduce((sum, unit, i) => sum + unit * exponentIn(m, i), 0);
    size = Math.max(size, Math.abs(c.toNumber()) * 2 ** logarithm);
  }
  return size || 1;
};

export const scalesIn = (units: Units, { blocks }: GramSystem): Scales =>
  blocks.map(({ basis, factor }) => {
    const root = Math.sqrt(sizeIn(units, factor));
    return basis.map((b) => nearestPowerOfTwo(1 / (root * sizeIn(units, b))));
  });

/** Whether floating point can hold the products of the system's numbers. */
export const isRepresentable = ({ blocks, multiples }: GramSystem, scales: Scales): boolean => {
  const isModerate = (x: number): boolean => Math.abs(Math.log10(Math.abs(x))) < 60;
  const polynomials = new Set([
    ...blocks.flatMap((b) => [b.factor, ...b.basis]),
    ...multiples.map((m) => m.polynomial),
  ]);
  return (
    scales.flat().every(isModerate) &&
    [...polynomials].every((p) => [...p.terms.values()].every((c) => isModerate(c.toNumber())))
  );
};
