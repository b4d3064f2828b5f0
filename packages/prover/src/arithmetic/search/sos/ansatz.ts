/** The form of a Positivstellensatz identity of a given shape, with its multipliers unknown. */
import type { Constraint } from '../../../algebra/constraint';
import {
  divides,
  monomialProduct,
  singlePower,
  UNIT,
  type Monomial,
} from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import { isBound } from '../../../algebra/bounds';
import { isInequality, isStrict } from '../identity';
import type { Hypothesis } from '../reduction';
import {
  degreeBeside,
  monomialsWithin,
  weightedDegree,
  weightOf,
  type Shape,
  type Weights,
} from './shape';

/** (an unknown sum of squares over the basis)·Π factors */
export interface Summand {
  readonly factors: readonly Constraint[];
  readonly basis: readonly Polynomial[];
  /** An identity is of use only if one of its essential summands is not zero. */
  readonly isEssential: boolean;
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

const MOST_PRODUCTS = 150;

const degreeOf = (factors: readonly Constraint[], weights: Weights): number =>
  factors.reduce(
    (sum, { polynomial, sign }) =>
      sum + weightedDegree(polynomial, weights) * (sign === '!=' ? 2 : 1),
    0,
  );

/** The degree that the shape leaves for the factors' multiplier. */
const roomBeside = (factors: readonly Constraint[], shape: Shape): number =>
  degreeBeside(
    shape,
    factors.map((f) => f.polynomial),
  ) - degreeOf(factors, shape.grading.variables);

const fits = (factors: readonly Constraint[], { grading, degree }: Shape): boolean =>
  degreeOf(factors, grading.variables) <= degree && degreeOf(factors, grading.parameters) <= 1;

const areOppositeBounds = (factors: readonly Constraint[]): boolean =>
  factors.length === 2 &&
  factors.every(isBound) &&
  indeterminatesOf(factors.map((f) => f.polynomial)).length === 1;

/** Products of distinct inequalities, the empty one included. */
const productsOf = (inequalities: readonly Hypothesis[], shape: Shape): Hypothesis[][] => {
  const products: Hypothesis[][] = [[]];
  let layer = products;
  for (let length = 1; length <= Math.max(2, shape.factors); length++) {
    const all = layer
      .flatMap((product) =>
        inequalities
          .slice(inequalities.indexOf(product[length - 2]) + 1)
          .map((q) => [...product, q]),
      )
      .filter((product) => fits(product, shape));
    const takesAll =
      length === 1 || (length <= shape.factors && products.length + all.length <= MOST_PRODUCTS);
    layer = takesAll ? all : all.filter(areOppositeBounds);
    products.push(...layer);
  }
  return products;
};

/** 1, the powers of each strict hypothesis, and with products also the pairs and all at once. */
const strictProductsOf = (hypotheses: readonly Hypothesis[], shape: Shape): Hypothesis[][] => {
  const strict = hypotheses.filter(isStrict);
  const powers = strict.flatMap((q) =>
    Array.from({ length: q.focus || shape.factors > 1 ? shape.degree : 1 }, (_, k) =>
      Array<Hypothesis>(k + 1).fill(q),
    ),
  );
  const pairs = strict.flatMap((p, i) => strict.slice(0, i).map((q) => [p, q]));
  const mixed = [...pairs.slice(0, MOST_PRODUCTS), ...(strict.length > 2 ? [strict] : [])];
  return [[], ...powers, ...(shape.factors > 1 ? mixed : [])].filter((product) =>
    fits(product, shape),
  );
};

export const multiplesOf = (equation: Constraint, shape: Shape): Multiple[] => {
  const { variables, parameters } = shape.grading;
  const linear = degreeOf([equation], parameters) > 0 ? [] : [...parameters.keys()];
  return [UNIT, ...linear.map((u) => singlePower(u))].flatMap((u) =>
    monomialsWithin(
      variables,
      degreeBeside(shape, [Polynomial.monomial(u)]) - degreeOf([equation], variables),
    ).map((m) => ({ equation, shift: monomialProduct(m, u) })),
  );
};

export const idealMultiples = (hypotheses: readonly Hypothesis[], shape: Shape): Multiple[] =>
  hypotheses.filter(({ sign }) => sign === '=').flatMap((h) => multiplesOf(h, shape));

/** The summands of the cone. Their bases need no monomial that an equation can rewrite. */
export const coneSummands = (hypotheses: readonly Hypothesis[], shape: Shape): Summand[] => {
  const { variables, parameters } = shape.grading;
  const leads = hypotheses
    .filter((h) => h.sign === '=' && degreeOf([h], parameters) === 0)
    .map(({ polynomial }) =>
      polynomial.sortedTerms
        .map(([m]) => m)
        .reduce((a, b) => (weightOf(b, variables) > weightOf(a, variables) ? b : a)),
    );
  const monomials = monomialsWithin(variables, shape.degree >> 1)
    .filter((m) => !leads.some((lead) => divides(lead, m)))
    .map((m) => ({ polynomial: Polynomial.monomial(m), weight: weightOf(m, variables) }));
  return productsOf(hypotheses.filter(isInequality), shape).map((factors) => {
    const room = Math.max(0, roomBeside(factors, shape));
    const basis = monomials
      .filter(({ weight }) => 2 * weight <= room)
      .map(({ polynomial }) => polynomial);
    return { factors, basis, isEssential: false };
  });
};

/** A number times strict factors, which can be the strict part of an identity. */
export const positiveSummand = (factors: readonly Constraint[]): Summand => ({
  factors,
  basis: [Polynomial.ONE],
  isEssential: true,
});

/** A weak ansatz also admits identities with no strict part, if they involve a strict goal. */
export const ansatzOf = (
  hypotheses: readonly Hypothesis[],
  shape: Shape,
  isWeak: boolean,
): Ansatz => {
  const strict = strictProductsOf(hypotheses, shape);
  const isRepeated = ({ factors, basis }: Summand): boolean =>
    basis.length === 1 &&
    strict.some(
      (product) => product.length === factors.length && factors.every((q) => product.includes(q)),
    );
  const hasFocus = hypotheses.some((h) => h.focus && h.sign === '>');
  const isGoal = (h: Hypothesis): boolean => h.sign === '>' && (h.focus || !hasFocus);
  const cone = coneSummands(hypotheses, shape)
    .filter((summand) => !isRepeated(summand))
    .map((summand) => ({ ...summand, isEssential: isWeak && summand.factors.some(isGoal) }));
  return {
    summands: [...cone, ...strict.map(positiveSummand)],
    multiples: idealMultiples(hypotheses, shape),
  };
};
