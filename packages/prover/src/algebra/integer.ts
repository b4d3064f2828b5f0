/** Greatest common divisors of long integers, and the price of work on them. */
import { spend } from '../fuel/meter';
import { FLOAT_OPERATION, INTEGER_OPERATION, WORD_OPERATION } from '../fuel/prices';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LONG = 1n << 256n;
const MINUS_LONG = -LONG;
/** Floating point divides integers of this length exactly. */
const LEADING_BITS = 50;

/** Perhaps a few bits too many. */
export const bitLength = (n: bigint): number => {
  const size = Math.abs(Number(n));
  return size < Infinity ? Math.ceil(Math.log2(size + 1)) + 1 : 4 * n.toString(16).length;
};

/** The length in 64-bit words. Short integers count as none, as their length does not show in the cost. */
export const wordsOf = (n: bigint): number => (n < LONG && n > MINUS_LONG ? 0 : bitLength(n) / 64);

/** The price of multiplying or dividing integers of these lengths. */
export const productPrice = (words: number, otherWords: number = words): number =>
  INTEGER_OPERATION + (words + 1) * (otherWords + 1) * WORD_OPERATION;

const shortGcd = (a: number, b: number): bigint => {
  let [u, v, steps] = [a, b, 1];
  for (; v !== 0; steps++) {
    const rest = u % v;
    u = v;
    v = rest;
  }
  spend(INTEGER_OPERATION + 15 * steps * FLOAT_OPERATION);
  return u === 1 ? 1n : BigInt(u);
};

/** As many of Euclid's steps on x ≥ y as their leading bits decide, and at least one (Lehmer). */
const euclidSteps = (x: bigint, y: bigint): [bigint, bigint] => {
  const bits = bitLength(x);
  spend(16 * productPrice(bits / 64, 0));
  const shift = BigInt(bits - LEADING_BITS);
  let [u, v] = [Number(x >> shift), Number(y >> shift)];
  let [a, b, c, d] = [1, 0, 0, 1];
  while (v + c !== 0 && v + d !== 0) {
    const q = Math.floor((u + a) / (v + c));
    if (q !== Math.floor((u + b) / (v + d))) break;
    [a, b, c, d, u, v] = [c, d, a - q * c, b - q * d, v, u - q * v];
  }
  if (b !== 0) return [BigInt(a) * x + BigInt(b) * y, BigInt(c) * x + BigInt(d) * y];
  spend(productPrice(bits / 64 - wordsOf(y), wordsOf(y)));
  return [y, x % y];
};

export const gcd = (a: bigint, b: bigint): bigint => {
  if (a === 1n || b === 1n) return 1n;
  let x = a < 0n ? -a : a;
  let y = b < 0n ? -b : b;
  if (x < y) [x, y] = [y, x];
  while (y > SAFE) [x, y] = euclidSteps(x, y);
  if (y === 0n) return x;
  return shortGcd(Number(x > SAFE ? x % y : x), Number(y));
};

export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;
