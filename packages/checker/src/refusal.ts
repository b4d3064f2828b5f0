/** Why a step does not hold. */
import type { Node } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';

export type Condition =
  | 'instance'
  | 'premise'
  | 'conclusion'
  | 'propositional'
  | 'free'
  | 'fresh'
  | 'distinct'
  | 'smooth'
  | 'clock'
  | 'domain'
  | 'derivative'
  | 'equal'
  | 'hypothesis'
  | 'weight'
  | 'strict'
  | 'identity'
  | 'bound'
  | 'claim'
  | 'counterexample'
  | 'limit';

export interface Refusal {
  readonly condition: Condition;
  /** A sentence, with the offending terms and formulas in their places. */
  readonly parts: readonly (string | Node)[];
}

export type Checked<A> = E.Either<Refusal, A>;

export const ok: Checked<void> = E.right(undefined);

export const refuse = (condition: Condition, ...parts: Refusal['parts']): Checked<never> =>
  E.left({ condition, parts });

export const demand = (
  holds: boolean,
  condition: Condition,
  ...parts: Refusal['parts']
): Checked<void> => (holds ? ok : refuse(condition, ...parts));

/** The first refusal among side conditions, if there is one. */
export const conditions = (checks: readonly Checked<unknown>[]): Checked<void> =>
  checks.find(E.isLeft) ?? ok;

/** The result, provided that every side condition holds. */
export const provided = <A>(checks: readonly Checked<unknown>[], result: () => A): Checked<A> =>
  E.map(result)(conditions(checks));
