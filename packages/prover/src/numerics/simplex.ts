/** Phase one of the simplex method, in exact integer arithmetic. */
import { spend } from '../fuel/meter';
import type { Fuel } from '../fuel/fuel';
import { Rational } from '../algebra/rational';
import { lcm, productPrice, wordsOf } from '../algebra/integer';
import type { SparseVector } from '../algebra/sparse-system';

/** The rows of [columns | target] as integers, each with a non-negative last entry. */
const integerRows = (columns: readonly SparseVector[], target: SparseVector): bigint[][] => {
  const all = [...columns, target];
  return [...new Set(all.flatMap((column) => [...column.keys()]))].map((i) => {
    const row = all.map((column) => column.get(i) ?? Rational.ZERO);
    const common = row.reduce((d, x) => (x.denominator === 1n ? d : lcm(d, x.denominator)), 1n);
    const scale = row[columns.length].sign < 0 ? -common : common;
    return row.map((x) => (x.isZero ? 0n : x.numerator * (scale / x.denominator)));
  });
};

/**
 * An x ≥ 0 with Σ x[j]·columns[j] = target. Bland's rule prevents cycling, and Bareiss's division
 * by the previous pivot keeps the tableau integral.
 */
export const exactSimplex = (
  columns: readonly SparseVector[],
  target: SparseVector,
  fuel: Fuel,
): Rational[] | undefined => {
  const n = columns.length;
  const rows = integerRows(columns, target);
  const cost = Array.from({ length: n + 1 }, (_, j) => rows.reduce((sum, row) => sum + row[j], 0n));
  const basis = rows.map((_, i) => -1 - i);
  let previous = 1n;
  while (cost[n] !== 0n) {
    const entering = cost.findIndex((c) => c > 0n);
    if (entering === n || fuel.isSpent) return undefined;
    const leaving = [...rows.keys()]
      .filter((i) => rows[i][entering] > 0n)
      .reduce((a, b) => {
        const order = rows[a][n] * rows[b][entering] - rows[b][n] * rows[a][entering];
        return order < 0n || (order === 0n && basis[a] < basis[b]) ? a : b;
      });
    const pivotRow = rows[leaving];
    const pivot = pivotRow[entering];
    for (const row of [...rows, cost]) {
      const factor = row[entering];
      if (row === pivotRow || (factor === 0n && pivot === previous)) continue;
      spend(n * productPrice(wordsOf(pivot)));
      for (let j = 0; j <= n; j++)
        if (row[j] !== 0n || pivotRow[j] !== 0n)
          row[j] = (row[j] * pivot - factor * pivotRow[j]) / previous;
    }
    previous = pivot;
    basis[leaving] = entering;
  }
  const x = columns.map(() => Rational.ZERO);
  basis.forEach((j, i) => {
    if (j >= 0) x[j] = Rational.of(rows[i][n], rows[i][j]);
  });
  return x;
};
