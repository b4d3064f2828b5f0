/** Scaling by powers of two, which keeps numbers short. */
import { spend } from '../fuel/meter';
import { FLOAT_OPERATION } from '../fuel/prices';
import { exponentIn } from './monomial';
import type { Polynomial } from './polynomial';
import { Rational } from './rational';

export const powerOfTwo = (x: number): Rational =>
  x > 1e-12 && x < 1e30 ? Rational.of(2).pow(Math.round(Math.log2(x))) : Rational.ONE;

/** The positive multiple of p by a power of two whose greatest coefficient is near 1. */
export const balanced = (p: Polynomial): Polynomial =>
  p.scale(powerOfTwo(1 / Math.max(...[...p.terms.values()].map((c) => Math.abs(c.toNumber())))));

const SWEEPS = 400;

/**
 * The binary logarithm of a unit for each indeterminate, in which the terms of each polynomial are of
 * about one size. It is a least-squares fit, by coordinate descent.
 */
export const naturalUnits = (polynomials: readonly Polynomial[], count: number): number[] => {
  const logs = new Array<number>(count).fill(0);
  const differences = polynomials.flatMap((p) => {
    const terms = [...p.terms].map(([m, c]) => ({ m, size: Math.log2(Math.abs(c.toNumber())) }));
    return terms.slice(1).map(({ m, size }, k) => ({
      slopes: logs.map((_, i) => exponentIn(m, i) - exponentIn(terms[k].m, i)),
      gap: size - terms[k].size,
    }));
  });
  spend(4 * SWEEPS * count * differences.length * FLOAT_OPERATION);
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let i = 0; i < count; i++) {
      let [pull, stiffness] = [0, 0];
      for (const { slopes, gap } of differences) {
        pull += slopes[i] * gap;
        stiffness += slopes[i] ** 2;
      }
      const step = stiffness > 0 ? -pull / stiffness : 0;
      logs[i] += step;
      for (const difference of differences) difference.gap += step * difference.slopes[i];
    }
  return logs.map(Math.round);
};
