/**
 * Progress formulas: arithmetic conditions under which a solution stays in a set for a moment.
 * They stop at a given order of Lie derivatives, and are then sufficient but not necessary.
 */
import { and, FALSE, not, or, type Formula } from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import type { Fuel } from '../fuel/fuel';
import type { Polynomial } from '../algebra/polynomial';
import { differentialRadical, type Radical } from '../algebra/radical';
import type { Fact } from '../proof/fact';
import { junction, shapeOf } from '../proof/formulas';
import type { Field } from './field';

/** e, L(e), …; with the radical when they go up to e's rank. */
export interface Derivatives {
  readonly polynomials: readonly Polynomial[];
  readonly radical?: Radical;
}

/** A formula as local progress takes it apart: by and and or, down to e>=0 and e>0. */
export type ProgressShape =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] }
  | { readonly kind: 'inequality'; readonly constraint: Constraint }
  | { readonly kind: 'rough' };

export interface Depth {
  /** The highest derivative that is looked at. */
  readonly order: number;
  /** Whether to look for ranks, without which no solution is seen to stay on e=0. */
  readonly ranks: boolean;
}

export interface ProgressOptions extends Depth {
  /** Equations without assumptions, modulo which ranks are computed. */
  readonly identities: readonly Fact[];
  readonly fuel: Fuel;
}

export class Progress {
  private readonly known = new Map<string, Derivatives>();

  constructor(
    readonly field: Field,
    readonly options: ProgressOptions,
  ) {}

  shape(p: Formula): ProgressShape {
    const { ring } = this.field;
    const shape = shapeOf(p);
    if (shape.kind !== 'literal') return shape;
    const { atom, positive } = shape;
    if (atom.kind !== 'compare' || !atom.args.every((side) => this.field.isSmooth(side)))
      return { kind: 'rough' };
    const constraint = ring.constraint(positive ? atom : not(atom)) as Constraint;
    const { polynomial, sign } = constraint;
    if (sign === '>' || sign === '>=') return { kind: 'inequality', constraint };
    const parts = [polynomial, polynomial.neg()].map((side) =>
      ring.formula({ polynomial: side, sign: sign === '=' ? '>=' : '>' }),
    );
    return { kind: sign === '=' ? 'and' : 'or', parts };
  }

  formula(p: Formula): Formula {
    const shape = this.shape(p);
    if (shape.kind === 'rough') return FALSE;
    if (shape.kind === 'inequality') return this.firstSignificant(shape.constraint);
    return junction(
      shape.kind,
      shape.parts.map((part) => this.formula(part)),
    );
  }

  /** Whether the progress formula is also necessary: every rank in it is known. */
  isExact(p: Formula): boolean {
    const shape = this.shape(p);
    if (shape.kind === 'rough') return false;
    if (shape.kind === 'inequality')
      return this.derivatives(shape.constraint.polynomial).radical !== undefined;
    return shape.parts.every((part) => this.isExact(part));
  }

  derivatives(e: Polynomial): Derivatives {
    let found = this.known.get(e.key);
    if (found === undefined) this.known.set(e.key, (found = this.differentiate(e)));
    return found;
  }

  /** e>0 | e=0 & (L(e)>0 | L(e)=0 & …). At the rank, e>=0 ends in >= as well. */
  private firstSignificant({ polynomial, sign }: Constraint): Formula {
    const { ring } = this.field;
    const { polynomials, radical } = this.derivatives(polynomial);
    const last = polynomials[polynomials.length - 1];
    return polynomials
      .slice(0, -1)
      .reduceRight<Formula>(
        (later, d) =>
          or([
            ring.formula({ polynomial: d, sign: '>' }),
            and([ring.formula({ polynomial: d, sign: '=' }), later]),
          ]),
        ring.formula({ polynomial: last, sign: radical === undefined ? '>' : sign }),
      );
  }

  private differentiate(e: Polynomial): Derivatives {
    const { order, ranks, identities, fuel } = this.options;
    const { field } = this;
    const polynomials = [e];
    const admits = (d: Polynomial): boolean =>
      polynomials.length <= order &&
      field.ring.atomsOf(d).every((atom) => field.isSmooth(atom)) &&
      polynomials.push(d) > 0;
    const lie = (p: Polynomial): Polynomial => field.lie(p);
    // The rank of a constant costs nothing to find.
    if (ranks || lie(e).isZero) {
      const equations = identities.map(
        ({ formula }) => (field.ring.constraint(formula) as Constraint).polynomial,
      );
      return {
        polynomials,
        radical: differentialRadical([e], lie, { equations, admits, fuel }),
      };
    }
    for (const p of polynomials) if (polynomials.length <= order) admits(lie(p));
    return { polynomials };
  }
}
