/**
 * Exact polynomials. Each atom has a prime of its own, and a monomial is the product of its atoms'
 * primes: by unique factorisation, two monomials are equal exactly when these numbers are.
 */
import { gcd, type Fraction } from '@odecert/certificate';
import { exceed, type Meter } from './meter';

/** (Σ coefficient·monomial) / denominator, with no zero coefficient and a positive denominator. */
export interface Polynomial {
  readonly terms: ReadonlyMap<bigint, bigint>;
  readonly denominator: bigint;
  /** About the most machine words that a term takes. */
  readonly width: number;
}

type Entry = readonly [monomial: bigint, coefficient: bigint];

const WORD = 1n << 64n;
const DIGITS_IN_WORD = 19;

const words = (n: bigint, meter: Meter): number => {
  const count = -WORD < n && n < WORD ? 1 : n.toString(16).length / 16;
  return count * DIGITS_IN_WORD > meter.limits.digits ? exceed('digits', meter.limits) : count;
};

export const bytes = (terms: number, width: number): number => 200 + terms * (80 + 8 * width);

export const polynomial = (
  terms: Map<bigint, bigint>,
  denominator: bigint,
  meter: Meter,
): Polynomial => {
  let width = words(denominator, meter);
  for (const [monomial, coefficient] of terms)
    if (coefficient === 0n) terms.delete(monomial);
    else width = Math.max(width, words(monomial, meter) + words(coefficient, meter));
  meter.spend((2 + terms.size) * (1 + width));
  meter.keep(bytes(terms.size, width));
  return { terms, denominator, width };
};

/** Adds a·m·q to the terms, for an integer a and a monomial m. It ignores q's denominator. */
const accumulate = (
  terms: Map<bigint, bigint>,
  [m, a]: Entry,
  q: Polynomial,
  meter: Meter,
): void => {
  const width = words(m, meter) + words(a, meter);
  meter.spend(width + q.terms.size * (5 + (width * q.width) / 20));
  meter.keep(0, bytes(terms.size + q.terms.size, width + q.width));
  for (const [n, b] of q.terms) {
    const monomial = m * n;
    terms.set(monomial, (terms.get(monomial) ?? 0n) + a * b);
  }
};

export const constant = ({ numerator, denominator }: Fraction, meter: Meter): Polynomial =>
  polynomial(new Map([[1n, numerator]]), denominator, meter);

export const integer = (n: bigint, meter: Meter): Polynomial =>
  constant({ numerator: n, denominator: 1n }, meter);

export const atom = (prime: number, meter: Meter): Polynomial =>
  polynomial(new Map([[BigInt(prime), 1n]]), 1n, meter);

/** The least prime above an odd number. */
export const nextPrime = (odd: number, meter: Meter): number => {
  for (let candidate = odd + 2; ; candidate += 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    meter.spend(divisor / 10);
    if (divisor * divisor > candidate) return candidate;
  }
};

export const add = (summands: readonly Polynomial[], meter: Meter): Polynomial => {
  let common = 1n;
  for (const { denominator } of summands) {
    meter.spend(5 * words(common, meter) * words(denominator, meter));
    common *= denominator / gcd(common, denominator);
  }
  const terms = new Map<bigint, bigint>();
  for (const p of summands) accumulate(terms, [1n, common / p.denominator], p, meter);
  return polynomial(terms, common, meter);
};

const times = (p: Polynomial, q: Polynomial, meter: Meter): Polynomial => {
  const terms = new Map<bigint, bigint>();
  for (const entry of p.terms) accumulate(terms, entry, q, meter);
  return polynomial(terms, p.denominator * q.denominator, meter);
};

export const multiply = (factors: readonly Polynomial[], meter: Meter): Polynomial =>
  factors.length === 0 ? integer(1n, meter) : factors.reduce((p, q) => times(p, q, meter));

export const raise = (p: Polynomial, exponent: bigint, meter: Meter): Polynomial =>
  exponent > meter.limits.exponent
    ? exceed('exponent', meter.limits)
    : multiply(Array<Polynomial>(Number(exponent)).fill(p), meter);

export const negative = (p: Polynomial, meter: Meter): Polynomial =>
  times(integer(-1n, meter), p, meter);

export const subtract = (p: Polynomial, q: Polynomial, meter: Meter): Polynomial =>
  add([p, negative(q, meter)], meter);

export const isZero = (p: Polynomial): boolean => p.terms.size === 0;

/** 1/p, when p is a number other than zero. */
export const reciprocal = (p: Polynomial, meter: Meter): Polynomial | undefined => {
  const n = p.terms.get(1n);
  if (n === undefined || p.terms.size > 1) return undefined;
  const sign = n < 0n ? -1n : 1n;
  return constant({ numerator: sign * p.denominator, denominator: sign * n }, meter);
};
