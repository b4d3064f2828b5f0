import { describe, expect, it } from 'vitest';
import { hasCsdp, solveByCsdp } from '../../../../bench/csdp';
import { solveSdp, type MatrixEntry, type SdpProblem } from '../../src/numerics/sdp';
import { uniformSource } from '../../src/numerics/xorshift';

const entry = (row: number, column: number, value: number, block = 0): MatrixEntry => ({
  block,
  row,
  column,
  value,
});

/** X = I is feasible, and so is Z = I with y = 0. */
const randomProblem = (seed: number, blocks: number[], count: number, free: number): SdpProblem => {
  const random = uniformSource(seed);
  const below = (n: number) => Math.floor(n * random());
  const equations = Array.from({ length: count }, () => {
    const entries = Array.from({ length: 6 }, () => below(blocks.length)).map((block) =>
      entry(below(blocks[block]), below(blocks[block]), random() - 0.5, block),
    );
    const target = entries.reduce((sum, e) => sum + (e.row === e.column ? e.value : 0), 0);
    return { entries, target, free: free > 0 ? [{ index: below(free), value: random() }] : [] };
  });
  const entries = blocks.flatMap((n, block) =>
    Array.from({ length: n }, (_, i) => entry(i, i, 1, block)),
  );
  return { blocks, free, equations, objective: { entries } };
};

describe('solveSdp', () => {
  const trace = { entries: [entry(0, 0, 1), entry(1, 1, 1)], target: 1 };
  const objective = { entries: [entry(0, 0, 2), entry(0, 1, 1), entry(1, 1, 3)] };

  it('finds a least eigenvalue, even with a repeated equation', () => {
    const solution = solveSdp({ blocks: [2], free: 0, objective, equations: [trace, trace] });
    expect(solution.status).toBe('optimal');
    expect(solution.primalObjective).toBeCloseTo((5 - Math.sqrt(5)) / 2, 6);
  });

  it('recovers free variables', () => {
    const link = { entries: [entry(0, 1, 1)], free: [{ index: 0, value: -1 }], target: 3 };
    const lowest = { entries: [], free: [{ index: 0, value: 1 }] };
    expect(
      solveSdp({ blocks: [2], free: 1, objective: lowest, equations: [trace, link] }).free[0],
    ).toBeCloseTo(-4, 6);
  });

  it('recognises infeasible and unbounded programs', () => {
    expect(
      solveSdp({ blocks: [2], free: 0, objective, equations: [{ ...trace, target: -1 }] }).status,
    ).toBe('infeasible');
    const falling = { entries: [entry(0, 0, -1)] };
    const equations = [{ entries: [entry(1, 1, 1)], target: 1 }];
    expect(solveSdp({ blocks: [2], free: 0, objective: falling, equations }).status).toBe(
      'unbounded',
    );
  });

  it.skipIf(!hasCsdp()).each([
    [[6], 8, 0],
    [[9, 4, 1, 1], 25, 0],
    [[14, 7, 3], 61, 5],
  ])('agrees with csdp on blocks %j', (blocks, count, free) => {
    for (let seed = 0; seed < 3; seed++) {
      const problem = randomProblem(seed, blocks, count, free);
      expect(solveSdp(problem).primalObjective).toBeCloseTo(
        solveByCsdp(problem).objective as number,
        4,
      );
    }
  });
});
