/**
 * Gram matrices G that solve a homogeneous system with the greatest least eigenvalue. With
 * G = X + (1-2s)·I, the program is: minimise s ≥ 0 under A(G) = 0 and tr X = tr I. Then X = I with
 * s = 1 is a feasible start, and the optimum always exists.
 */
import type { Fuel } from '../fuel/fuel';
import { solveSdp, type MatrixEntry, type Progress, type SdpProblem } from '../numerics/sdp';
import { orderOf, type GramSystem } from './gram-system';
import type { Scales } from './scaling';

export interface GramSolution {
  /** A lower bound on the eigenvalues of the scaled Gram matrices, and the most that it could be. */
  readonly margin: number;
  readonly bound: number;
  readonly scales: Scales;
  /** The scaled Gram matrices, less `margin` times the identity. */
  readonly x: readonly Float64Array[];
  readonly multiples: Float64Array;
  readonly residual: number;
}

/** The coefficients of one equation on the scaled Gram entries and on the multiples. */
export interface ScaledRow {
  readonly entries: MatrixEntry[];
  readonly free: { index: number; value: number }[];
}

export const scaledRows = (
  { blocks, multiples, rows }: GramSystem,
  scales: Scales,
): ScaledRow[] => {
  const scaled = Array.from({ length: rows.size }, (): ScaledRow => ({ entries: [], free: [] }));
  blocks.forEach(({ columns }, block) =>
    columns.forEach((line, row) =>
      line.forEach((vector, column) => {
        const scale = scales[block][row] * scales[block][column];
        for (const [k, c] of vector)
          scaled[k].entries.push({ block, row, column, value: scale * c.toNumber() });
      }),
    ),
  );
  multiples.forEach(({ column }, index) => {
    for (const [k, c] of column) scaled[k].free.push({ index, value: c.toNumber() });
  });
  return scaled;
};

const marginProblem = (system: GramSystem, rows: readonly ScaledRow[]): SdpProblem => {
  const orders = system.blocks.map(({ basis }) => basis.length);
  const s = { block: orders.length, row: 0, column: 0 };
  const trace = orders.flatMap((n, block) =>
    Array.from({ length: n }, (_, i) => ({ block, row: i, column: i, value: 1 })),
  );
  const equations = rows
    .filter(({ entries, free }) => entries.length + free.length > 0)
    .map(({ entries, free }) => {
      const atIdentity = entries.reduce((sum, e) => sum + (e.row === e.column ? e.value : 0), 0);
      return { entries: [...entries, { ...s, value: -2 * atIdentity }], free, target: -atIdentity };
    });
  return {
    blocks: [...orders, 1],
    free: system.multiples.length,
    objective: { entries: [{ ...s, value: 1 }] },
    equations: [...equations, { entries: trace, target: orderOf(system) }],
  };
};

/** A margin below minus this one is taken to show that there is no solution. */
export const NEGLIGIBLE = 1e-7;

const marginOf = (objective: number): number => 1 - 2 * objective;

const boundOf = ({ dualObjective, dualResidual }: Progress): number =>
  marginOf(dualObjective) + 100 * dualResidual;

/** Half the best margin costs one more bit in rounding, and saves most iterations. */
const isSettled = (progress: Progress): boolean => {
  const margin = marginOf(progress.primalObjective);
  return (
    boundOf(progress) < -NEGLIGIBLE ||
    (margin > 100 * progress.primalResidual && margin > boundOf(progress) / 4)
  );
};

export const maximiseMargin = (
  system: GramSystem,
  scales: Scales,
  fuel: Fuel,
  rows: readonly ScaledRow[] = scaledRows(system, scales),
): GramSolution => {
  const solution = solveSdp(marginProblem(system, rows), {
    fuel,
    tolerance: 1e-12,
    start: { primal: 1, dual: 1 },
    stop: isSettled,
  });
  return {
    margin: marginOf(solution.primalObjective),
    bound: solution.status === 'infeasible' ? -Infinity : boundOf(solution),
    scales,
    x: solution.x.slice(0, -1),
    multiples: solution.free,
    residual: solution.primalResidual,
  };
};
