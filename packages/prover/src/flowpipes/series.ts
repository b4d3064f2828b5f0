/**
 * Polynomials in floating point, in atoms that run from -1 to 1. They are numbered 0 for a piece's time s,
 * and i+1 for the parameter rᵢ of the initial set. Any others come after these.
 */
import { monomialOf } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';

/**
 * Each atom has a prime, and a key is the product of a monomial's primes. The key 0 has the radius: how far
 * the value may be from the rest.
 */
export type Series = ReadonlyMap<number, number>;

const [RADIUS, CONSTANT] = [0, 1];

const PRIMES: readonly number[] = Array.from({ length: 2_000 }, (_, n) => n + 2).filter((n) => {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
  return true;
});
export const MOST_ATOMS = PRIMES.length;

const TERM = 50 * FLOAT_OPERATION;

export const timePower = (key: number): number =>
  key === RADIUS || key % 2 === 1 ? 0 : 1 + timePower(key / 2);

export const exponentsOf = (key: number): number[] => {
  const exponents: number[] = [];
  for (let rest = key, i = 0; rest > 1; i++)
    for (exponents[i] = 0; rest % PRIMES[i] === 0; rest /= PRIMES[i]) exponents[i]++;
  return exponents;
};

export const constantSeries = (c: number): Series => new Map(c === 0 ? [] : [[CONSTANT, c]]);
export const variableSeries = (i: number): Series => new Map([[PRIMES[i], 1]]);
/** The coefficient of an atom. */
export const slopeIn = (p: Series, i: number): number => p.get(PRIMES[i]) ?? 0;
export const constantOf = (p: Series): number => p.get(CONSTANT) ?? 0;

const include = (terms: Map<number, number>, key: number, c: number): void => {
  const isExact = key !== RADIUS && key <= Number.MAX_SAFE_INTEGER;
  const [at, total] = isExact
    ? [key, (terms.get(key) ?? 0) + c]
    : [RADIUS, (terms.get(RADIUS) ?? 0) + Math.abs(c)];
  if (total === 0) terms.delete(at);
  else terms.set(at, total);
};

/** Σ f(key, coefficient) without the radius, where f gives a term or none. */
export const mapTerms = (
  p: Series,
  f: (key: number, c: number) => readonly [number, number] | undefined,
): Series => {
  spend(ALLOCATION + 2 * p.size * TERM);
  const result = new Map<number, number>();
  p.forEach((c, key) => {
    const term = key === RADIUS ? undefined : f(key, c);
    if (term !== undefined) include(result, term[0], term[1]);
  });
  return result;
};

export const added = (ps: readonly Series[]): Series => {
  const result = new Map<number, number>();
  for (const p of ps) {
    spend((2 + p.size) * TERM);
    p.forEach((c, key) => include(result, key, c));
  }
  return result;
};

/** The sum of the coefficients' sizes, which bounds the value. */
export const mass = (p: Series): number => {
  let total = 0;
  p.forEach((c) => (total += Math.abs(c)));
  return total;
};

/** How far the value can be from the constant term. */
export const variation = (p: Series): number => mass(p) - Math.abs(constantOf(p));

/**
 * The product as the rule BOUND takes it: a pair of terms that is at most a share of the product of the
 * masses goes to the radius. `pairs` counts the others.
 */
export const enclosedProduct = (
  p: Series,
  q: Series,
  share: number,
): { product: Series; pairs: number } => {
  if (p.size < q.size) return enclosedProduct(q, p, share);
  const falling = [...q].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const [keys, cs] = [falling.map(([key]) => key), falling.map(([, c]) => c)];
  const tails = Array<number>(cs.length + 1).fill(0);
  for (let i = cs.length - 1; i >= 0; i--) tails[i] = tails[i + 1] + Math.abs(cs[i]);
  const [least, product] = [share * mass(p) * tails[0], new Map<number, number>()];
  let [pairs, radius] = [0, 0];
  p.forEach((a, key) => {
    let i = 0;
    for (; i < cs.length && Math.abs(a * cs[i]) > least; i++)
      include(product, key * keys[i], a * cs[i]);
    radius += Math.abs(a) * tails[i];
    pairs += i;
  });
  include(product, RADIUS, radius);
  spend(ALLOCATION + (pairs + p.size + 3 * q.size) * TERM);
  return { product, pairs };
};

export const multiplied = (p: Series, q: Series): Series => enclosedProduct(p, q, 0).product;

export const stretched = (p: Series, factor: number): Series =>
  multiplied(p, constantSeries(factor));

export const timeDegree = (p: Series): number => Math.max(0, ...[...p.keys()].map(timePower));

/** The terms in the first atoms alone, without the radius. */
export const inAtoms = (p: Series, count: number): Series =>
  mapTerms(p, (key, c) => (exponentsOf(key).length <= count ? [key, c] : undefined));

/** The polynomial in time that multiplies an atom. */
export const timeCoefficient = (p: Series, i: number): Series =>
  mapTerms(p, (key, c) =>
    key === PRIMES[i] * 2 ** timePower(key) ? [key / PRIMES[i], c] : undefined,
  );

/** For each power of time, its coefficient. */
export const byTimePower = (p: Series): Series[] => {
  const parts = Array.from({ length: timeDegree(p) + 1 }, () => new Map<number, number>());
  p.forEach((c, key) => parts[timePower(key)].set(key / 2 ** timePower(key), c));
  return parts;
};

export const atTime = (p: Series, s: number): Series =>
  mapTerms(p, (key, c) => [key / 2 ** timePower(key), c * s ** timePower(key)]);

/** The integral over time that has the given value at s=-1. */
export const timeIntegral = (p: Series, start: Series): Series => {
  const integral = mapTerms(p, (key, c) => [2 * key, c / (timePower(key) + 1)]);
  return added([integral, start, stretched(atTime(integral, -1), -1)]);
};

/** Coefficients that are kept have this many steps to the least one. */
const STEPS = 8;

/** Without the radius and the terms below a threshold, and with the others as short dyadic numbers. */
export const truncated = (p: Series, threshold: number): Series => {
  const grid = 2 ** Math.floor(Math.log2(threshold / STEPS));
  return mapTerms(p, (key, c) =>
    Math.abs(c) < threshold ? undefined : [key, Math.round(c / grid) * grid],
  );
};

/** The next number above a positive one that has this many significant bits. */
export const roundedUp = (x: number, bits: number): number => {
  const grid = 2 ** (Math.floor(Math.log2(x)) + 1 - bits);
  return Math.ceil(x / grid) * grid;
};

/** For a series without a radius. */
export const exactly = (p: Series): Polynomial =>
  Polynomial.from([...p].map(([key, c]) => [monomialOf(exponentsOf(key)), Rational.fromNumber(c)]));

/** The radius counts as 0. */
export const valueAt = (p: Series, point: readonly number[]): number =>
  [...p].reduce(
    (all, [key, c]) =>
      key === RADIUS ? all : all + exponentsOf(key).reduce((x, e, i) => x * point[i] ** e, c),
    0,
  );

/** Chebyshev's nodes, in rising order. */
export const NODES: readonly number[] = Array.from(
  { length: 13 },
  (_, k) => -Math.cos((Math.PI * k) / 12),
);

/** The polynomial in time with these values at the `NODES`, by divided differences. */
export const interpolated = (values: readonly number[]): Series => {
  spend(ALLOCATION + 10 * values.length ** 2 * FLOAT_OPERATION);
  const cs = [...values];
  for (let k = 1; k < cs.length; k++)
    for (let i = cs.length - 1; i >= k; i--)
      cs[i] = (cs[i] - cs[i - 1]) / (NODES[i] - NODES[i - k]);
  for (let k = cs.length - 2; k >= 0; k--)
    for (let i = k; i < cs.length - 1; i++) cs[i] -= NODES[k] * cs[i + 1];
  return new Map(cs.map((c, a) => [2 ** a, c]));
};
