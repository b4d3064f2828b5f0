/** Exact linear algebra. */
import { Rational } from './rational';

export type Matrix = readonly (readonly Rational[])[];

export interface Echelon {
  /** The non-zero rows of the reduced row echelon form. */
  readonly rows: Matrix;
  /** The column of each row's leading one. */
  readonly pivots: readonly number[];
}

export const rref = (matrix: Matrix): Echelon => {
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  for (let column = 0; column < (rows[0]?.length ?? 0); column++) {
    const rank = pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && !row[column].isZero);
    if (found < 0) continue;
    const scale = rows[found][column].inverse();
    const pivot = rows[found].map((x) => (x.isZero ? x : x.mul(scale)));
    rows[found] = rows[rank];
    rows[rank] = pivot;
    const support = pivot.flatMap((x, j) => (x.isZero ? [] : [j]));
    for (const row of rows) {
      const factor = row[column];
      if (row !== pivot && !factor.isZero)
        for (const j of support) row[j] = row[j].sub(factor.mul(pivot[j]));
    }
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
};

/** A basis of the x with matrix·x = 0, one vector for each free column. */
export const nullspace = (
  matrix: Matrix,
  columns: number = matrix[0]?.length ?? 0,
): Rational[][] => {
  const { rows, pivots } = rref(matrix);
  const free = Array.from({ length: columns }, (_, j) => j).filter((j) => !pivots.includes(j));
  return free.map((j) => {
    const x = Array<Rational>(columns).fill(Rational.ZERO);
    x[j] = Rational.ONE;
    pivots.forEach((pivot, i) => (x[pivot] = rows[i][j].neg()));
    return x;
  });
};

/** An x with matrix·x = target, whose free entries are zero. */
export const solve = (matrix: Matrix, target: readonly Rational[]): Rational[] | undefined => {
  const columns = matrix[0]?.length ?? 0;
  const { rows, pivots } = rref(matrix.map((row, i) => [...row, target[i]]));
  if (pivots.includes(columns)) return undefined;
  const x = Array<Rational>(columns).fill(Rational.ZERO);
  pivots.forEach((pivot, i) => (x[pivot] = rows[i][columns]));
  return x;
};
