/** Exact sums of squares from exact Gram matrices, given by their lower triangles. */
import { Polynomial } from '../algebra/polynomial';
import { monomialProduct, type Monomial } from '../algebra/monomial';
import { Rational } from '../algebra/rational';
import { lcm } from '../algebra/integer';

/** weight·base², with a positive weight. */
export interface WeightedSquare {
  readonly weight: Rational;
  readonly base: Polynomial;
}

export type Triangle = Rational[][];

/** Σ weight·base², summed as an integer Gram matrix over one denominator. */
const expandSquares = (squares: readonly WeightedSquare[]): Polynomial => {
  const monomials = [...new Set(squares.flatMap(({ base }) => [...base.terms.keys()]))];
  const positions = new Map(monomials.map((m, i) => [m, i]));
  const integral = squares.map(({ weight, base }) => {
    const common = [...base.terms.values()].reduce((d, c) => lcm(d, c.denominator), 1n);
    return {
      weight: common === 1n ? weight : weight.div(Rational.of(common * common)),
      indices: [...base.terms.keys()].map((m) => positions.get(m) as number),
      values: [...base.terms.values()].map((c) => c.numerator * (common / c.denominator)),
    };
  });
  const denominator = integral.reduce((d, { weight }) => lcm(d, weight.denominator), 1n);
  const gram = new Map<number, bigint>();
  for (const { weight, indices, values } of integral) {
    const scale = weight.numerator * (denominator / weight.denominator);
    indices.forEach((i, a) => {
      const scaled = scale * values[a];
      for (let b = 0; b <= a; b++) {
        const at = Math.max(i, indices[b]) * monomials.length + Math.min(i, indices[b]);
        gram.set(at, (gram.get(at) ?? 0n) + scaled * values[b]);
      }
    });
  }
  const sums = new Map<Monomial, bigint>();
  for (const [at, value] of gram) {
    const [i, j] = [Math.floor(at / monomials.length), at % monomials.length];
    const m = monomialProduct(monomials[i], monomials[j]);
    sums.set(m, (sums.get(m) ?? 0n) + (i === j ? value : 2n * value));
  }
  return Polynomial.from([...sums].map(([m, n]) => [m, Rational.of(n, denominator)]));
};

const expansions = new WeakMap<readonly WeightedSquare[], Polynomial>();

export const sumOfSquares = (squares: readonly WeightedSquare[]): Polynomial => {
  const sum = expansions.get(squares) ?? expandSquares(squares);
  expansions.set(squares, sum);
  return sum;
};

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
