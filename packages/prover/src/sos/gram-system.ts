/** An identity between sums of squares as exact linear equations on Gram matrices: one row for each monomial. */
import type { Fuel } from '../fuel/fuel';
import { spend } from '../fuel/meter';
import { FLOAT_OPERATION, TERM_OPERATION } from '../fuel/prices';
import { monomialProduct, UNIT, type Monomial } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { SparseVector } from '../algebra/sparse-system';

/** (an unknown sum of squares over the basis)·factor */
export interface Summand {
  readonly factor: Polynomial;
  readonly basis: readonly Polynomial[];
  /** An identity is of use only if one of its essential summands is not zero. */
  readonly isEssential: boolean;
}

/** (an unknown number)·shift·polynomial */
export interface Multiple {
  readonly polynomial: Polynomial;
  readonly shift: Monomial;
}

/** Σ summands + Σ multiples ≡ 0 */
export interface SosIdentity {
  readonly summands: readonly Summand[];
  readonly multiples: readonly Multiple[];
}

export interface GramBlock extends Summand {
  /** Among the identity's summands. */
  readonly position: number;
  /** basis[i]·basis[j]·factor, for j ≤ i. */
  readonly columns: readonly (readonly SparseVector[])[];
}

export interface GramMultiple extends Multiple {
  /** Among the identity's multiples. */
  readonly position: number;
  readonly column: SparseVector;
}

export interface GramSystem {
  readonly blocks: readonly GramBlock[];
  readonly multiples: readonly GramMultiple[];
  /** Grows as polynomials are turned into columns. */
  readonly rows: Map<Monomial, number>;
}

export const columnOf = (
  rows: Map<Monomial, number>,
  p: Polynomial,
  shift: Monomial = UNIT,
): SparseVector => {
  spend((2 + p.terms.size) * TERM_OPERATION);
  const column = new Map<number, Rational>();
  for (const [n, c] of p.terms) {
    const m = monomialProduct(n, shift);
    if (!rows.has(m)) rows.set(m, rows.size);
    column.set(rows.get(m) as number, c);
  }
  return column;
};

const asMonomial = (p: Polynomial): Monomial | undefined =>
  p.terms.size === 1 && p.leading[1].equals(Rational.ONE) ? p.leading[0] : undefined;

export const blockOf = (
  rows: Map<Monomial, number>,
  summand: Omit<GramBlock, 'columns'>,
): GramBlock => {
  const { basis, factor } = summand;
  const monomials = basis.map(asMonomial);
  const shared = new Map<Monomial, SparseVector>();
  const columns = basis.map((b, i) => {
    const m = monomials[i];
    let weighted: Polynomial | undefined;
    return monomials.slice(0, i + 1).map((n, j) => {
      if (m === undefined || n === undefined)
        return columnOf(rows, (weighted ??= b.mul(factor)).mul(basis[j]));
      const shift = monomialProduct(m, n);
      const column = shared.get(shift) ?? columnOf(rows, factor, shift);
      shared.set(shift, column);
      return column;
    });
  });
  return { ...summand, columns };
};

export const gramSystemOf = ({ summands, multiples }: SosIdentity): GramSystem => {
  const rows = new Map<Monomial, number>();
  return {
    rows,
    blocks: summands.map((summand, position) => blockOf(rows, { ...summand, position })),
    multiples: multiples.map((m, position) => ({
      ...m,
      position,
      column: columnOf(rows, m.polynomial, m.shift),
    })),
  };
};

/** The block over a part of its basis. */
export const restricted = (block: GramBlock, keep: (i: number) => boolean): GramBlock => {
  const kept = [...block.basis.keys()].filter(keep);
  if (kept.length === block.basis.length) return block;
  return {
    ...block,
    basis: kept.map((i) => block.basis[i]),
    columns: kept.map((i, k) => kept.slice(0, k + 1).map((j) => block.columns[i][j])),
  };
};

export const orderOf = ({ blocks }: GramSystem): number =>
  blocks.reduce((sum, { basis }) => sum + basis.length, 0);

const [POSITIVE, NEGATIVE, EITHER] = [1, 2, 3];

/**
 * Drops what must be zero: diagonal entries that meet only their own sign in some row, and
 * multiples that are alone in one. This leaves no more than half the Newton polytope would.
 */
export const pruned = (system: GramSystem): GramSystem => {
  const signs = new Uint8Array(system.rows.size);
  const multiplicity = new Int32Array(system.rows.size);
  for (const { columns } of system.blocks)
    columns.forEach((line, i) => {
      for (let j = 0; j < i; j++) for (const row of line[j].keys()) signs[row] = EITHER;
      for (const [row, c] of line[i]) signs[row] |= c.numerator > 0n ? POSITIVE : NEGATIVE;
    });
  for (const { column } of system.multiples) for (const row of column.keys()) multiplicity[row]++;
  const everyRow = (column: SparseVector, test: (row: number) => boolean): boolean => {
    for (const row of column.keys()) if (!test(row)) return false;
    return true;
  };
  const next = {
    rows: system.rows,
    blocks: system.blocks
      .map((block) =>
        restricted(block, (i) =>
          everyRow(block.columns[i][i], (row) => signs[row] === EITHER || multiplicity[row] > 0),
        ),
      )
      .filter(({ basis }) => basis.length > 0),
    multiples: system.multiples.filter(({ column }) =>
      everyRow(column, (row) => signs[row] > 0 || multiplicity[row] > 1),
    ),
  };
  const isStable =
    orderOf(next) === orderOf(system) && next.multiples.length === system.multiples.length;
  return isStable || !next.blocks.some((block) => block.isEssential) ? next : pruned(next);
};

const USUAL_ITERATIONS = 12;

/** Roughly the multiplications in one interior-point iteration. */
const workOf = ({ blocks, multiples }: GramSystem): number => {
  const rows = new Set<number>();
  let work = 0;
  for (const { basis, columns } of blocks) {
    const groups = new Set(columns.flat());
    let coefficients = 0;
    for (const column of groups) {
      coefficients += column.size;
      for (const row of column.keys()) rows.add(row);
    }
    const n = basis.length;
    work += 0.75 * n ** 4 + 12 * n ** 3 + 3 * coefficients * groups.size;
  }
  return work + Math.max(0, rows.size - multiples.length) ** 3 / 12;
};

/** Whether the fuel is likely to do for the system's semidefinite program. If not, it has run short. */
export const isAffordable = (system: GramSystem, fuel: Fuel): boolean =>
  fuel.affords(USUAL_ITERATIONS * workOf(system) * FLOAT_OPERATION);
