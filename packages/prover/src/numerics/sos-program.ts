/**
 * Sum-of-squares programs in floating point.
 *
 *     const program = new SosProgram();
 *     const bound = program.polynomial([UNIT]);
 *     program.requireNonnegative(Affine.of(p).sub(bound), domain, 4);
 *     program.solve({ maximise: bound })?.value(bound);
 */
import type { Constraint } from '../algebra/constraint';
import {
  exponentIn,
  monomialProduct,
  monomialQuotient,
  monomialsUpTo,
  singlePower,
  UNIT,
  type Monomial,
} from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import {
  solveSdp,
  type LinearEquation,
  type MatrixEntry,
  type SdpOptions,
  type SdpSolution,
} from './sdp';

export type FloatPolynomial = ReadonlyMap<Monomial, number>;

/** The coefficient of each unknown; that of `CONSTANT` is the constant part. */
type Coefficient = ReadonlyMap<number, number>;

const CONSTANT = -1;

const floatTerms = (p: Polynomial | FloatPolynomial): [Monomial, number][] =>
  'terms' in p ? [...p.terms].map(([m, c]) => [m, c.toNumber()]) : [...p];

/** A polynomial whose coefficients are affine in the unknowns of a program. */
export class Affine {
  private constructor(readonly terms: ReadonlyMap<Monomial, Coefficient>) {}

  /** Σ factor·monomial·coefficient */
  static from(parts: Iterable<readonly [Monomial, number, Coefficient]>): Affine {
    const terms = new Map<Monomial, Map<number, number>>();
    for (const [m, factor, coefficient] of parts) {
      const sum = terms.get(m) ?? new Map<number, number>();
      for (const [unknown, value] of coefficient)
        sum.set(unknown, (sum.get(unknown) ?? 0) + factor * value);
      terms.set(m, sum);
    }
    return new Affine(terms);
  }

  static of(p: Polynomial | FloatPolynomial | number): Affine {
    const terms = floatTerms(typeof p === 'number' ? new Map([[UNIT, p]]) : p);
    return Affine.from(terms.map(([m, c]) => [m, c, new Map([[CONSTANT, 1]])]));
  }

  static sum(summands: readonly Affine[]): Affine {
    return Affine.from(
      summands.flatMap(({ terms }) => [...terms].map(([m, c]) => [m, 1, c] as const)),
    );
  }

  get indeterminates(): number[] {
    const monomials = [...this.terms.keys()];
    const length = monomials.reduce((most, m) => Math.max(most, m.length), 0);
    return [...Array(length).keys()].filter((i) => monomials.some((m) => exponentIn(m, i) > 0));
  }

  add(that: Affine): Affine {
    return Affine.sum([this, that]);
  }

  sub(that: Affine): Affine {
    return this.add(that.scale(-1));
  }

  scale(factor: number): Affine {
    return this.mul(new Map([[UNIT, factor]]));
  }

  mul(p: Polynomial | FloatPolynomial): Affine {
    return Affine.from(
      floatTerms(p).flatMap(([n, factor]) =>
        [...this.terms].map(([m, c]) => [monomialProduct(m, n), factor, c] as const),
      ),
    );
  }

  derivative(i: number): Affine {
    return Affine.from(
      [...this.terms]
        .filter(([m]) => exponentIn(m, i) > 0)
        .map(([m, c]) => [monomialQuotient(m, singlePower(i)), exponentIn(m, i), c]),
    );
  }

  /** The value at a point, as a polynomial of degree 0. */
  at(point: readonly number[]): Affine {
    const valueOf = (m: Monomial): number =>
      point.reduce((v, x, i) => v * x ** exponentIn(m, i), 1);
    return Affine.from([...this.terms].map(([m, c]) => [UNIT, valueOf(m), c]));
  }
}

export interface SosSolution {
  readonly sdp: SdpSolution;
  readonly polynomial: (p: Affine) => FloatPolynomial;
  /** The constant term. */
  readonly value: (p: Affine) => number;
}

export interface SosOptions extends SdpOptions {
  /** Its constant term is the objective. Without one, the solution is a central feasible point. */
  readonly maximise?: Affine;
  /** The greatest relative residual that still counts as feasible. */
  readonly feasibility?: number;
}

type Unknown = Omit<MatrixEntry, 'value'> | { readonly index: number };

export class SosProgram {
  private readonly unknowns: Unknown[] = [];
  private readonly blocks: number[] = [];
  private readonly equations: Coefficient[] = [];
  private free = 0;

  private declare(unknown: Unknown): Coefficient {
    return new Map([[this.unknowns.push(unknown) - 1, 1]]);
  }

  /** An unknown polynomial with these monomials. */
  polynomial(monomials: readonly Monomial[]): Affine {
    return Affine.from(monomials.map((m) => [m, 1, this.declare({ index: this.free++ })]));
  }

  /** An unknown sum of squares of polynomials with these monomials. */
  sumOfSquares(basis: readonly Monomial[]): Affine {
    if (basis.length === 0) return Affine.sum([]);
    const block = this.blocks.push(basis.length) - 1;
    return Affine.from(
      basis.flatMap((m, row) =>
        basis
          .slice(0, row + 1)
          .map(
            (n, column) =>
              [
                monomialProduct(m, n),
                row === column ? 1 : 2,
                this.declare({ block, row, column }),
              ] as const,
          ),
      ),
    );
  }

  requireZero(p: Affine): void {
    for (const coefficient of p.terms.values()) this.equations.push(coefficient);
  }

  /** p is a sum of squares, over those of the monomials whose squares it can account for. */
  requireSumOfSquares(p: Affine, monomials: readonly Monomial[]): void {
    for (let basis = monomials; ;) {
      const current = basis;
      const mixed = new Set(
        current.flatMap((m, i) => current.slice(0, i).map((n) => monomialProduct(m, n))),
      );
      basis = current.filter(
        (m) => p.terms.has(monomialProduct(m, m)) || mixed.has(monomialProduct(m, m)),
      );
      if (basis.length === current.length) return this.requireZero(p.sub(this.sumOfSquares(basis)));
    }
  }

  /** p = σ + Σ σᵢ·qᵢ + Σ gⱼ·hⱼ up to the degree, so p ≥ 0 on the closure of the domain (Putinar). */
  requireNonnegative(p: Affine, domain: readonly Constraint[], degree: number): void {
    const xs = [
      ...new Set([p, ...domain.map((c) => c.polynomial)].flatMap((q) => q.indeterminates)),
    ];
    const multiples = domain
      .filter(({ sign }) => sign !== '!=')
      .map(({ polynomial, sign }) => {
        const room = degree - polynomial.degree;
        const multiplier =
          sign === '='
            ? this.polynomial(monomialsUpTo(xs, room))
            : this.sumOfSquares(monomialsUpTo(xs, Math.floor(room / 2)));
        return multiplier.mul(polynomial);
      });
    this.requireSumOfSquares(
      p.sub(Affine.sum(multiples)),
      monomialsUpTo(xs, Math.floor(degree / 2)),
    );
  }

  /** coefficient = 0 */
  private equationOf(coefficient: Coefficient): LinearEquation {
    const entries: MatrixEntry[] = [];
    const free: { index: number; value: number }[] = [];
    for (const [k, value] of coefficient) {
      if (k === CONSTANT) continue;
      const unknown = this.unknowns[k];
      if ('index' in unknown) free.push({ index: unknown.index, value });
      else entries.push({ ...unknown, value: unknown.row === unknown.column ? value : value / 2 });
    }
    return { entries, free, target: -(coefficient.get(CONSTANT) ?? 0) };
  }

  /** A nearly feasible solution, if the solver finds one. */
  solve(options: SosOptions = {}): SosSolution | undefined {
    const { blocks, free } = this;
    const sdp = solveSdp(
      {
        blocks,
        free,
        objective: this.equationOf(options.maximise?.scale(-1).terms.get(UNIT) ?? new Map()),
        equations: this.equations.map((coefficient) => this.equationOf(coefficient)),
      },
      options,
    );
    if (sdp.status === 'infeasible' || !(sdp.primalResidual <= (options.feasibility ?? 1e-6)))
      return undefined;
    const values = this.unknowns.map((u) =>
      'index' in u ? sdp.free[u.index] : sdp.x[u.block][u.row * blocks[u.block] + u.column],
    );
    const valueOf = (coefficient: Coefficient = new Map()): number =>
      [...coefficient].reduce((sum, [k, c]) => sum + c * (k === CONSTANT ? 1 : values[k]), 0);
    return {
      sdp,
      polynomial: (p) => new Map([...p.terms].map(([m, c]) => [m, valueOf(c)])),
      value: (p) => valueOf(p.terms.get(UNIT)),
    };
  }
}
