/** Solving one ansatz: semidefinite programming and facial reduction in turn, then rounding. */
import type { Rational } from '../../../algebra/rational';
import type { Refutation } from '../../refutation';
import type { Budget } from '../budget';
import type { Ansatz } from './ansatz';
import { faceOf, vanishingAt } from './facial-reduction';
import { costOf, gramSystemOf, orderOf, pruned, type GramSystem } from './gram-system';
import { maximiseMargin, NEGLIGIBLE, type GramSolution } from './margin';
import { roundBoundary, roundInterior } from './rounding';
import { nearestPowerOfTwo, scalesIn, type Scales, type Units } from './scaling';

/** What is known of the constraints apart from any ansatz. */
export interface Geometry {
  readonly units: Units;
  /** Points where all constraints hold weakly. */
  readonly zeros: readonly (readonly Rational[])[];
}

/** `borderline`: solvable as far as floating point can tell, but not made exact. */
export type Outcome = Refutation | 'infeasible' | 'borderline' | 'unaffordable';

const MOST_REDUCTIONS = 8;
const USUAL_ITERATIONS = 15;
/** The order up to which rounding without a margin is cheap enough to try. */
const TINY = 16;

/** The scales in which the solution's diagonal is near 1. */
const rescaled = ({ scales, x }: GramSolution): Scales =>
  scales.map((line, k) =>
    line.map((d, i) => d * nearestPowerOfTwo(Math.sqrt(Math.max(1e-8, x[k][i * line.length + i])))),
  );

const solveSystem = (
  unpruned: GramSystem,
  units: Units,
  budget: Budget,
  depth: number,
): Outcome => {
  const system = pruned(unpruned);
  if (!system.blocks.some((block) => block.isPositive)) return 'infeasible';
  const cost = costOf(system);
  if (!budget.affords(cost * (depth === 0 ? USUAL_ITERATIONS : 0))) return 'unaffordable';
  const attempt = (scales: Scales): [GramSolution, Refutation | undefined] => {
    const solution = maximiseMargin(system, scales, budget.deadline);
    budget.spend(cost * (solution.iterations + 2));
    const isInterior = solution.margin > Math.max(1e-12, solution.residual);
    return [solution, isInterior ? roundInterior(system, solution, budget.deadline) : undefined];
  };
  const [solution, refutation] = attempt(scalesIn(units, system));
  if (refutation !== undefined) return refutation;
  if (solution.bound < -NEGLIGIBLE) return 'infeasible';
  if (budget.deadline.passed) return 'unaffordable';
  const face = depth < MOST_REDUCTIONS ? faceOf(system, solution) : undefined;
  const onFace = face && solveSystem(face, units, budget, depth + 1);
  if (typeof onFace === 'object') return onFace;
  const simple = orderOf(system) <= TINY ? roundBoundary(system, solution) : undefined;
  if (simple !== undefined) return simple;
  if (depth > 0 && onFace !== undefined) return onFace;
  return (budget.affords(0) ? attempt(rescaled(solution))[1] : undefined) ?? 'borderline';
};

export const solveAnsatz = (
  ansatz: Ansatz,
  { units, zeros }: Geometry,
  budget: Budget,
): Outcome => {
  const entries = ansatz.summands.reduce((sum, { basis }) => sum + basis.length ** 2, 0);
  if (!budget.affords(1000 * entries)) return 'unaffordable';
  budget.spend(300 * entries + 1e5);
  return solveSystem(vanishingAt(pruned(gramSystemOf(ansatz)), zeros), units, budget, 0);
};
