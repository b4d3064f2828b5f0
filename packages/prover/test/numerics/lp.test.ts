import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { Rational } from '../../src/algebra/rational';
import { subtractMultiple } from '../../src/algebra/sparse-system';
import { nonnegativeSolution } from '../../src/numerics/lp';
import { uniformSource } from '../../src/numerics/xorshift';

/** Sparse columns with a positive last entry, and a target in their cone. */
const feasible = (rows: number, seed: number) => {
  const random = uniformSource(seed);
  const below = (n: number) => Math.floor(n * random());
  const columns = Array.from({ length: 3 * rows }, (_, j) => {
    const entry = (row: number) =>
      [row, Rational.of((below(5) + 1) * (below(2) ? 1 : -1), below(3) + 1)] as const;
    return new Map([entry(j % rows), entry((j + 1 + below(3)) % rows), [rows, Rational.ONE]]);
  });
  const target = new Map<number, Rational>();
  for (const column of columns)
    if (random() < 0.1) subtractMultiple(target, Rational.of(-1 - below(3)), column);
  return { columns, target };
};

describe.each([
  ['the exact simplex', 4],
  ['least squares', 60],
  ['HiGHS', 900],
])('linear programs by %s', (_, rows) => {
  it('have exact non-negative solutions', () => {
    const { columns, target } = feasible(rows, 3);
    const x = nonnegativeSolution(columns, target, 1e10, Fuel.UNLIMITED) as Rational[];
    expect(x.every((value) => value.sign >= 0)).toBe(true);
    columns.forEach((column, j) => subtractMultiple(target, x[j], column));
    expect(target.size).toBe(0);
  });

  it('have none outside the cone', () => {
    const { columns, target } = feasible(rows, 4);
    target.set(rows, Rational.of(-1));
    expect(nonnegativeSolution(columns, target, 1e10, Fuel.UNLIMITED)).toBeUndefined();
  });
});
