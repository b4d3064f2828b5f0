/** The equations of a semidefinite program as a sparse linear map: Aₖ = Σ C[k][g]·(group g). */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION, TERM_OPERATION } from '../fuel/prices';
import type { BlockLayout } from './sdp-blocks';
import type { Group } from './sdp-groups';

/** The running totals of the lengths, from 0. */
const startsOf = (lengths: readonly number[]): Int32Array => {
  const starts = new Int32Array(lengths.length + 1);
  lengths.forEach((length, k) => (starts[k + 1] = starts[k] + length));
  return starts;
};

export class Operator {
  /** The entries of each group in turn. Each stands for weight·(eᵢeⱼᵀ + eⱼeᵢᵀ), and is at two places. */
  private readonly entryStarts: Int32Array;
  private readonly is: Int32Array;
  private readonly js: Int32Array;
  private readonly lower: Int32Array;
  private readonly upper: Int32Array;
  private readonly weights: Float64Array;
  /** The columns of C in turn. */
  private readonly columnStarts: Int32Array;
  private readonly equations: Int32Array;
  private readonly coefficients: Float64Array;
  /** Where the groups of each block start. */
  private readonly groupStarts: Int32Array;
  /** A number for each group, and one for each equation; and a list of equations, with marks on them. */
  private readonly products: Float64Array;
  private readonly image: Float64Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;

  constructor(
    private readonly layout: BlockLayout,
    groups: readonly Group[],
    rows: readonly ReadonlyMap<number, number>[],
  ) {
    const { orders, offsets } = layout;
    const entries = groups.flat();
    this.entryStarts = startsOf(groups.map((group) => group.length));
    this.is = new Int32Array(entries.map(({ row }) => row));
    this.js = new Int32Array(entries.map(({ column }) => column));
    this.lower = new Int32Array(
      entries.map((e) => offsets[e.block] + e.row * orders[e.block] + e.column),
    );
    this.upper = new Int32Array(
      entries.map((e) => offsets[e.block] + e.column * orders[e.block] + e.row),
    );
    this.weights = new Float64Array(
      entries.map((e) => (e.row === e.column ? e.value / 2 : e.value)),
    );

    const lengths = groups.map(() => 0);
    for (const row of rows) row.forEach((_, g) => lengths[g]++);
    this.columnStarts = startsOf(lengths);
    const next = this.columnStarts.slice();
    this.equations = new Int32Array(next[groups.length]);
    this.coefficients = new Float64Array(next[groups.length]);
    rows.forEach((row, k) =>
      row.forEach((value, g) => {
        this.equations[next[g]] = k;
        this.coefficients[next[g]++] = value;
      }),
    );

    const counts = orders.map(() => 0);
    for (const [{ block }] of groups) counts[block]++;
    this.groupStarts = startsOf(counts);
    this.products = new Float64Array(groups.length);
    this.image = new Float64Array(rows.length);
    this.touched = new Int32Array(rows.length);
    this.isTouched = new Uint8Array(rows.length);
    spend(16 * ALLOCATION + (entries.length + this.equations.length / 3) * TERM_OPERATION);
  }

  /** The inner product of each group with x. The next call overwrites it. */
  productsWith(x: Float64Array): Float64Array {
    const { entryStarts, lower, upper, weights, products } = this;
    for (let g = 0; g < products.length; g++) {
      let sum = 0;
      for (let e = entryStarts[g], end = entryStarts[g + 1]; e < end; e++)
        sum += weights[e] * (x[lower[e]] + x[upper[e]]);
      products[g] = sum;
    }
    return products;
  }

  /** out += value·(group g) */
  addGroup(out: Float64Array, value: number, g: number): void {
    const { entryStarts, lower, upper, weights } = this;
    for (let e = entryStarts[g], end = entryStarts[g + 1]; e < end; e++) {
      out[lower[e]] += value * weights[e];
      out[upper[e]] += value * weights[e];
    }
  }

  /** out[k] -= ⟨Aₖ, x⟩ */
  subtractImage(out: Float64Array, x: Float64Array): void {
    const { columnStarts, equations, coefficients } = this;
    this.spendOnePass();
    const products = this.productsWith(x);
    for (let g = 0; g < products.length; g++)
      for (let c = columnStarts[g], end = columnStarts[g + 1]; c < end; c++)
        out[equations[c]] -= coefficients[c] * products[g];
  }

  /** out := Σ yₖ·Aₖ */
  adjoint(out: Float64Array, y: Float64Array): void {
    const { columnStarts, equations, coefficients, products } = this;
    this.spendOnePass();
    out.fill(0);
    for (let g = 0; g < products.length; g++) {
      let sum = 0;
      for (let c = columnStarts[g], end = columnStarts[g + 1]; c < end; c++)
        sum += coefficients[c] * y[equations[c]];
      this.addGroup(out, sum, g);
    }
  }

  /**
   * The lower triangle of the Schur complement ⟨Aₗ, X·Aₖ·W⟩. It is C·H·Cᵀ, where H is the same for the
   * groups. Only H's lower half is used, one row at a time, and the transpose is added at the end.
   */
  schurComplement(schur: Float64Array, x: Float64Array, w: Float64Array): void {
    const { layout, groupStarts, columnStarts, equations, touched, isTouched } = this;
    const m = touched.length;
    spend(2 * m * m * FLOAT_OPERATION);
    schur.fill(0);
    for (let b = 0; b < layout.orders.length; b++) {
      let count = 0;
      for (let g = groupStarts[b]; g < groupStarts[b + 1]; g++) {
        for (let c = columnStarts[g]; c < columnStarts[g + 1]; c++)
          if (isTouched[equations[c]] === 0) isTouched[(touched[count++] = equations[c])] = 1;
        this.halfRow(x, w, b, g);
        this.addRow(schur, groupStarts[b], g, count);
      }
      for (let t = 0; t < count; t++) isTouched[touched[t]] = 0;
    }
    for (let k = 0; k < m; k++) for (let l = 0; l <= k; l++) schur[k * m + l] += schur[l * m + k];
  }

  /** products[h] := H[g][h], for the block's groups up to g, with half the diagonal. */
  private halfRow(x: Float64Array, w: Float64Array, b: number, g: number): void {
    const { entryStarts, is, js, weights, products } = this;
    const n = this.layout.orders[b];
    const offset = this.layout.offsets[b];
    const first = this.groupStarts[b];
    const pairs = (entryStarts[g + 1] - entryStarts[g]) * (entryStarts[g + 1] - entryStarts[first]);
    spend((6 * pairs + 20) * FLOAT_OPERATION);
    for (let h = first; h <= g; h++) products[h] = 0;
    for (let e = entryStarts[g]; e < entryStarts[g + 1]; e++) {
      const i = offset + is[e] * n;
      const j = offset + js[e] * n;
      for (let h = first, f = entryStarts[first]; h <= g; h++) {
        let sum = 0;
        for (const end = entryStarts[h + 1]; f < end; f++) {
          const k = is[f];
          const l = js[f];
          sum +=
            weights[f] *
            (x[i + k] * w[j + l] + x[i + l] * w[j + k] + x[j + k] * w[i + l] + x[j + l] * w[i + k]);
        }
        products[h] += weights[e] * sum;
      }
    }
    products[g] /= 2;
  }

  /** schur += (column g of C)·(C·products)ᵀ, where the image is zero but for the touched equations. */
  private addRow(schur: Float64Array, first: number, g: number, count: number): void {
    const { columnStarts, equations, coefficients, products, image, touched } = this;
    const end = columnStarts[g + 1];
    spend(2 * (end - columnStarts[first] + (end - columnStarts[g] + 1) * count) * FLOAT_OPERATION);
    for (let t = 0; t < count; t++) image[touched[t]] = 0;
    for (let h = first, c = columnStarts[first]; h <= g; h++)
      for (const next = columnStarts[h + 1]; c < next; c++)
        image[equations[c]] += coefficients[c] * products[h];
    for (let c = columnStarts[g]; c < end; c += 2) {
      const other = Math.min(c + 1, end - 1);
      const upper = equations[c] * image.length;
      const lower = equations[other] * image.length;
      const a = coefficients[c];
      const b = other > c ? coefficients[other] : 0;
      for (let t = 0; t < count; t++) {
        const l = touched[t];
        const value = image[l];
        schur[upper + l] += a * value;
        schur[lower + l] += b * value;
      }
    }
  }

  private spendOnePass(): void {
    spend(
      (4 * (this.weights.length + this.products.length) + 2 * this.equations.length) *
        FLOAT_OPERATION,
    );
  }
}
