/** Block-diagonal symmetric matrices, each in one array: the blocks in turn, by rows. */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';
import { cholesky, invertCholesky, timesTranspose } from './dense';

export class BlockLayout {
  readonly offsets: readonly number[];
  readonly size: number;
  private readonly factor: Float64Array;
  private readonly scratch: Float64Array;

  constructor(readonly orders: readonly number[]) {
    let size = 0;
    this.offsets = orders.map((n) => (size += n * n) - n * n);
    this.size = size;
    this.factor = new Float64Array(orders.reduce((most, n) => Math.max(most, n * n), 0));
    this.scratch = new Float64Array(size);
  }

  /** value·I */
  matrix(value: number = 0): Float64Array {
    spend(ALLOCATION + this.size * FLOAT_OPERATION);
    const a = new Float64Array(this.size);
    this.orders.forEach((n, b) => {
      for (let i = 0; i < n; i++) a[this.offsets[b] + i * (n + 1)] = value;
    });
    return a;
  }

  blocksOf(a: Float64Array): Float64Array[] {
    return this.orders.map((n, b) => a.subarray(this.offsets[b], this.offsets[b] + n * n));
  }

  /** inverse := a⁻¹, and whether a is positive definite. */
  invert(inverse: Float64Array, a: Float64Array): boolean {
    return this.orders.every((n, b) => {
      if (!this.isDefinite(a, a, 0, b)) return false;
      invertCholesky(this.factor, n, this.scratch, inverse, this.offsets[b]);
      return true;
    });
  }

  /** out += factor·(the symmetric part of left·middle·right). The middle is overwritten. */
  addSandwich(
    out: Float64Array,
    factor: number,
    left: Float64Array,
    middle: Float64Array,
    right: Float64Array,
  ): void {
    const { orders, offsets, scratch } = this;
    spend(3 * this.size * FLOAT_OPERATION);
    for (let b = 0; b < orders.length; b++) {
      const n = orders[b];
      const at = offsets[b];
      if (n === 1) {
        out[at] += factor * left[at] * middle[at] * right[at];
        continue;
      }
      timesTranspose(scratch, left, middle, n, at);
      timesTranspose(middle, scratch, right, n, at);
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++)
          out[at + i * n + j] += (factor / 2) * (middle[at + i * n + j] + middle[at + j * n + i]);
    }
  }

  /** Nearly the greatest step up to `limit` that keeps a + step·change positive definite. */
  stepToBoundary(a: Float64Array, change: Float64Array, limit: number): number {
    const { orders, offsets } = this;
    let step = limit;
    for (let b = 0; b < orders.length; b++)
      if (orders[b] === 1 && change[offsets[b]] < 0)
        step = Math.min(step, -a[offsets[b]] / change[offsets[b]]);
    for (let b = 0; b < orders.length; b++) {
      if (orders[b] === 1 || this.isDefinite(a, change, step, b)) continue;
      let outside = step;
      for (step *= 0.7; !this.isDefinite(a, change, step, b); step /= 2) {
        if (!(step >= 1e-6)) return 0;
        outside = step;
      }
      for (let halving = 0; halving < 3; halving++) {
        const middle = (step + outside) / 2;
        if (this.isDefinite(a, change, middle, b)) step = middle;
        else outside = middle;
      }
    }
    return step;
  }

  /** For one block of a + step·change, whose Cholesky factor it leaves behind. */
  private isDefinite(a: Float64Array, change: Float64Array, step: number, b: number): boolean {
    const { factor } = this;
    const n = this.orders[b];
    const at = this.offsets[b];
    for (let i = 0; i < n; i++)
      for (let k = i * n; k <= i * n + i; k++) factor[k] = a[at + k] + step * change[at + k];
    return cholesky(factor, n);
  }
}
