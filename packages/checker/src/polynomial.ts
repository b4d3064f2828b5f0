/**
 * Exact polynomials. Each atom has a prime of its own, and a monomial is the product of its atoms'
 * primes: by unique factorisation, two monomials are equal exactly when these numbers are.
 */
import { gcd, type Fraction } from '@odecert/certificate';
import { exceed, type Meter } from './meter';

export interface Summand {
  readonly monomial: bigint;
  /** The monomial modulo 2³², by which it is looked up: the engine is slow to look up a bigint. */
  readonly residue: number;
  readonly coefficient: bigint;
}

/** (Σ terms) / denominator, with distinct monomials, no zero coefficient and a positive denominator. */
export interface Polynomial {
  readonly terms: readonly Summand[];
  readonly denominator: bigint;
  /** About the most machine words that a term takes. */
  readonly width: number;
}

/** Terms being added up. Each is under its residue, or under its monomial if another took that first. */
export type Sum = Map<number | bigint, { -readonly [Key in keyof Summand]: Summand[Key] }>;

const [BELOW, WORD] = [-(1n << 64n), 1n << 64n];
const DIGITS_IN_WORD = 19;

const words = (n: bigint, meter: Meter): number => {
  const count = BELOW < n && n < WORD ? 1 : n.toString(16).length / 16;
  return count * DIGITS_IN_WORD > meter.limits.digits ? exceed('digits', meter.limits) : count;
};

export const bytes = (terms: number, width: number): number => 200 + terms * (80 + 8 * width);

const counts = ({ coefficient }: Summand): boolean => coefficient !== 0n;

export const polynomial = (all: Summand[], denominator: bigint, meter: Meter): Polynomial => {
  const terms = all.every(counts) ? all : all.filter(counts);
  let width = words(denominator, meter);
  for (const { monomial, coefficient } of terms)
    width = Math.max(width, words(monomial, meter) + words(coefficient, meter));
  meter.spend((2 + terms.length) * (1 + width));
  meter.keep(bytes(terms.length, width));
  return { terms, denominator, width };
};

export const scalar = (coefficient: bigint): Summand => ({ monomial: 1n, residue: 1, coefficient });

/** Adds s·t to the sum. */
export const include = (sum: Sum, s: Summand, t: Summand): void => {
  const monomial = s.monomial * t.monomial;
  const residue = Math.imul(s.residue, t.residue);
  const coefficient = s.coefficient * t.coefficient;
  const first = sum.get(residue);
  const found = first === undefined || first.monomial === monomial ? first : sum.get(monomial);
  if (found !== undefined) found.coefficient += coefficient;
  else sum.set(first === undefined ? residue : monomial, { monomial, residue, coefficient });
};

/** Adds s·q to the sum. It ignores q's denominator. */
const accumulate = (sum: Sum, s: Summand, q: Polynomial, meter: Meter): void => {
  const width = words(s.monomial, meter) + words(s.coefficient, meter);
  meter.spend(width + (q.terms.length * width * q.width) / 20);
  meter.keep(0, bytes(sum.size + q.terms.length, width + q.width));
  for (const t of q.terms) include(sum, s, t);
};

export const constant = ({ numerator, denominator }: Fraction, meter: Meter): Polynomial =>
  polynomial([scalar(numerator)], denominator, meter);

export const integer = (n: bigint, meter: Meter): Polynomial => polynomial([scalar(n)], 1n, meter);

export const atom = (prime: number, meter: Meter): Polynomial =>
  polynomial([{ monomial: BigInt(prime), residue: prime | 0, coefficient: 1n }], 1n, meter);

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
  for (const { terms, denominator } of summands) {
    meter.spend(5 * (terms.length + words(common, meter) * words(denominator, meter)));
    if (denominator !== common) common *= denominator / gcd(common, denominator);
  }
  const sum: Sum = new Map();
  for (const p of summands) accumulate(sum, scalar(common / p.denominator), p, meter);
  return polynomial([...sum.values()], common, meter);
};

const times = (p: Polynomial, q: Polynomial, meter: Meter): Polynomial => {
  meter.spend(5 * p.terms.length * q.terms.length);
  const sum: Sum = new Map();
  for (const s of p.terms) accumulate(sum, s, q, meter);
  return polynomial([...sum.values()], p.denominator * q.denominator, meter);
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

export const isZero = (p: Polynomial): boolean => p.terms.length === 0;

/** 1/p, when p is a number other than zero. */
export const reciprocal = (p: Polynomial, meter: Meter): Polynomial | undefined => {
  if (p.terms.length !== 1 || p.terms[0].monomial !== 1n) return undefined;
  const n = p.terms[0].coefficient;
  const sign = n < 0n ? -1n : 1n;
  return constant({ numerator: sign * p.denominator, denominator: sign * n }, meter);
};
