/** Boxes over ODEs: the domain, the solution, hints, and the postcondition as its own invariant. */
import { box, domainOf, print, type Formula, type Ode } from '@odecert/certificate';
import { cutFirstCandidates } from '../../candidates/odes/stated';
import { avoidPoles } from '../../invariance/poles';
import { weakenings } from '../../invariance/variations';
import { V } from '../../proof/axioms';
import { infer, type Fact } from '../../proof/fact';
import { comparisonsIn, conjuncts, isPlain } from '../../proof/formulas';
import { isConstantFor } from '../../proof/variables';
import { analyticEquivalent } from '../../rules/analytic';
import { enterDomain } from '../../rules/domains';
import { Field } from '../../rules/field';
import type { Goal } from '../goal';
import { boxParts } from '../programs/boxes';
import { reducedTo, sharing, type Refinement, type Search, type Tactic } from '../tactic';
import { directly, fromTheStart, oldValuesIn, type Approach, type OdeGoal } from './approaches';
import { followHints, hintsFor } from './hints';

export const odeGoalOf = (goal: Goal): OdeGoal => {
  const [system, post] = boxParts<Ode>(goal);
  return { initial: goal.context, system, post };
};

/** The approach's proof. Cuts that neither a hint nor the postcondition gave are noted for the user. */
const finish = (
  search: Search,
  goal: OdeGoal,
  { flow, fromHint, toHint, conclude }: Approach,
): Fact => {
  const { fact, cuts } = flow.finish();
  const expected = [...hintsFor(search, goal).map(fromHint), goal.post].flatMap(conjuncts);
  const isNovel = (cut: Formula): boolean =>
    toHint(cut) !== undefined && !conjuncts(cut).every((p) => expected.includes(p));
  if (cuts.some(isNovel)) {
    const invariants = cuts.flatMap((cut) => toHint(cut) ?? []);
    search.notebook.withInvariants(goal.system, invariants, fact);
  }
  return conclude(fact);
};

/** The approach that all searches for invariants of the goal share, with each other's cuts. */
export const approachFor = (search: Search, goal: OdeGoal): Approach =>
  hintsFor(search, goal).some((hint) => oldValuesIn(hint).length > 0)
    ? fromTheStart(search, goal)
    : directly(search, goal);

/** dW: the postcondition, from the cuts so far. */
export const weakening = (search: Search, goal: OdeGoal, approach: Approach): Refinement => {
  const { flow } = approach;
  const [context, open] = [[...flow.hypotheses], flow.open];
  return {
    goals: open.map((formula) => ({ context, formula })),
    build: (facts) => {
      flow.close(open, facts);
      return finish(search, goal, approach);
    },
  };
};

/** DX: the domain holds at the start. */
export const domainAtStart: Tactic = (goal) => {
  const [system] = boxParts<Ode>(goal);
  const context = [...new Set([...goal.context, ...conjuncts(domainOf(system))])];
  return reducedTo({ context, formula: goal.formula }, (fact) => enterDomain(fact, goal.context));
};

/** V */
export const vacuousOde: Tactic = (goal) => {
  const [system, post] = boxParts<Ode>(goal);
  return reducedTo({ context: goal.context, formula: post }, (fact) =>
    infer(goal.formula, [fact, V(system, post)]),
  );
};

/** A polynomial solution, before a postcondition without modalities. */
export const solution: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  if (!isPlain(odeGoal.post)) return [];
  const approach = fromTheStart(search, odeGoal);
  return approach.isSolved ? [weakening(search, odeGoal, approach)] : [];
};

/** A postcondition with modalities is proved from the hints, and all that the ODE is cheaply seen to keep. */
export const beforeModalities: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  const { initial, system, post } = odeGoal;
  if (isPlain(post)) return [];
  const approach = fromTheStart(search, odeGoal);
  followHints(search, approach, hintsFor(search, odeGoal));
  const candidates = [...initial, ...comparisonsIn([post])]
    .flatMap((p) => weakenings(search.arithmetic.ring, p))
    .filter((p) => !isConstantFor(system, p));
  if (!approach.isSolved) approach.flow.cutIn(candidates, { ...search, effort: 0 });
  const { goals, build } = weakening(search, odeGoal, approach);
  const origin = { text: () => `after the ODE ${print(system, 200)}`, source: system };
  return [{ goals: goals.map((next) => ({ ...next, origin })), build }];
};

/** A tactic that adds cuts to the goal's flow, and says whether they prove the postcondition. */
export const cutting =
  (cutIn: (search: Search, approach: Approach, goal: OdeGoal) => boolean): Tactic =>
  (goal, search) => {
    const odeGoal = odeGoalOf(goal);
    if (!isPlain(odeGoal.post)) return [];
    const approach = approachFor(search, odeGoal);
    return cutIn(search, approach, odeGoal)
      ? [{ goals: [], build: () => finish(search, odeGoal, approach) }]
      : [];
  };

/** The hints, then the postcondition and its disjuncts. */
export const hintedInvariants: Tactic = cutting((search, approach, goal) => {
  followHints(search, approach, hintsFor(search, goal));
  return approach.flow.tryClose(search);
});

/** The same, if there are hints. With little effort, they go before any guess. */
export const givenHints: Tactic = (goal, search) =>
  hintsFor(search, odeGoalOf(goal)).length > 0 ? hintedInvariants(goal, search) : [];

/** The parts of the precondition and of the domain. */
export const statedInvariants: Tactic = cutting((search, { flow }) => {
  cutFirstCandidates(flow, sharing(search, 0.5));
  return flow.tryClose(search);
});

/** Bounds that keep the divisors of the right-hand sides from 0. */
export const awayFromPoles: Tactic = cutting(
  (search, { flow }) => avoidPoles(flow, search) && flow.tryClose(search),
);

/** DRI&, for equations that hold only because the domain stops the solution. */
export const radicalEquivalence: Tactic = (goal, search) => {
  const { initial, system, post } = odeGoalOf(goal);
  const { arithmetic, fuel } = search;
  if (!isPlain(post) || conjuncts(domainOf(system)).length === 0) return [];
  const field = new Field(arithmetic.ring, system);
  const equivalent = analyticEquivalent(arithmetic, field, post, fuel.share(0.5));
  if (equivalent === undefined) return [];
  return reducedTo({ context: initial, formula: equivalent.condition }, (fact) =>
    infer(box(system, post), [fact, equivalent.derive()]),
  );
};
