/** Linear programs in standard form, with exact answers. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import type { Fuel } from '../fuel/fuel';
import { Rational } from '../algebra/rational';
import { solveSparse, type SparseVector } from '../algebra/sparse-system';
import { highsSupport } from './highs';
import { projectOntoCone, type FloatColumn } from './nnls';
import { exactSimplex } from './simplex';

/** Tableau sizes up to which the exact simplex goes first, and up to which it settles close calls. */
const SMALL = 80;
const MODERATE = 4000;
/** Past this many rows dense factors are too slow, and HiGHS is worth loading if this much work is allowed. */
const MANY_ROWS = 500;
const WORTH_LOADING = 2e9;

/** Where the target is zero and all entries have one sign, the columns with an entry are useless. */
const usefulColumns = (columns: readonly SparseVector[], target: SparseVector): number[] => {
  let useful = [...columns.keys()];
  for (;;) {
    const signs: number[] = [];
    for (const i of target.keys()) signs[i] = 3;
    for (const j of useful) for (const [i, x] of columns[j]) signs[i] |= x.numerator > 0n ? 1 : 2;
    const kept = useful.filter((j) => {
      for (const i of columns[j].keys()) if (signs[i] !== 3) return false;
      return columns[j].size > 0;
    });
    if (kept.length === useful.length) return kept;
    useful = kept;
  }
};

/** Floating-point copies with rows numbered from 0, geometrically balanced and of unit length. */
const equilibrated = (
  vectors: readonly SparseVector[],
  positions: ReadonlyMap<number, number>,
): FloatColumn[] => {
  const columns = vectors.map((vector) => ({
    rows: [...vector.keys()].map((i) => positions.get(i) as number),
    values: [...vector.values()].map((x) => x.toNumber()),
  }));
  const normalise = (): void =>
    columns.forEach(({ values }) => {
      const length = Math.hypot(...values);
      values.forEach((x, k) => (values[k] = x / length));
    });
  for (let pass = 0; pass < 2; pass++) {
    normalise();
    const largest = new Float64Array(positions.size);
    for (const { rows, values } of columns)
      rows.forEach((i, k) => (largest[i] = Math.max(largest[i], Math.abs(values[k]))));
    for (const { rows, values } of columns) rows.forEach((i, k) => (values[k] /= largest[i]));
  }
  normalise();
  return columns;
};

const spread = (values: readonly Rational[], at: readonly number[], length: number): Rational[] => {
  const x = Array<Rational>(length).fill(Rational.ZERO);
  at.forEach((j, k) => (x[j] = values[k]));
  return x;
};

const floatSupport = (
  columns: readonly FloatColumn[],
  target: Float64Array,
  work: number,
  fuel: Fuel,
): readonly number[] | undefined => {
  if (target.length > MANY_ROWS && work >= WORTH_LOADING)
    return highsSupport(columns, target, Math.min(1e6, Math.round(work / 1e6)), fuel);
  const { support, distance } = projectOntoCone(columns, target, work, fuel);
  return distance < 1e-6 ? support : undefined;
};

/** Floating point chooses the support, and exact elimination finds the weights on it. */
const solveReduced = (
  columns: readonly SparseVector[],
  target: SparseVector,
  work: number,
  fuel: Fuel,
): Rational[] | undefined => {
  const positions = new Map<number, number>();
  for (const vector of [...columns, target])
    for (const i of vector.keys()) if (!positions.has(i)) positions.set(i, positions.size);
  const size = positions.size * columns.length;
  if (size <= SMALL) return exactSimplex(columns, target, fuel);
  const floats = equilibrated([...columns, target], positions);
  const { rows, values } = floats.pop() as FloatColumn;
  const dense = new Float64Array(positions.size);
  rows.forEach((i, k) => (dense[i] = values[k]));
  const support = floatSupport(floats, dense, work, fuel);
  if (support === undefined) return undefined;
  const weights = solveSparse(
    support.map((j) => columns[j]),
    target,
  );
  if (weights?.every((w) => w.sign >= 0)) return spread(weights, support, columns.length);
  return size <= MODERATE ? exactSimplex(columns, target, fuel) : undefined;
};

/**
 * An x ≥ 0 with Σ x[j]·columns[j] = target, whose support is linearly independent.
 * `work` bounds the floating-point multiplications, roughly.
 */
export const nonnegativeSolution = (
  columns: readonly SparseVector[],
  target: SparseVector,
  work: number,
  fuel: Fuel,
): Rational[] | undefined => {
  spend(columns.reduce((sum, column) => sum + 2 + 2 * column.size, 0) * TERM_OPERATION);
  const useful = usefulColumns(columns, target);
  const x = solveReduced(
    useful.map((j) => columns[j]),
    target,
    work,
    fuel,
  );
  return x && spread(x, useful, columns.length);
};
