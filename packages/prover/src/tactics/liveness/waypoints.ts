/** A loop's first round, to a formula that the model gives for the state after it. */
import { diamond, not, type Formula, type Modal } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { comparisonIn, conjuncts, isPlain } from '../../proof/formulas';
import { freeVariables, mentions } from '../../proof/variables';
import { afterOneRound, inStages } from '../../rules/convergence';
import { contextAfter } from '../programs/boxes';
import type { Refinement, Tactic } from '../tactic';
import { hasUnsolvedOde } from './unfolding';

/** How many waves a waypoint lags if it is not evidently a step towards the postcondition. */
const DOUBT = 3;

/** <α*>P from <α>M, and from <α*>P given M. */
export const advisedWaypoints: Tactic = (goal, search) => {
  const { context, formula } = goal;
  const { advice, arithmetic } = search;
  const [loop, post] = (formula as Modal).args;
  if (loop.kind !== 'loop' || !hasUnsolvedOde(goal, search)) return [];
  const refutes = (formulas: readonly Formula[]): boolean =>
    arithmetic.evidentlyFalse(formulas.filter(comparisonIn));
  const unmet = conjuncts(post).filter((p) => refutes([...context, p]));
  // The latest assumption is the case at hand, and its waypoint tends to share its variables.
  const latest = [...freeVariables(context.at(-1) ?? formula)];
  const overlap = (m: Formula): number => latest.filter((x) => mentions(m, [x])).length;
  const through = (m: Formula): Refinement => {
    const after = contextAfter(context, loop, m);
    return {
      goals: [
        { context, formula: diamond(loop.args[0], m) },
        { context: after, formula },
      ],
      build: ([round, rest]) => inStages(afterOneRound(loop, round), rest),
      delay: unmet.some((p) => refutes([...after, not(p)])) ? 0 : DOUBT,
    };
  };
  return advice.invariants
    .flatMap((m) => readings(m, [formula, ...context]))
    .filter((m) => isPlain(m) && !conjuncts(m).every((p) => context.includes(p)))
    .sort((m, n) => overlap(n) - overlap(m))
    .map(through);
};
