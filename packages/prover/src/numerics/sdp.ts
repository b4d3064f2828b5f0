/**
 * An infeasible primal-dual interior-point method for semidefinite programs, with the HKM direction
 * and Mehrotra's predictor and corrector. The dual is: maximise b·y with Z = C - Σ yₖ·Aₖ ⪰ 0.
 */
import { Fuel } from '../fuel/fuel';
import { addMultiple, cholesky, inner, norm, solveCholesky } from './dense';
import { BlockLayout } from './sdp-blocks';
import { Operator } from './sdp-operator';
import { presolve, type Presolved } from './sdp-presolve';
import type { MatrixEntry, Progress, SdpProblem, SdpSolution } from './sdp-problem';

export type * from './sdp-problem';

export interface SdpOptions {
  readonly fuel?: Fuel;
  /** For the relative gap and residuals. */
  readonly tolerance?: number;
  /** The multiples of the identity at which X and Z start. */
  readonly start?: { readonly primal: number; readonly dual: number };
  /** Ends the iteration as soon as the caller knows enough. */
  readonly stop?: (progress: Progress) => boolean;
}

const MOST_ITERATIONS = 80;

class Iterate {
  readonly x: Float64Array;
  readonly operator: Operator;
  private readonly z: Float64Array;
  private readonly y: Float64Array;
  private readonly b: Float64Array;
  private readonly c: Float64Array;
  private readonly dx: Float64Array;
  private readonly dy: Float64Array;
  /** Between steps, the dual residual C - Σ yₖ·Aₖ - Z. */
  private readonly dz: Float64Array;
  /** Between steps, b - A(X). */
  private readonly residual: Float64Array;
  /** Z⁻¹ */
  private readonly w: Float64Array;
  private readonly schur: Float64Array;
  private readonly spareMatrix: Float64Array;
  private readonly spareVector: Float64Array;
  /** The equations that depend on earlier ones, as the first factorisation finds. */
  private dependent?: readonly number[];

  constructor(
    private readonly layout: BlockLayout,
    { groups, rows, targets, cost }: Presolved,
    objective: readonly MatrixEntry[],
    start: SdpOptions['start'],
  ) {
    const { orders, offsets } = layout;
    this.operator = new Operator(layout, groups, rows);
    this.b = targets;
    [this.c, this.dx, this.dz, this.w, this.spareMatrix] = [0, 0, 0, 0, 0].map(() =>
      layout.matrix(),
    );
    [this.y, this.dy, this.residual, this.spareVector] = [0, 0, 0, 0].map(
      () => new Float64Array(rows.length),
    );
    this.schur = new Float64Array(rows.length ** 2);
    for (const [g, value] of cost) this.operator.addGroup(this.c, value, g);
    for (const { block, row, column, value } of objective) {
      this.c[offsets[block] + row * orders[block] + column] += value;
      if (row !== column) this.c[offsets[block] + column * orders[block] + row] += value;
    }
    this.x = layout.matrix(start?.primal ?? 10 * (1 + norm(this.b)));
    this.z = layout.matrix(start?.dual ?? 10 * (1 + norm(this.c)));
  }

  /** Also prepares the residuals for the next step. */
  measure(offset: number): Progress {
    const { operator, b, c, x, y, z, dz, residual } = this;
    residual.set(b);
    operator.subtractImage(residual, x);
    operator.adjoint(dz, y);
    for (let i = 0; i < dz.length; i++) dz[i] = c[i] - dz[i] - z[i];
    return {
      primalObjective: inner(c, x) + offset,
      dualObjective: inner(b, y) + offset,
      primalResidual: norm(residual) / (1 + norm(b)),
      dualResidual: Math.sqrt(inner(dz, dz) / (1 + inner(c, c))),
    };
  }

  private factorSchur(): void {
    const { schur } = this;
    const m = this.y.length;
    this.operator.schurComplement(schur, this.x, this.w);
    for (const i of this.dependent ?? []) schur[i * m + i] = Infinity;
    cholesky(schur, m, this.dependent === undefined ? 1e-13 : 1e-16);
    this.dependent ??= [...this.y.keys()].filter((i) => schur[i * m + i] === Infinity);
  }

  /** dX += factor·(the symmetric part of left·dZ·Z⁻¹) */
  private addToDirection(factor: number, left: Float64Array): void {
    this.spareMatrix.set(this.dz);
    this.layout.addSandwich(this.dx, factor, left, this.spareMatrix, this.w);
  }

  /** Changes the direction so that a full step along it meets the equations, unless it is that close. */
  private meetEquations(tolerance: number = -1): void {
    const { operator, spareMatrix: slack, spareVector: change } = this;
    change.set(this.residual);
    operator.subtractImage(change, this.dx);
    if (norm(change) <= tolerance) return;
    solveCholesky(this.schur, change.length, change);
    operator.adjoint(slack, change);
    addMultiple(this.dy, 1, change);
    addMultiple(this.dz, -1, slack);
    this.layout.addSandwich(this.dx, 1, this.x, slack, this.w);
  }

  /** Takes one step, and tells whether it made any way. */
  advance(): boolean {
    const { layout, x, z, w, dx, dy, dz } = this;
    if (!layout.invert(w, z)) return false;
    this.factorSchur();

    for (let i = 0; i < dx.length; i++) dx[i] = -x[i];
    dy.fill(0);
    this.addToDirection(-1, x);
    this.meetEquations();

    const gap = inner(x, z);
    const [p, d] = [layout.stepToBoundary(x, dx, 1), layout.stepToBoundary(z, dz, 1)];
    const predicted = gap + p * inner(dx, z) + d * inner(x, dz) + p * d * inner(dx, dz);
    const centring = Math.min(
      1,
      Math.max(0.02, (predicted / gap) ** Math.max(1, 3 * Math.min(p, d) ** 2)),
    );
    const mu = (centring * gap) / layout.orders.reduce((sum, n) => sum + n, 0);
    this.addToDirection(-1, dx);
    addMultiple(dx, mu, w);
    this.meetEquations();
    this.meetEquations(1e-4 * mu);

    const caution = 0.9 + 0.08 * Math.min(p, d);
    const primalStep = caution * layout.stepToBoundary(x, dx, 1 / caution);
    const dualStep = caution * layout.stepToBoundary(z, dz, 1 / caution);
    if (!(Math.max(primalStep, dualStep) > 1e-3 && Number.isFinite(norm(dy)))) return false;
    addMultiple(x, primalStep, dx);
    addMultiple(z, dualStep, dz);
    addMultiple(this.y, dualStep, dy);
    return true;
  }
}

const errorOf = ({
  primalObjective: p,
  dualObjective: d,
  primalResidual,
  dualResidual,
}: Progress): number =>
  Math.max(Math.abs(p - d) / (1 + Math.abs(p) + Math.abs(d)), primalResidual, dualResidual);

/** An objective that dwarfs the residual of its side comes from a ray, which refutes the other. */
const verdict = (progress: Progress, options: SdpOptions): SdpSolution['status'] | undefined => {
  if (options.stop?.(progress)) return 'stopped';
  if (errorOf(progress) <= (options.tolerance ?? 1e-8)) return 'optimal';
  if (progress.dualObjective > 1e9 * (1 + progress.dualResidual)) return 'infeasible';
  if (progress.primalObjective < -1e9 * (1 + progress.primalResidual)) return 'unbounded';
  return undefined;
};

/** Listeners see each problem before it is solved; benchmarks collect their inputs this way. */
export const sdpListeners = new Set<(problem: SdpProblem) => void>();

/** A stalled run returns its most accurate iterate. */
export const solveSdp = (original: SdpProblem, options: SdpOptions = {}): SdpSolution => {
  for (const listener of sdpListeners) listener(original);
  const layout = new BlockLayout(original.blocks);
  const presolved = presolve(original, layout);
  const { offset, isInconsistent, hasFreeRay, freeValues } = presolved;
  const iterate = new Iterate(layout, presolved, original.objective.entries, options.start);
  const x = iterate.x.slice();
  let best = { progress: iterate.measure(offset), iterations: 0 };
  let status: SdpSolution['status'] | undefined = isInconsistent ? 'infeasible' : undefined;
  for (let iterations = 1; status === undefined && iterations <= MOST_ITERATIONS; iterations++) {
    const patience = errorOf(best.progress) < 1e-6 ? 3 : 20;
    if (iterations > best.iterations + patience) break;
    if ((options.fuel ?? Fuel.UNLIMITED).isSpent || !iterate.advance()) break;
    const progress = iterate.measure(offset);
    status = verdict(progress, options);
    if (status === undefined && !(errorOf(progress) < errorOf(best.progress))) continue;
    best = { progress, iterations };
    x.set(iterate.x);
  }
  if (status === 'optimal' && hasFreeRay) status = 'unbounded';
  return {
    ...best.progress,
    iterations: best.iterations,
    status: status ?? 'stalled',
    x: layout.blocksOf(x),
    free: freeValues(iterate.operator.productsWith(x)),
  };
};
