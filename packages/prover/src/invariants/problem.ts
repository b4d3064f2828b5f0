/** A safety claim about one ODE, as the search for invariants sees it. */
import type { Constraint } from '../algebra/constraint';
import type { Polynomial } from '../algebra/polynomial';

/** No solution that starts in `initial` and stays in `domain` reaches `unsafe`. */
export interface SafetyProblem {
  /** Indeterminates without a rate are constants. */
  readonly rates: ReadonlyMap<number, Polynomial>;
  /** In disjunctive normal form. */
  readonly initial: readonly (readonly Constraint[])[];
  /** The ODE's domain, the facts about constants, and the cuts proved so far. */
  readonly domain: readonly Constraint[];
  /** The negated postcondition, in disjunctive normal form. */
  readonly unsafe: readonly (readonly Constraint[])[];
}
