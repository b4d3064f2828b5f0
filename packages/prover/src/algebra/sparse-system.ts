/** Exact Gaussian elimination on sparse vectors. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import { Rational } from './rational';

/** The non-zero entries of a vector. The terms of a polynomial are one. */
export type SparseVector<Key = number> = ReadonlyMap<Key, Rational>;

/** target -= factor·source */
export const subtractMultiple = <Key>(
  target: Map<Key, Rational>,
  factor: Rational,
  source: SparseVector<Key>,
): void => {
  spend(source.size * TERM_OPERATION);
  const opposite = factor.neg();
  for (const [i, value] of source) {
    const change = opposite.mul(value);
    const rest = target.get(i)?.add(change) ?? change;
    if (rest.isZero) target.delete(i);
    else target.set(i, rest);
  }
};

/** rest = vectors[position] - Σ multipliers[k]·pivots[k].rest, which is zero at their keys. */
interface Pivot<Key> {
  readonly position: number;
  readonly key: Key;
  readonly rest: SparseVector<Key>;
  readonly multipliers: SparseVector;
}

/** Σ multipliers[k]·pivots[k].rest as a combination of the given vectors. */
const backSubstituted = <Key>(
  pivots: readonly Pivot<Key>[],
  multipliers: Map<number, Rational>,
): SparseVector => {
  const combination = new Map<number, Rational>();
  for (let k = pivots.length - 1; k >= 0; k--) {
    const weight = multipliers.get(k);
    if (weight === undefined) continue;
    combination.set(pivots[k].position, weight);
    subtractMultiple(multipliers, weight, pivots[k].multipliers);
  }
  return combination;
};

/**
 * For each vector in turn, its coefficients over the independent ones before it, by position, or nothing
 * if it is independent too. Each pivot is the key that the fewest later vectors have, which keeps them sparse.
 */
export function* dependencies<Key>(
  vectors: readonly SparseVector<Key>[],
): Generator<SparseVector | undefined, void> {
  const counts = new Map<Key, number>();
  const countOf = (key: Key): number => counts.get(key) ?? 0;
  for (const vector of vectors) for (const key of vector.keys()) counts.set(key, countOf(key) + 1);
  const pivots: Pivot<Key>[] = [];
  for (const [position, vector] of vectors.entries()) {
    spend((3 * vector.size + pivots.length / 8) * TERM_OPERATION);
    for (const key of vector.keys()) counts.set(key, countOf(key) - 1);
    const [rest, multipliers] = [new Map(vector), new Map<number, Rational>()];
    for (let k = 0; k < pivots.length && rest.size > 0; k++) {
      const pivot = pivots[k];
      const ratio = rest.get(pivot.key)?.div(pivot.rest.get(pivot.key) as Rational);
      if (ratio === undefined) continue;
      multipliers.set(k, ratio);
      subtractMultiple(rest, ratio, pivot.rest);
    }
    if (rest.size === 0) {
      yield backSubstituted(pivots, multipliers);
      continue;
    }
    const key = [...rest.keys()].reduce((a, b) => (countOf(b) < countOf(a) ? b : a));
    pivots.push({ position, key, rest, multipliers });
    yield undefined;
  }
}

/** A basis of the x with Σ x[j]·columns[j] = 0. The last entry of each is a 1 where the others have none. */
export function* relations<Key>(columns: readonly SparseVector<Key>[]): Generator<SparseVector> {
  let position = 0;
  for (const combination of dependencies(columns)) {
    if (combination !== undefined)
      yield new Map([...combination].reverse().map(([j, c]) => [j, c.neg()])).set(
        position,
        Rational.ONE,
      );
    position++;
  }
}

/** An x with Σ x[j]·columns[j] = target, which uses the shortest columns that it can. */
export const solveSparse = <Key>(
  columns: readonly SparseVector<Key>[],
  target: SparseVector<Key>,
): Rational[] | undefined => {
  const order = [...columns.keys()].sort((a, b) => columns[a].size - columns[b].size);
  const combination = [...dependencies([...order.map((j) => columns[j]), target])].at(-1);
  if (combination === undefined) return undefined;
  const x = columns.map(() => Rational.ZERO);
  for (const [k, c] of combination) x[order[k]] = c;
  return x;
};
