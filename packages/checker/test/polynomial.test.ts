import { DEFAULT_LIMITS } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { stepMeters } from '../src/meter';
import {
  add,
  atom,
  constant,
  integer,
  nextPrime,
  raise,
  reciprocal,
  scalar,
  subtract,
} from '../src/polynomial';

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
    terms: [scalar(numerator)],
    denominator: 3n,
  }),
);

it('inverts a fraction', () =>
  expect(reciprocal(constant({ numerator: -2n, denominator: 3n }, meter), meter)).toMatchObject({
    terms: [scalar(-3n)],
    denominator: 2n,
  }));

it('keeps apart, and still collects, monomials that agree modulo 2³²', () => {
  const [x, y, z] = [3, 3 + 2 ** 32, 3 + 2 ** 33].map((n) => atom(n, meter));
  const coefficients = ({ terms }) => terms.map(({ coefficient }) => coefficient);
  expect(coefficients(add([x, y, z, y, z, z], meter))).toEqual([1n, 2n, 3n]);
  expect(coefficients(raise(subtract(x, y, meter), 3n, meter))).toEqual([1n, -3n, 3n, -1n]);
  expect(subtract(add([x, y, z], meter), add([z, x], meter), meter).terms).toEqual(y.terms);
});
