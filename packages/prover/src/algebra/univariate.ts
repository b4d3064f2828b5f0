/** Dense polynomials in one indeterminate, with integer coefficients. Only their signs and roots matter. */
import { spend } from '../fuel/meter';
import { INTEGER_OPERATION } from '../fuel/prices';
import type { Rational } from './rational';
import { gcd, productPrice, wordsOf } from './integer';

/** The constant coefficient comes first, and the last is not 0. */
export type Dense = readonly bigint[];

export const signOf = (n: bigint): number => (n > 0n ? 1 : n < 0n ? -1 : 0);

export const absolute = (n: bigint): bigint => (n < 0n ? -n : n);

export const trimmed = (p: readonly bigint[]): Dense =>
  p.slice(0, p.findLastIndex((c) => c !== 0n) + 1);

export const derivative = (p: Dense): Dense => p.slice(1).map((c, k) => c * BigInt(k + 1));

/** bⁿ·p(a/b) */
export const scaledValue = (
  p: Dense,
  { numerator: a, denominator: b }: Pick<Rational, 'numerator' | 'denominator'>,
): bigint => {
  let [value, power] = [0n, 1n];
  for (let k = p.length - 1; k >= 0; k--) {
    value = value * a + p[k] * power;
    power *= b;
  }
  spend(3 * p.length * productPrice(wordsOf(value) / 2, wordsOf(b)));
  return value;
};

/** The linear form slope·x + offset. */
export type Linear<A> = readonly [offset: A, slope: A];

export interface Operations<A> {
  readonly one: A;
  readonly add: (a: A, b: A) => A;
  readonly mul: (a: A, b: A) => A;
  readonly neg: (a: A) => A;
}

const INTEGERS: Operations<bigint> = {
  one: 1n,
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  neg: (a) => -a,
};

/**
 * The βₖ in Dⁿ·p = Σ βₖ·Lᵏ·Uⁿ⁻ᵏ, for L = bx+a, U = dx+c and D = bc-ad. This is Horner's rule with
 * D·x = c·L - a·U and D = b·U - d·L. For U = 1 they are Taylor's coefficients at the root of L.
 */
export const bernsteinOver = <A>(
  { one, add, mul, neg }: Operations<A>,
  p: readonly A[],
  [a, b]: Linear<A>,
  [c, d]: Linear<A>,
): A[] => {
  const times = (q: readonly A[], u: A, l: A): A[] => [
    mul(q[0], u),
    ...q.slice(1).map((coefficient, k) => add(mul(coefficient, u), mul(q[k], l))),
    mul(q[q.length - 1], l),
  ];
  const [minusA, minusD] = [neg(a), neg(d)];
  let [sum, power] = [p.slice(-1), [one]];
  for (const coefficient of p.slice(0, -1).reverse()) {
    const next = (power = times(power, b, minusD));
    sum = times(sum, minusA, c).map((value, k) => add(value, mul(coefficient, next[k])));
  }
  return sum;
};

export const bernstein = (p: Dense, low: Linear<bigint>, high: Linear<bigint>): bigint[] => {
  const betas = bernsteinOver(INTEGERS, p, low, high);
  spend(2 * p.length ** 2 * productPrice(wordsOf(betas[0] ?? 0n), wordsOf(low[1])));
  return betas;
};

const primitive = (p: Dense): Dense => {
  const content = p.reduce((g, c) => (g === 1n ? g : gcd(g, c)), 0n);
  return p.map((c) => c / content);
};

/** lᵏ·p = quotient·q + remainder, where l leads q. */
const pseudoDivision = (p: Dense, q: Dense): { quotient: Dense; remainder: Dense } => {
  const lead = q[q.length - 1];
  let [quotient, rest] = [[] as Dense, p];
  for (let shift = p.length - q.length; shift >= 0; shift--) {
    const top = rest[rest.length - 1];
    spend(2 * p.length * productPrice(wordsOf(top), wordsOf(lead)));
    quotient = [top, ...quotient.map((c) => c * lead)];
    rest = rest.slice(0, -1).map((c, k) => c * lead - (k < shift ? 0n : top * q[k - shift]));
  }
  return { quotient, remainder: trimmed(rest) };
};

/** A multiple of p/q, without the remainder. */
export const quotient = (p: Dense, q: Dense): Dense => primitive(pseudoDivision(p, q).quotient);

/** The product of two residues is an exact float. */
const PRIME = 67_108_859;

/** True only of coprime polynomials, and of nearly all of them. */
const coprimeModuloPrime = (p: Dense, q: Dense): boolean => {
  spend(p.length * q.length * INTEGER_OPERATION);
  let [a, b] = [p, q].map((r) => r.map((c) => Number(c % BigInt(PRIME))));
  if (a[a.length - 1] === 0 || b[b.length - 1] === 0) return false;
  while (b.length > 1) {
    const [divisor, shift] = [b, a.length - b.length];
    const [top, lead] = [a[a.length - 1], b[b.length - 1]];
    if (shift < 0) [a, b] = [b, a];
    else {
      a = a.map((c, k) => (c * lead - (k < shift ? 0 : top * divisor[k - shift])) % PRIME);
      a.length = a.findLastIndex((c) => c !== 0) + 1;
    }
  }
  return b.length === 1;
};

/** The greatest common divisor, up to a number. */
export const commonDivisor = (p: Dense, q: Dense): Dense => {
  if (coprimeModuloPrime(p, q)) return [1n];
  let [a, b] = [primitive(p), primitive(q)];
  while (b.length > 0) [a, b] = [b, primitive(pseudoDivision(a, b).remainder)];
  return a;
};

/** The polynomial with the same roots, all simple. */
export const squareFree = (p: Dense): Dense => {
  const repeated = p.length > 2 ? commonDivisor(p, derivative(p)) : [1n];
  return repeated.length === 1 ? p : quotient(p, repeated);
};
