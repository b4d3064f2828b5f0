/** Solving an identity exactly: semidefinite programming and facial reduction in turn, then rounding. */
import type { Fuel } from '../fuel/fuel';
import { facesOf, MOST_REDUCTIONS } from './facial-reduction';
import { orderOf, pruned, type GramSystem } from './gram-system';
import { maximiseMargin, NEGLIGIBLE, type GramSolution } from './margin';
import { refine } from './refinement';
import { roundBoundary, roundInterior, type ExactSolution } from './rounding';
import { isRepresentable, nearestPowerOfTwo, scalesIn, type Scales } from './scaling';
import type { Units } from '../numerics/units';

/** The error of a kernel after refinement. */
const SHARP = 1e-11;
/** The order up to which rounding without a margin is cheap enough to try. */
const TINY = 16;

/** The scales in which the solution's diagonal is near 1. */
const rescaled = ({ scales, x }: GramSolution): Scales =>
  scales.map((line, k) =>
    line.map((d, i) => d * nearestPowerOfTwo(Math.sqrt(Math.max(1e-8, x[k][i * line.length + i])))),
  );

/** A failure is final unless the fuel has run short. */
export const solveExactly = (
  unpruned: GramSystem,
  units: Units,
  fuel: Fuel,
  depth: number = 0,
): ExactSolution | undefined => {
  const system = pruned(unpruned);
  if (!system.blocks.some((block) => block.isEssential) || fuel.isSpent) return undefined;
  const attempt = (chosen: Scales): [GramSolution, ExactSolution | undefined] => {
    const solution = maximiseMargin(system, chosen, fuel);
    const isInterior = solution.margin > Math.max(1e-12, 10 * solution.residual);
    return [solution, isInterior ? roundInterior(system, solution, fuel) : undefined];
  };
  const scales = scalesIn(units, system);
  if (!isRepresentable(system, scales)) return undefined;
  const [solution, interior] = attempt(scales);
  if (interior !== undefined || solution.bound < -NEGLIGIBLE || fuel.isSpent) return interior;
  let hasFace = false;
  const onFace = (grams: readonly Float64Array[], accuracy?: number): ExactSolution | undefined => {
    if (depth >= MOST_REDUCTIONS) return undefined;
    for (const face of facesOf(system, grams, solution.scales, accuracy)) {
      const found = solveExactly(face, units, fuel, depth + 1);
      if (found !== undefined) return found;
      hasFace = true;
    }
    return undefined;
  };
  const simple =
    onFace(solution.x) ?? (orderOf(system) <= TINY ? roundBoundary(system, solution) : undefined);
  if (simple !== undefined || (depth > 0 && hasFace) || fuel.isSpent) return simple;
  const refined = attempt(rescaled(solution))[1] ?? refine(system, solution, fuel);
  return Array.isArray(refined) ? onFace(refined, SHARP) : refined;
};
