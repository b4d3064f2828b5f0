/**
 * Sum-of-squares programs: unknown polynomials under conditions of sign. A solution is a candidate, and
 * proves nothing. Scale the problem first, so that its sets and coefficients are of about unit size.
 */
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Fuel } from '../fuel/fuel';
import { solveSdp, type LinearForm, type Progress } from '../numerics/sdp';
import type { Condition } from './conditions';
import { facesOf, MOST_REDUCTIONS } from './facial-reduction';
import { UNITY, type Form, type Unknown } from './form';
import { isAffordable, pruned, type GramSystem } from './gram-system';
import { jointSystem } from './joint-system';
import { maximiseMargin, NEGLIGIBLE, scaledRows } from './margin';
import { isRepresentable, scalesIn } from './scaling';
import { shortValues } from './short-values';

export { nonnegative, positive, vanishing, type Condition } from './conditions';
export { Form } from './form';

/** Whether a condition made by `positive` holds strictly. */
export type Strictness = (condition: Condition) => boolean;

export interface Solution {
  readonly valueOf: (form: Form) => Polynomial;
  readonly isStrict: Strictness;
}

export interface Optimum {
  /** With the coefficients of single precision. */
  readonly valueOf: (form: Form) => Polynomial;
  /** Of a form of degree 0. */
  readonly numberOf: (form: Form) => number;
  /** Of all the Gram matrices. */
  readonly trace: number;
}

/** Margins below this, for Gram matrices whose diagonals average 1, may be rounding errors. */
const LEAST_MARGIN = 2e-6;
const NO_UNITS = new Float64Array();

const evaluated = ({ terms }: Form, valueOf: (unknown: Unknown) => Rational): Polynomial =>
  Polynomial.sum([...terms].map(([unknown, p]) => p.scale(valueOf(unknown))));

/**
 * A solution well inside the feasible set, with short exact coefficients. Where there is no margin, as at
 * an equilibrium, the search moves to a face of the cone. `suffices` says which of the strict conditions
 * must stay strict; by default, all. Without a known polynomial or a strict condition, zero is a solution.
 */
export const solveProgram = (
  conditions: readonly Condition[],
  fuel: Fuel,
  suffices = (isStrict: Strictness): boolean => conditions.every((c) => !c.gap || isStrict(c)),
): Solution | undefined => {
  const joint = jointSystem(conditions);
  const isAffine = joint.signed.includes(UNITY);
  const solveOn = (face: GramSystem, depth: number): Solution | undefined => {
    const system = pruned(face);
    const alive = new Set(system.blocks.map(({ position }) => joint.signed[position]));
    const isStrict: Strictness = ({ gap }) =>
      [...(gap?.terms.keys() ?? [])].some((u) => alive.has(u));
    if ((isAffine && !alive.has(UNITY)) || !suffices(isStrict) || fuel.isSpent) return undefined;
    const scales = scalesIn(NO_UNITS, system);
    if (!isRepresentable(system, scales) || !isAffordable(system, fuel)) return undefined;
    const solution = maximiseMargin(system, scales, fuel);
    if (solution.bound < -NEGLIGIBLE || !(solution.residual < 1e-5) || fuel.isSpent)
      return undefined;
    if (solution.margin < LEAST_MARGIN) {
      const [smaller] = depth < MOST_REDUCTIONS ? facesOf(system, solution.x, scales) : [];
      if (smaller !== undefined) return solveOn(smaller, depth + 1);
      if (solution.margin < -LEAST_MARGIN / 10) return undefined;
    }
    const margin = Math.max(solution.margin, LEAST_MARGIN);
    const values = shortValues({ ...joint, system }, solution, margin);
    if (isAffine && !values.has(UNITY)) return undefined;
    values.set(UNITY, Rational.ONE);
    return { valueOf: (form) => evaluated(form, (u) => values.get(u) ?? Rational.ZERO), isStrict };
  };
  return solveOn(joint.system, 0);
};

const isAccurate = ({
  primalObjective,
  dualObjective,
  primalResidual,
  dualResidual,
}: Progress): boolean =>
  Math.abs(primalObjective - dualObjective) + 100 * (primalResidual + dualResidual) <
    1e-3 * Math.abs(primalObjective) && primalResidual < 1e-6;

/**
 * The least value of objective + penalty·trace, to about three digits, for an objective of degree 0. Strict
 * conditions count as weak ones. A small penalty keeps the solution bounded.
 */
export const minimise = (
  objective: Form,
  conditions: readonly Condition[],
  fuel: Fuel,
  penalty: number = 0,
): Optimum | undefined => {
  const { system, signed, free } = jointSystem(conditions);
  const { blocks, multiples } = system;
  const scales = blocks.map(({ basis }) => basis.map(() => 1));
  if (!isRepresentable(system, scales) || !isAffordable(system, fuel)) return undefined;
  const linear = (terms: Iterable<readonly [Unknown, Polynomial]>): Required<LinearForm> => {
    const weights = new Map([...terms].map(([u, p]) => [u, p.constantTerm.toNumber()]));
    return {
      entries: signed.flatMap((u, block) =>
        weights.has(u) ? { block, row: 0, column: 0, value: weights.get(u) ?? 0 } : [],
      ),
      free: free.flatMap((u, index) =>
        weights.has(u) ? { index, value: weights.get(u) ?? 0 } : [],
      ),
    };
  };
  const diagonal = blocks
    .slice(signed.length)
    .flatMap(({ position, basis }) =>
      basis.map((_, i) => ({ block: position, row: i, column: i, value: penalty })),
    );
  const cost = linear(objective.terms);
  const solution = solveSdp(
    {
      blocks: blocks.map(({ basis }) => basis.length),
      free: multiples.length,
      objective: { entries: [...cost.entries, ...diagonal], free: cost.free },
      equations: [
        ...scaledRows(system, scales).map((row) => ({ ...row, target: 0 })),
        { ...linear([[UNITY, Polynomial.ONE]]), target: Number(signed.includes(UNITY)) },
      ],
    },
    { fuel, tolerance: 1e-7, stop: isAccurate },
  );
  const isSolved = solution.status !== 'infeasible' && solution.status !== 'unbounded';
  if (!isSolved || !(solution.primalResidual < 1e-5) || fuel.isSpent) return undefined;
  const values = new Map([
    ...signed.map((u, k) => [u, solution.x[k][0]] as const),
    ...free.map((u, k) => [u, solution.free[k]] as const),
    [UNITY, 1],
  ]);
  if (![...values.values()].every((value) => Number.isFinite(Math.fround(value)))) return undefined;
  return {
    valueOf: (form) => evaluated(form, (u) => Rational.fromNumber(Math.fround(values.get(u) ?? 0))),
    numberOf: ({ terms }) =>
      [...terms].reduce((sum, [u, p]) => sum + (values.get(u) ?? 0) * p.constantTerm.toNumber(), 0),
    trace: diagonal.reduce(
      (sum, { block, row }) => sum + solution.x[block][row * (blocks[block].basis.length + 1)],
      0,
    ),
  };
};
