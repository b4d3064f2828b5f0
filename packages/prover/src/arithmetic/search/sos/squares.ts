/** Exact sums of squares from exact Gram matrices, given by their lower triangles. */
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import type { WeightedSquare } from '../../refutation';

export type Triangle = Rational[][];

export const combination = (
  coefficients: readonly Rational[],
  basis: readonly Polynomial[],
): Polynomial => Polynomial.sum(coefficients.map((c, i) => basis[i].scale(c)));

/** By LDLᵀ, which succeeds exactly when the matrix is positive semidefinite. */
export const squaresByElimination = (
  gram: Triangle,
  basis: readonly Polynomial[],
): WeightedSquare[] | undefined => {
  const rest = gram.map((line) => [...line]);
  const squares: WeightedSquare[] = [];
  for (let k = rest.length - 1; k >= 0; k--) {
    const [line, weight] = [rest[k], rest[k][k]];
    if (line.every((c) => c.isZero)) continue;
    if (weight.sign <= 0) return undefined;
    const ratios = line.map((c) => c.div(weight));
    squares.push({ weight, base: combination(ratios, basis) });
    for (let i = 0; i < k; i++)
      if (!line[i].isZero)
        for (let j = 0; j <= i; j++) rest[i][j] = rest[i][j].sub(line[i].mul(ratios[j]));
  }
  return squares;
};

/** By squares of binomials, which succeeds when the matrix is diagonally dominant. */
export const squaresByDominance = (
  gram: Triangle,
  basis: readonly Polynomial[],
): WeightedSquare[] | undefined => {
  const diagonal = gram.map((line, i) => line[i]);
  const squares: WeightedSquare[] = [];
  gram.forEach((line, i) =>
    line.slice(0, i).forEach((c, j) => {
      if (c.isZero) return;
      squares.push({ weight: c.abs(), base: basis[i].add(basis[j].scale(Rational.of(c.sign))) });
      for (const k of [i, j]) diagonal[k] = diagonal[k].sub(c.abs());
    }),
  );
  if (diagonal.some((c) => c.sign < 0)) return undefined;
  return [
    ...squares,
    ...diagonal.flatMap((weight, i) => (weight.isZero ? [] : { weight, base: basis[i] })),
  ];
};
