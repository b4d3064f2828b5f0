/** A safety claim about an ODE or a loop, as the search for invariants sees it. */
import type { Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';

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

/** A number for each mode variable. */
export type Location = ReadonlyMap<number, Polynomial>;

/** Where the guard holds, the states may take these values, or change at these rates. */
export interface Transition {
  readonly kind: 'jump' | 'flow';
  /** Positions among the locations. */
  readonly from: number;
  readonly to: number;
  readonly guard: readonly Constraint[];
  /** One for each state. They may depend on further indeterminates, which are inputs. */
  readonly changes: readonly Polynomial[];
}

/** A set of states in one location. */
export interface Located {
  readonly at: number;
  readonly constraints: readonly Constraint[];
}

/** No sequence of transitions leads from an initial set to an unsafe one. */
export interface HybridProblem {
  /** With the parameters, and without the mode variables. */
  readonly states: readonly number[];
  /** The input that is the duration of a jump along a solution. */
  readonly time: number;
  /** There is always one. */
  readonly locations: readonly Location[];
  readonly transitions: readonly Transition[];
  readonly initial: readonly Located[];
  /** For each way to violate the postcondition. */
  readonly unsafe: readonly (readonly Located[])[];
}
