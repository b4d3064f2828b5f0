/** The hints of an ODE. They are advice: each is proved before anything rests on it. */
import { compare, equationsOf, ZERO, type Formula } from '@odecert/certificate';
import type { Hint } from '../../hints';
import { failed } from '../../arithmetic/failure';
import { isConstantFor } from '../../proof/variables';
import type { Approach, OdeGoal } from './approaches';
import { sharing, type Search } from '../tactic';

/** The hints whose guards hold for this run. */
export const hintsFor = (search: Search, { initial, system }: OdeGoal): Formula[] => {
  const constants = initial.filter((p) => isConstantFor(system, p));
  const applies = ({ guard }: Hint): boolean => {
    if (guard === undefined) return true;
    const rate =
      equationsOf(system).find(({ args }) => args[0] === guard.variable)?.args[1] ?? ZERO;
    return !failed(
      search.arithmetic.prove(constants, compare(rate, '=', guard.rate), { ...search, effort: 0 }),
    );
  };
  return (search.hints.get(system) ?? []).filter(applies).map(({ formula }) => formula);
};

/** Cuts the hints in, in order; those that fail get a second chance together. */
export const followHints = (
  search: Search,
  { flow, fromHint }: Approach,
  hints: readonly Formula[],
): void => {
  const unproved = hints.filter((hint) => !flow.cutIn([fromHint(hint)], sharing(search, 0.7)));
  if (hints.slice(0, -1).some((hint) => unproved.includes(hint)))
    flow.cutIn(unproved.map(fromHint), sharing(search, 0.6));
};
