/** Non-negative least squares, by the active-set method of Lawson and Hanson. */
import { spend } from '../fuel/meter';
import { FLOAT_OPERATION } from '../fuel/prices';
import type { Fuel } from '../fuel/fuel';
import { addMultiple, inner, norm } from './dense';

export interface FloatColumn {
  readonly rows: readonly number[];
  readonly values: readonly number[];
}

const product = ({ rows, values }: FloatColumn, x: Float64Array): number => {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) sum += values[k] * x[rows[k]];
  return sum;
};

/** The thin QR factorisation of a changing list of columns. */
class Factorisation {
  private readonly q: Float64Array[] = [];
  /** The columns of R. */
  private readonly r: number[][] = [];
  /** Qᵀ·target */
  private readonly projection: number[] = [];
  /** The part of the target that is orthogonal to the columns. */
  readonly residual: Float64Array;

  constructor(target: Float64Array) {
    this.residual = target.slice();
  }

  /** Gram–Schmidt, repeated after cancellation. Refuses a unit column that depends on the others. */
  append(column: FloatColumn): boolean {
    const v = new Float64Array(this.residual.length);
    column.rows.forEach((row, k) => (v[row] = column.values[k]));
    const r = this.q.map((q) => product(column, q));
    this.q.forEach((q, i) => r[i] !== 0 && addMultiple(v, -r[i], q));
    if (norm(v) < 0.1)
      this.q.forEach((q, i) => {
        const rest = inner(q, v);
        r[i] += rest;
        addMultiple(v, -rest, q);
      });
    const length = norm(v);
    if (length < 1e-11) return false;
    for (let i = 0; i < v.length; i++) v[i] /= length;
    const along = inner(v, this.residual);
    addMultiple(this.residual, -along, v);
    this.q.push(v);
    this.r.push([...r, length]);
    this.projection.push(along);
    return true;
  }

  /** Givens rotations make R triangular again. */
  remove(position: number): void {
    const { q, r, projection } = this;
    spend(4 * (r.length - position) * (r.length + this.residual.length) * FLOAT_OPERATION);
    r.splice(position, 1);
    for (let i = position; i < r.length; i++) {
      const length = Math.hypot(r[i][i], r[i][i + 1]);
      const [c, s] = [r[i][i] / length, r[i][i + 1] / length];
      for (const entries of [...r.slice(i), projection]) {
        const x = entries[i];
        entries[i] = c * x + s * entries[i + 1];
        entries[i + 1] = c * entries[i + 1] - s * x;
      }
      r[i].pop();
      const [u, v] = [q[i], q[i + 1]];
      for (let k = 0; k < u.length; k++) {
        const x = u[k];
        u[k] = c * x + s * v[k];
        v[k] = c * v[k] - s * x;
      }
    }
    addMultiple(this.residual, projection.pop() as number, q.pop() as Float64Array);
  }

  leastSquares(): number[] {
    const x = [...this.projection];
    spend(x.length * (x.length + 40) * FLOAT_OPERATION);
    for (let j = x.length - 1; j >= 0; j--) {
      const column = this.r[j];
      x[j] /= column[j];
      for (let i = 0; i < j; i++) x[i] -= x[j] * column[i];
    }
    return x;
  }
}

export interface ConeProjection {
  /** Linearly independent columns, and their positive weights. */
  readonly support: readonly number[];
  readonly weights: readonly number[];
  readonly distance: number;
}

/** The point nearest to a unit target in the cone of unit columns, or the best within the work. */
export const projectOntoCone = (
  columns: readonly FloatColumn[],
  target: Float64Array,
  work: number,
  fuel: Fuel,
): ConeProjection => {
  const factors = new Factorisation(target);
  const support: number[] = [];
  let weights: number[] = [];
  const pricing = columns.reduce((sum, { rows }) => sum + 2 * rows.length + 4, 0);
  for (let [step, spent] = [0, 0]; step < 4 * target.length + 20 && spent < work; step++) {
    if (fuel.isSpent) break;
    spent += pricing + 4 * support.length * target.length;
    spend(pricing * FLOAT_OPERATION);
    const distance = norm(factors.residual);
    let [entering, steepest] = [-1, 1e-9 * distance + 1e-15];
    for (let j = 0; j < columns.length; j++) {
      const slope = product(columns[j], factors.residual);
      if (slope > steepest) [entering, steepest] = [j, slope];
    }
    if (distance < 1e-13 || entering < 0 || !factors.append(columns[entering])) break;
    support.push(entering);
    weights.push(0);
    for (;;) {
      const free = factors.leastSquares();
      const reach = free.map((z, i) => (z > 0 ? Infinity : weights[i] / (weights[i] - z || 1)));
      const share = Math.min(1, ...reach);
      weights = weights.map((x, i) => x + share * (free[i] - x));
      const leaving = reach.indexOf(share);
      if (leaving < 0) break;
      factors.remove(leaving);
      support.splice(leaving, 1);
      weights.splice(leaving, 1);
    }
  }
  return { support, weights, distance: norm(factors.residual) };
};
