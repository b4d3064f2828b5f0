import { DEFAULT_LIMITS } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { stepMeters } from '../src/meter';
import { constant, integer, nextPrime, reciprocal } from '../src/polynomial';

const meter = stepMeters(DEFAULT_LIMITS)();

it('gives the atoms the odd primes, in order', () => {
  const isPrime = (n) => Array.from({ length: n - 2 }, (_, i) => i + 2).every((d) => n % d !== 0);
  const primes = Array.from({ length: 1000 }, (_, i) => i + 3).filter(isPrime);
  expect([1, ...primes.slice(0, -1)].map((p) => nextPrime(p, meter))).toEqual(primes);
});

it.each([
  [3n, 1n],
  [-3n, -1n],
])('keeps the denominator of 1/%i positive', (n, numerator) =>
  expect(reciprocal(integer(n, meter), meter)).toMatchObject({
    terms: new Map([[1n, numerator]]),
    denominator: 3n,
  }),
);

it('inverts a fraction', () =>
  expect(reciprocal(constant({ numerator: -2n, denominator: 3n }, meter), meter)).toMatchObject({
    terms: new Map([[1n, -3n]]),
    denominator: 2n,
  }));
