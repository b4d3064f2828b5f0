/** Integer relations among approximate numbers, by the lattice reduction of Lenstra, Lenstra and Lovász. */
import { addMultiple, inner } from './dense';

const MOST_STEPS = 20_000;

/** Reduces the basis in place, and gives the lengths of its Gram–Schmidt vectors. */
const reduce = (basis: Float64Array[]): number[] | undefined => {
  const orthogonal: Float64Array[] = [];
  const squares: number[] = [];
  for (let [k, steps] = [0, 0]; k < basis.length; steps++) {
    if (steps > MOST_STEPS) return undefined;
    for (let j = k - 1; j >= 0; j--) {
      const multiple = Math.round(inner(basis[k], orthogonal[j]) / squares[j]);
      if (multiple !== 0) addMultiple(basis[k], -multiple, basis[j]);
    }
    const rest = basis[k].slice();
    let last = 0;
    for (let j = 0; j < k; j++) {
      last = inner(rest, orthogonal[j]) / squares[j];
      addMultiple(rest, -last, orthogonal[j]);
    }
    [orthogonal[k], squares[k]] = [rest, inner(rest, rest)];
    if (k === 0 || squares[k] >= (0.9 - last * last) * squares[k - 1]) k++;
    else [basis[k - 1], basis[k], k] = [basis[k], basis[k - 1], k - 1];
  }
  return squares.map(Math.sqrt);
};

export interface Relations {
  readonly vectors: readonly (readonly number[])[];
  /** By what factor every other integer vector is longer or less orthogonal than these. */
  readonly clarity: number;
}

/** A basis of the short integer vectors that are orthogonal to the given ones, up to the error. */
export const integerRelations = (
  vectors: readonly Float64Array[],
  error: number,
): Relations | undefined => {
  const n = vectors[0].length;
  const basis = Array.from({ length: n }, (_, i) => {
    const row = new Float64Array(n + vectors.length);
    row[i] = 1;
    vectors.forEach((vector, k) => (row[n + k] = vector[i] / error));
    return row;
  });
  const lengths = reduce(basis);
  if (lengths === undefined) return undefined;
  const candidates = Array.from({ length: n - vectors.length }, (_, k) => ({
    vectors: basis.slice(0, k + 1).map((row) => [...row.subarray(0, n)]),
    clarity: Math.min(...lengths.slice(k + 1)) / Math.max(...lengths.slice(0, k + 1)),
  }));
  return candidates.sort((a, b) => b.clarity - a.clarity)[0];
};

/** How many more bits of the values each reduction sees, which floating point can still follow. */
const STRIDE = 16n;

/**
 * A basis of the short integer relations among numbers with `bits` binary places. Their first half is fed
 * in gradually, and a vector is a relation if it is also orthogonal to the next quarter.
 */
export const preciseRelations = (values: readonly bigint[], bits: bigint): number[][] => {
  const n = values.length;
  const residual = (row: Float64Array): bigint =>
    values.reduce((sum, value, i) => sum + value * BigInt(row[i]), 0n);
  const basis = values.map((_, i) => new Float64Array(n + 1).fill(1, i, i + 1));
  for (let seen = STRIDE; seen <= bits / 2n && seen <= STRIDE * BigInt(n + 1); seen += STRIDE) {
    for (const row of basis)
      row[n] = Number(residual(row) >> (bits - seen - STRIDE)) / 2 ** Number(STRIDE);
    if (reduce(basis) === undefined) return [];
  }
  return basis
    .filter((row) => [0n, -1n].includes(residual(row) >> (bits / 4n)))
    .map((row) => [...row.subarray(0, n)]);
};
