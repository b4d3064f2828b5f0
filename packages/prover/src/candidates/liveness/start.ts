/** A context in which new variables keep the values that a program is about to change. */
import type { Formula, Node, Variable } from '@odecert/certificate';
import { isPlain } from '../../proof/formulas';
import { freshCopies, mentions, swap } from '../../proof/variables';
import { remembering } from '../../rules/renaming';

export interface Start {
  /** The variables that change, and a copy of each. */
  readonly xs: readonly Variable[];
  readonly ys: readonly Variable[];
  /** What the context says about the start. It holds for good. */
  readonly constants: readonly Formula[];
  /** The context, those constants and each y=x. `forget` leads back to the context alone. */
  readonly initial: readonly Formula[];
}

/** The same variables and copies, in another context. */
export const startWithin = (
  { xs, ys }: Pick<Start, 'xs' | 'ys'>,
  context: readonly Formula[],
): Start => {
  const constants = context.filter(isPlain).map((p) => (mentions(p, xs) ? swap(p, xs, ys) : p));
  const initial = [...new Set([...context, ...constants, ...remembering(xs, ys)])];
  return { xs, ys, constants, initial };
};

export const rememberStart = (
  context: readonly Formula[],
  xs: readonly Variable[],
  avoid: readonly Node[],
): Start => startWithin({ xs, ys: freshCopies(xs, [...context, ...avoid]) }, context);
