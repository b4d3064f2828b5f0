import { DEFAULT_LIMITS } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { encloser, mass } from '../src/enclosure';
import { stepMeters } from '../src/meter';
import { normaliser } from '../src/normal-form';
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
import { term } from './notation';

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

describe('a monomial in the first six atoms that is 1 modulo 2³²', () => {
  const powers = Object.entries({ a: 15, b: 36, c: 10, d: 11, u: 0, v: 7 });
  const atoms = powers.map(([name]) => term(name));
  const m = `(${powers.flatMap(([name, n]) => Array(n).fill(name)).join('*')})`;
  const first = powers.map(([name]) => `0*${name}`).join('+');
  const normal = (text) => normaliser([], meter)(term(`${first}+${text}`));

  it('is not taken for a number in a normal form', () => {
    expect(normal(m).terms).toMatchObject([{ residue: 1 }]);
    expect(reciprocal(normal(m), meter)).toBeUndefined();
    expect(normal(`${m}-1`).terms).toHaveLength(2);
    expect(normal(`(${m}-1)*(${m}+1)-${m}^2+1`).terms).toEqual([]);
  });

  it('is still collected after the number has cancelled', () =>
    expect(normal(`1+${m}-1-${m}`).terms).toEqual([]));

  it.each([
    [`${m}-1`, 2n],
    [`(${m}-1)*(${m}+1)`, 2n],
    [`(${m}-1)*(1-${m})`, 4n],
  ])('is not taken for a number in an enclosure (%#)', (text, expected) => {
    const { enclose } = encloser(atoms, [], integer(0n, meter), meter);
    expect(mass(enclose(term(text)), meter)).toBe(expected);
  });
});
