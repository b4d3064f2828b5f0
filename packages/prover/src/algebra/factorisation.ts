/** The factors of a polynomial that greatest common divisors reveal. */
import { exactQuotient } from './division';
import { exponentIn, monomialProduct, singlePower, type Monomial } from './monomial';
import { Polynomial } from './polynomial';
import { gcd, Rational } from './rational';
import { indeterminatesOf } from './renaming';

/** The largest evaluation point, beyond which the integer gcd would take too long. */
const LARGEST_POINT = 1n << 6000n;

const height = (p: Polynomial): bigint =>
  [...p.terms.values()].reduce(
    (most, c) => (c.abs().numerator > most ? c.abs().numerator : most),
    0n,
  );

/** The polynomial in x with balanced digits for coefficients whose value at x = base is p. */
const interpolate = (p: Polynomial, x: number, base: bigint): Polynomial => {
  const terms: [Monomial, Rational][] = [];
  for (const [m, c] of p.terms)
    for (let [rest, e] = [c.numerator, 0]; rest !== 0n; e++) {
      const residue = ((rest % base) + base) % base;
      const digit = 2n * residue > base ? residue - base : residue;
      terms.push([monomialProduct(m, singlePower(x, e)), Rational.of(digit)]);
      rest = (rest - digit) / base;
    }
  return Polynomial.from(terms);
};

/** The heuristic gcd of Char, Geddes and Gonnet, for non-zero integer polynomials. */
const integerGcd = (p: Polynomial, q: Polynomial): Polynomial | undefined => {
  const content = Rational.of(gcd(p.content.numerator, q.content.numerator));
  if (p.isConstant || q.isConstant) return Polynomial.constant(content);
  const [a, b] = [p.primitive, q.primitive];
  const [x] = indeterminatesOf([a, b]);
  let base = 2n * (height(a) > height(b) ? height(a) : height(b)) + 29n;
  for (let tries = 0; tries < 3 && base < LARGEST_POINT; tries++, base = 3n * base + 2n) {
    const point = new Map([[x, Polynomial.constant(Rational.of(base))]]);
    const image = integerGcd(a.substitute(point), b.substitute(point));
    if (image === undefined) return undefined;
    const candidate = interpolate(image, x, base).primitive;
    if (exactQuotient(a, candidate) && exactQuotient(b, candidate)) return candidate.scale(content);
  }
  return undefined;
};

/** A common factor of positive degree: the greatest, unless the polynomials are too large to tell. */
export const commonFactor = (p: Polynomial, q: Polynomial): Polynomial | undefined => {
  if (p.isConstant || q.isConstant) return undefined;
  const divisor = integerGcd(p.primitive, q.primitive);
  return divisor === undefined || divisor.isConstant ? undefined : divisor;
};

/**
 * A factor of p of lower, positive degree. It is found if it is an indeterminate, is repeated,
 * lacks one of p's indeterminates, or also divides one of the others.
 */
export const properFactor = (
  p: Polynomial,
  others: readonly Polynomial[],
): Polynomial | undefined => {
  if (p.degree < 2) return undefined;
  const xs = p.indeterminates;
  const everywhere = xs.find((x) => [...p.terms.keys()].every((m) => exponentIn(m, x) > 0));
  if (everywhere !== undefined) return Polynomial.indeterminate(everywhere);
  for (const q of [...others, ...xs.map((x) => p.derivative(x))]) {
    const factor = q.degree === 1 ? exactQuotient(p, q) && q : commonFactor(p, q);
    if (factor !== undefined && factor.degree < p.degree)
      return properFactor(factor, others) ?? factor;
  }
  return undefined;
};
