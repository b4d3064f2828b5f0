/**
 * Factorisation over the rationals. A polynomial is restricted to a line, the restriction is
 * factored modulo one large prime, and products of its factors are lifted back (Hensel).
 */
import { Fuel } from '../fuel/fuel';
import { divide, exactQuotient } from './division';
import { exponentIn, monomialDegree, singlePower } from './monomial';
import { Polynomial } from './polynomial';
import { PrimeField } from './prime-field';
import { Rational } from './rational';

export interface Factor {
  /** With coprime integer coefficients, the leading one positive. */
  readonly polynomial: Polynomial;
  readonly multiplicity: number;
}

const LINES = 6;

/** The multiple with coprime integer coefficients whose leading coefficient is positive. */
export const associate = (p: Polynomial): Polynomial =>
  p.isZero || p.leading[1].sign > 0 ? p.primitive : p.primitive.neg();

const monic = (p: Polynomial): Polynomial => p.scale(p.leading[1].inverse());

function* choices<A>(items: readonly A[], size: number): Generator<A[]> {
  if (size === 0) yield [];
  else
    for (let i = 0; i + size <= items.length; i++)
      for (const rest of choices(items.slice(i + 1), size - 1)) yield [items[i], ...rest];
}

/** Zassenhaus: the irreducible factors that `factorFrom` makes of products of the pieces. */
const recombine = <A>(
  p: Polynomial,
  pieces: readonly A[],
  factorFrom: (chosen: readonly A[], rest: Polynomial) => Polynomial | undefined,
  fuel: Fuel,
): Polynomial[] => {
  for (let size = 1; 2 * size <= pieces.length; size++)
    for (const chosen of choices(pieces, size)) {
      if (fuel.isSpent) return [p];
      const found = factorFrom(chosen, p);
      const quotient = found && exactQuotient(p, found);
      if (found === undefined || quotient === undefined) continue;
      const others = pieces.filter((piece) => !chosen.includes(piece));
      return [found, ...recombine(quotient, others, factorFrom, fuel)];
    }
  return [p];
};

/** The irreducible factors of a polynomial in x alone, unless it seems to have a repeated one. */
const univariateFactors = (p: Polynomial, x: number, fuel: Fuel): Polynomial[] | undefined => {
  const integers = p.primitive.coefficientsIn(x).map((c) => c.constantTerm.numerator);
  // Mignotte: this bounds the coefficients of a factor that is scaled to the leading coefficient.
  const bound = integers.reduce((sum, c) => sum + (c < 0n ? -c : c), 0n) << BigInt(p.degree);
  const field = PrimeField.above(2n * bound);
  const pieces = field.factors(field.reduce(integers));
  const lift = (c: bigint): Rational => Rational.of(2n * c > field.prime ? c - field.prime : c);
  return (
    pieces &&
    recombine(
      p,
      pieces,
      (chosen) =>
        Polynomial.from(
          chosen
            .reduce((a, b) => field.mul(a, b), field.reduce(integers.slice(-1)))
            .map((c, e) => [singlePower(x, e), lift(c)]),
        ),
      fuel,
    )
  );
};

/** The inverse of a modulo m, for coprime polynomials in one indeterminate. */
const inverseModulo = (a: Polynomial, m: Polynomial): Polynomial => {
  let [r0, r1, t0, t1] = [m, a, Polynomial.ZERO, Polynomial.ONE];
  while (!r1.isConstant) {
    const { quotients, remainder } = divide(r0, [r1]);
    [r0, r1, t0, t1] = [r1, remainder, t1, t0.sub(quotients[0].mul(t1))];
  }
  return t1.scale(r1.constantTerm.inverse());
};

/** The factor of p that is g0 where the other indeterminates vanish; p has the term x^degree. */
const henselLift = (p: Polynomial, x: number, g0: Polynomial): Polynomial | undefined => {
  const layer = (q: Polynomial, order: number): Polynomial =>
    Polynomial.from([...q.terms].filter(([m]) => monomialDegree(m) - exponentIn(m, x) === order));
  const h0 = divide(layer(p, 0), [g0]).quotients[0];
  const inverse = inverseModulo(h0, g0);
  const [g, h] = [[g0], [h0]];
  for (let k = 1; k <= g0.degree; k++) {
    const error = layer(p, k).sub(Polynomial.sum(g.slice(1).map((gi, i) => gi.mul(h[k - 1 - i]))));
    g.push(divide(error.mul(inverse), [g0]).remainder);
    if (g[k].degree > g0.degree) return undefined;
    h.push(divide(error.sub(g[k].mul(h0)), [g0]).quotients[0]);
  }
  return Polynomial.sum(g);
};

/** The factors by way of the line y = a·x + b, if p keeps its degree and is square-free on it. */
const factorsAlong = (p: Polynomial, line: number, fuel: Fuel): Polynomial[] | undefined => {
  const [x, ...ys] = p.indeterminates;
  const offset = (k: number): Polynomial =>
    Polynomial.indeterminate(x)
      .scale(Rational.of(((k + 2) ** 2 * (line + 1)) % (7 + 4 * line) || 1))
      .add(Polynomial.constant((((k + 3) ** 3 * (line + 2)) % (11 + 6 * line)) - 4));
  const shear = (q: Polynomial, sign: number): Polynomial =>
    q.substitute(
      new Map(
        ys.map((y, k) => [y, Polynomial.indeterminate(y).add(offset(k).scale(Rational.of(sign)))]),
      ),
    );
  const image = p.substitute(new Map(ys.map((y, k) => [y, offset(k)])));
  const pieces = image.degree === p.degree ? univariateFactors(image, x, fuel) : undefined;
  if (pieces === undefined || ys.length === 0) return pieces;
  if (pieces.length === 1) return [p];
  return recombine(
    shear(p, 1),
    pieces,
    (chosen, rest) => henselLift(rest, x, monic(Polynomial.product(chosen))),
    fuel,
  ).map((q) => shear(q, -1));
};

/** The irreducible factors, each as often as it divides p. */
const irreducibles = (p: Polynomial, fuel: Fuel): Polynomial[] => {
  if (p.isConstant) return [];
  if (p.degree === 1 || fuel.isSpent) return [p];
  const splitBy = (divisors: readonly Polynomial[]): Polynomial[] | undefined => {
    for (const divisor of divisors) {
      const quotient = exactQuotient(p, divisor);
      if (quotient !== undefined) return [divisor, ...irreducibles(quotient, fuel)];
    }
    return undefined;
  };
  const xs = p.indeterminates;
  let found = splitBy(xs.map((x) => Polynomial.indeterminate(x)));
  for (let line = 0; line < LINES; line++) {
    found ??= factorsAlong(p, line, fuel);
    // A repeated factor divides every partial derivative.
    if (line === 1) found ??= splitBy(irreducibles(p.derivative(xs[0]), fuel));
  }
  return found ?? [p];
};

/** p is a rational multiple of the product. Once the fuel is spent, factors may be reducible. */
export const factor = (p: Polynomial, fuel: Fuel = Fuel.UNLIMITED): Factor[] => {
  const factors = new Map<string, Factor>();
  for (const polynomial of irreducibles(p, fuel).map(associate)) {
    const multiplicity = (factors.get(polynomial.key)?.multiplicity ?? 0) + 1;
    factors.set(polynomial.key, { polynomial, multiplicity });
  }
  return [...factors.values()].sort((a, b) => a.polynomial.degree - b.polynomial.degree);
};
