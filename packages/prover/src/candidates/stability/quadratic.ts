/** Quadratic Lyapunov functions by linear algebra. Their coefficients may be polynomials in parameters. */
import { exactQuotient } from '../../algebra/division';
import { exponentsOf, monomialOf, monomialQuotient, type Monomial } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Fuel } from '../../fuel/fuel';
import { derivativeAlong, linearised, type Plant } from './plant';

const MOST_STATES = 10;

/** Bareiss's elimination. The solution of matrix·x=0 whose free entries are all equal, if it has any. */
const nullVector = (
  matrix: readonly (readonly Polynomial[])[],
  columns: number,
  fuel: Fuel,
): Polynomial[] | undefined => {
  let [rows, divisor] = [matrix, Polynomial.ONE];
  const pivots = new Map<number, number>();
  for (let j = 0; j < columns; j++) {
    if (fuel.isSpent) return undefined;
    const at = rows.findIndex((row, i) => !row[j].isZero && ![...pivots.values()].includes(i));
    if (at < 0) continue;
    const [pivot, last] = [rows[at], divisor];
    const reduced = (row: readonly Polynomial[]): Polynomial[] =>
      row.map(
        (c, k) => exactQuotient(c.mul(pivot[j]).sub(row[j].mul(pivot[k])), last) as Polynomial,
      );
    [rows, divisor] = [rows.map((row) => (row === pivot ? row : reduced(row))), pivot[j]];
    pivots.set(j, at);
  }
  if (pivots.size === columns) return undefined;
  return Array.from({ length: columns }, (_, j) => {
    const at = pivots.get(j);
    return at === undefined
      ? divisor
      : Polynomial.sum(rows[at].filter((_, k) => !pivots.has(k))).neg();
  });
};

/** A row for each monomial in the indeterminates, with its coefficient in each of the polynomials. */
const coefficientRows = (
  polynomials: readonly Polynomial[],
  xs: readonly number[],
): Map<Monomial, Polynomial[]> => {
  const rows = new Map<Monomial, Polynomial[]>();
  polynomials.forEach((p, j) => {
    for (const [m, c] of p.terms) {
      const own = monomialOf(exponentsOf(m).map((e, x) => (xs.includes(x) ? e : 0)));
      const row = rows.get(own) ?? polynomials.map(() => Polynomial.ZERO);
      rows.set(own, row.with(j, row[j].add(Polynomial.monomial(monomialQuotient(m, own), c))));
    }
  });
  return rows;
};

/** Σ weights·template, with either sign, since that of the weights may depend on the parameters. */
const combinations = (
  template: readonly Polynomial[],
  weights?: readonly Polynomial[],
): Polynomial[] => {
  if (weights === undefined) return [];
  const v = Polynomial.sum(template.map((p, j) => p.mul(weights[j]))).primitive;
  const signed = v.isZero || v.leading[1].sign > 0 ? v : v.neg();
  return v.degree > 2 ? [signed, signed.neg()] : [signed];
};

/** Weighted sums of squares whose derivatives have only even terms, as the energy of an oscillator has. */
export function* energies(
  plant: Plant,
  moving: readonly number[],
  fuel: Fuel,
): Generator<Polynomial> {
  const squares = plant.states.map((x) => Polynomial.indeterminate(x).pow(2));
  for (const first of squares.keys()) {
    const template = [...squares.slice(first), ...squares.slice(0, first)];
    const odd = plant.modes.flatMap((mode) =>
      [
        ...coefficientRows(
          template.map((p) => derivativeAlong(plant, mode, p)),
          moving,
        ),
      ]
        .filter(([m]) => exponentsOf(m).some((e) => e % 2 === 1))
        .map(([, row]) => row),
    );
    const weights = nullVector(odd, template.length, fuel);
    if (weights === undefined) return;
    if (weights.every((c) => !c.isZero)) yield* combinations(template, weights);
  }
}

/** For each mode, the V whose derivative along the linearisation is a multiple of Σ yᵢ². */
export function* lyapunovEquations(plant: Plant, fuel: Fuel): Generator<Polynomial> {
  if (plant.states.length > MOST_STATES) return;
  const ys = plant.states.map((x) => Polynomial.indeterminate(x));
  const template = ys.flatMap((y, i) => ys.slice(i).map((z) => y.mul(z)));
  const norm = Polynomial.sum(ys.map((y) => y.mul(y)));
  for (const mode of linearised(plant).modes) {
    const images = [...template.map((p) => derivativeAlong(plant, mode, p)), norm];
    const rows = [...coefficientRows(images, plant.states).values()];
    yield* combinations(template, nullVector(rows, images.length, fuel));
  }
}
