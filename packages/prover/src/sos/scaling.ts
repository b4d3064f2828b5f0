/** Scales for Gram matrices, in which the numbers are near 1. */
import { exponentIn } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import type { Units } from '../numerics/units';
import type { GramSystem } from './gram-system';

/** For each block, powers of two d such that the Gram entries are dᵢ·dⱼ times numbers near 1. */
export type Scales = readonly (readonly number[])[];

export const nearestPowerOfTwo = (x: number): number => 2 ** Math.round(Math.log2(x));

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
