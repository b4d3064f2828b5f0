/** Polynomials whose coefficients are affine in unknown numbers. */
import { Polynomial } from '../algebra/polynomial';

/** Unknowns are told apart by their identity. */
export interface Unknown {
  readonly isNonnegative: boolean;
}

/** The "unknown" that known polynomials are multiples of. Its value is 1. */
export const UNITY: Unknown = { isNonnegative: true };

/** Σ unknown·polynomial */
export class Form {
  static readonly ZERO = new Form(new Map());

  /** No polynomial is zero. */
  private constructor(readonly terms: ReadonlyMap<Unknown, Polynomial>) {}

  private static from(terms: Iterable<readonly [Unknown, Polynomial]>): Form {
    const collected = new Map<Unknown, Polynomial>();
    for (const [unknown, p] of terms) {
      const total = collected.get(unknown)?.add(p) ?? p;
      if (total.isZero) collected.delete(unknown);
      else collected.set(unknown, total);
    }
    return new Form(collected);
  }

  static known(p: Polynomial | number): Form {
    return Form.from([[UNITY, typeof p === 'number' ? Polynomial.constant(p) : p]]);
  }

  /** Σ cₖ·template[k], for new unknowns c of either sign. */
  static unknown(template: readonly Polynomial[]): Form {
    return Form.from(template.map((p) => [{ isNonnegative: false }, p]));
  }

  /** A new unknown c ≥ 0. `solveProgram` makes it positive if it can be. */
  static nonnegativeNumber(): Form {
    return Form.from([[{ isNonnegative: true }, Polynomial.ONE]]);
  }

  static sum(forms: readonly Form[]): Form {
    return Form.from(forms.flatMap(({ terms }) => [...terms]));
  }

  get polynomials(): Polynomial[] {
    return [...this.terms.values()];
  }

  get degree(): number {
    return Math.max(0, ...this.polynomials.map((p) => p.degree));
  }

  /** The image under a linear map, such as a derivative or a substitution. */
  map(linear: (p: Polynomial) => Polynomial): Form {
    return Form.from([...this.terms].map(([unknown, p]) => [unknown, linear(p)]));
  }

  add(that: Form): Form {
    return Form.sum([this, that]);
  }

  sub(that: Form): Form {
    return this.add(that.neg());
  }

  neg(): Form {
    return this.map((p) => p.neg());
  }

  times(factor: Polynomial | number): Form {
    const q = typeof factor === 'number' ? Polynomial.constant(factor) : factor;
    return this.map((p) => p.mul(q));
  }
}
