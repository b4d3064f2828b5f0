/**
 * Polynomials in floating point, in a piece's time s and the parameters r₀, r₁, … of the initial set.
 * All of these run from -1 to 1. They are numbered 0 for s, and i+1 for rᵢ.
 */
import { monomialOf } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';

/** A key packs a monomial's exponents as digits, so keys add where monomials multiply. */
export type Series = ReadonlyMap<number, number>;

const BASE = 32;
/** Keys stay below 2⁵³. */
export const MOST_PARAMETERS = 9;
/** No digit of a product of two series of this degree overflows. */
const MOST_DEGREE = BASE / 2 - 1;

const TERM = 50 * FLOAT_OPERATION;

export const timePower = (key: number): number => key % BASE;
export const hasParameters = (key: number): boolean => key >= BASE;

const exponentsOf = (key: number): number[] =>
  key === 0 ? [] : [key % BASE, ...exponentsOf(Math.floor(key / BASE))];

export const constantSeries = (c: number): Series => new Map(c === 0 ? [] : [[0, c]]);
export const variableSeries = (i: number): Series => new Map([[BASE ** i, 1]]);
/** The coefficient of a variable. */
export const slopeIn = (p: Series, i: number): number => p.get(BASE ** i) ?? 0;
export const constantOf = (p: Series): number => p.get(0) ?? 0;

/** Σ f(key, coefficient), where f gives a term or none. */
export const mapTerms = (
  p: Series,
  f: (key: number, c: number) => readonly [number, number] | undefined,
): Series => {
  spend(ALLOCATION + 2 * p.size * TERM);
  const result = new Map<number, number>();
  p.forEach((c, key) => {
    const term = f(key, c);
    if (term !== undefined && term[1] !== 0)
      result.set(term[0], (result.get(term[0]) ?? 0) + term[1]);
  });
  return result;
};

export const added = (ps: readonly Series[]): Series => {
  const result = new Map<number, number>();
  for (const p of ps) {
    spend(ALLOCATION + p.size * TERM);
    p.forEach((c, key) => {
      const total = (result.get(key) ?? 0) + c;
      if (total === 0) result.delete(key);
      else result.set(key, total);
    });
  }
  return result;
};

export const multiplied = (p: Series, q: Series): Series => {
  spend(ALLOCATION + p.size * q.size * TERM);
  const result = new Map<number, number>();
  const [keys, cs] = [[...q.keys()], [...q.values()]];
  p.forEach((c, key) => {
    for (let i = 0; i < keys.length; i++)
      result.set(key + keys[i], (result.get(key + keys[i]) ?? 0) + c * cs[i]);
  });
  return result;
};

export const stretched = (p: Series, factor: number): Series =>
  mapTerms(p, (key, c) => [key, factor * c]);

/** The sum of the coefficients' sizes, which bounds the polynomial. */
export const mass = (p: Series): number => {
  let total = 0;
  p.forEach((c) => (total += Math.abs(c)));
  return total;
};

export const timeDegree = (p: Series): number => Math.max(0, ...[...p.keys()].map(timePower));

const isLow = (key: number): boolean =>
  key === 0 || (key % BASE <= MOST_DEGREE && isLow(Math.floor(key / BASE)));

export const atTime = (p: Series, s: number): Series =>
  mapTerms(p, (key, c) => [key - timePower(key), c * s ** timePower(key)]);

export const timeDerivative = (p: Series): Series =>
  mapTerms(p, (key, c) => [key - 1, c * timePower(key)]);

/** The integral over time that has the given value at s=-1. */
export const timeIntegral = (p: Series, start: Series): Series => {
  const integral = mapTerms(p, (key, c) => [key + 1, c / (timePower(key) + 1)]);
  return added([integral, start, stretched(atTime(integral, -1), -1)]);
};

/** Coefficients that are kept have this many steps to the least one. */
const STEPS = 8;

/** Without the terms below a threshold or of too high a degree, and with the others as short dyadic numbers. */
export const truncated = (p: Series, threshold: number): Series => {
  const grid = 2 ** Math.floor(Math.log2(threshold / STEPS));
  return mapTerms(p, (key, c) =>
    Math.abs(c) < threshold || !isLow(key) ? undefined : [key, Math.round(c / grid) * grid],
  );
};

/** The next number above a positive one that has this many significant bits. */
export const roundedUp = (x: number, bits: number): number => {
  const grid = 2 ** (Math.floor(Math.log2(x)) + 1 - bits);
  return Math.ceil(x / grid) * grid;
};

export const exactly = (p: Series): Polynomial =>
  Polynomial.from([...p].map(([key, c]) => [monomialOf(exponentsOf(key)), Rational.fromNumber(c)]));

export const withoutParameters = (p: Series): Series =>
  mapTerms(p, (key, c) => (hasParameters(key) ? undefined : [key, c]));

export const valueAt = (p: Series, point: readonly number[]): number =>
  [...p].reduce(
    (all, [key, c]) => all + exponentsOf(key).reduce((x, e, i) => x * point[i] ** e, c),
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
  return new Map(cs.entries());
};
