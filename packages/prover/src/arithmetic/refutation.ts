/** Why a conjunction of polynomial constraints has no real solution. */
import type { Constraint } from '../algebra/constraint';
import type { Polynomial } from '../algebra/polynomial';
import type { WeightedSquare } from '../sos/squares';

/**
 * The Positivstellensatz identity
 *
 *     Σ cofactor·h  +  Σ (Σ weight·base²)·Π factors  +  Π strict  ≡  0
 *
 * where each h is an equation, each factor an inequality, and `strict` holds strict inequalities
 * and disequations. A disequation counts squared. An empty product is 1. Constraints may repeat.
 */
export interface Identity {
  readonly ideal: readonly { readonly equation: Constraint; readonly cofactor: Polynomial }[];
  readonly cone: readonly {
    readonly factors: readonly Constraint[];
    readonly squares: readonly WeightedSquare[];
  }[];
  readonly strict: readonly Constraint[];
}

/**
 * An identity, or a split: `holds` may use the constraint `on`, and `fails` may use
 * `complement(on)`. A lemma is a split whose `fails` side is its proof. Constraints are told apart
 * by their signs and polynomials, not by object identity.
 */
export type Refutation =
  | ({ readonly kind: 'identity' } & Identity)
  | {
      readonly kind: 'split';
      readonly on: Constraint;
      readonly holds: Refutation;
      readonly fails: Refutation;
    };
