/** The limits on an identity's degree and products, in the order in which they are tried. */
import type { Constraint } from '../../../algebra/constraint';
import {
  monomialProduct,
  powersOf,
  singlePower,
  UNIT,
  type Monomial,
} from '../../../algebra/monomial';
import type { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import { intervalOf } from '../../../algebra/bounds';
import { isInequality } from '../identity';

/** The degree of each indeterminate. Those that are missing have none. */
export type Weights = ReadonlyMap<number, number>;

export interface Grading {
  /** The squares are in the variables alone, and the whole identity is affine in the parameters. */
  readonly variables: Weights;
  readonly parameters: Weights;
  /** The least degree that admits every constraint, and every coefficient of each parameter. */
  readonly least: number;
  readonly leastBeside: Weights;
}

export interface Shape {
  readonly grading: Grading;
  /** In the variables. */
  readonly degree: number;
  /** How far the degree passes the least even one. */
  readonly raise: number;
  /** The most inequalities in a product. Two bounds on one indeterminate always form one. */
  readonly factors: number;
}

const LARGEST_BASIS = 500;
const HIGHEST_RAISE = 10;

export const weightOf = (m: Monomial, weights: Weights): number => {
  let sum = 0;
  for (const [x, e] of powersOf(m)) sum += e * (weights.get(x) ?? 0);
  return sum;
};

export const weightedDegree = (p: Polynomial, weights: Weights): number => {
  let degree = 0;
  for (const m of p.terms.keys()) degree = Math.max(degree, weightOf(m, weights));
  return degree;
};

/** The monomials up to a weighted degree, the lightest first. */
export const monomialsWithin = (weights: Weights, degree: number): Monomial[] => {
  let found: [Monomial, number][] = degree < 0 ? [] : [[UNIT, 0]];
  for (const [x, weight] of weights)
    found = found.flatMap(([m, used]) =>
      Array.from(
        { length: Math.floor((degree - used) / weight) + 1 },
        (_, e): [Monomial, number] => [monomialProduct(m, singlePower(x, e)), used + e * weight],
      ),
    );
  return found.sort((a, b) => a[1] - b[1]).map(([m]) => m);
};

/** The number of monomials in the largest basis. */
const basisSize = ({ grading, degree }: Shape): number => {
  const counts = Array<number>((degree >> 1) + 1).fill(1);
  for (const weight of grading.variables.values())
    for (let k = weight; k < counts.length; k++) counts[k] += counts[k - weight];
  return counts[degree >> 1];
};

const even = (n: number): number => n + (n % 2);

const unitWeights = (xs: readonly number[]): Weights => new Map(xs.map((x) => [x, 1]));

/** Indeterminates with a bound, in which all the constraints are jointly affine. */
const parametersOf = (constraints: readonly Constraint[], xs: readonly number[]): number[] =>
  xs.reduce<number[]>((found, x) => {
    const weights = unitWeights([...found, x]);
    const isAffine = constraints.every((c) => weightedDegree(c.polynomial, weights) <= 1);
    const { low, high } = isAffine ? intervalOf(x, constraints) : {};
    return (low ?? high) ? [...found, x] : found;
  }, []);

/** The total degree, and where they give smaller bases, parameters and uneven weights. */
const gradingsOf = (constraints: readonly Constraint[]): Grading[] => {
  const polynomials = constraints.map((c) => c.polynomial);
  const highest = (degree: (p: Polynomial) => number): number =>
    Math.max(2, ...polynomials.map(degree));
  const grading = (variables: Weights, parameters: readonly number[]): Grading => ({
    variables,
    parameters: unitWeights(parameters),
    least: highest((p) => weightedDegree(p, variables)),
    leastBeside: new Map(
      parameters.map((u) => [u, highest((p) => weightedDegree(p.derivative(u), variables))]),
    ),
  });
  const xs = indeterminatesOf(polynomials);
  const plain = grading(unitWeights(xs), []);
  const parameters = parametersOf(constraints, xs);
  const weight = (x: number): number =>
    Math.floor(even(plain.least) / even(highest((p) => p.degreeIn(x))));
  const uneven = grading(new Map(xs.map((x) => [x, weight(x)])), []);
  const isUneven =
    xs.some((x) => weight(x) > 1) && plain.least > 4 && uneven.least <= plain.least + 2;
  return [
    ...(parameters.length > 1
      ? [grading(unitWeights(xs.filter((x) => !parameters.includes(x))), parameters)]
      : []),
    ...(isUneven ? [uneven] : []),
    plain,
  ];
};

/** The highest degree in the variables of a part of the identity that these factors multiply. */
export const degreeBeside = (
  { grading, degree }: Shape,
  factors: readonly Polynomial[],
): number => {
  const [, least] =
    [...grading.leastBeside].find(([u]) => factors.some((p) => p.degreeIn(u) > 0)) ?? [];
  return least === undefined ? degree : Math.min(degree, even(least) + degree - grading.least);
};

/** The smallest bases first; for each degree, first without products and then with them. */
export const shapesFor = (constraints: readonly Constraint[]): Shape[] => {
  const lengths = constraints.filter(isInequality).length > 1 ? [1, 3] : [2];
  return gradingsOf(constraints)
    .flatMap((grading) =>
      Array.from({ length: HIGHEST_RAISE + 1 }, (_, k) => grading.least + k).flatMap((degree) =>
        lengths.map((factors) => ({
          grading,
          degree,
          raise: degree - even(grading.least),
          factors,
        })),
      ),
    )
    .filter((shape) => basisSize(shape) <= LARGEST_BASIS)
    .sort((a, b) => basisSize(a) - basisSize(b));
};
