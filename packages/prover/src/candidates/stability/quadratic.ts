/** Quadratic Lyapunov functions by linear algebra. Their coefficients may be polynomials in parameters. */
import { exactQuotient } from '../../algebra/division';
import { builtin, descendants, minus, ONE } from '@odecert/certificate';
import { exponentIn, type Monomial } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Fuel } from '../../fuel/fuel';
import { indeterminatesOf } from '../../algebra/renaming';
import { isName, mentions } from '../../proof/variables';
import { Field } from '../../rules/field';
import { coefficientsBy } from '../../rules/stability/frame';
import { linearised } from './charts';
import { derivativeAlong, withValues, type Plant } from './plant';
import type { Problem } from './problem';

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
  const columns = polynomials.map((p) => coefficientsBy(p, xs));
  const monomials = new Set(columns.flatMap((column) => [...column.keys()]));
  return new Map(
    [...monomials].map((m) => [m, columns.map((column) => column.get(m) ?? Polynomial.ZERO)]),
  );
};

/** Σ weights·template, with either sign, since that of the weights may depend on the parameters. */
const combinations = (
  template: readonly Polynomial[],
  weights?: readonly Polynomial[],
): Polynomial[] => {
  if (weights === undefined) return [];
  const v = Polynomial.sum(template.map((p, j) => p.mul(weights[j]))).primitive;
  const signed = weights.find((c) => !c.isZero)?.leading[1].sign === 1 ? v : v.neg();
  return weights.some((c) => !c.isConstant) ? [signed, signed.neg()] : [signed];
};

/**
 * Weighted sums of squares and of potentials 1-cos(a), whose derivatives have only even terms, as the
 * energy of an oscillator has.
 */
export function* energies(
  { frame, system, parameters, isParameter }: Problem,
  hasPotentials: boolean,
  fuel: Fuel,
): Generator<Polynomial> {
  const { ring } = frame;
  const angles = [...descendants(system.modes.map((mode) => mode.system))].flatMap((f) =>
    hasPotentials && f.kind === 'builtin' && f.name === 'sin' && mentions(f, frame.variables)
      ? f.args
      : [],
  );
  if (hasPotentials && angles.length === 0) return;
  const parts = [
    ...frame.offsets.map((y) => y.mul(y)),
    ...angles.map((a) => ring.polynomial(minus(ONE, builtin('cos', a)))),
  ];
  for (const first of parts.keys()) {
    const template = [...parts.slice(first), ...parts.slice(0, first)];
    const odd = system.modes.flatMap((mode) => {
      const field = new Field(
        ring,
        withValues(frame, [...parameters, ...mode.conditions], mode.system),
      );
      const derivatives = template.map((p) => frame.centred(field.lie(p)));
      const moving = indeterminatesOf(derivatives).filter((x) => !isParameter(ring.atoms[x]));
      const isOdd = (m: Monomial): boolean =>
        moving.some((x) => isName(ring.atoms[x]) && exponentIn(m, x) % 2 === 1);
      return [...coefficientRows(derivatives, moving)]
        .filter(([m]) => isOdd(m))
        .map(([, row]) => row);
    });
    const weights = nullVector(odd, template.length, fuel);
    if (weights === undefined) return;
    if (hasPotentials || weights.every((c) => !c.isZero))
      yield* combinations(
        template.map((p) => frame.centred(p)),
        weights,
      );
  }
}

/** For each mode, the V whose derivative along the linearisation is a multiple of Σ yᵢ². */
export function* lyapunovEquations(plant: Plant, fuel: Fuel): Generator<Polynomial> {
  if (plant.states.length > MOST_STATES) return;
  const ys = plant.states.map((x) => Polynomial.indeterminate(x));
  const template = ys.flatMap((y, i) => ys.slice(i).map((z) => y.mul(z)));
  const norm = Polynomial.sum(ys.map((y) => y.mul(y)));
  for (const mode of linearised(plant).modes.flatMap((whole) => whole.pieces ?? whole)) {
    const images = [...template.map((p) => derivativeAlong(plant, mode, p)), norm];
    const rows = [...coefficientRows(images, plant.states).values()];
    yield* combinations(template, nullVector(rows, images.length, fuel));
  }
}
