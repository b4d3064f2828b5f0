/** Darboux polynomials, L(p) = g·p, and the rational first integrals that they give. */
import type { Fuel } from '../../fuel/fuel';
import { exactQuotient } from '../../algebra/division';
import { exponentIn, monomialsUpTo, UNIT, type Monomial } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { suggestedCofactors } from './cofactor-newton';
import { factorsOf } from './factors';
import { distinct, independent, kernel } from '../../algebra/kernel';
import { affordableDegree, monomialCount } from '../../algebra/monomial-count';
import { evolves, lie } from './subsystem';

export interface Darboux {
  readonly polynomial: Polynomial;
  readonly cofactor: Polynomial;
}

/** Darboux polynomials with one cofactor: so is any combination, and quotients are conserved. */
export interface Pencil {
  readonly basis: readonly Polynomial[];
  readonly cofactor: Polynomial;
}

const TRIES = 16;
const MOST_FACTORS = 12;
const HIGHEST_PRODUCT = 8;

/** The Darboux polynomials among the candidates. */
export const darbouxAmong = (
  rates: readonly Polynomial[],
  candidates: readonly Polynomial[],
): Darboux[] =>
  distinct(candidates).flatMap((polynomial) => {
    const cofactor = exactQuotient(lie(rates, polynomial), polynomial);
    return cofactor !== undefined && evolves(rates, polynomial) ? { polynomial, cofactor } : [];
  });

/** A basis of the Darboux polynomials with a given cofactor, up to a degree. */
const withCofactor = (
  rates: readonly Polynomial[],
  cofactor: Polynomial,
  degree: number,
  fuel: Fuel,
): Polynomial[] =>
  kernel(
    monomialsUpTo([...rates.keys()], degree).map((m) => Polynomial.monomial(m)),
    (p) => lie(rates, p).sub(cofactor.mul(p)),
    fuel,
  );

const divergence = (rates: readonly Polynomial[]): Polynomial =>
  Polynomial.sum(rates.map((rate, x) => rate.derivative(x)));

/**
 * Irreducible Darboux polynomials. Cofactors come from Newton's method on at most `size` monomials,
 * from the divergence (inverse integrating factors), and from multiples of the cofactors found.
 */
export const darbouxPolynomials = (
  rates: readonly Polynomial[],
  seeds: readonly Polynomial[],
  size: number,
  fuel: Fuel,
): Darboux[] => {
  const n = rates.length;
  const xs = indeterminatesOf([...rates, ...seeds]);
  const moving = [...rates.keys()].filter((x) => xs.includes(x) || !rates[x].isZero);
  const growth = Math.max(1, ...rates.map((rate) => rate.degree)) - 1;
  let found = darbouxAmong(rates, seeds);
  const tried = new Set<string>();
  const admit = (cofactor: Polynomial, degree: number): void => {
    if (cofactor.isZero || tried.has(`${degree} ${cofactor.key}`)) return;
    tried.add(`${degree} ${cofactor.key}`);
    const known = found.map((d) => d.polynomial);
    const products = pencilOf(found, cofactor, degree);
    const fresh = independent(withCofactor(rates, cofactor, degree, fuel), products);
    const generators = fresh.filter((p, k) => !fresh.slice(0, k).some((q) => exactQuotient(p, q)));
    found = darbouxAmong(rates, [...known, ...factorsOf(generators, fuel)]).slice(0, MOST_FACTORS);
  };
  const extend = (degree: number): void => {
    admit(divergence(rates), degree);
    for (const { cofactor } of found.slice(0, 4))
      for (const k of [1, 2]) admit(cofactor.scale(Rational.of(k)), degree);
  };
  extend(affordableDegree(n, size, 2));
  for (let degree = 1; degree <= affordableDegree(moving.length, size, 4); degree++) {
    const support = monomialsUpTo(moving, degree);
    const isSmall = growth > 0 && monomialCount(moving.length, growth) <= size;
    const full = isSmall
      ? [monomialsUpTo(moving, growth).filter((m) => isWithinDegrees(rates, m))]
      : [];
    for (const cofactorSupport of [[UNIT], ...full])
      for (const g of suggestedCofactors(rates, support, cofactorSupport, TRIES, fuel))
        admit(g, degree);
  }
  extend(affordableDegree(n, 20 * size, 4));
  return found;
};

/** A cofactor's degree in each indeterminate is at most that of some right-hand side. */
const isWithinDegrees = (rates: readonly Polynomial[], m: Monomial): boolean =>
  rates.every((_, x) => rates.some((rate) => exponentIn(m, x) <= rate.degreeIn(x)));

/** The products of the factors up to a degree. */
const productsOf = (factors: readonly Darboux[], degree: number): Product[] =>
  factors.reduce<Product[]>(
    (products, next) =>
      products.flatMap((product) => {
        const powers = [product];
        for (let last = product; last.degree + next.polynomial.degree <= degree; powers.push(last))
          last = {
            factors: [...last.factors, next.polynomial],
            degree: last.degree + next.polynomial.degree,
            cofactor: last.cofactor.add(next.cofactor),
          };
        return powers;
      }),
    [{ factors: [], degree: 0, cofactor: Polynomial.ZERO }],
  );

interface Product {
  readonly factors: readonly Polynomial[];
  readonly degree: number;
  readonly cofactor: Polynomial;
}

const pencilOf = (
  factors: readonly Darboux[],
  cofactor: Polynomial,
  degree: number,
): Polynomial[] =>
  productsOf(factors, degree)
    .filter((product) => product.cofactor.equals(cofactor))
    .map((product) => Polynomial.product(product.factors));

/** The pencils of products without a common factor, the lowest degree first. */
export const rationalIntegrals = (darboux: readonly Darboux[]): Pencil[] => {
  const factors = darboux.filter(({ cofactor }) => !cofactor.isZero);
  const classes = new Map<string, Product[]>();
  const degree = affordableDegree(factors.length, 1000, HIGHEST_PRODUCT);
  for (const product of productsOf(factors, degree).sort((a, b) => a.degree - b.degree)) {
    const members = classes.get(product.cofactor.key) ?? [];
    if (members.length < 2 || product.degree === members[1].degree)
      classes.set(product.cofactor.key, [...members, product]);
  }
  return [...classes.values()]
    .filter((members) => members.length > 1)
    .filter(
      ([first, ...rest]) => !first.factors.some((p) => rest.every((r) => r.factors.includes(p))),
    )
    .sort((a, b) => a[1].degree - b[1].degree)
    .slice(0, 4)
    .map((members) => ({
      basis: independent(members.map((product) => Polynomial.product(product.factors))),
      cofactor: members[0].cofactor,
    }))
    .filter(({ basis }) => basis.length > 1);
};
