import { describe, expect, it, vi } from 'vitest';
import { divide } from '../../src/algebra/division';
import { Polynomial } from '../../src/algebra/polynomial';
import { Failures } from '../../src/fuel/failures';
import { Fuel } from '../../src/fuel/fuel';
import { cutOffAfter, fuelUsed, metered, spend } from '../../src/fuel/meter';

describe('the meter', () => {
  const sum = Polynomial.sum([0, 1, 2, 3].map(Polynomial.indeterminate));
  const large = sum.pow(12);

  it.each([
    ['a product', () => large.mul(sum), sum.pow(13)],
    ['a division', () => divide(large, [sum]).quotients[0], sum.pow(11)],
  ])('leaves %s past the cutoff, and only there', (_, work, expected) => {
    expect(cutOffAfter(0, work)).toBeUndefined();
    expect(cutOffAfter(Infinity, work).equals(expected)).toBe(true);
    expect(work().equals(expected)).toBe(true);
  });

  it('stops at either bound, through any cutoff', () => {
    const work = () => cutOffAfter(100, () => spend(11) ?? fuelUsed());
    expect(metered({ fuel: 11, isLate: () => false }, work)).toBe(11);
    expect(() => metered({ fuel: 10, isLate: () => false }, work)).toThrow('out of fuel');
    expect(() => metered({ fuel: 11, isLate: () => true }, work)).toThrow('out of time');
  });
});

describe('an allowance', () => {
  it('runs short with a share of it, but not with a fixed part', () => {
    const whole = Fuel.of(100);
    expect([whole.upTo(10).affords(20), whole.ranShort]).toEqual([false, false]);
    expect([whole.share(0.1).affords(20), whole.ranShort]).toEqual([false, true]);
  });

  it('passes a refund on to its parts', () => {
    const whole = Fuel.of(100);
    const half = whole.share(0.5);
    spend(60);
    whole.refund(60);
    expect(half.left).toBeCloseTo(50);
  });
});

describe('a remembered failure', () => {
  it('is final if fuel was left', () => {
    const [failures, search] = [new Failures(), vi.fn()];
    for (const amount of [10, 1_000]) failures.attempt('key', 1, Fuel.of(amount), search);
    expect(search).toHaveBeenCalledTimes(1);
    failures.attempt('key', 2, Fuel.of(10), search);
    expect(search).toHaveBeenCalledTimes(2);
  });

  it('is tried again with more fuel if that was what it lacked', () => {
    const failures = new Failures();
    const search = vi.fn((fuel) => (fuel.affords(50) ? 'found' : undefined));
    const same = Fuel.of(10);
    expect(failures.attempt('key', 1, Fuel.of(10), search)).toBeUndefined();
    expect(failures.attempt('key', 1, same, search)).toBeUndefined();
    expect([search.mock.calls.length, same.ranShort]).toEqual([1, true]);
    expect(failures.attempt('key', 1, Fuel.of(100), search)).toBe('found');
  });
});
