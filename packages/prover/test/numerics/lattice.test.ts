import { expect, it } from 'vitest';
import { integerRelations } from '../../src/numerics/lattice';

it('finds the minimal polynomial of an algebraic number', () => {
  const root = Math.SQRT2 + Math.sqrt(3);
  const powers = Float64Array.from([0, 1, 2, 3, 4], (k) => root ** k);
  const [relation, ...others] = integerRelations([powers], 1e-9)?.vectors ?? [];
  expect(relation.map((c) => c * relation[4] + 0)).toEqual([1, 0, -10, 0, 1]);
  expect(others).toEqual([]);
});
