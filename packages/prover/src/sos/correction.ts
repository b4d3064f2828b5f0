/** Choosing the few unknowns of a Gram system that absorb the errors of rounding all the others. */
import type { SparseVector } from '../algebra/sparse-system';
import { echelon } from '../numerics/dense';
import type { GramSystem } from './gram-system';
import type { Scales } from './scaling';

/** An entry of a Gram matrix, or with the block -1 the multiple i. */
export interface Unknown {
  readonly block: number;
  readonly i: number;
  readonly j: number;
  readonly column: SparseVector;
  /** How far it can move, up to a common factor. */
  readonly leeway: number;
}

const unknownsOf = ({ blocks, multiples }: GramSystem, scales: Scales): Unknown[] => {
  const entries = blocks.flatMap(({ columns }, block) =>
    columns.flatMap((line, i) =>
      line.map((column, j) => ({
        block,
        i,
        j,
        column,
        leeway: scales[block][i] * scales[block][j] * (i === j ? 4 : 1),
      })),
    ),
  );
  const reach: number[] = [];
  if (multiples.length > 0)
    for (const { column, leeway } of entries)
      for (const [row, c] of column)
        reach[row] = Math.max(reach[row] ?? 0, leeway * Math.abs(c.toNumber()));
  const leewayOf = (column: SparseVector): number =>
    Math.min(...[...column].map(([row, c]) => (reach[row] ?? 1e30) / Math.abs(c.toNumber())));
  return [
    ...entries,
    ...multiples.map(({ column }, i) => ({
      block: -1,
      i,
      j: 0,
      column,
      leeway: 10 * leewayOf(column),
    })),
  ];
};

/** The pivots of the given rows, each on its greatest entry. */
const independent = (unknowns: readonly Unknown[], rows: readonly number[]): Unknown[] => {
  const matrix = new Map(rows.map((row) => [row, new Float64Array(unknowns.length)]));
  unknowns.forEach(({ column, leeway }, k) => {
    for (const [row, c] of column) {
      const line = matrix.get(row);
      if (line !== undefined) line[k] = (leeway * c.toNumber()) / column.size;
    }
  });
  return echelon([...matrix.values()], 1).flatMap((k) => unknowns[k] ?? []);
};

/** Unknowns whose columns span the system's. Those with one entry go first: they add no denominator. */
export const correctingUnknowns = (system: GramSystem, scales: Scales): Unknown[] => {
  const unknowns = unknownsOf(system, scales);
  const direct = new Map<number, Unknown>();
  for (const unknown of unknowns) {
    if (unknown.column.size !== 1) continue;
    const [[row, c]] = unknown.column;
    const rival = direct.get(row);
    const rivalReach = rival ? rival.leeway * Math.abs(rival.column.get(row)?.toNumber() ?? 0) : 0;
    if (unknown.leeway * Math.abs(c.toNumber()) > rivalReach) direct.set(row, unknown);
  }
  const openRows = (column: SparseVector): number[] =>
    [...column.keys()].filter((row) => !direct.has(row));
  const others = unknowns.filter(({ column }) => openRows(column).length > 0);
  return [
    ...direct.values(),
    ...independent(others, [...new Set(others.flatMap(({ column }) => openRows(column)))]),
  ];
};
