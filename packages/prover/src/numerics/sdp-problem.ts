/** Semidefinite programs, in the standard primal form with free variables. */

/** A symmetric matrix has this value at (row, column) and at (column, row). Repeats add up. */
export interface MatrixEntry {
  readonly block: number;
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

/** Σ ⟨A, X⟩ over the blocks, plus Σ value·u[index] over the free variables. */
export interface LinearForm {
  readonly entries: readonly MatrixEntry[];
  readonly free?: readonly { readonly index: number; readonly value: number }[];
}

export interface LinearEquation extends LinearForm {
  readonly target: number;
}

/** Minimise the objective over positive semidefinite blocks X and free u, under the equations. */
export interface SdpProblem {
  /** The order of each block. A non-negative variable is a block of order 1. */
  readonly blocks: readonly number[];
  readonly free: number;
  readonly objective: LinearForm;
  readonly equations: readonly LinearEquation[];
}

/** How far an iterate has come. The residuals are relative. */
export interface Progress {
  readonly primalObjective: number;
  readonly dualObjective: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
}

export interface SdpSolution extends Progress {
  /** `stopped`: by the caller's test. `stalled`: by rounding errors, or a limit on steps or fuel. */
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped' | 'stalled';
  /** The primal blocks, by rows. */
  readonly x: readonly Float64Array[];
  readonly free: Float64Array;
  readonly iterations: number;
}
