/** A certificate well inside the feasible set, with coefficients as short as its margin allows. */
import type { Constraint } from '../../../algebra/constraint';
import type { Fuel } from '../../../fuel/fuel';
import {
  monomialDegree,
  monomialProduct,
  singlePower,
  type Monomial,
} from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { kernel } from '../kernel';
import type { Chart } from './chart';
import { conditionsOf, unknownsOf, type Ansatz, type Condition, type Summand } from './conditions';
import { GramProgram, squaresOf } from './gram-program';

const MOST_REDUCTIONS = 8;
/** Margins below this, for Gram matrices whose diagonals average 1, may be rounding errors. */
const LEAST_MARGIN = 2e-6;

interface Centre {
  readonly margin: number;
  readonly unknowns: Float64Array;
  /** The conditions without the monomials whose squares no solution can use. */
  readonly face: readonly Condition[];
}

/** Maximises the least eigenvalue of all Gram matrices. */
const marginCentre = (conditions: readonly Condition[], fuel: Fuel): Centre | undefined => {
  const program = new GramProgram(conditions);
  const margin = program.unrestricted();
  conditions.forEach(({ summands }, k) => {
    const unit = Polynomial.sum(summands.map(({ factor, basis }) => factor.mul(squaresOf(basis))));
    program.addTo(k, unit.neg(), margin);
  });
  const trace = program.diagonals.flat(2);
  program.requireEqual(
    [[1, margin], ...trace.map((entry) => [1 / trace.length, entry] as const)],
    1,
  );
  const solution = program.minimise([[-1, margin]], 1e-9, fuel);
  if (solution === undefined) return undefined;
  const face = conditions.map((condition, k) => ({
    ...condition,
    summands: condition.summands.map((summand, j) => ({
      ...summand,
      basis: summand.basis.filter((_, i) => {
        const [x, z] = (['x', 'z'] as const).map((side) =>
          program.valueOf(solution, program.diagonals[k][j][i], side),
        );
        return x > 1e-3 || (x > 1e-6 && x > z);
      }),
    })),
  }));
  return { margin: program.valueOf(solution, margin), unknowns: solution.free, face };
};

const sizeOf = (conditions: readonly Condition[]): number =>
  conditions.flatMap(({ summands }) => summands).reduce((sum, { basis }) => sum + basis.length, 0);

const supportOf = ({ factor, basis }: Summand): Monomial[] =>
  [...factor.terms.keys()].flatMap((m) =>
    basis.flatMap((a, i) =>
      basis.slice(0, i + 1).map((b) => monomialProduct(m, monomialProduct(a, b))),
    ),
  );

/**
 * Rounds to decimals, within the subspace where the terms that no summand can match cancel exactly.
 * Vectors are written as polynomials in one indeterminate, for the sake of `kernel`.
 */
const rounded = (conditions: readonly Condition[], centre: Centre, fuel: Fuel): Polynomial => {
  const rows = new Map<string, Monomial>();
  const rowOf = (key: string): Monomial =>
    rows.get(key) ?? (rows.set(key, singlePower(0, rows.size)).get(key) as Monomial);
  const matched = conditions.map(
    ({ summands, multiples }) =>
      new Set([...summands.flatMap(supportOf), ...multiples.flatMap((p) => [...p.terms.keys()])]),
  );
  const termsOf = (unknown: Polynomial): (readonly [number, Monomial, Rational])[] =>
    conditions.flatMap(({ images }, k) =>
      [...(images[unknown.degree]?.terms ?? [])].map(([m, c]) => [k, m, c] as const),
    );
  const unmatched = (unknown: Polynomial): Polynomial =>
    Polynomial.from(
      termsOf(unknown).flatMap(([k, m, c]) =>
        matched[k].has(m) ? [] : [[rowOf(`${k} ${m}`), c] as const],
      ),
    );
  const units = Array.from({ length: unknownsOf(conditions) }, (_, j) =>
    Polynomial.monomial(singlePower(0, j)),
  );
  const sensitivities = units.map((unknown) =>
    Math.max(1, ...termsOf(unknown).map(([, , c]) => Math.abs(c.toNumber()))),
  );
  return Polynomial.sum(
    kernel(units, unmatched, fuel).map((direction) => {
      const sensitivity = Math.max(
        ...[...direction.terms].map(
          ([m, c]) => Math.abs(c.toNumber()) * sensitivities[monomialDegree(m)],
        ),
      );
      const digits = Math.ceil(
        Math.log10((2 * sensitivity) / Math.max(centre.margin, LEAST_MARGIN)),
      );
      const value = Math.round(centre.unknowns[direction.degree] * 10 ** digits);
      return direction.scale(Rational.of(value).mul(Rational.of(10).pow(-digits)));
    }),
  );
};

const separates = (conditions: readonly Condition[], role: Condition['role']): boolean =>
  conditions
    .filter((condition) => condition.role === role)
    .every(({ summands }) => summands.some(({ isStrict, basis }) => isStrict && basis.length > 0));

interface Solution {
  /** The unknowns are the coefficients of one copy of the template after another. This is the ith. */
  readonly component: (template: readonly Polynomial[], i: number) => Polynomial;
  /** Whether only the initial set is strictly separated from B=0. */
  readonly isStrict: boolean;
}

/**
 * While there is no margin, as at an equilibrium on the boundary or at infinity, the Gram bases are
 * pruned (facial reduction).
 */
export const shortSolution = (all: readonly Condition[], fuel: Fuel): Solution | undefined => {
  let conditions = all;
  for (let round = 0; round < MOST_REDUCTIONS; round++) {
    const centre = marginCentre(conditions, fuel);
    if (centre === undefined || centre.margin < -10 * LEAST_MARGIN) return undefined;
    if (centre.margin > LEAST_MARGIN || sizeOf(centre.face) === sizeOf(conditions)) {
      if (centre.margin < -LEAST_MARGIN / 10) return undefined;
      const vector = rounded(conditions, centre, fuel);
      return {
        component: (template, i) =>
          Polynomial.sum(
            template.map((p, k) =>
              p.scale(vector.coefficient(singlePower(0, i * template.length + k))),
            ),
          ),
        isStrict: !separates(conditions, 'unsafe'),
      };
    }
    conditions = centre.face;
    if (!separates(conditions, 'unsafe') && !separates(conditions, 'initial')) return undefined;
  }
  return undefined;
};

/** The components of a certificate in the subsystem's coordinates, B₀ last. */
export const certificateOf = (
  chart: Chart,
  ansatz: Ansatz,
  fuel: Fuel,
): Constraint[] | undefined => {
  const { template, cofactors = [[]] } = ansatz;
  const solution = shortSolution(conditionsOf(chart, ansatz), fuel);
  if (solution === undefined) return undefined;
  return cofactors
    .map((_, i): Constraint => ({
      polynomial: chart.restore(solution.component(template, i)).primitive,
      sign: i === 0 && solution.isStrict ? '>' : '>=',
    }))
    .filter(({ polynomial }) => !polynomial.isConstant)
    .reverse();
};
