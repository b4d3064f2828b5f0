/** The hints of an ODE. They are advice: each is proved before anything rests on it. */
import { compare, equationsOf, print, ZERO, type Formula, type Hint } from '@odecert/certificate';
import { failed, type Failure } from '../../arithmetic/failure';
import { isConstantFor } from '../../proof/variables';
import type { Approach, OdeGoal } from './approaches';
import { noteHint, sharing, type Search } from '../tactic';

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

/** Cuts the hints in, in order; those that fail get a second chance together. Says why one failed. */
export const followHints = (
  search: Search,
  { flow, fromHint }: Approach,
  hints: readonly Formula[],
): Failure | undefined => {
  const isCut = (hint: Formula): boolean => flow.pending([fromHint(hint)]).length === 0;
  const unproved = hints.filter((hint) => !flow.cutIn([fromHint(hint)], sharing(search, 0.5)));
  if (hints.slice(0, -1).some((hint) => unproved.includes(hint)))
    flow.cutIn(unproved.map(fromHint), sharing(search, 0.4));
  hints.forEach((hint) => noteHint(search, hint, isCut(hint)));
  const first = hints.find((hint) => !isCut(hint));
  const reason = first && flow.obstacle([fromHint(first)], { ...sharing(search, 0.1), effort: 1 });
  return reason && { ...reason, origin: [...reason.origin, `the hint ${print(first, 200)}`] };
};
