/** Solving one ansatz: semidefinite programming and facial reduction in turn, then rounding. */
import type { ZeroSum } from '../cone';
import type { Budget } from '../budget';
import type { Ansatz } from './ansatz';
import { facesOf, vanishingAt } from './facial-reduction';
import type { Geometry } from './geometry';
import { costOf, gramSystemOf, orderOf, pruned, type GramSystem } from './gram-system';
import { maximiseMargin, NEGLIGIBLE, type GramSolution } from './margin';
import { refine } from './refinement';
import { roundBoundary, roundInterior } from './rounding';
import { isRepresentable, nearestPowerOfTwo, scalesIn, type Scales, type Units } from './scaling';

/** With a greater budget, an `unfinished` search would have gone on. */
export type Outcome = ZeroSum | 'failed' | 'unfinished' | 'unaffordable';

const MOST_REDUCTIONS = 8;
/** The error of a kernel after refinement. */
const SHARP = 1e-11;
/** Non-zero coefficients in one program, which bounds the memory. */
const MOST_COEFFICIENTS = 2e6;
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
  if (!system.blocks.some((block) => block.isEssential)) return 'failed';
  const cost = costOf(system);
  if (!budget.affords(cost * (depth === 0 ? USUAL_ITERATIONS : 0))) return 'unaffordable';
  const attempt = (chosen: Scales): [GramSolution, ZeroSum | undefined] => {
    const solution = maximiseMargin(system, chosen, budget.fuel);
    budget.spend(cost * (solution.iterations + 2));
    const isInterior = solution.margin > Math.max(1e-12, 10 * solution.residual);
    return [solution, isInterior ? roundInterior(system, solution, budget.fuel) : undefined];
  };
  const scales = scalesIn(units, system);
  if (!isRepresentable(system, scales)) return 'failed';
  const [solution, sum] = attempt(scales);
  if (sum !== undefined) return sum;
  if (solution.bound < -NEGLIGIBLE) return 'failed';
  if (budget.fuel.isSpent) return 'unaffordable';
  let hasFace = false;
  const onFace = (grams: readonly Float64Array[], accuracy?: number): ZeroSum | undefined => {
    for (const face of depth < MOST_REDUCTIONS
      ? facesOf(system, grams, solution.scales, accuracy)
      : []) {
      const outcome = solveSystem(face, units, budget, depth + 1);
      if (typeof outcome === 'object') return outcome;
      hasFace = true;
    }
    return undefined;
  };
  const simple =
    onFace(solution.x) ?? (orderOf(system) <= TINY ? roundBoundary(system, solution) : undefined);
  if (simple !== undefined) return simple;
  if (depth > 0 && hasFace) return 'failed';
  const refined =
    (budget.affords(0) ? attempt(rescaled(solution))[1] : undefined) ??
    refine(system, solution, budget);
  const last = Array.isArray(refined) ? onFace(refined, SHARP) : refined;
  return last ?? (budget.affords(cost * USUAL_ITERATIONS + 2e7) ? 'failed' : 'unfinished');
};

/** `failed` collects the pruned systems that have failed: other shapes often prune to the same. */
export const solveAnsatz = (
  ansatz: Ansatz,
  { units, zeros }: Geometry,
  budget: Budget,
  failed: Set<string>,
): Outcome => {
  const entries = ansatz.summands.reduce((sum, { basis }) => sum + basis.length ** 2, 0);
  if (!budget.affords(1000 * entries + entries ** 2 / 10)) return 'unaffordable';
  const coefficients = ansatz.summands.reduce(
    (sum, { basis, factors }) =>
      sum + factors.reduce((n, f) => n * f.polynomial.terms.size, basis.length ** 2 / 2),
    0,
  );
  if (coefficients > MOST_COEFFICIENTS) return 'unaffordable';
  budget.spend(300 * entries + 1e5);
  const system = pruned(gramSystemOf(ansatz));
  const key = [
    ...system.multiples.map(({ equation, shift }) => `${shift}*${equation.polynomial.key}`),
    ...system.blocks.map(({ basis, product, isEssential }) =>
      [isEssential, ...[product, ...basis].map((p) => p.key)].join(';'),
    ),
  ].join('|');
  if (failed.has(key)) return 'failed';
  const outcome = solveSystem(vanishingAt(system, zeros), units, budget, 0);
  if (outcome === 'failed') failed.add(key);
  return outcome;
};
