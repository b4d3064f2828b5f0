/**
 * An infeasible primal-dual interior-point method for semidefinite programs, with the HKM direction
 * and Mehrotra's predictor and corrector. The dual is: maximise b·y with Z = C - Σ yₖ·Aₖ ⪰ 0.
 */
import { Fuel } from '../fuel/fuel';
import {
  addMultiple,
  cholesky,
  choleskyInverse,
  inner,
  norm,
  scaledIdentity,
  solveCholesky,
  timesTranspose,
} from './dense';
import { BlockOperator } from './sdp-block';
import { presolve } from './sdp-presolve';
import type { Progress, SdpProblem, SdpSolution } from './sdp-problem';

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

type Blocks = readonly Float64Array[];

interface Direction {
  readonly dx: Blocks;
  readonly dy: Float64Array;
  readonly dz: Blocks;
}

const MOST_ITERATIONS = 80;

const innerOfBlocks = (a: Blocks, b: Blocks): number =>
  a.reduce((sum, block, k) => sum + inner(block, b[k]), 0);

const symmetrise = (a: Float64Array, n: number): Float64Array => {
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++) a[i * n + j] = a[j * n + i] = (a[i * n + j] + a[j * n + i]) / 2;
  return a;
};

/** Nearly the greatest step up to `limit` that keeps the blocks positive definite. */
const stepToBoundary = (x: Blocks, dx: Blocks, orders: readonly number[], limit: number): number =>
  orders.reduce((step, n, b) => {
    if (n === 1) return dx[b][0] < 0 ? Math.min(step, -x[b][0] / dx[b][0]) : step;
    const trial = new Float64Array(n * n);
    const isInside = (length: number): boolean => {
      trial.set(x[b]);
      addMultiple(trial, length, dx[b]);
      return cholesky(trial, n);
    };
    if (isInside(step)) return step;
    let [inside, outside] = [0.7 * step, step];
    while (!isInside(inside)) {
      if (inside < 1e-6) return 0;
      [inside, outside] = [inside / 2, inside];
    }
    for (let halving = 0; halving < 3; halving++) {
      const middle = (inside + outside) / 2;
      if (isInside(middle)) inside = middle;
      else outside = middle;
    }
    return inside;
  }, limit);

class Iterate {
  readonly x: Blocks;
  readonly z: Blocks;
  private readonly y: Float64Array;
  private readonly orders: readonly number[];
  private readonly operators: readonly BlockOperator[];
  private readonly b: Float64Array;
  private readonly c: Blocks;
  private readonly schur: Float64Array;
  /** The equations that depend on earlier ones, as the first factorisation finds. */
  private dependent?: readonly number[];

  constructor({ blocks, objective, equations }: SdpProblem, start: SdpOptions['start']) {
    this.orders = blocks;
    this.operators = BlockOperator.allOf(blocks, equations);
    this.b = Float64Array.from(equations, ({ target }) => target);
    this.c = BlockOperator.allOf(blocks, [objective]).map((c) => c.adjoint(Float64Array.of(1)));
    this.y = new Float64Array(equations.length);
    this.schur = new Float64Array(equations.length ** 2);
    const primal = start?.primal ?? 10 * (1 + norm(this.b));
    const dual = start?.dual ?? 10 * (1 + Math.sqrt(innerOfBlocks(this.c, this.c)));
    this.x = blocks.map((n) => scaledIdentity(n, primal));
    this.z = blocks.map((n) => scaledIdentity(n, dual));
  }

  /** b - A(X) - A(dX) */
  private primalResidual(dx: Blocks = []): Float64Array {
    const residual = this.b.slice();
    for (const blocks of [this.x, dx])
      blocks.forEach((x, k) => this.operators[k].apply(x, -1, residual));
    return residual;
  }

  /** C - Σ yₖ·Aₖ - Z */
  private dualResidual(): Blocks {
    return this.operators.map((operator, k) => {
      const [residual, c, z] = [operator.adjoint(this.y), this.c[k], this.z[k]];
      for (let i = 0; i < c.length; i++) residual[i] = c[i] - residual[i] - z[i];
      return residual;
    });
  }

  progress(offset: number): Progress {
    const dual = this.dualResidual();
    return {
      primalObjective: innerOfBlocks(this.c, this.x) + offset,
      dualObjective: inner(this.b, this.y) + offset,
      primalResidual: norm(this.primalResidual()) / (1 + norm(this.b)),
      dualResidual: Math.sqrt(innerOfBlocks(dual, dual) / (1 + innerOfBlocks(this.c, this.c))),
    };
  }

  private factorSchur(inverses: Blocks): void {
    const m = this.y.length;
    this.schur.fill(0);
    this.operators.forEach((operator, k) =>
      operator.addSchur(this.x[k], inverses[k], this.schur, m),
    );
    for (const i of this.dependent ?? []) this.schur[i * m + i] = Infinity;
    cholesky(this.schur, m, this.dependent === undefined ? 1e-13 : 1e-16);
    this.dependent ??= [...this.y.keys()].filter((i) => this.schur[i * m + i] === Infinity);
  }

  /** The symmetric part of left·middle·Z⁻¹, block by block. */
  private sandwich(left: Blocks, middle: Blocks, inverses: Blocks): Float64Array[] {
    return this.orders.map((n, k) =>
      symmetrise(timesTranspose(timesTranspose(left[k], middle[k], n), inverses[k], n), n),
    );
  }

  /** Changes the direction, in place, so that a full step along it meets the equations. */
  private meetEquations({ dx, dy, dz }: Direction, inverses: Blocks): void {
    const change = this.primalResidual(dx);
    solveCholesky(this.schur, change.length, change);
    const slack = this.operators.map((operator) => operator.adjoint(change));
    addMultiple(dy, 1, change);
    this.sandwich(this.x, slack, inverses).forEach((block, k) => {
      addMultiple(dx[k], 1, block);
      addMultiple(dz[k], -1, slack[k]);
    });
  }

  /** Takes one step, and tells whether it made any way. */
  advance(): boolean {
    const { x, z, orders } = this;
    const factors = z.map((block) => block.slice());
    if (!factors.every((factor, k) => cholesky(factor, orders[k]))) return false;
    const inverses = factors.map((factor, k) => choleskyInverse(factor, orders[k]));
    this.factorSchur(inverses);

    const dz = this.dualResidual();
    const dx = this.sandwich(x, dz, inverses);
    dx.forEach((block, k) => block.forEach((value, i) => (block[i] = -value - x[k][i])));
    const direction = { dx, dy: new Float64Array(this.y.length), dz };
    this.meetEquations(direction, inverses);

    const gap = innerOfBlocks(x, z);
    const [p, d] = [stepToBoundary(x, dx, orders, 1), stepToBoundary(z, dz, orders, 1)];
    const predicted =
      gap + p * innerOfBlocks(dx, z) + d * innerOfBlocks(x, dz) + p * d * innerOfBlocks(dx, dz);
    const centring = Math.min(
      1,
      Math.max(0.02, (predicted / gap) ** Math.max(1, 3 * Math.min(p, d) ** 2)),
    );
    const mu = (centring * gap) / orders.reduce((sum, n) => sum + n, 0);
    this.sandwich(dx, dz, inverses).forEach((secondOrder, k) => {
      addMultiple(dx[k], -1, secondOrder);
      addMultiple(dx[k], mu, inverses[k]);
    });
    this.meetEquations(direction, inverses);
    if (norm(this.primalResidual(dx)) > 1e-4 * mu) this.meetEquations(direction, inverses);

    const caution = 0.9 + 0.08 * Math.min(p, d);
    const primalStep = caution * stepToBoundary(x, dx, orders, 1 / caution);
    const dualStep = caution * stepToBoundary(z, dz, orders, 1 / caution);
    if (!(Math.max(primalStep, dualStep) > 1e-3 && Number.isFinite(norm(direction.dy))))
      return false;
    x.forEach((block, k) => addMultiple(block, primalStep, dx[k]));
    z.forEach((block, k) => addMultiple(block, dualStep, dz[k]));
    addMultiple(this.y, dualStep, direction.dy);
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
  const { problem, offset, isInconsistent, hasFreeRay, freeValues } = presolve(original);
  const iterate = new Iterate(problem, options.start);
  const snapshot = (iterations: number): Omit<SdpSolution, 'free' | 'status'> => ({
    ...iterate.progress(offset),
    x: iterate.x.map((block) => block.slice()),
    z: iterate.z.map((block) => block.slice()),
    iterations,
  });
  let best = snapshot(0);
  let status: SdpSolution['status'] | undefined = isInconsistent ? 'infeasible' : undefined;
  for (let iterations = 1; status === undefined && iterations <= MOST_ITERATIONS; iterations++) {
    const patience = errorOf(best) < 1e-6 ? 3 : 20;
    if (iterations > best.iterations + patience) break;
    if ((options.fuel ?? Fuel.UNLIMITED).isSpent || !iterate.advance()) break;
    const current = snapshot(iterations);
    status = verdict(current, options);
    if (status !== undefined || errorOf(current) < errorOf(best)) best = current;
  }
  if (status === 'optimal' && hasFreeRay) status = 'unbounded';
  return { ...best, status: status ?? 'stalled', free: freeValues(best.x) };
};
