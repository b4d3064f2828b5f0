/**
 * Entries of a block that have proportional coefficients in all equations form one group, as the entries of
 * a Gram matrix that give the same monomial do. Elimination and the Schur complement work on the groups.
 */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import type { BlockLayout } from './sdp-blocks';
import type { LinearForm, MatrixEntry } from './sdp-problem';

/** A symmetric matrix within one block. */
export type Group = readonly MatrixEntry[];

export interface Grouping {
  /** In the order of the blocks. */
  readonly groups: readonly Group[];
  /** Each form, as a combination of the groups. */
  readonly rows: Map<number, number>[];
}

/** The forms in which an entry occurs, and its coefficients there. */
interface Column {
  readonly forms: number[];
  readonly values: number[];
}

const columnsOf = (
  { orders, offsets, size }: BlockLayout,
  forms: readonly LinearForm[],
): (Column | undefined)[] => {
  const columns = new Array<Column | undefined>(size).fill(undefined);
  forms.forEach(({ entries }, k) => {
    spend((1 + entries.length) * TERM_OPERATION);
    for (const { block, row, column, value } of entries) {
      if (value === 0) continue;
      const at = offsets[block] + Math.max(row, column) * orders[block] + Math.min(row, column);
      const { forms, values } = (columns[at] ??= { forms: [], values: [] });
      if (forms[forms.length - 1] === k) values[values.length - 1] += value;
      else values[forms.push(k) - 1] = value;
    }
  });
  return columns;
};

/** Equal for proportional columns. */
const fingerprintOf = ({ forms, values }: Column): number =>
  forms.reduce((sum, k, i) => sum + Math.sqrt(k + 2) * (Math.PI + values[i] / values[0]), 0);

const areProportional = (a: Column, b: Column): boolean =>
  a.forms.length === b.forms.length &&
  a.forms.every(
    (k, i) => k === b.forms[i] && a.values[i] / a.values[0] === b.values[i] / b.values[0],
  );

export const groupEntries = (layout: BlockLayout, forms: readonly LinearForm[]): Grouping => {
  const columns = columnsOf(layout, forms);
  const groups: MatrixEntry[][] = [];
  const rows = forms.map(() => new Map<number, number>());
  layout.orders.forEach((n, block) => {
    const known = new Map<number, { first: Column; group: MatrixEntry[] }>();
    for (let row = 0; row < n; row++)
      for (let column = 0; column <= row; column++) {
        const own = columns[layout.offsets[block] + row * n + column];
        if (own === undefined) continue;
        const fingerprint = fingerprintOf(own);
        const like = known.get(fingerprint);
        if (like !== undefined && areProportional(own, like.first)) {
          like.group.push({ block, row, column, value: own.values[0] / like.first.values[0] });
          continue;
        }
        const group = [{ block, row, column, value: 1 }];
        own.forms.forEach(
          (k, i) => own.values[i] === 0 || rows[k].set(groups.length, own.values[i]),
        );
        groups.push(group);
        known.set(fingerprint, { first: own, group });
      }
  });
  return { groups, rows };
};
