/** Numerical solutions of the bilinear equation L(p) = g·p, which suggest exact cofactors g. */
import { spend } from '../../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../../fuel/prices';
import type { Fuel } from '../../fuel/fuel';
import { monomialProduct, type Monomial } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { lcm } from '../../algebra/integer';
import { cholesky, solveCholesky } from '../../numerics/dense';
import { uniformSource } from '../../numerics/xorshift';
import { evolves, lie } from './subsystem';

const ITERATIONS = 60;

/** The unknowns are the coefficients of p and then those of g. */
interface Equation {
  readonly linear: { readonly p: number; readonly coefficient: number }[];
  readonly products: { readonly p: number; readonly g: number }[];
}

const equationsOf = (
  rates: readonly Polynomial[],
  support: readonly Monomial[],
  cofactorSupport: readonly Monomial[],
  unit: number,
): Equation[] => {
  const equations = new Map<Monomial, Equation>();
  const at = (m: Monomial): Equation => {
    const equation = equations.get(m) ?? { linear: [], products: [] };
    equations.set(m, equation);
    return equation;
  };
  support.forEach((m, p) => {
    for (const [n, c] of lie(rates, Polynomial.monomial(m)).terms)
      at(n).linear.push({ p, coefficient: c.toNumber() / unit });
    cofactorSupport.forEach((n, k) =>
      at(monomialProduct(m, n)).products.push({ p, g: support.length + k }),
    );
  });
  return [...equations.values()];
};

/** Damped Gauss–Newton steps on x, in place, with |x| = 1 on `normalised`. Returns the residual. */
const gaussNewton = (
  equations: readonly Equation[],
  normalised: readonly number[],
  x: Float64Array,
): number => {
  const n = x.length;
  const [normal, slope, row] = [new Float64Array(n * n), new Float64Array(n), new Float64Array(n)];
  let [error, earlier] = [Infinity, Infinity];
  for (let iteration = 0; iteration < ITERATIONS && error > 1e-26; iteration++) {
    const length = Math.hypot(...normalised.map((i) => x[i]));
    normal.fill(0);
    slope.fill(0);
    error = 0;
    const include = (residual: number, touched: readonly number[]): void => {
      spend(ALLOCATION + 3 * touched.length ** 2 * FLOAT_OPERATION);
      error += residual * residual;
      for (const i of touched) {
        slope[i] += row[i] * residual;
        for (const j of touched) if (j <= i) normal[i * n + j] += row[i] * row[j];
      }
      for (const i of touched) row[i] = 0;
    };
    for (const { linear, products } of equations) {
      let residual = 0;
      const touched: number[] = [];
      const add = (i: number, derivative: number): void => {
        if (!touched.includes(i)) touched.push(i);
        row[i] += derivative;
      };
      for (const { p, coefficient } of linear) {
        residual += coefficient * x[p];
        add(p, coefficient);
      }
      for (const { p, g } of products) {
        residual -= x[p] * x[g];
        add(p, -x[g]);
        add(g, -x[p]);
      }
      include(residual, touched);
    }
    for (const i of normalised) row[i] = (3 * x[i]) / length;
    include(3 * (length - 1), normalised);
    if (iteration % 8 === 7) {
      if (!(error < 0.7 * earlier)) break;
      earlier = error;
    }
    for (let i = 0; i < n; i++) normal[i * n + i] += 1e-3 * Math.min(1, error) + 1e-14;
    cholesky(normal, n, 1e-16);
    solveCholesky(normal, n, slope);
    for (let i = 0; i < n; i++) x[i] -= slope[i];
  }
  return Math.sqrt(error);
};

/** Roundings of the cofactors at which the search from `tries` random starts ends. */
export const suggestedCofactors = (
  rates: readonly Polynomial[],
  support: readonly Monomial[],
  cofactorSupport: readonly Monomial[],
  tries: number,
  fuel: Fuel,
): Polynomial[] => {
  const sizes = rates.flatMap((rate) =>
    [...rate.terms.values()].map((c) => Math.abs(c.toNumber())),
  );
  const unit = Math.hypot(...sizes) / Math.sqrt(sizes.length);
  const equations = equationsOf(rates, support, cofactorSupport, unit);
  const moving = [...support.keys()].filter((i) => evolves(rates, Polynomial.monomial(support[i])));
  // By Gauss's lemma, a field with integer coefficients has cofactors with integer coefficients.
  const denominator = rates.reduce((common, rate) => lcm(common, rate.content.denominator), 1n);
  const rounded = (c: number, tolerance: number): Rational => {
    const scaled = Rational.near(c, tolerance + 1e-12).mul(Rational.of(denominator));
    return Rational.of(Math.round(scaled.toNumber()), denominator);
  };
  const random = uniformSource(support.length);
  const found = new Map<string, Polynomial>();
  for (let attempt = 0; attempt < tries && !fuel.isSpent; attempt++) {
    const x = Float64Array.from({ length: support.length + cofactorSupport.length }, (_, i) =>
      i < support.length ? 2 * random() - 1 : (2 * random() - 1) * (1 + (attempt % 4)),
    );
    if (!(gaussNewton(equations, moving, x) < 1e-8)) continue;
    const coefficients = cofactorSupport.map((_, k) => unit * x[support.length + k]);
    // Multiple solutions are found to a few digits only.
    for (const tolerance of [1e-3 * unit, 0]) {
      const g = Polynomial.from(
        cofactorSupport.map((m, k) => [m, rounded(coefficients[k], tolerance)]),
      );
      found.set(g.key, g);
    }
  }
  return [...found.values()];
};
