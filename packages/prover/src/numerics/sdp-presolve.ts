/** Removing the free variables of a semidefinite program by Gaussian elimination. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import type { LinearEquation, LinearForm, MatrixEntry, SdpProblem } from './sdp-problem';

export interface Presolved {
  /** Without free variables. Its equations have unit length. */
  readonly problem: SdpProblem;
  /** What the objective lost. */
  readonly offset: number;
  /** Whether an equation became 0 = c, and whether a free variable can lower the objective at will. */
  readonly isInconsistent: boolean;
  readonly hasFreeRay: boolean;
  readonly freeValues: (x: readonly Float64Array[]) => Float64Array;
}

/** Coefficients by position: the target is at -1, free variable k at -2-k, and entries from 0. */
type Row = Map<number, number>;

const TARGET = -1;
const freePosition = (index: number): number => -2 - index;

/** A difference this much smaller than its operands is rounding noise. */
const CANCELLATION = 1e-12;

export const formValue = (
  entries: readonly MatrixEntry[],
  orders: readonly number[],
  x: readonly Float64Array[],
): number =>
  entries.reduce(
    (sum, { block, row, column, value }) =>
      sum + (row === column ? 1 : 2) * value * x[block][row * orders[block] + column],
    0,
  );

const unitLength = ({ entries, target }: LinearEquation): LinearEquation => {
  const length = Math.sqrt(entries.reduce((sum, { value }) => sum + value * value, 0));
  return {
    entries: entries.map(({ block, row, column, value }) => ({
      block,
      row,
      column,
      value: value / length,
    })),
    target: target / length,
  };
};

const largest = (row: Row): number => {
  let size = 0;
  for (const [at, value] of row) if (at !== TARGET) size = Math.max(size, Math.abs(value));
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
  for (const [k, value] of pivot) {
    const rest = (row.get(k) ?? 0) - factor * value;
    if (Math.abs(rest) <= CANCELLATION * Math.abs(factor * value)) row.delete(k);
    else row.set(k, rest);
  }
};

export const presolve = ({ blocks, free, objective, equations }: SdpProblem): Presolved => {
  const width = Math.max(1, ...blocks);
  const rowOf = (form: LinearForm, target: number): Row => {
    spend(4 * (1 + form.entries.length + (form.free?.length ?? 0)) * TERM_OPERATION);
    const row: Row = new Map();
    const add = (at: number, value: number): void => {
      const sum = (row.get(at) ?? 0) + value;
      if (sum === 0) row.delete(at);
      else row.set(at, sum);
    };
    add(TARGET, target);
    for (const { index, value } of form.free ?? []) add(freePosition(index), value);
    for (const { block, row: i, column: j, value } of form.entries)
      add((block * width + Math.max(i, j)) * width + Math.min(i, j), value);
    return row;
  };
  const equationOf = (row: Row): LinearEquation => {
    const entries: MatrixEntry[] = [];
    for (const [at, value] of row) {
      if (at < 0) continue;
      const line = Math.floor(at / width);
      entries.push({
        block: Math.floor(line / width),
        row: line % width,
        column: at % width,
        value,
      });
    }
    return { entries, target: row.get(TARGET) ?? 0 };
  };

  const cost = rowOf(objective, 0);
  const rows = new Set(equations.map((equation) => rowOf(equation, equation.target)));
  const pivots: [number, Row][] = [];
  for (let index = 0; index < free; index++) {
    const at = freePosition(index);
    const touched = [...rows].filter((row) => row.has(at));
    if (touched.length === 0) continue;
    const pivot = choosePivot(touched, at);
    rows.delete(pivot);
    pivots.push([index, pivot]);
    for (const row of [...touched, cost]) if (row !== pivot) eliminate(row, pivot, at);
  }
  const remaining = [...rows].map(equationOf);
  return {
    problem: {
      blocks,
      free: 0,
      objective: equationOf(cost),
      equations: remaining.filter(({ entries }) => entries.length > 0).map(unitLength),
    },
    offset: -(cost.get(TARGET) ?? 0),
    isInconsistent: remaining.some(
      ({ entries, target }) => entries.length === 0 && Math.abs(target) > 1e-9,
    ),
    hasFreeRay: [...cost.keys()].some((at) => at < TARGET),
    freeValues: (x) => {
      const u = new Float64Array(free);
      for (const [index, row] of pivots.toReversed()) {
        const { entries, target } = equationOf(row);
        let rest = target - formValue(entries, blocks, x);
        for (const [at, value] of row) if (at < TARGET) rest -= value * u[freePosition(at)];
        u[index] = rest / (row.get(freePosition(index)) as number);
      }
      return u;
    },
  };
};
