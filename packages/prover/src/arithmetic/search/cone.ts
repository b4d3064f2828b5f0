/** Sums of products of constraints, and the identities that they make. */
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Identity, Refutation } from '../refutation';
import type { WeightedSquare } from '../../sos/squares';
import { constraintKey, isInequality, isStrict } from './identity';

/** weight·base²·Π factors with a positive weight, in which a disequation counts squared. */
export interface Product {
  readonly weight: Rational;
  readonly factors: readonly Constraint[];
  readonly base?: Polynomial;
}

/** A sum of products, which is non-negative wherever their constraints hold. */
export type ConeElement = readonly Product[];

/** Σ products + Σ cofactor·equation ≡ 0 */
export interface ZeroSum {
  readonly products: ConeElement;
  readonly ideal: Identity['ideal'];
}

export const productOf = (...factors: readonly Constraint[]): Product => ({
  weight: Rational.ONE,
  factors,
});

export const isPositive = ({ factors, base }: Product): boolean =>
  base === undefined && factors.every(isStrict);

export const scaled = (element: ConeElement, factor: Rational): ConeElement =>
  element.map((product) => ({ ...product, weight: product.weight.mul(factor) }));

export const times = (left: ConeElement, right: ConeElement): ConeElement =>
  left.flatMap((a) =>
    right.map((b) => ({
      weight: a.weight.mul(b.weight),
      factors: [...a.factors, ...b.factors],
      base: a.base && b.base ? a.base.mul(b.base) : (a.base ?? b.base),
    })),
  );

const groupBy = <A>(items: readonly A[], key: (item: A) => string): A[][] => {
  const groups = new Map<string, A[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group === undefined) groups.set(key(item), [item]);
    else group.push(item);
  }
  return [...groups.values()];
};

const asSquare = ({ weight, factors, base }: Product): WeightedSquare => ({
  weight,
  base: Polynomial.product([
    base ?? Polynomial.ONE,
    ...factors.filter((f) => !isInequality(f)).map((f) => f.polynomial),
  ]),
});

const LONG = 1n << 64n;

/** The identity Σ cofactor·equation + Σ products ≡ 0, in which some product must be positive. */
export const identityOf = (
  products: ConeElement,
  ideal: Identity['ideal'] = [],
): Refutation & Identity => {
  const position = products.findIndex(isPositive);
  const { weight, factors: strict } = products[position];
  // The strict part has no weight. Long integers stay integers if the cone takes all of it but 1.
  const isKept = weight.numerator > LONG && products.every((p) => p.weight.denominator === 1n);
  const scale = isKept ? Rational.ONE : weight.inverse();
  const rest = isKept
    ? products.with(position, { weight: weight.sub(Rational.ONE), factors: strict })
    : scaled(products.toSpliced(position, 1), scale);
  return {
    kind: 'identity',
    ideal: groupBy(ideal, ({ equation }) => constraintKey(equation))
      .map((group) => ({
        equation: group[0].equation,
        cofactor: Polynomial.sum(group.map(({ cofactor }) => cofactor)).scale(scale),
      }))
      .filter(({ cofactor }) => !cofactor.isZero),
    cone: groupBy(rest, ({ factors }) =>
      factors.filter(isInequality).map(constraintKey).sort().join(';'),
    ).map((group) => ({
      factors: group[0].factors.filter(isInequality),
      squares: group.map(asSquare),
    })),
    strict,
  };
};
