/** How far an ansatz is from a barrier certificate, and the change of cofactors that helps most. */
import type { Fuel } from '../../../fuel/fuel';
import { Polynomial } from '../../../algebra/polynomial';
import { compiled } from '../evaluation';
import type { Chart } from './chart';
import { conditionsOf, type Ansatz } from './conditions';
import { GramProgram, squaresOf, type Combination } from './gram-program';

/** Lets the cofactor of B₀ change by a combination of the directions, with small coefficients. */
export interface Variation {
  /** The barrier at which the product of cofactor and barrier is linearised. */
  readonly barrier: Polynomial;
  readonly directions: readonly Polynomial[];
  readonly radius: number;
}

export interface Fit {
  /** The defect, plus a little for the size of the certificate. */
  readonly merit: number;
  /** Whether the defect is too small to tell from zero. */
  readonly isTight: boolean;
  /** B₀. */
  readonly barrier: Polynomial;
  /** The coefficients of the variation's directions. */
  readonly step: readonly number[];
}

const SIZE_PENALTY = 1e-6;

/**
 * The least s for which the flow conditions hold up to s·Σ m², over their Gram bases, while B₀
 * separates the initial from the unsafe set by 1. Simulated states are kept on their proper sides,
 * which every certificate does anyway and which steers the search for cofactors.
 */
export const leastDefect = (
  chart: Chart,
  ansatz: Ansatz,
  fuel: Fuel,
  variation?: Variation,
): Fit | undefined => {
  const conditions = conditionsOf(chart, ansatz);
  const program = new GramProgram(conditions);
  const defect = program.nonnegative();
  const gaps = conditions.map(({ summands }, k): Combination =>
    summands.flatMap(({ isStrict }, j) => (isStrict ? [[1, program.diagonals[k][j][0]]] : [])),
  );
  const unsafe = conditions.findIndex(({ role }) => role === 'unsafe');
  conditions.forEach(({ role, summands }, k) => {
    if (role === 'flow') program.addTo(k, squaresOf(summands[0].basis), defect);
    if (role === 'initial') program.requireAtLeast([...gaps[k], ...gaps[unsafe]], 1);
  });
  const valueAt = (x: Float64Array, sign: number): Combination =>
    ansatz.template.map((p, index) => [sign * compiled(p).at(x), { index }]);
  if (ansatz.template.some((p) => p.degree > 1)) {
    for (const x of chart.reachable) program.requireAtLeast(valueAt(x, 1), -1e-3);
    for (const x of chart.doomed) program.requireAtLeast(valueAt(x, -1), -1e-3);
  }

  const flow = conditions.findIndex(({ role }) => role === 'flow');
  const changes = (variation?.directions ?? []).map((direction) => {
    const { barrier, radius } = variation as Variation;
    const [up, down] = [program.nonnegative(), program.nonnegative()];
    const change = direction.mul(barrier).mul(Polynomial.constant(radius));
    program.addTo(flow, change.neg(), up);
    program.addTo(flow, change, down);
    program.requireEqual(
      [
        [1, up],
        [1, down],
      ],
      1,
    );
    return { up, down, radius };
  });

  const trace = program.diagonals.flat(2);
  const solution = program.minimise(
    [[1, defect], ...trace.map((entry) => [SIZE_PENALTY, entry] as const)],
    1e-7,
    fuel,
  );
  if (solution === undefined) return undefined;
  const s = program.valueOf(solution, defect);
  const size = trace.reduce((sum, entry) => sum + program.valueOf(solution, entry), 0);
  return {
    merit: s + SIZE_PENALTY * size,
    isTight: s < SIZE_PENALTY * (1 + size),
    barrier: Polynomial.sum(
      ansatz.template.map((p, k) => p.mul(Polynomial.constant(Math.fround(solution.free[k])))),
    ),
    step: changes.map(
      ({ up, down, radius }) =>
        radius * (program.valueOf(solution, up) - program.valueOf(solution, down)),
    ),
  };
};
