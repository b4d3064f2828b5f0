/**
 * Identities that rest on the signs which polynomials have at a sample. Each sign that they use becomes
 * an assumption, and together these describe the cell around the sample in which the identity serves.
 */
import type { Constraint } from '../../../algebra/constraint';
import { exactQuotient } from '../../../algebra/division';
import { associate } from '../../../algebra/factor';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import type { Identity, Refutation } from '../../refutation';
import { identityOf, productOf, type ConeElement, type Product } from '../cone';
import { factorValue, isInequality } from '../identity';
import { perPolynomial } from '../../../algebra/memo';
import type { Sample } from './sample';

export type Ideal = Identity['ideal'];

export const timesAll = (...products: readonly Product[]): Product => ({
  weight: products.reduce((weight, product) => weight.mul(product.weight), Rational.ONE),
  factors: products.flatMap(({ factors }) => factors),
});

export const powerOf = (product: Product, n: number): Product =>
  timesAll(...Array<Product>(n).fill(product));

export const valueOf = ({ weight, factors }: Product): Polynomial =>
  Polynomial.product(factors.map(factorValue)).scale(weight);

export const idealTimes = (ideal: Ideal, factor: Polynomial): Ideal =>
  ideal.map(({ equation, cofactor }) => ({ equation, cofactor: cofactor.mul(factor) }));

/** scale·p ≡ sign·Σ cone + Σ ideal, where the scale is positive: why p has that sign, or is 0. */
export interface SignProof {
  readonly scale: Product;
  readonly sign: number;
  readonly cone: ConeElement;
  readonly ideal: Ideal;
}

/** Refutes a constraint whose polynomial has another sign. */
export const denial = (h: Constraint, { scale, sign, cone, ideal }: SignProof): Refutation => {
  const minus = (p: Polynomial): Polynomial => p.neg();
  if (isInequality(h))
    return identityOf(
      [timesAll(scale, productOf(h)), ...cone],
      idealTimes(ideal, minus(Polynomial.ONE)),
    );
  if (h.sign === '!=')
    return identityOf(
      [timesAll(scale, scale, productOf(h))],
      idealTimes(ideal, minus(valueOf(scale).mul(h.polynomial))),
    );
  const all = [...ideal, { equation: h, cofactor: minus(valueOf(scale)) }];
  return identityOf(cone, idealTimes(all, Polynomial.constant(sign)));
};

/** The value at a fixed point of large integers. That of a factor divides that of its multiples. */
const fingerprint = perPolynomial((p) => {
  const point: Rational[] = [];
  for (const x of p.indeterminates) point[x] = Rational.of(1009 + 97 * x * x);
  return p.evaluate(point).numerator;
});

export class Evidence {
  private readonly divisors = new Map<string, Polynomial>();

  /** The given constraints are used where they serve, and their polynomials are divided out. */
  constructor(private readonly given: readonly Constraint[]) {
    for (const { polynomial } of given) {
      polynomial.indeterminates.forEach((x) => this.expectFactor(Polynomial.indeterminate(x)));
      this.expectFactor(polynomial);
    }
  }

  expectFactor(p: Polynomial): void {
    const divisor = associate(p);
    if (!p.isConstant && fingerprint(divisor) !== 0n) this.divisors.set(divisor.key, divisor);
  }

  /** p as a product of constraints that hold at the sample. It is not the zero polynomial, nor negative there. */
  product(sample: Sample, p: Polynomial, sign: '>' | '>='): Product {
    const factors: Constraint[] = [];
    let rest = p.primitive;
    for (const divisor of rest.degree > 1 ? this.divisors.values() : [])
      while (rest.degree > divisor.degree && fingerprint(rest) % fingerprint(divisor) === 0n) {
        const quotient = exactQuotient(rest, divisor);
        const side = quotient === undefined ? 0 : sample.sign(divisor);
        if (quotient === undefined || side === 0) break;
        factors.push(this.constraint(side > 0 ? divisor : divisor.neg(), sign));
        rest = side > 0 ? quotient : quotient.neg();
      }
    if (!rest.isConstant) factors.push(this.constraint(rest, sign));
    return { weight: p.content, factors };
  }

  /** cofactor·p, for a p that is 0 at the sample. */
  vanishing(p: Polynomial, cofactor: Polynomial): Ideal {
    if (p.isZero) return [];
    const polynomial = associate(p);
    const multiple = p.leading[1].div(polynomial.leading[1]);
    return [{ equation: { polynomial, sign: '=' }, cofactor: cofactor.scale(multiple) }];
  }

  /** The sign of p at the sample, with no more strictness than it takes to refute a constraint of this kind. */
  against(sample: Sample, kind: Constraint['sign'], p: Polynomial): Omit<SignProof, 'scale'> {
    if (kind === '!=' || p.isZero)
      return { sign: 0, cone: [], ideal: this.vanishing(p, Polynomial.ONE) };
    const sign = kind === '=' ? sample.sign(p) : -1;
    const product = this.product(sample, sign > 0 ? p : p.neg(), kind === '>' ? '>=' : '>');
    return { sign, cone: [product], ideal: [] };
  }

  private constraint(polynomial: Polynomial, sign: '>' | '>='): Constraint {
    const serves = (c: Constraint): boolean =>
      (c.sign === '>' || c.sign === sign) && c.polynomial.equals(polynomial);
    return this.given.find(serves) ?? { polynomial, sign };
  }
}
