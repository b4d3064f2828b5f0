/** The shape of a Positivstellensatz identity of a given degree, with its multipliers unknown. */
import type { Constraint } from '../../../algebra/constraint';
import { divides, monomialsUpTo, UNIT, type Monomial } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import { isInequality, isStrict } from '../identity';
import type { Hypothesis } from '../reduction';

/** (an unknown sum of squares over the basis)·Π factors */
export interface Summand {
  readonly factors: readonly Constraint[];
  readonly basis: readonly Polynomial[];
  /** Whether it is a number times strict factors, and can be the identity's strict part. */
  readonly isPositive: boolean;
}

/** (an unknown number)·shift·equation */
export interface Multiple {
  readonly equation: Constraint;
  readonly shift: Monomial;
}

export interface Ansatz {
  readonly summands: readonly Summand[];
  readonly multiples: readonly Multiple[];
}

export interface Shape {
  readonly degree: number;
  /** The most inequalities in a product. Two bounds on one indeterminate always form one. */
  readonly factors: number;
}

const MOST_PRODUCTS = 150;

const degreeOf = (factors: readonly Constraint[]): number =>
  factors.reduce(
    (sum, { polynomial, sign }) => sum + polynomial.degree * (sign === '!=' ? 2 : 1),
    0,
  );

const binomial = (n: number, k: number): number => (k <= 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/** The number of monomials in n indeterminates up to a degree. */
export const monomialCount = (n: number, degree: number): number => binomial(n + degree, degree);

const areOppositeBounds = ([p, q]: readonly Polynomial[]): boolean =>
  p.degree === 1 && q.degree === 1 && indeterminatesOf([p, q]).length === 1;

/** Products of distinct inequalities, the empty one included. */
const productsOf = (
  inequalities: readonly Hypothesis[],
  { degree, factors }: Shape,
): Hypothesis[][] => {
  const products: Hypothesis[][] = [[]];
  let layer = products;
  for (let length = 1; length <= Math.max(2, factors); length++) {
    const all = layer
      .flatMap((product) =>
        inequalities
          .slice(inequalities.indexOf(product[length - 2]) + 1)
          .map((q) => [...product, q]),
      )
      .filter((product) => degreeOf(product) <= degree);
    layer =
      length === 1 || (length <= factors && products.length + all.length <= MOST_PRODUCTS)
        ? all
        : all.filter(
            (product) => length === 2 && areOppositeBounds(product.map((q) => q.polynomial)),
          );
    products.push(...layer);
  }
  return products;
};

/** 1, the powers of each strict hypothesis, and with products also the pairs and all at once. */
const strictProductsOf = (
  hypotheses: readonly Hypothesis[],
  { degree, factors }: Shape,
): Hypothesis[][] => {
  const strict = hypotheses.filter(isStrict);
  const powers = strict.flatMap((q) =>
    Array.from({ length: q.focus || factors > 1 ? degree : 1 }, (_, k) =>
      Array<Hypothesis>(k + 1).fill(q),
    ),
  );
  const pairs = factors > 1 ? strict.flatMap((p, i) => strict.slice(0, i).map((q) => [p, q])) : [];
  return [
    [],
    ...powers,
    ...pairs.slice(0, MOST_PRODUCTS),
    ...(factors > 1 && strict.length > 2 ? [strict] : []),
  ].filter((product) => degreeOf(product) <= degree);
};

export const multiplesOf = (
  equation: Constraint,
  xs: readonly number[],
  degree: number,
): Multiple[] =>
  monomialsUpTo(xs, degree - equation.polynomial.degree).map((shift) => ({ equation, shift }));

/** The summands of the cone. Their bases need no monomial that an equation can rewrite. */
export const coneSummands = (
  hypotheses: readonly Hypothesis[],
  xs: readonly number[],
  shape: Shape,
): Summand[] => {
  const leads = hypotheses.filter(({ sign }) => sign === '=').map((h) => h.polynomial.leading[0]);
  const monomials = monomialsUpTo(xs, shape.degree >> 1)
    .filter((m) => !leads.some((lead) => divides(lead, m)))
    .map((m) => Polynomial.monomial(m));
  return productsOf(hypotheses.filter(isInequality), shape).map((factors) => {
    const room = shape.degree - degreeOf(factors);
    return { factors, basis: monomials.filter((m) => 2 * m.degree <= room), isPositive: false };
  });
};

export const positiveSummand = (factors: readonly Constraint[]): Summand => ({
  factors,
  basis: [Polynomial.monomial(UNIT)],
  isPositive: true,
});

export const ansatzOf = (hypotheses: readonly Hypothesis[], shape: Shape): Ansatz => {
  const xs = indeterminatesOf(hypotheses.map((h) => h.polynomial));
  const strict = strictProductsOf(hypotheses, shape);
  const isRepeated = ({ factors, basis }: Summand): boolean =>
    basis.length === 1 &&
    strict.some(
      (product) => product.length === factors.length && factors.every((q) => product.includes(q)),
    );
  return {
    summands: [
      ...coneSummands(hypotheses, xs, shape).filter((s) => !isRepeated(s)),
      ...strict.map(positiveSummand),
    ],
    multiples: hypotheses
      .filter(({ sign }) => sign === '=')
      .flatMap((h) => multiplesOf(h, xs, shape.degree)),
  };
};
