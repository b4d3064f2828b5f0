/** What is left when a proof attempt fails. */
import type { Formula } from '@odecert/certificate';
import type { Fact } from '../proof/fact';

/** Prints values. Most failures are never shown, so the work waits until one is. */
export type Counterexample = () => string;

export interface Failure {
  readonly failed: true;
  readonly assumptions: readonly Formula[];
  readonly goal: Formula;
  /** The hints and parts of the program that the goal came from, the innermost first. */
  readonly origin: readonly string[];
  /** A state in which the assumptions hold and the goal does not, found numerically. */
  readonly counterexample?: Counterexample;
  /** The atoms and negated atoms of the case that was not closed. */
  readonly openCase?: readonly Formula[];
}

export type Attempt = Fact | Failure;

export const failed = <A extends object>(attempt: A | Failure): attempt is Failure =>
  'failed' in attempt;

export const failure = (
  assumptions: readonly Formula[],
  goal: Formula,
  ...origin: string[]
): Failure => ({ failed: true, assumptions, goal, origin });
