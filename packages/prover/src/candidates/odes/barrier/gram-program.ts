/** Conditions as a semidefinite program, with one Gram matrix for each summand. */
import type { Fuel } from '../../../fuel/fuel';
import { monomialProduct, type Monomial } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import {
  solveSdp,
  type LinearEquation,
  type LinearForm,
  type MatrixEntry,
  type SdpSolution,
} from '../../../numerics/sdp';
import { unknownsOf, type Condition } from './conditions';

/** A variable of the program: free, or a diagonal entry of a block. */
export type Variable =
  { readonly index: number } | { readonly block: number; readonly row: number };

export type Combination = readonly (readonly [number, Variable])[];

interface Row {
  readonly entries: MatrixEntry[];
  readonly free: { index: number; value: number }[];
}

/** Beyond this, products of coefficients overflow. */
const LARGEST_COEFFICIENT = 1e100;

const include = ({ entries, free }: Row, value: number, variable: Variable): void => {
  if ('index' in variable) free.push({ index: variable.index, value });
  else entries.push({ block: variable.block, row: variable.row, column: variable.row, value });
};

const formOf = (combination: Combination): LinearForm => {
  const row: Row = { entries: [], free: [] };
  for (const [value, variable] of combination) include(row, value, variable);
  return row;
};

/** The polynomial whose Gram matrix over the basis is the identity. */
export const squaresOf = (basis: readonly Monomial[]): Polynomial =>
  Polynomial.sum(basis.map((m) => Polynomial.monomial(monomialProduct(m, m))));

/** The conditions' unknowns are the first free variables. */
export class GramProgram {
  /** For each condition and each of its summands, the diagonal of the Gram matrix. */
  readonly diagonals: readonly (readonly (readonly Variable[])[])[];
  private readonly blocks: number[] = [];
  private readonly identities: readonly Map<Monomial, Row>[];
  private readonly equations: LinearEquation[] = [];
  private free: number;

  constructor(conditions: readonly Condition[]) {
    this.free = unknownsOf(conditions);
    this.identities = conditions.map(() => new Map());
    this.diagonals = conditions.map(({ images, summands, multiples }, k) => {
      images.forEach((image, index) => this.addTo(k, image, { index }));
      for (const multiple of multiples) this.addTo(k, multiple, this.unrestricted());
      return summands.map(({ factor, basis }) => this.subtractSquares(k, factor, basis));
    });
  }

  unrestricted(): Variable {
    return { index: this.free++ };
  }

  nonnegative(): Variable {
    return { block: this.blocks.push(1) - 1, row: 0 };
  }

  /** Adds variable·p to the left side of condition k. */
  addTo(k: number, p: Polynomial, variable: Variable): void {
    for (const [m, c] of p.terms) include(this.row(k, m), c.toNumber(), variable);
  }

  requireEqual(combination: Combination, target: number): void {
    this.equations.push({ ...formOf(combination), target });
  }

  requireAtLeast(combination: Combination, target: number): void {
    this.requireEqual([...combination, [-1, this.nonnegative()]], target);
  }

  minimise(objective: Combination, tolerance: number, fuel: Fuel): SdpSolution | undefined {
    const identities = this.identities.flatMap((rows) => [...rows.values()]);
    const isFinite = ({ entries, free = [] }: LinearForm): boolean =>
      [...entries, ...free].every(({ value }) => Math.abs(value) < LARGEST_COEFFICIENT);
    if (!identities.every(isFinite) || !this.equations.every(isFinite)) return undefined;
    const solution = solveSdp(
      {
        blocks: this.blocks,
        free: this.free,
        objective: formOf(objective),
        equations: [...identities.map((row) => ({ ...row, target: 0 })), ...this.equations],
      },
      { fuel, tolerance },
    );
    return solution.status !== 'infeasible' && solution.primalResidual < 1e-5
      ? solution
      : undefined;
  }

  /** The value of a variable, or with `side` z its dual slack. */
  valueOf(solution: SdpSolution, variable: Variable, side: 'x' | 'z' = 'x'): number {
    return 'index' in variable
      ? solution.free[variable.index]
      : solution[side][variable.block][variable.row * (this.blocks[variable.block] + 1)];
  }

  private row(k: number, m: Monomial): Row {
    const row = this.identities[k].get(m) ?? { entries: [], free: [] };
    this.identities[k].set(m, row);
    return row;
  }

  private subtractSquares(k: number, factor: Polynomial, basis: readonly Monomial[]): Variable[] {
    if (basis.length === 0) return [];
    const block = this.blocks.push(basis.length) - 1;
    for (const [m, c] of factor.terms) {
      const value = -c.toNumber();
      basis.forEach((left, row) => {
        const shifted = monomialProduct(m, left);
        for (let column = 0; column <= row; column++)
          this.row(k, monomialProduct(shifted, basis[column])).entries.push({
            block,
            row,
            column,
            value,
          });
      });
    }
    return basis.map((_, row) => ({ block, row }));
  }
}
