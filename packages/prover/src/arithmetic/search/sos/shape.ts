/** The limits on an identity's degree and products, in the order in which they are tried. */
import type { Constraint } from '../../../algebra/constraint';
import { exponentIn } from '../../../algebra/monomial';
import type { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import { intervalOf } from '../bounds';
import { isInequality } from '../identity';

export interface Shape {
  /** The squares are in the variables alone, and the whole identity is affine in the parameters. */
  readonly variables: readonly number[];
  readonly parameters: readonly number[];
  /** In the variables. */
  readonly degree: number;
  /** How far the degree passes the least even one that admits every polynomial. */
  readonly raise: number;
  /** The most inequalities in a product. Two bounds on one indeterminate always form one. */
  readonly factors: number;
}

const LARGEST_BASIS = 500;
const HIGHEST_RAISE = 10;

export const degreeIn = (p: Polynomial, xs: readonly number[]): number => {
  let degree = 0;
  for (const m of p.terms.keys())
    degree = Math.max(
      degree,
      xs.reduce((sum, x) => sum + exponentIn(m, x), 0),
    );
  return degree;
};

const binomial = (n: number, k: number): number => (k <= 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/** The number of monomials in the largest basis. */
export const basisSize = ({ variables, degree }: Shape): number =>
  binomial(variables.length + (degree >> 1), degree >> 1);

/** Indeterminates with a bound, in which all the constraints are jointly affine. */
const parametersOf = (constraints: readonly Constraint[], xs: readonly number[]): number[] =>
  xs.reduce<number[]>((found, x) => {
    const isAffine = constraints.every((c) => degreeIn(c.polynomial, [...found, x]) <= 1);
    const { low, high } = isAffine ? intervalOf(x, constraints) : {};
    return (low ?? high) ? [...found, x] : found;
  }, []);

/** The smallest bases first; for each degree, first without products and then with them. */
export const shapesFor = (constraints: readonly Constraint[]): Shape[] => {
  const xs = indeterminatesOf(constraints.map((c) => c.polynomial));
  const affine = parametersOf(constraints, xs);
  const lengths = constraints.filter(isInequality).length > 1 ? [1, 3] : [2];
  return (affine.length > 1 ? [affine, []] : [[]])
    .flatMap((parameters: readonly number[]) => {
      const variables = xs.filter((x) => !parameters.includes(x));
      const least = Math.max(2, ...constraints.map((c) => degreeIn(c.polynomial, variables)));
      return Array.from({ length: HIGHEST_RAISE + 1 }, (_, k) => least + k).flatMap((degree) =>
        lengths.map((factors) => ({
          variables,
          parameters,
          degree,
          raise: degree - least - (least % 2),
          factors,
        })),
      );
    })
    .filter((shape) => basisSize(shape) <= LARGEST_BASIS)
    .sort((a, b) => basisSize(a) - basisSize(b));
};
