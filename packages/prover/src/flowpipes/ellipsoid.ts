/**
 * The ellipsoid |W(s)·z|<=1 about a piece's centre, in floating point. W follows the linearisation
 * z'=A(s)·z, and shrinks just fast enough to take in what the linearisation leaves out.
 */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';
import { cholesky, eigenpairs, solveCholesky } from '../numerics/dense';
import { trajectory, type RightHandSide } from '../numerics/simulation';
import {
  added,
  byTimePower,
  constantOf,
  constantSeries,
  interpolated,
  mass,
  multiplied,
  NODES,
  roundedUp,
  truncated,
  valueAt,
  type Series,
} from './series';

export type Matrix<A = number> = readonly (readonly A[])[];

export const transposed = <A>(a: Matrix<A>): A[][] => a.map((_, j) => a.map((row) => row[j]));

export const matrixProduct = (a: Matrix, b: Matrix): number[][] =>
  a.map((row) => b.map((_, j) => row.reduce((all, c, k) => all + c * b[k][j], 0)));

const seriesProduct = (a: Matrix<Series>, b: Matrix<Series>): Series[][] =>
  a.map((row) =>
    b.map((_, j) =>
      added(row.flatMap((p, k) => (p.size * b[k][j].size === 0 ? [] : [multiplied(p, b[k][j])]))),
    ),
  );

export const mapEntries = <A, B>(a: Matrix<A>, f: (entry: A, i: number, j: number) => B): B[][] =>
  a.map((row, i) => row.map((entry, j) => f(entry, i, j)));

/** (WᵀW)⁻¹, if W is regular. */
export const shapeMatrix = (w: Matrix): number[][] | undefined => {
  const [n, gram] = [w.length, Float64Array.from(matrixProduct(transposed(w), w).flat())];
  if (!cholesky(gram, n)) return undefined;
  return w.map((_, i) => {
    const column = Float64Array.from(w, (__, j) => Number(i === j));
    solveCholesky(gram, n, column);
    return [...column];
  });
};

/** Orthogonal unit vectors, and the ellipsoid's radius along each. */
export interface Axes {
  readonly directions: Matrix;
  readonly lengths: readonly number[];
}

export const axesOf = (shape: Matrix): Axes => {
  const trace = shape.reduce((all, row, i) => all + row[i], 0);
  const pairs = eigenpairs(
    Float64Array.from(shape.flat(), (c) => c / trace),
    shape.length,
  );
  return {
    directions: pairs.map(({ vector }) => [...vector]),
    lengths: pairs.map(({ value }) => Math.sqrt(Math.max(value, 1e-12) * trace)),
  };
};

/** The axes of an ellipsoid about a box, of the least trace. */
export const axesAround = (radii: readonly number[]): Axes => {
  const all = radii.reduce((a, b) => a + b, 0);
  return {
    directions: radii.map((_, i) => radii.map((__, j) => Number(i === j))),
    lengths: radii.map((radius) => Math.sqrt(radius * all)),
  };
};

/** What drives the offset z from the centre, with a half of the piece as the unit of time. */
export interface Variation {
  readonly linear: Matrix<Series>;
  /** Bounds on the rest of each z'. */
  readonly disturbances: readonly number[];
  /** Takes z to the coordinates of the axes. */
  readonly outwards: Matrix;
  /** Whether the start is the end of another piece. */
  readonly isInherited: boolean;
}

/** W' = Ω·W - W·A - μ·W - W·diag(q)·Wᵀ·W, nearly. */
export interface Ellipsoid {
  /** W */
  readonly shape: Matrix<Series>;
  /** The lower triangle of the skew Ω, which turns the ellipsoid into itself. */
  readonly spin: Matrix<Series>;
  /** Nearly W⁻¹. */
  readonly inverse: Matrix<Series>;
  /** q */
  readonly spreads: readonly number[];
  /** μ */
  readonly growth: number;
}

/**
 * Up to this dimension the box leans with the ellipsoid, and Ω is 0. In more, products over a leaning box lose
 * more than its thinness gains, and Ω keeps W triangular, which halves its terms.
 */
export const MOST_LEANING = 3;

/** The ellipsoid is widened at the start where it would else grow at a greater rate than this. */
const FASTEST = 1 / 6;
/** The rounding of W may add this share to the growth. */
const ROUNDING_SHARE = 1 / 8;

/** W at the start, made so wide that W·diag(q)·Wᵀ is at most the given rate. */
const widened = (w: Matrix, spreads: readonly number[], most: number): number[][] => {
  const rates = matrixProduct(
    mapEntries(w, (c, _, j) => c * spreads[j]),
    transposed(w),
  );
  const pairs = eigenpairs(Float64Array.from(rates.flat()), w.length);
  if (pairs.every(({ value }) => value <= most)) return w.map((row) => [...row]);
  return matrixProduct(
    pairs.map(({ value, vector }) =>
      [...vector].map((c) => c * Math.sqrt(most / Math.max(value, most))),
    ),
    w,
  );
};

/** W at each of the `NODES`. */
const riccati = (
  linear: Matrix<Series>,
  start: Matrix,
  spreads: readonly number[],
  growth: number,
): Matrix[] => {
  const n = start.length;
  const unpacked = (state: Float64Array): Matrix =>
    mapEntries(start, (_, i, j) => state[i * n + j]);
  const dense = linear.flat().map((p) => byTimePower(p).map(constantOf));
  const a = new Float64Array(n * n);
  const field: RightHandSide = (w, rate) => {
    spend(ALLOCATION + 4 * n * n * (n + 4) * FLOAT_OPERATION);
    for (let j = 0; j < n; j++)
      for (let k = 0; k < n; k++) {
        let [gram, entry] = [0, 0];
        for (let i = 0; i < n; i++) gram += w[i * n + j] * w[i * n + k];
        const cs = dense[j * n + k];
        for (let i = cs.length - 1; i >= 0; i--) entry = entry * w[n * n] + cs[i];
        a[j * n + k] = entry + spreads[j] * gram + (j === k ? growth : 0);
      }
    rate.fill(0)[n * n] = 1;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++)
        for (let k = 0; k < n; k++) rate[i * n + k] -= w[i * n + j] * a[j * n + k];
  };
  let state: Float64Array = Float64Array.from([...start.flat(), -1]);
  return NODES.map((node) => {
    const duration = node - state[n * n];
    for (const moment of trajectory(field, state, {
      duration,
      firstStep: duration,
      steps: 12,
      tolerance: 1e-9,
    }))
      state = moment.state;
    return unpacked(state);
  });
};

/** The upper triangular matrix that has the same ellipsoid. */
const triangular = (w: Matrix): Matrix | undefined => {
  const [n, gram] = [w.length, Float64Array.from(matrixProduct(transposed(w), w).flat())];
  return cholesky(gram, n) ? mapEntries(w, (_, i, j) => (j < i ? 0 : gram[j * n + i])) : undefined;
};

const fitted = (samples: readonly Matrix[], threshold: number): Series[][] =>
  mapEntries(samples[0], (_, i, j) =>
    truncated(interpolated(samples.map((m) => m[i][j])), threshold),
  );

/**
 * With u=W·z and y=Wᵀ·u, the disturbances add Σ βⱼ·|yⱼ| <= Σ qⱼ·yⱼ² + Σ βⱼ²/(4qⱼ) to u·u', which the
 * equation for W takes away again if μ is the last sum. The q are those for which the trace of the shape
 * matrix grows least. More care makes W's rounding finer.
 */
export const ellipsoidFor = (
  { linear, disturbances, outwards, isInherited }: Variation,
  axes: Axes,
  rounding: number,
  care: number,
): Ellipsoid | undefined => {
  const units = transposed(outwards).map((column) => Math.hypot(...column));
  const pushes = disturbances.map((push, j) => push * units[j]);
  // At this size the pushes alone make it grow at the greatest rate.
  const size = Math.max(
    1.1 * Math.hypot(...axes.lengths),
    pushes.reduce((a, b) => a + b, 0) / (2 * FASTEST),
  );
  const spreads = disturbances.map((push, j) => roundedUp((push * size) / (2 * units[j]), 6));
  const needed = disturbances.reduce((all, push, j) => all + push ** 2 / (4 * spreads[j]), 0);
  const allowance = Math.max(ROUNDING_SHARE * needed, rounding);
  const growth = roundedUp(needed + allowance, 8);
  const given = matrixProduct(
    mapEntries(axes.directions, (c, i) => c / ((1 + allowance / 8 + 0.001) * axes.lengths[i])),
    outwards,
  );
  // Where the flow presses an earlier ellipsoid together, widening it would only make W harder to fit.
  const pressure = Math.max(0, ...linear.map((row, j) => -valueAt(row[j], [-1])));
  const start = widened(given, spreads, FASTEST + (isInherited ? pressure : 0));
  const isTurned = units.length > MOST_LEANING;
  const samples = riccati(linear, start, spreads, growth).map((w) =>
    isTurned ? triangular(w) : w,
  );
  const inverses = samples.flatMap((w) => {
    const q = w && shapeMatrix(w);
    return w && q ? [matrixProduct(q, transposed(w))] : [];
  });
  if (inverses.length < samples.length) return undefined;
  const spins = (samples as Matrix[]).map((w, k) => {
    if (!isTurned) return mapEntries(w, () => 0);
    const gram = matrixProduct(transposed(w), w);
    const a = mapEntries(linear, (p, i, j) => valueAt(p, [NODES[k]]) + spreads[i] * gram[i][j]);
    const rates = matrixProduct(matrixProduct(w, a), inverses[k]);
    return mapEntries(rates, (c, i, j) => (j < i ? c : 0));
  });
  const fine = allowance / (care * (5 * units.length ** 2 + 10));
  const shape = fitted(samples as Matrix[], fine);
  const whole = shape.flat().reduce((all, p) => all + mass(p), 0);
  const inverse = fitted(inverses, 2 ** -6 / whole);
  const spin = fitted(spins, (fine * units.length) / whole);
  return { shape, spin, inverse, spreads, growth };
};

/** Bounds on each coordinate of map·z in the ellipsoid. */
export const extentsOf = ({ inverse }: Ellipsoid, map: Matrix): number[] =>
  seriesProduct(mapEntries(map, constantSeries), inverse).map((row) =>
    Math.sqrt(mass(added(row.map((p) => multiplied(p, p))))),
  );

/** The shape matrix of map·z in the ellipsoid, summed over the start, the middle and the end of the piece. */
export const typicalShape = ({ inverse }: Ellipsoid, map: Matrix): number[][] => {
  const columns = [-1, 0, 1].map((s) =>
    matrixProduct(
      map,
      mapEntries(inverse, (p) => valueAt(p, [s])),
    ),
  );
  const shapes = columns.map((m) => matrixProduct(m, transposed(m)));
  return mapEntries(map, (_, i, j) => shapes.reduce((all, shape) => all + shape[i][j], 0));
};
