/** Power series in z, to any precision. They are guesses: what they are worth is proved later. */
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { magnitude, roundNearest, total } from './dyadic';

export interface Precision {
  /** How large the defect may be, for -1≤z≤1. */
  readonly tolerance: Rational;
  readonly mostDegree: number;
}

export interface Series {
  readonly polynomials: readonly Polynomial[];
  /** Whether the tolerance was met. */
  readonly converged: boolean;
}

/** Adds, degree by degree, the term that `next` finds from that degree of each defect. */
const refined = (
  z: number,
  start: readonly Rational[],
  defects: (ps: readonly Polynomial[]) => Polynomial[],
  next: (defect: (degree: number) => Rational, degree: number) => Rational,
  { tolerance, mostDegree }: Precision,
): Series => {
  const grid = magnitude(tolerance.div(Rational.of((mostDegree + 2) ** 2))) - 2;
  let polynomials = start.map((c) => Polynomial.constant(roundNearest(c, grid)));
  for (let k = 1; ; k++) {
    const parts = defects(polynomials).map((d) => d.coefficientsIn(z).map((c) => c.constantTerm));
    const converged = parts.every((cs) => total(cs.map((c) => c.abs())).compare(tolerance) <= 0);
    if (converged || k > mostDegree) return { polynomials, converged };
    const monomial = Polynomial.indeterminate(z).pow(k);
    polynomials = polynomials.map((p, j) =>
      p.add(
        monomial.scale(
          roundNearest(
            next((i) => parts[j][i] ?? Rational.ZERO, k),
            grid,
          ),
        ),
      ),
    );
  }
};

/** The solution of dy/dz=rates(z, y) with the given values at z=0, for the indeterminates ys. */
export const solutionSeries = (
  z: number,
  ys: readonly number[],
  rates: readonly Polynomial[],
  values: readonly Rational[],
  precision: Precision,
): Series => {
  const defects = (ps: readonly Polynomial[]): Polynomial[] => {
    const images = new Map(ys.map((y, j) => [y, ps[j]]));
    return rates.map((rate, j) => rate.substitute(images).sub(ps[j].derivative(z)));
  };
  return refined(z, values, defects, (defect, k) => defect(k - 1).div(Rational.of(k)), precision);
};

/** 1/d, for a polynomial d in z that is not zero at z=0. */
export const reciprocalSeries = (z: number, d: Polynomial, precision: Precision): Polynomial => {
  const size = d.constantTerm;
  const defects = ([p]: readonly Polynomial[]): Polynomial[] => [
    Polynomial.ONE.sub(d.mul(p)).scale(size.inverse()),
  ];
  const finer = { ...precision, tolerance: precision.tolerance.div(size) };
  return refined(z, [size.inverse()], defects, (defect, k) => defect(k), finer).polynomials[0];
};
