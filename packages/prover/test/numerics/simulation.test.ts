import { describe, expect, it } from 'vitest';
import { polynomialField, trajectory } from '../../src/numerics/simulation';
import { polynomialOf } from '../constraint-text';

const fieldOf = (...rates) => polynomialField(rates.map((rate) => polynomialOf(rate)).entries());

describe('trajectory', () => {
  it('ends at the duration, and keeps indeterminates without a rate constant', () => {
    const { time, state } = [...trajectory(fieldOf('z*y', '-z*x'), [0, 1, 2], { duration: 5 })].at(
      -1,
    );
    expect(time).toBe(5);
    expect([...state]).toEqual([
      expect.closeTo(Math.sin(10), 6),
      expect.closeTo(Math.cos(10), 6),
      2,
    ]);
  });

  it('takes any right-hand side, and no step above the longest', () => {
    const field = (state, rate) => (rate[0] = Math.exp(-state[0]));
    const moments = [...trajectory(field, [0], { duration: 3, longestStep: 0.125 })];
    expect(moments.length).toBeGreaterThan(24);
    for (const { time, state } of moments) expect(state[0]).toBeCloseTo(Math.log(1 + time), 7);
  });

  it('stops at a blow-up', () => {
    const { time, state } = [...trajectory(fieldOf('x^2'), [1], { steps: 5000 })].at(-1);
    expect(time).toBeCloseTo(1, 5);
    expect(Number.isFinite(state[0])).toBe(true);
  });

  it('does not leave the start where the field is undefined', () => {
    expect([...trajectory((_, rate) => rate.fill(NaN), [1])]).toHaveLength(1);
  });
});
