/** Dense linear algebra on square matrices, stored by rows in typed arrays. */
import { spend } from '../fuel/meter';
import { FLOAT_OPERATION } from '../fuel/prices';

/** Σ a[i+k]·b[j+k] for k below the length. */
const dot = (a: Float64Array, i: number, b: Float64Array, j: number, length: number): number => {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < length; k += 2) {
    even += a[i + k] * b[j + k];
    odd += a[i + k + 1] * b[j + k + 1];
  }
  return even + odd + (k < length ? a[i + k] * b[j + k] : 0);
};

export const inner = (a: Float64Array, b: Float64Array): number => {
  spend((a.length + 8) * FLOAT_OPERATION);
  return dot(a, 0, b, 0, a.length);
};

export const norm = (a: Float64Array): number => Math.sqrt(inner(a, a));

/** From a to as many entries of b, from the offset on. */
export const distance = (a: Float64Array, b: Float64Array, offset: number = 0): number => {
  spend((a.length + 8) * FLOAT_OPERATION);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[offset + i]) ** 2;
  return Math.sqrt(sum);
};

/** target += factor·source */
export const addMultiple = (target: Float64Array, factor: number, source: Float64Array): void => {
  spend((source.length + 4) * FLOAT_OPERATION);
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
};

const scaledIdentity = (n: number, value: number): Float64Array => {
  const a = new Float64Array(n * n);
  for (let i = 0; i < n; i++) a[i * n + i] = value;
  return a;
};

/**
 * Entries j and j+1 of the four rows from i of a Cholesky factor. Eight sums share six loads, and
 * loads are what bounds the speed.
 */
const choleskyTile = (a: Float64Array, n: number, i: number, j: number): void => {
  const r0 = i * n;
  const r1 = r0 + n;
  const r2 = r1 + n;
  const r3 = r2 + n;
  const c0 = j * n;
  const c1 = c0 + n;
  // prettier-ignore
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
  for (let k = 0; k < j; k++) {
    const u = a[c0 + k];
    const v = a[c1 + k];
    const x0 = a[r0 + k];
    const x1 = a[r1 + k];
    const x2 = a[r2 + k];
    const x3 = a[r3 + k];
    s0 += x0 * u;
    t0 += x0 * v;
    s1 += x1 * u;
    t1 += x1 * v;
    s2 += x2 * u;
    t2 += x2 * v;
    s3 += x3 * u;
    t3 += x3 * v;
  }
  const first = 1 / a[c0 + j];
  const between = a[c1 + j];
  const second = 1 / a[c1 + j + 1];
  a[r0 + j] = (a[r0 + j] - s0) * first;
  a[r1 + j] = (a[r1 + j] - s1) * first;
  a[r2 + j] = (a[r2 + j] - s2) * first;
  a[r3 + j] = (a[r3 + j] - s3) * first;
  a[r0 + j + 1] = (a[r0 + j + 1] - t0 - a[r0 + j] * between) * second;
  a[r1 + j + 1] = (a[r1 + j + 1] - t1 - a[r1 + j] * between) * second;
  a[r2 + j + 1] = (a[r2 + j + 1] - t2 - a[r2 + j] * between) * second;
  a[r3 + j + 1] = (a[r3 + j + 1] - t3 - a[r3 + j] * between) * second;
};

/**
 * Overwrites the lower triangle of a with the L of a = L·Lᵀ, and tells whether a is positive
 * definite. With a tolerance it never fails: a pivot that falls below that share of its diagonal
 * entry becomes infinite, so that solving gives the dependent unknown the value 0.
 */
export const cholesky = (a: Float64Array, n: number, tolerance?: number): boolean => {
  for (let top = 0; top < n; top += 4) {
    const tiled = top + 4 <= n ? top : 0;
    spend((top * (top + 30) + 80) * FLOAT_OPERATION);
    for (let j = 0; j < tiled; j += 2) choleskyTile(a, n, top, j);
    for (let i = top; i < Math.min(n, top + 4); i++) {
      const row = i * n;
      for (let j = tiled; j < i; j++)
        a[row + j] = (a[row + j] - dot(a, row, a, j * n, j)) / a[j * n + j];
      const pivot = a[row + i] - dot(a, row, a, row, i);
      if (pivot > (tolerance ?? 0) * a[row + i] && pivot > 0) a[row + i] = Math.sqrt(pivot);
      else if (tolerance === undefined) return false;
      else a[row + i] = Infinity;
    }
  }
  return true;
};

/** x := L⁻¹·x */
const solveLower = (l: Float64Array, n: number, x: Float64Array): void => {
  spend(((n * (n + 16)) / 2) * FLOAT_OPERATION);
  for (let i = 0; i < n; i++) x[i] = (x[i] - dot(l, i * n, x, 0, i)) / l[i * n + i];
};

/** x := L⁻ᵀ·x */
const solveUpper = (l: Float64Array, n: number, x: Float64Array): void => {
  spend(((n * (n + 16)) / 2) * FLOAT_OPERATION);
  for (let i = n - 1; i >= 0; i--) {
    const value = (x[i] /= l[i * n + i]);
    for (let k = 0; k < i; k++) x[k] -= value * l[i * n + k];
  }
};

/** x := (L·Lᵀ)⁻¹·x */
export const solveCholesky = (l: Float64Array, n: number, x: Float64Array): void => {
  solveLower(l, n, x);
  solveUpper(l, n, x);
};

/** Writes (L·Lᵀ)⁻¹ to `inverse` from the offset on, and L⁻ᵀ to `upper`. */
export const invertCholesky = (
  l: Float64Array,
  n: number,
  upper: Float64Array,
  inverse: Float64Array,
  offset: number,
): void => {
  spend(((n * n * (n + 30)) / 3) * FLOAT_OPERATION);
  for (let j = 0; j < n; j++)
    for (let i = j; i < n; i++)
      upper[j * n + i] =
        (Number(i === j) - dot(l, i * n + j, upper, j * n + j, i - j)) / l[i * n + i];
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++)
      inverse[offset + i * n + j] = inverse[offset + j * n + i] = dot(
        upper,
        i * n + i,
        upper,
        j * n + i,
        n - i,
      );
};

/** c := a·bᵀ, in tiles of two by two, for the matrices that start at the offset. */
export const timesTranspose = (
  c: Float64Array,
  a: Float64Array,
  b: Float64Array,
  n: number,
  offset: number = 0,
): void => {
  spend(((n * n * (n + 4)) / 2 + 10) * FLOAT_OPERATION);
  for (let i = 0; i < n; i += 2) {
    const r0 = offset + i * n;
    const r1 = offset + Math.min(i + 1, n - 1) * n;
    for (let j = 0; j < n; j += 2) {
      const next = Math.min(j + 1, n - 1);
      const c0 = offset + j * n;
      const c1 = offset + next * n;
      // prettier-ignore
      let s0 = 0, s1 = 0, t0 = 0, t1 = 0;
      for (let k = 0; k < n; k++) {
        const x = a[r0 + k];
        const y = a[r1 + k];
        const u = b[c0 + k];
        const v = b[c1 + k];
        s0 += x * u;
        t0 += x * v;
        s1 += y * u;
        t1 += y * v;
      }
      c[r0 + j] = s0;
      c[r0 + next] = t0;
      c[r1 + j] = s1;
      c[r1 + next] = t1;
    }
  }
};

/**
 * Brings the rows to reduced echelon form in place, and gives the column of each one's 1, or -1 if it depends
 * on earlier rows. A pivot is the row's first entry with at least this share of the greatest.
 */
export const echelon = (rows: readonly Float64Array[], share: number): number[] => {
  const greatestOf = (row: Float64Array): number =>
    row.reduce((most, c) => Math.max(most, Math.abs(c)), 0);
  const sizes = rows.map(greatestOf);
  return rows.map((row, r) => {
    const greatest = greatestOf(row);
    if (!(greatest > 1e-12 * sizes[r])) return -1;
    const pivot = row.findIndex((c) => Math.abs(c) >= share * greatest);
    row.set(row.map((c) => c / row[pivot]));
    for (const other of rows)
      if (other !== row && other[pivot] !== 0) addMultiple(other, -other[pivot], row);
    return pivot;
  });
};

/** Up to `count` of the points, each as far as possible from those before it, and farther than the gap. */
export const spreadOut = (
  points: readonly Float64Array[],
  count: number,
  gap: number,
): Float64Array[] => {
  const gaps = points.map(() => Infinity);
  const chosen: Float64Array[] = [];
  for (let k = 0; chosen.length < count && gaps[k] > gap; k = gaps.indexOf(Math.max(...gaps))) {
    const next = points[k];
    chosen.push(next);
    points.forEach((x, i) => (gaps[i] = Math.min(gaps[i], distance(x, next))));
  }
  return chosen;
};

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** The eigenpairs of a symmetric matrix, the least first, by cyclic Jacobi rotations. */
export const eigenpairs = (matrix: Float64Array, n: number): Eigenpair[] => {
  const a = matrix.slice();
  const vectors = scaledIdentity(n, 1);
  const rotate = (
    m: Float64Array,
    p: number,
    q: number,
    stride: number,
    c: number,
    s: number,
  ): void => {
    spend(3 * n * FLOAT_OPERATION);
    for (let k = 0; k < n * stride; k += stride) {
      const x = m[p + k];
      m[p + k] = c * x - s * m[q + k];
      m[q + k] = s * x + c * m[q + k];
    }
  };
  for (let sweep = 0, rotated = true; rotated && sweep < 30; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++)
      for (let q = p + 1; q < n; q++) {
        const off = a[p * n + q];
        if (off * off <= 1e-28 * Math.abs(a[p * n + p] * a[q * n + q])) continue;
        const theta = (a[q * n + q] - a[p * n + p]) / (2 * off);
        const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const c = 1 / Math.sqrt(t * t + 1);
        rotate(a, p * n, q * n, 1, c, t * c);
        rotate(a, p, q, n, c, t * c);
        rotate(vectors, p * n, q * n, 1, c, t * c);
        rotated = true;
      }
  }
  return Array.from({ length: n }, (_, i) => ({
    value: a[i * n + i],
    vector: vectors.subarray(i * n, (i + 1) * n),
  })).sort((x, y) => x.value - y.value);
};
