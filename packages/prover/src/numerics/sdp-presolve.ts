/** Removing the free variables of a semidefinite program by Gaussian elimination. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import type { BlockLayout } from './sdp-blocks';
import { groupEntries, type Group } from './sdp-groups';
import type { LinearForm, SdpProblem } from './sdp-problem';

/** A problem without free variables, whose equations are combinations of groups and have unit length. */
export interface Presolved {
  readonly groups: readonly Group[];
  readonly rows: readonly ReadonlyMap<number, number>[];
  readonly targets: Float64Array;
  /** The objective's free part, as a combination of the groups and a number. */
  readonly cost: ReadonlyMap<number, number>;
  readonly offset: number;
  /** Whether an equation became 0 = c, and whether a free variable can lower the objective at will. */
  readonly isInconsistent: boolean;
  readonly hasFreeRay: boolean;
  /** From the inner product of each group with X. */
  readonly freeValues: (products: Float64Array) => Float64Array;
}

/** Coefficients by position: the target is at -1, free variable k at -2-k, and the groups from 0. */
type Row = Map<number, number>;

const TARGET = -1;
const freePosition = (index: number): number => -2 - index;

/** A difference this much smaller than its operands is rounding noise. */
const CANCELLATION = 1e-12;

const largest = (row: Row): number => {
  let size = 0;
  spend((row.size * TERM_OPERATION) / 8);
  row.forEach((value, at) => (size = at === TARGET ? size : Math.max(size, Math.abs(value))));
  return size;
};

/** The shortest row among those in which the position is not much smaller than in the best. */
const choosePivot = (rows: readonly Row[], at: number): Row => {
  const shares = rows.map((row) => Math.abs(row.get(at) as number) / largest(row));
  const best = Math.max(...shares);
  return rows.filter((_, i) => shares[i] >= best / 4).reduce((a, b) => (b.size < a.size ? b : a));
};

const eliminate = (row: Row, pivot: Row, at: number): void => {
  const factor = (row.get(at) ?? 0) / (pivot.get(at) as number);
  if (factor === 0) return;
  spend((pivot.size * TERM_OPERATION) / 2);
  pivot.forEach((value, k) => {
    const rest = (row.get(k) ?? 0) - factor * value;
    if (Math.abs(rest) <= CANCELLATION * Math.abs(factor * value)) row.delete(k);
    else row.set(k, rest);
  });
};

const withFreePart = (row: Row, { free = [] }: LinearForm, target: number): Row => {
  for (const { index, value } of free) {
    const at = freePosition(index);
    const sum = (row.get(at) ?? 0) + value;
    if (sum === 0) row.delete(at);
    else row.set(at, sum);
  }
  return target === 0 ? row : row.set(TARGET, target);
};

/** Removes the row's target, and returns it. */
const takeTarget = (row: Row): number => {
  const target = row.get(TARGET) ?? 0;
  row.delete(TARGET);
  return target;
};

export const presolve = (
  { free, objective, equations }: SdpProblem,
  layout: BlockLayout,
): Presolved => {
  const { groups, rows: parts } = groupEntries(layout, equations);
  let rows = parts.map((row, k) => withFreePart(row, equations[k], equations[k].target));
  const cost = withFreePart(new Map(), objective, 0);
  const pivots: [number, Row][] = [];
  for (let index = 0; index < free; index++) {
    spend((rows.length * TERM_OPERATION) / 8);
    const at = freePosition(index);
    const touched = rows.filter((row) => row.has(at));
    if (touched.length === 0) continue;
    const pivot = choosePivot(touched, at);
    rows = rows.filter((row) => row !== pivot);
    pivots.push([index, pivot]);
    for (const row of [...touched, cost]) if (row !== pivot) eliminate(row, pivot, at);
  }
  const squares = groups.map((group) => group.reduce((sum, { value }) => sum + value * value, 0));
  const normalised = rows.map((row) => {
    spend(row.size * TERM_OPERATION);
    const target = takeTarget(row);
    let square = 0;
    row.forEach((value, at) => (square += value * value * squares[at]));
    const length = Math.sqrt(square) || 1;
    row.forEach((value, at) => row.set(at, value / length));
    return { row, target: target / length };
  });
  const proper = normalised.filter(({ row }) => row.size > 0);
  const offset = -takeTarget(cost);
  return {
    groups,
    rows: proper.map(({ row }) => row),
    targets: Float64Array.from(proper, ({ target }) => target),
    cost: new Map([...cost].filter(([at]) => at >= 0)),
    offset,
    isInconsistent: normalised.some(({ row, target }) => row.size === 0 && Math.abs(target) > 1e-9),
    hasFreeRay: [...cost.keys()].some((at) => at < TARGET),
    freeValues: (products) => {
      const u = new Float64Array(free);
      for (const [index, row] of pivots.toReversed()) {
        let rest = 0;
        for (const [at, value] of row)
          rest += at === TARGET ? value : -value * (at < 0 ? u[freePosition(at)] : products[at]);
        u[index] = rest / (row.get(freePosition(index)) as number);
      }
      return u;
    },
  };
};
