/** Shrinking the bases of a Gram system to a face of the cone that still holds its solutions. */
import { rref } from '../algebra/matrix';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { echelon, eigenpairs } from '../numerics/dense';
import { integerRelations, preciseRelations } from '../numerics/lattice';
import { BITS, isNoise, preciseValue, type PrecisePoint } from '../numerics/precise-zeros';
import { blockOf, orderOf, restricted, type GramBlock, type GramSystem } from './gram-system';
import type { Scales } from './scaling';
import { combination } from './squares';

export const MOST_REDUCTIONS = 8;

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
      if (block.factor.evaluate(point).isZero) return current;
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

/** Past this order, the bits of a precise point are too few to tell relations from accidents. */
const LARGEST_PRECISE = 84;

/** The same for irrational points, where only some rational combinations of a basis vanish. */
export const vanishingAtAlgebraic = (
  system: GramSystem,
  points: readonly PrecisePoint[],
): GramSystem => ({
  ...system,
  blocks: system.blocks.map((block) => {
    const basis = points.reduce((current, point) => {
      const values = current.map((b) => preciseValue(b, point));
      const isIdle = isNoise(preciseValue(block.factor, point)) || values.every(isNoise);
      if (isIdle || current.length > LARGEST_PRECISE) return current;
      const relations = preciseRelations(values, BITS).map((row) => row.map((c) => Rational.of(c)));
      return relations.map((row) => combination(row, current));
    }, block.basis);
    return basis === block.basis ? block : rebased(system, block, basis);
  }),
});

/** Eigenvalues above this one are never taken for zero. */
const SMALL = 1e-4;

/** The widest gap that separates small values from the rest. */
const thresholdOf = (values: readonly number[]): { below: number; above: number } | undefined => {
  const sorted = values.map((value) => Math.max(value, 1e-13)).sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((above, i) => ({ below: sorted[i], above }));
  return gaps
    .filter(({ below, above }) => below < SMALL && above > 30 * below)
    .sort((a, b) => b.above / b.below - a.above / a.below)[0];
};

/** A smaller basis from a block, its scales, and the scaled kernel with that kernel's error. */
type Complement = (
  block: GramBlock,
  scales: readonly number[],
  kernel: readonly Float64Array[],
  error: number,
) => Polynomial[] | undefined;

/** The combinations of the basis that are orthogonal to the kernel, if that is visibly rational. */
const complementOf: Complement = ({ basis }, scales, kernel, error) => {
  const copies = kernel.map((vector) => vector.slice());
  const rows = echelon(copies, 0.3).map((pivot, k) => ({ row: copies[k], pivot }));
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

/** Lattice reduction is tried up to this order, and believed from this clarity on. */
const LARGEST_LATTICE = 36;
const CLEAR = 3;

/**
 * The rational combinations of the basis that are orthogonal to the kernel. An irrational kernel
 * leaves fewer of them, since a rational Gram matrix also annihilates its conjugates.
 */
const rationalComplementOf: Complement = ({ basis }, scales, kernel, error) => {
  if (basis.length > LARGEST_LATTICE) return undefined;
  const least = Math.min(...scales);
  const unscaled = kernel.map((vector) => vector.map((value, i) => (value * least) / scales[i]));
  const [best] = [1e-4, 1e-2, 1, 100]
    .flatMap((slack) => integerRelations(unscaled, Math.max(1e-14, slack * error)) ?? [])
    .sort((a, b) => b.clarity - a.clarity);
  if (best === undefined || best.clarity < CLEAR) return undefined;
  return rref(best.vectors.map((vector) => vector.map((c) => Rational.of(c)).reverse())).rows.map(
    (row) => combination(row.toReversed(), basis),
  );
};

const visibleComplementOf: Complement = (block, scales, kernel, error) =>
  [0.1, 3, 30].reduce<Polynomial[] | undefined>(
    (found, slack) => found ?? complementOf(block, scales, kernel, Math.min(0.02, slack * error)),
    undefined,
  );

/**
 * Guesses of the face on which the rational solutions lie, from a solution of greatest rank.
 * Vanishing diagonal entries go first, since they need no guess. The kernel's accuracy is estimated unless given.
 */
export function* facesOf(
  system: GramSystem,
  x: readonly Float64Array[],
  scales: Scales,
  accuracy?: number,
): Generator<GramSystem> {
  const spectra = x.map((gram, k) => eigenpairs(gram, scales[k].length));
  const gap = thresholdOf(spectra.flat().map(({ value }) => value));
  if (gap === undefined) return;
  const threshold = Math.sqrt(gap.below * gap.above);
  const blocks = system.blocks.map((block, k) =>
    restricted(block, (i) => x[k][i * block.basis.length + i] > threshold),
  );
  if (orderOf({ ...system, blocks }) < orderOf(system)) return yield { ...system, blocks };
  const error = accuracy ?? Math.sqrt(gap.below / gap.above);
  const kernels = spectra.map((pairs) =>
    pairs.filter(({ value }) => value < threshold).map(({ vector }) => vector),
  );
  for (const complement of [visibleComplementOf, rationalComplementOf]) {
    const bases = system.blocks.map((block, k) =>
      kernels[k].length > 0 ? complement(block, scales[k], kernels[k], error) : undefined,
    );
    if (bases.every((basis) => basis === undefined)) continue;
    yield {
      ...system,
      blocks: bases.map((basis, k) =>
        basis ? rebased(system, system.blocks[k], basis) : system.blocks[k],
      ),
    };
  }
}
