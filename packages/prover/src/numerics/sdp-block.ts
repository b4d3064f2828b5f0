/** The part of a semidefinite program's equations that concerns one block, stored sparsely. */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';
import type { SdpProblem } from './sdp-problem';

export class BlockOperator {
  /** The equations that mention the block, and where the entries of each one start. */
  private readonly equations: Int32Array;
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  /** Halved on the diagonal, so that each entry stands for value·(eᵢeⱼᵀ + eⱼeᵢᵀ). */
  private readonly values: Float64Array;

  private constructor(
    readonly order: number,
    {
      equations,
      starts,
      rows,
      columns,
      values,
    }: Record<'equations' | 'starts' | 'rows' | 'columns' | 'values', number[]>,
  ) {
    this.equations = Int32Array.from(equations);
    this.starts = Int32Array.from([...starts, values.length]);
    this.rows = Int32Array.from(rows);
    this.columns = Int32Array.from(columns);
    this.values = Float64Array.from(values);
  }

  static allOf(
    blocks: readonly number[],
    forms: readonly SdpProblem['objective'][],
  ): BlockOperator[] {
    const list = (): number[] => [];
    const parts = blocks.map(() => ({
      equations: list(),
      starts: list(),
      rows: list(),
      columns: list(),
      values: list(),
    }));
    forms.forEach(({ entries }, k) => {
      for (const { block, row, column, value } of entries) {
        const part = parts[block];
        if (part.equations.at(-1) !== k) {
          part.equations.push(k);
          part.starts.push(part.values.length);
        }
        part.rows.push(row);
        part.columns.push(column);
        part.values.push(row === column ? value / 2 : value);
      }
    });
    return parts.map((part, b) => new BlockOperator(blocks[b], part));
  }

  /** out[offset+k] += factor·⟨Aₖ, x⟩, for the first `count` equations that mention the block. */
  apply(
    x: Float64Array,
    factor: number,
    out: Float64Array,
    offset: number = 0,
    count: number = this.equations.length,
  ): void {
    const { order: n, equations, starts, rows, columns, values } = this;
    spend(2 * (starts[count] + count) * FLOAT_OPERATION);
    for (let k = 0; k < count; k++) {
      let sum = 0;
      for (let e = starts[k], end = starts[k + 1]; e < end; e++)
        sum += values[e] * (x[rows[e] * n + columns[e]] + x[columns[e] * n + rows[e]]);
      out[offset + equations[k]] += factor * sum;
    }
  }

  /** Σ yₖ·Aₖ */
  adjoint(y: Float64Array): Float64Array {
    const { order: n, equations, starts, rows, columns, values } = this;
    spend(3 * ALLOCATION + 4 * values.length * FLOAT_OPERATION);
    const sum = new Float64Array(n * n);
    for (let k = 0; k < equations.length; k++)
      for (let e = starts[k]; e < starts[k + 1]; e++) {
        const value = y[equations[k]] * values[e];
        sum[rows[e] * n + columns[e]] += value;
        sum[columns[e] * n + rows[e]] += value;
      }
    return sum;
  }

  /**
   * Adds ⟨Aₗ, X·Aₖ·W⟩ to the lower triangle of the Schur complement, of order m. Only the non-zero
   * rows of Aₖ·W are formed and multiplied by X.
   */
  addSchur(x: Float64Array, w: Float64Array, schur: Float64Array, m: number): void {
    const { order: n, equations, starts, rows, columns, values } = this;
    const [right, product] = [new Float64Array(n * n), new Float64Array(n * n)];
    const [slots, touched] = [new Int32Array(n).fill(-1), new Int32Array(n)];
    for (let k = 0; k < equations.length; k++) {
      let count = 0;
      for (let e = 2 * starts[k]; e < 2 * starts[k + 1]; e++) {
        const i = e & 1 ? rows[e >> 1] : columns[e >> 1];
        const from = n * (e & 1 ? columns[e >> 1] : rows[e >> 1]);
        if (slots[i] < 0) {
          touched[count] = i;
          slots[i] = n * count++;
          for (let j = 0; j < n; j++) right[slots[i] + j] = 0;
        }
        const to = slots[i];
        const value = values[e >> 1];
        for (let j = 0; j < n; j++) right[to + j] += value * w[from + j];
      }
      multiplyRows(x, touched, count, right, product, n);
      for (let t = 0; t < count; t++) slots[touched[t]] = -1;
      this.apply(product, 1, schur, equations[k] * m, k + 1);
    }
  }
}

/** product := Σ (column touched[t] of x)·(row t of right), four terms at a time. */
const multiplyRows = (
  x: Float64Array,
  touched: Int32Array,
  count: number,
  right: Float64Array,
  product: Float64Array,
  n: number,
): void => {
  spend(n * (n + 8) * (count + 1) * 0.7 * FLOAT_OPERATION);
  product.fill(0);
  for (let row = 0; row < n * n; row += n) {
    let t = 0;
    for (; t + 4 <= count; t += 4) {
      const a = x[row + touched[t]];
      const b = x[row + touched[t + 1]];
      const c = x[row + touched[t + 2]];
      const d = x[row + touched[t + 3]];
      for (let j = 0, r = t * n; j < n; j++, r++)
        product[row + j] +=
          a * right[r] + b * right[r + n] + c * right[r + 2 * n] + d * right[r + 3 * n];
    }
    for (; t < count; t++) {
      const a = x[row + touched[t]];
      for (let j = 0, r = t * n; j < n; j++, r++) product[row + j] += a * right[r];
    }
  }
};
