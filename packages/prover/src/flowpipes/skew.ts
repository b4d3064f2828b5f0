/**
 * Coordinates that lean with an ellipsoid: x-c = L·y for a unit lower triangular L. The box about a thin
 * ellipsoid is then thin too, as with Lohner's QR method, and the inverse of L is exact and dyadic.
 */
import { Rational } from '../algebra/rational';
import { total } from '../functions/dyadic';
import { cholesky } from '../numerics/dense';
import { mapEntries, type Matrix } from './ellipsoid';

export interface Skew {
  readonly lower: Matrix<Rational>;
  readonly inverse: Matrix<Rational>;
}

/** An entry of L is rounded by this share of what would widen the box as much as it is wide. */
const COARSENESS = 1 / 16;

/** The L of shape = L·D·Lᵀ, with short entries. */
export const skewFor = (shape: Matrix): Skew => {
  const [n, factor] = [shape.length, Float64Array.from(shape.flat())];
  const isRegular = cholesky(factor, n);
  const lower = shape.map((row, i) =>
    row.map((_, j) => {
      if (j >= i || !isRegular) return Rational.of(Number(i === j));
      const grid = 2 ** Math.round(Math.log2((COARSENESS * factor[i * n + i]) / factor[j * n + j]));
      return Rational.fromNumber(Math.round(factor[i * n + j] / factor[j * n + j] / grid) * grid);
    }),
  );
  const inverse: Rational[][] = [];
  for (const [i, row] of lower.entries())
    inverse.push(
      row.map((_, j) =>
        Rational.of(Number(i === j)).sub(total(inverse.map((above, k) => row[k].mul(above[j])))),
      ),
    );
  return { lower, inverse };
};

/** The box about an ellipsoid: x-c = L·diag(radii)·z. */
export interface Box extends Skew {
  readonly radii: readonly number[];
}

/** The matrix that takes z to x-c. */
export const spanOf = ({ lower, radii }: Box): Matrix<Rational> =>
  mapEntries(lower, (c, _, k) => c.mul(Rational.fromNumber(radii[k])));

export const inFloats = (matrix: Matrix<Rational>): number[][] =>
  mapEntries(matrix, (c) => c.toNumber());
