/** The first round of a loop that no plan can follow: to the postcondition, or to a waypoint. */
import { diamond, not, type Formula, type Loop, type Modal } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { rememberStart } from '../../candidates/liveness/start';
import { comparisonIn, conjuncts, isPlain } from '../../proof/formulas';
import { boundVariables, freeVariables, mentions } from '../../proof/variables';
import { afterOneRound, inStages } from '../../rules/convergence';
import { forget } from '../../rules/renaming';
import type { Goal } from '../goal';
import { contextAfter } from '../programs/boxes';
import { reducedTo, type Refinement, type Search } from '../tactic';
import { advisedCases } from './cases';

/** How many waves the less likely refinements lag. */
const DOUBT = 3;

/**
 * The script's formulas about what the loop reads. First come those that share the variables of the
 * latest assumption, which is the case at hand, and of those the ones that say the most.
 */
const waypointsFor = ({ context, formula }: Goal, { advice }: Search): Formula[] => {
  const latest = [...freeVariables(context.at(-1) ?? formula)];
  const overlap = (m: Formula): number => latest.filter((x) => mentions(m, [x])).length;
  return advice.invariants
    .flatMap((m) => readings(m, [formula, ...context]))
    .filter((m) => isPlain(m) && !conjuncts(m).every((p) => context.includes(p)))
    .filter((m) => [...freeVariables(m)].every((x) => mentions(formula, [x])))
    .sort((m, n) => overlap(n) - overlap(m) || freeVariables(n).size - freeVariables(m).size);
};

/** The script's cases; else a waypoint that meets a part of P that is false now; else a single round. */
export const firstRounds = (goal: Goal, search: Search): Refinement[] => {
  const { context, formula } = goal;
  const [loop, post] = (formula as Modal).args as [Loop, Formula];
  const refutes = (formulas: readonly Formula[]): boolean =>
    search.arithmetic.evidentlyFalse(formulas.filter(comparisonIn));
  const unmet = conjuncts(post).filter((p) => refutes([...context, p]));
  // Linear facts about the start may be all that bounds a parameter.
  const linear = context.filter(
    (p) => search.arithmetic.ring.constraint(p)?.polynomial.degree === 1,
  );
  const { xs, ys, constants } = rememberStart(
    linear,
    [...boundVariables(loop)],
    [formula, ...context],
  );
  const after = (m: Formula): Formula[] => contextAfter([...context, ...constants], loop, m);
  const helps = (m: Formula): boolean => unmet.some((p) => refutes([...after(m), not(p)]));
  const through = (m: Formula): Refinement => ({
    goals: [
      { context, formula: diamond(loop.args[0], m) },
      { context: after(m), formula },
    ],
    build: ([round, rest]) => forget(xs, ys, inStages(afterOneRound(loop, round), rest)),
  });
  const waypoints = waypointsFor(goal, search);
  const once = { context, formula: diamond(loop.args[0], post) };
  return [
    ...advisedCases(goal, search),
    ...waypoints.filter(helps).map(through),
    ...reducedTo(once, (round) => afterOneRound(loop, round)),
    ...waypoints.filter((m) => !helps(m)).map(through),
  ].map((refinement, i) => ({ ...refinement, delay: i === 0 ? 0 : DOUBT }));
};
