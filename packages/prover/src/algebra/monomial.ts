/**
 * A monomial in the indeterminates 0, 1, 2, …: a string of two code units, the index and the exponent,
 * for each indeterminate that occurs, in rising order. Strings make monomials map keys.
 */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';

export type Monomial = string;

/** An indeterminate and its positive exponent. */
export type Power = readonly [number, number];

export const UNIT: Monomial = '';

export const singlePower = (i: number, exponent: number = 1): Monomial =>
  exponent === 0 ? UNIT : String.fromCharCode(i, exponent);

/** The least indeterminate first. */
export const powersOf = (m: Monomial): Power[] => {
  const powers: Power[] = [];
  for (let k = 0; k < m.length; k += 2) powers.push([m.charCodeAt(k), m.charCodeAt(k + 1)]);
  return powers;
};

/** The greatest indeterminate that occurs, or -1. */
export const lastIndeterminate = (m: Monomial): number =>
  m === UNIT ? -1 : m.charCodeAt(m.length - 2);

export const exponentIn = (m: Monomial, i: number): number => {
  for (let k = 0; k < m.length; k += 2) if (m.charCodeAt(k) === i) return m.charCodeAt(k + 1);
  return 0;
};

export const monomialOf = (exponents: readonly number[]): Monomial =>
  exponents.map((e, i) => singlePower(i, e)).join('');

export const exponentsOf = (m: Monomial, length: number = lastIndeterminate(m) + 1): number[] =>
  Array.from({ length }, (_, i) => exponentIn(m, i));

/** m with other indeterminates. The map must keep their order. */
export const renumbered = (m: Monomial, image: (i: number) => number): Monomial =>
  powersOf(m)
    .map(([i, e]) => singlePower(image(i), e))
    .join('');

/** m with another exponent for an indeterminate i that occurs in it. */
export const withExponent = (m: Monomial, i: number, exponent: number): Monomial => {
  let k = 0;
  while (k < m.length && m.charCodeAt(k) !== i) k += 2;
  return m.slice(0, k) + singlePower(i, exponent) + m.slice(k + 2);
};

export const monomialDegree = (m: Monomial): number => {
  let degree = 0;
  for (let k = 1; k < m.length; k += 2) degree += m.charCodeAt(k);
  return degree;
};

/** The monomial whose exponents come from those of a and b. */
const merged = (a: Monomial, b: Monomial, combine: (e: number, f: number) => number): Monomial => {
  spend(TERM_OPERATION / 2);
  const units: number[] = [];
  for (let j = 0, k = 0; j < a.length || k < b.length;) {
    const x = j < a.length ? a.charCodeAt(j) : 0x10000;
    const y = k < b.length ? b.charCodeAt(k) : 0x10000;
    const exponent = combine(x <= y ? a.charCodeAt(j + 1) : 0, y <= x ? b.charCodeAt(k + 1) : 0);
    if (exponent > 0) units.push(Math.min(x, y), exponent);
    if (x <= y) j += 2;
    if (y <= x) k += 2;
  }
  return String.fromCharCode.apply(null, units);
};

const plus = (e: number, f: number): number => e + f;
const minus = (e: number, f: number): number => e - f;

export const monomialProduct = (a: Monomial, b: Monomial): Monomial =>
  a === UNIT ? b : b === UNIT ? a : merged(a, b, plus);

/** a/b, where b divides a. */
export const monomialQuotient = (a: Monomial, b: Monomial): Monomial => merged(a, b, minus);

export const monomialLcm = (a: Monomial, b: Monomial): Monomial => merged(a, b, Math.max);

export const divides = (a: Monomial, b: Monomial): boolean => {
  if (a.length > b.length) return false;
  for (let k = 0; k < a.length; k += 2)
    if (a.charCodeAt(k + 1) > exponentIn(b, a.charCodeAt(k))) return false;
  return true;
};

/** The graded reverse lexicographic order: positive when a is the greater. */
export const compareMonomials = (a: Monomial, b: Monomial): number => {
  let difference = monomialDegree(a) - monomialDegree(b);
  for (let j = a.length - 2, k = b.length - 2; difference === 0 && j >= 0; j -= 2, k -= 2)
    difference = b.charCodeAt(k) - a.charCodeAt(j) || b.charCodeAt(k + 1) - a.charCodeAt(j + 1);
  return difference;
};

/** All monomials in the given indeterminates up to a total degree, the least first. */
export const monomialsUpTo = (indeterminates: readonly number[], degree: number): Monomial[] =>
  indeterminates
    .reduce<Monomial[]>(
      (found, i) =>
        found.flatMap((m) =>
          Array.from({ length: degree - monomialDegree(m) + 1 }, (_, e) =>
            monomialProduct(m, singlePower(i, e)),
          ),
        ),
      degree < 0 ? [] : [UNIT],
    )
    .sort(compareMonomials);
