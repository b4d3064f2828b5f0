/**
 * From floating-point Gram matrices to an exact identity with short numbers. A large matrix becomes
 * the squares of a rounded Cholesky factor plus a small diagonal; a small one is rounded as it is.
 * Exact corrections to a few entries then cancel the residual.
 */
import type { Fuel } from '../fuel/fuel';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { solveSparse, subtractMultiple } from '../algebra/sparse-system';
import { cholesky } from '../numerics/dense';
import {
  combination,
  squaresByDominance,
  squaresByElimination,
  sumOfSquares,
  type Triangle,
  type WeightedSquare,
} from './squares';
import { correctingUnknowns, type Unknown } from './correction';
import { columnOf, type GramBlock, type GramSystem } from './gram-system';
import type { GramSolution } from './margin';
import { nearestPowerOfTwo, type Scales } from './scaling';

/** Up to this order, the numbers of an exact LDLᵀ stay short. */
const SMALL = 5;

const TWO = Rational.of(2);

/** The summands' squares, with primitive bases, and the multiples' numbers, by position. The rest are zero. */
export interface ExactSolution {
  readonly squares: ReadonlyMap<number, readonly WeightedSquare[]>;
  readonly numbers: ReadonlyMap<number, Rational>;
}

/** Σ squares + the form of `rest`, a Gram matrix over the basis times the scales. */
export interface Draft {
  readonly squares: readonly WeightedSquare[];
  readonly rest: Triangle;
  readonly scales: readonly Rational[];
}

const onGrid = (x: number, step: number): Rational =>
  Rational.fromNumber(Math.round(x / step) * step);

export const triangleOf = (n: number, entry: (i: number, j: number) => Rational): Triangle =>
  Array.from({ length: n }, (_, i) => Array.from({ length: i + 1 }, (_, j) => entry(i, j)));

const scaledBasis = ({ basis }: GramBlock, scales: readonly Rational[]): Polynomial[] =>
  basis.map((b, i) => b.scale(scales[i]));

/** Applies the corrections that make the drafts and multiples sum to zero. */
const correct = (
  system: GramSystem,
  unknowns: readonly Unknown[],
  drafts: readonly Draft[],
  multiples: Rational[],
): boolean => {
  const factorOf = (block: number, i: number, j: number): Rational => {
    const scale = drafts[block].scales[i].mul(drafts[block].scales[j]);
    return i === j ? scale : scale.mul(TWO);
  };
  const missing = new Map<number, Rational>();
  system.blocks.forEach(({ factor, columns }, block) => {
    const { squares, rest } = drafts[block];
    subtractMultiple(
      missing,
      Rational.ONE,
      columnOf(system.rows, sumOfSquares(squares).mul(factor)),
    );
    rest.forEach((line, i) =>
      line.forEach(
        (c, j) =>
          c.isZero || subtractMultiple(missing, c.mul(factorOf(block, i, j)), columns[i][j]),
      ),
    );
  });
  system.multiples.forEach(({ column }, k) => subtractMultiple(missing, multiples[k], column));
  const changes = solveSparse(
    unknowns.map(({ column }) => column),
    missing,
  );
  changes?.forEach((change, k) => {
    const { block, i, j } = unknowns[k];
    if (block < 0) multiples[i] = multiples[i].add(change);
    else drafts[block].rest[i][j] = drafts[block].rest[i][j].add(change.div(factorOf(block, i, j)));
  });
  return changes !== undefined;
};

/** The exact identity near the drafts, if its Gram matrices are still positive semidefinite. */
export const completed = (
  system: GramSystem,
  unknowns: readonly Unknown[],
  drafts: readonly Draft[],
  multiples: Rational[],
): ExactSolution | undefined => {
  if (!correct(system, unknowns, drafts, multiples)) return undefined;
  const found = new Map<number, WeightedSquare[]>();
  let isProper = false;
  for (const [k, block] of system.blocks.entries()) {
    const { squares, rest, scales } = drafts[k];
    const decompose = squares.length > 0 ? squaresByDominance : squaresByElimination;
    const more = decompose(rest, scaledBasis(block, scales));
    if (more === undefined) return undefined;
    isProper ||= block.isEssential && squares.length + more.length > 0;
    found.set(
      block.position,
      [...squares, ...more].map(({ weight, base }) => ({
        weight: weight.mul(base.content.pow(2)),
        base: base.primitive,
      })),
    );
  }
  const numbers = new Map(system.multiples.map(({ position }, k) => [position, multiples[k]]));
  return isProper ? { squares: found, numbers } : undefined;
};

/** For each multiple, the change that moves no row by more than a scaled Gram entry does. */
export const multipleUnits = ({ blocks, multiples }: GramSystem, scales: Scales): number[] => {
  const reach: number[] = [];
  if (multiples.length > 0)
    blocks.forEach(({ columns }, b) =>
      columns.forEach((line, i) =>
        line.forEach((column, j) => {
          for (const [row, c] of column)
            reach[row] = Math.max(
              reach[row] ?? 0,
              scales[b][i] * scales[b][j] * Math.abs(c.toNumber()),
            );
        }),
      ),
    );
  const least = reach.reduce((a, b) => Math.min(a, b), 1);
  return multiples.map(({ column }) =>
    nearestPowerOfTwo(
      Math.min(...[...column].map(([row, c]) => (reach[row] ?? least) / Math.abs(c.toNumber()))),
    ),
  );
};

const draftOf = (
  block: GramBlock,
  k: number,
  { x, margin, scales }: GramSolution,
  step: number,
): Draft => {
  const n = block.basis.length;
  const exactScales = scales[k].map((d) => Rational.fromNumber(d));
  const gram = x[k].slice();
  const spare = n <= SMALL ? 0 : nearestPowerOfTwo(margin / 2);
  for (let i = 0; i < n; i++) gram[i * n + i] += margin - spare;
  if (n <= SMALL)
    return {
      squares: [],
      rest: triangleOf(n, (i, j) => onGrid(gram[i * n + j], step)),
      scales: exactScales,
    };
  cholesky(gram, n, 0);
  const basis = scaledBasis(block, exactScales);
  const squares = basis.map((_, j) => {
    const column = basis.map((_, i) =>
      i < j || gram[j * n + j] === Infinity ? 0 : gram[i * n + j],
    );
    const grid = nearestPowerOfTwo(step / Math.max(Math.sqrt(step), ...column.map(Math.abs)) / 4);
    return {
      weight: Rational.ONE,
      base: combination(
        column.map((c) => onGrid(c, grid)),
        basis,
      ),
    };
  });
  return {
    squares: squares.filter(({ base }) => !base.isZero),
    rest: triangleOf(n, (i, j) => (i === j ? Rational.fromNumber(spare) : Rational.ZERO)),
    scales: exactScales,
  };
};

/** Rounds a solution with a positive margin, on ever finer grids. */
export const roundInterior = (
  system: GramSystem,
  solution: GramSolution,
  fuel: Fuel,
): ExactSolution | undefined => {
  const unknowns = correctingUnknowns(system, solution.scales);
  const units = multipleUnits(system, solution.scales);
  const isSmall = system.blocks.every(({ basis }) => basis.length <= SMALL);
  for (const bits of isSmall ? [1, 4, 8, 16, 30] : [6, 11, 18, 30]) {
    if (fuel.isSpent) break;
    const step = nearestPowerOfTwo(solution.margin) / 2 ** bits;
    const sum = completed(
      system,
      unknowns,
      system.blocks.map((block, k) => draftOf(block, k, solution, step)),
      units.map((unit, k) => onGrid(solution.multiples[k], step * unit)),
    );
    if (sum !== undefined) return sum;
  }
  return undefined;
};

/**
 * Rounds a solution without margin to the simplest fractions nearby. That succeeds when the
 * equations leave no freedom, whatever the margin, or when the solution itself is simple.
 */
export const roundBoundary = (
  system: GramSystem,
  solution: GramSolution,
): ExactSolution | undefined => {
  const { x, scales } = solution;
  const weights = system.blocks.map((block, k) => (block.isEssential ? x[k][0] : 0));
  const anchor = weights.indexOf(Math.max(...weights));
  const unknowns = correctingUnknowns(
    system,
    scales.map((line, k) =>
      line.map((d, i) => d * Math.sqrt(x[k][i * line.length + i]) * (k === anchor ? 1e-3 : 1)),
    ),
  );
  const unit = weights[anchor] * scales[anchor][0] ** 2;
  const units = multipleUnits(system, solution.scales);
  for (const tolerance of [1e-2, 1e-4]) {
    const near = (value: number, scale: number): Rational =>
      Rational.near(value / unit, (tolerance * scale) / unit);
    const drafts = scales.map((d, k) => ({
      squares: [],
      rest: triangleOf(d.length, (i, j) => near(x[k][i * d.length + j] * d[i] * d[j], d[i] * d[j])),
      scales: d.map(() => Rational.ONE),
    }));
    const sum = completed(
      system,
      unknowns,
      drafts,
      units.map((size, k) => near(solution.multiples[k], size)),
    );
    if (sum !== undefined) return sum;
  }
  return undefined;
};
