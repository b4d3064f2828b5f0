/** Shrinking the bases of a Gram system to a face of the cone that still holds its solutions. */
import type { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { addMultiple, eigenpairs } from '../../../numerics/dense';
import { blockOf, orderOf, restricted, type GramBlock, type GramSystem } from './gram-system';
import type { GramSolution } from './margin';
import { combination } from './squares';

const rebased = (system: GramSystem, block: GramBlock, basis: readonly Polynomial[]): GramBlock =>
  blockOf(system.rows, { ...block, basis: basis.map((b) => b.primitive) });

/** At a point where the constraints hold weakly, every summand of the identity is zero. */
export const vanishingAt = (
  system: GramSystem,
  points: readonly (readonly Rational[])[],
): GramSystem => ({
  ...system,
  blocks: system.blocks.map((block) => {
    const basis = points.reduce((current, point) => {
      if (block.product.evaluate(point).isZero) return current;
      const values = current.map((b) => b.evaluate(point));
      const pivot = values.findIndex((value) => !value.isZero);
      return current.flatMap((b, i) => {
        if (i === pivot) return [];
        return values[i].isZero ? b : b.sub(current[pivot].scale(values[i].div(values[pivot])));
      });
    }, block.basis);
    return basis.every((b) => block.basis.includes(b))
      ? restricted(block, (i) => basis.includes(block.basis[i]))
      : rebased(system, block, basis);
  }),
});

/** Eigenvalues above this one are never taken for zero. */
const SMALL = 1e-4;

/** The geometric middle of the widest gap that separates small values from the rest. */
const thresholdOf = (values: readonly number[]): { below: number; above: number } | undefined => {
  const sorted = values.map((value) => Math.max(value, 1e-13)).sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((above, i) => ({ below: sorted[i], above }));
  return gaps
    .filter(({ below, above }) => below < SMALL && above > 30 * below)
    .sort((a, b) => b.above / b.below - a.above / a.below)[0];
};

/** The reduced row echelon form, by complete pivoting, with the column of each row's 1. */
const echelon = (vectors: readonly Float64Array[]): { row: Float64Array; pivot: number }[] => {
  const rows = vectors.map((vector) => vector.slice());
  return rows.map((row) => {
    const greatest = Math.max(...row.map(Math.abs));
    const pivot = row.findIndex((value) => Math.abs(value) > 0.3 * greatest);
    row.set(row.map((value) => value / row[pivot]));
    for (const other of rows) if (other !== row) addMultiple(other, -other[pivot], row);
    return { row, pivot };
  });
};

/** The combinations of the basis that are orthogonal to the kernel, if that is visibly rational. */
const complementOf = (
  { basis }: GramBlock,
  scales: readonly number[],
  kernel: readonly Float64Array[],
  error: number,
): Polynomial[] | undefined => {
  const rows = echelon(kernel);
  const complement: Polynomial[] = [];
  for (const j of basis.keys()) {
    if (rows.some(({ pivot }) => pivot === j)) continue;
    const coefficients = basis.map((_, i) => (i === j ? Rational.ONE : Rational.ZERO));
    for (const { row, pivot } of rows) {
      if (Math.abs(row[j]) <= error) continue;
      const ratio = scales[pivot] / scales[j];
      const c = Rational.near(
        -row[j] * ratio,
        error * Math.min(ratio, 10 * Math.abs(row[j]) * ratio),
      );
      if (Number(c.denominator) ** 2 * error * ratio > 0.1 && c.denominator > 1n) return undefined;
      coefficients[pivot] = c;
    }
    complement.push(combination(coefficients, basis));
  }
  return complement;
};

/** The face on which a solution of greatest rank lies. Vanishing diagonal entries go first. */
export const faceOf = (system: GramSystem, { x, scales }: GramSolution): GramSystem | undefined => {
  const spectra = x.map((gram, k) => eigenpairs(gram, scales[k].length));
  const gap = thresholdOf(spectra.flat().map(({ value }) => value));
  if (gap === undefined) return undefined;
  const threshold = Math.sqrt(gap.below * gap.above);
  const smaller = (blocks: readonly GramBlock[]): GramSystem | undefined =>
    orderOf({ ...system, blocks }) < orderOf(system) ? { ...system, blocks } : undefined;
  const error = Math.sqrt(gap.below / gap.above);
  return (
    smaller(
      system.blocks.map((block, k) =>
        restricted(block, (i) => x[k][i * block.basis.length + i] > threshold),
      ),
    ) ??
    smaller(
      system.blocks.map((block, k) => {
        const kernel = spectra[k]
          .filter(({ value }) => value < threshold)
          .map(({ vector }) => vector);
        if (kernel.length === 0) return block;
        const basis = [0.1, 3, 30].reduce<Polynomial[] | undefined>(
          (found, slack) =>
            found ?? complementOf(block, scales[k], kernel, Math.min(0.02, slack * error)),
          undefined,
        );
        return basis === undefined ? block : rebased(system, block, basis);
      }),
    )
  );
};
