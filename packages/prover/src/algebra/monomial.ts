/**
 * A monomial in the indeterminates 0, 1, 2, …: a string whose i-th code unit is the exponent of
 * indeterminate i, without trailing zeros. Strings make monomials map keys, and `<` on them is the
 * lexicographic order.
 */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
export type Monomial = string;

export const UNIT: Monomial = '';

export const exponentIn = (m: Monomial, i: number): number => (i < m.length ? m.charCodeAt(i) : 0);

export const monomialOf = (exponents: readonly number[]): Monomial => {
  let length = exponents.length;
  while (length > 0 && !exponents[length - 1]) length--;
  return String.fromCharCode(...exponents.slice(0, length));
};

export const exponentsOf = (m: Monomial, length: number = m.length): number[] => {
  const exponents: number[] = [];
  for (let i = 0; i < length; i++) exponents.push(exponentIn(m, i));
  return exponents;
};

export const singlePower = (i: number, exponent: number = 1): Monomial =>
  exponent === 0 ? UNIT : '\0'.repeat(i) + String.fromCharCode(exponent);

/** m with another exponent for an indeterminate i that occurs in it. */
export const withExponent = (m: Monomial, i: number, exponent: number): Monomial => {
  if (exponent > 0 || i < m.length - 1)
    return m.slice(0, i) + String.fromCharCode(exponent) + m.slice(i + 1);
  let length = i;
  while (length > 0 && m.charCodeAt(length - 1) === 0) length--;
  return m.slice(0, length);
};

export const monomialDegree = (m: Monomial): number => {
  let degree = 0;
  for (let i = 0; i < m.length; i++) degree += m.charCodeAt(i);
  return degree;
};

export const monomialProduct = (a: Monomial, b: Monomial): Monomial => {
  if (a === UNIT || b === UNIT) return a + b;
  spend(TERM_OPERATION / 2);
  const length = Math.max(a.length, b.length);
  const exponents = new Array<number>(length);
  for (let i = 0; i < length; i++) exponents[i] = exponentIn(a, i) + exponentIn(b, i);
  return String.fromCharCode.apply(null, exponents);
};

export const divides = (a: Monomial, b: Monomial): boolean => {
  if (a.length > b.length) return false;
  for (let i = 0; i < a.length; i++) if (a.charCodeAt(i) > b.charCodeAt(i)) return false;
  return true;
};

/** a/b, where b divides a. */
export const monomialQuotient = (a: Monomial, b: Monomial): Monomial =>
  monomialOf(exponentsOf(a).map((e, i) => e - exponentIn(b, i)));

export const monomialLcm = (a: Monomial, b: Monomial): Monomial =>
  monomialOf(
    exponentsOf(a, Math.max(a.length, b.length)).map((e, i) => Math.max(e, exponentIn(b, i))),
  );

/** The graded reverse lexicographic order: positive when a is the greater. */
export const compareMonomials = (a: Monomial, b: Monomial): number => {
  const byDegree = monomialDegree(a) - monomialDegree(b);
  if (byDegree !== 0) return byDegree;
  for (let i = Math.max(a.length, b.length) - 1; i >= 0; i--) {
    const difference = exponentIn(b, i) - exponentIn(a, i);
    if (difference !== 0) return difference;
  }
  return 0;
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
