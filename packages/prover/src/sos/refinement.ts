/**
 * Margins below the reach of floating point. Each round takes the last solution's Cholesky factor
 * as the new basis, in which that solution is the identity, and brings the equations to echelon
 * form in fixed point. The program is then well conditioned again, and gains about eight digits.
 */
import type { Fuel } from '../fuel/fuel';
import { spend } from '../fuel/meter';
import { Rational } from '../algebra/rational';
import { productPrice } from '../algebra/integer';
import { cholesky, timesTranspose } from '../numerics/dense';
import { correctingUnknowns } from './correction';
import type { GramSystem } from './gram-system';
import { maximiseMargin, NEGLIGIBLE, type GramSolution, type ScaledRow } from './margin';
import { completed, multipleUnits, triangleOf, type ExactSolution } from './rounding';

const BITS = 512n;
const ONE = 1n << BITS;
/** Entries this small after elimination are rounding errors. */
const NOISE = 1n << 100n;
const MOST_ROUNDS = 6;
/** Later rounds would let the eigenvalues outside the kernel drift. */
const SHARPENING_ROUNDS = 2;
const MOST_UNKNOWNS = 400;
const MULTIPLICATION = 3 * productPrice(Number(BITS) / 64);

/** A lower triangular matrix in fixed point. */
type Factor = readonly (readonly bigint[])[];

const fixed = ({ numerator, denominator }: Rational): bigint => (numerator << BITS) / denominator;
const fromFloat = (x: number): bigint => fixed(Rational.fromNumber(x));
const times = (a: bigint, b: bigint): bigint => {
  spend(MULTIPLICATION);
  return (a * b) >> BITS;
};
const size = (a: bigint): bigint => (a < 0n ? -a : a);

/** The Gram entries, in the order of the columns. The multiples come after them. */
const entriesOf = ({ blocks }: GramSystem): { block: number; row: number; column: number }[] =>
  blocks.flatMap(({ columns }, block) =>
    columns.flatMap((line, row) => line.map((_, column) => ({ block, row, column }))),
  );

/** The coefficient of Y[p][q] in the entry (i, j) of B·Y·Bᵀ, for a symmetric Y. */
const congruence = (b: Factor, i: number, j: number, p: number, q: number): bigint =>
  times(b[i][p] ?? 0n, b[j][q] ?? 0n) + (p === q ? 0n : times(b[i][q] ?? 0n, b[j][p] ?? 0n));

/** The equations on Y and the multiples, where each Gram matrix is B·Y·Bᵀ. */
const equationsIn = (system: GramSystem, factors: readonly Factor[]): bigint[][] => {
  const entries = entriesOf(system);
  const rows = new Map<number, bigint[]>();
  const add = (row: number, k: number, value: bigint): void => {
    const line = rows.get(row) ?? Array<bigint>(entries.length + system.multiples.length).fill(0n);
    line[k] += value;
    rows.set(row, line);
  };
  for (const { block, row: i, column: j } of entries)
    entries.forEach((y, k) => {
      if (y.block !== block || y.row > i) return;
      const weight = congruence(factors[block], i, j, y.row, y.column) * (i === j ? 1n : 2n);
      for (const [row, c] of system.blocks[block].columns[i][j])
        add(row, k, (weight * c.numerator) / c.denominator);
    });
  system.multiples.forEach(({ column }, k) =>
    column.forEach((c, row) => add(row, entries.length + k, fixed(c))),
  );
  return [...rows.values()];
};

/** Gauss–Jordan elimination by the greatest entry of each row, or of its part from `preferred` on. */
const echelon = (rows: bigint[][], preferred: number): Map<number, bigint[]> => {
  const pivots = new Map<number, bigint[]>();
  for (const row of rows) {
    const greatest = (from: number): number =>
      row.reduce(
        (best, value, k) =>
          k >= from && size(value) > (best < 0 ? NOISE : size(row[best])) ? k : best,
        -1,
      );
    const k = greatest(preferred) < 0 ? greatest(0) : greatest(preferred);
    if (k < 0) continue;
    const pivot = row[k];
    row.forEach((value, i) => (row[i] = (value << BITS) / pivot));
    for (const other of rows) {
      const factor = other[k];
      if (other !== row && factor !== 0n)
        row.forEach((value, i) => (other[i] -= times(factor, value)));
    }
    pivots.set(k, row);
  }
  return pivots;
};

/** B·L, for the Cholesky factor L of the iterate. */
const zoomed = (b: Factor, iterate: Float64Array): Factor => {
  const n = b.length;
  const l = iterate.map((value, k) => (k % (n + 1) === 0 ? value * (1 + 1e-12) + 1e-13 : value));
  cholesky(l, n);
  return b.map((line) =>
    line.map((_, j) =>
      line.reduce(
        (sum, value, k) => (k < j ? sum : sum + times(value, fromFloat(l[k * n + j]))),
        0n,
      ),
    ),
  );
};

/** Solves the equations for their pivots, returns to the system's own bases, and rounds there. */
const rounded = (
  system: GramSystem,
  factors: readonly Factor[],
  pivots: ReadonlyMap<number, readonly bigint[]>,
  { x, margin }: GramSolution,
  scales: GramSolution['scales'],
): ExactSolution | undefined => {
  const entries = entriesOf(system);
  const free = [
    ...entries.map(
      ({ block, row, column }) =>
        x[block][row * factors[block].length + column] + (row === column ? margin : 0),
    ),
    ...system.multiples.map(() => 0),
  ].map((value, k) => (pivots.has(k) ? 0n : fromFloat(value)));
  const y = free.map(
    (value, k) => pivots.get(k)?.reduce((sum, c, i) => sum - times(c, free[i]), 0n) ?? value,
  );
  const shrinkage = factors.flatMap((b, block) =>
    b.map((line, i) => Number(line[i]) / Number(ONE) / scales[block][i]),
  );
  const step = (Math.min(...shrinkage) ** 2 * margin) / 2 ** 30;
  const short = (value: bigint, scale: number): Rational => {
    const dropped = BigInt(Math.max(0, Math.floor(Math.log2(step * scale)) + Number(BITS)));
    return Rational.of((value >> dropped) << dropped, ONE);
  };
  const drafts = factors.map((b, block) => ({
    squares: [],
    scales: b.map(() => Rational.ONE),
    rest: triangleOf(b.length, (i, j) =>
      short(
        entries.reduce(
          (sum, e, k) =>
            e.block === block ? sum + times(y[k], congruence(b, i, j, e.row, e.column)) : sum,
          0n,
        ),
        scales[block][i] * scales[block][j],
      ),
    ),
  }));
  return completed(
    system,
    correctingUnknowns(system, scales),
    drafts,
    multipleUnits(system, scales).map((unit, k) => short(y[entries.length + k], unit)),
  );
};

/** B·Bᵀ in the given scales. */
const scaledGram = (b: Factor, scales: readonly number[]): Float64Array => {
  const n = b.length;
  const rows = new Float64Array(n * n);
  b.forEach((line, i) =>
    line.forEach((value, j) => (rows[i * n + j] = Number(value) / Number(ONE) / scales[i])),
  );
  const gram = new Float64Array(n * n);
  timesTranspose(gram, rows, rows, n);
  return gram;
};

/** An identity, or where the margin is truly zero, Gram matrices whose kernels are exact to the last digit. */
export const refine = (
  system: GramSystem,
  first: GramSolution,
  fuel: Fuel,
): ExactSolution | Float64Array[] | undefined => {
  const entries = entriesOf(system);
  const unknowns = entries.length + system.multiples.length;
  if (unknowns > MOST_UNKNOWNS) return undefined;
  const cost =
    MULTIPLICATION * unknowns * (Math.min(system.rows.size, unknowns) ** 2 + 4 * unknowns);
  const units = first.scales.map((line) => line.map(() => 1));
  let factors: Factor[] = first.scales.map((line) =>
    line.map((d, i) => [...Array<bigint>(i).fill(0n), fromFloat(d)]),
  );
  let solution = first;
  let sharp: Float64Array[] | undefined;
  for (let round = 0; round < MOST_ROUNDS && fuel.affords(2 * cost); round++) {
    const { x } = solution;
    factors = factors.map((b, block) => zoomed(b, x[block]));
    const pivots = echelon(equationsIn(system, factors), entries.length);
    const rows = [...pivots]
      .filter(([k]) => k < entries.length)
      .map(([, line]): ScaledRow => ({
        entries: entries.map((e, k) => ({
          ...e,
          value: Number(line[k]) / Number(ONE) / (e.row === e.column ? 1 : 2),
        })),
        free: [],
      }));
    solution = maximiseMargin(system, units, fuel, rows);
    if (solution.margin > NEGLIGIBLE)
      return rounded(system, factors, pivots, solution, first.scales);
    if (solution.bound < -100 * NEGLIGIBLE) break;
    if (round <= SHARPENING_ROUNDS && round > 0)
      sharp = factors.map((b, block) => scaledGram(b, first.scales[block]));
  }
  return sharp;
};
