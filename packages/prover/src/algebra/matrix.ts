/** Exact linear algebra on dense matrices. */
import { Rational } from './rational';
import { dependencies, relations, type SparseVector } from './sparse-system';

export type Matrix = readonly (readonly Rational[])[];

export interface Echelon {
  /** The non-zero rows of the reduced row echelon form. */
  readonly rows: Matrix;
  /** The column of each row's leading one. */
  readonly pivots: readonly number[];
}

const columnsOf = (matrix: Matrix, count: number): SparseVector[] =>
  Array.from(
    { length: count },
    (_, j) => new Map(matrix.flatMap((row, i) => (row[j].isZero ? [] : [[i, row[j]]]))),
  );

export const rref = (matrix: Matrix): Echelon => {
  const combinations = [...dependencies(columnsOf(matrix, matrix[0]?.length ?? 0))];
  const pivots = [...combinations.keys()].filter((j) => combinations[j] === undefined);
  const rows = pivots.map((pivot) =>
    combinations.map((column, j) =>
      j === pivot ? Rational.ONE : (column?.get(pivot) ?? Rational.ZERO),
    ),
  );
  return { rows, pivots };
};

/** A basis of the x with matrix·x = 0, one vector for each free column. */
export const nullspace = (matrix: Matrix, columns: number = matrix[0]?.length ?? 0): Rational[][] =>
  [...relations(columnsOf(matrix, columns))].map((x) =>
    Array.from({ length: columns }, (_, j) => x.get(j) ?? Rational.ZERO),
  );
