/** Exact solutions of sparse linear systems. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import { Rational } from './rational';

/** The non-zero entries of a vector, by index. */
export type SparseVector = ReadonlyMap<number, Rational>;

/** target -= factor·source */
export const subtractMultiple = (
  target: Map<number, Rational>,
  factor: Rational,
  source: SparseVector,
): void => {
  spend(source.size * TERM_OPERATION);
  for (const [i, value] of source) {
    const rest = (target.get(i) ?? Rational.ZERO).sub(factor.mul(value));
    if (rest.isZero) target.delete(i);
    else target.set(i, rest);
  }
};

/** An x with Σ x[j]·columns[j] = target. Gaussian elimination, always on the shortest column. */
export const solveSparse = (
  columns: readonly SparseVector[],
  target: SparseVector,
): Rational[] | undefined => {
  const last = columns.length;
  const rows = new Map<number, Map<number, Rational>>();
  [...columns, target].forEach((column, j) => {
    for (const [i, value] of column) rows.set(i, (rows.get(i) ?? new Map()).set(j, value));
  });
  const open = new Set(rows.values());
  const pivots: [number, Map<number, Rational>][] = [];
  for (const j of [...columns.keys()].sort((a, b) => columns[a].size - columns[b].size)) {
    spend((open.size * TERM_OPERATION) / 5);
    const touched = [...open].filter((row) => row.has(j));
    if (touched.length === 0) continue;
    const pivot = touched.reduce((a, b) => (b.size < a.size ? b : a));
    open.delete(pivot);
    pivots.push([j, pivot]);
    const inverse = (pivot.get(j) as Rational).inverse();
    for (const row of touched)
      if (row !== pivot) subtractMultiple(row, (row.get(j) as Rational).mul(inverse), pivot);
  }
  if ([...open].some((row) => row.size > 0)) return undefined;
  const x = columns.map(() => Rational.ZERO);
  for (const [j, row] of pivots.reverse()) {
    let rest = row.get(last) ?? Rational.ZERO;
    for (const [k, value] of row) if (k !== last && !x[k].isZero) rest = rest.sub(value.mul(x[k]));
    x[j] = rest.div(row.get(j) as Rational);
  }
  return x;
};
