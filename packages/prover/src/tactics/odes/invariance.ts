/** Boxes over ODEs: the solution, hints, the postcondition as its own invariant, generated invariants. */
import { box, domainOf, print, type Formula, type Ode } from '@odecert/certificate';
import {
  andThen,
  arising,
  failed,
  failure,
  type Attempt,
  type Failure,
} from '../../arithmetic/failure';
import { V } from '../../proof/axioms';
import { infer, type Fact } from '../../proof/fact';
import { comparisonsIn, conjuncts, isPlain } from '../../proof/formulas';
import { isConstantFor } from '../../proof/variables';
import { analyticEquivalent } from '../../rules/analytic';
import { enterDomain } from '../../rules/domains';
import { Field } from '../../rules/field';
import { directly, fromTheStart, oldValuesIn, type Approach, type OdeGoal } from './approaches';
import { cutFirstCandidates } from '../../candidates/odes/stated';
import { followHints, hintsFor } from './hints';
import { saturate } from './saturation';
import { ifDerivable, sharing, type Search } from '../tactic';
import { weakenings } from '../../invariance/variations';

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
  if (fact.theorem !== undefined && cuts.some(isNovel)) {
    const invariants = cuts.flatMap((cut) => toHint(cut) ?? []);
    search.notebook.discoveries.push({ program: goal.system, invariants, theorem: fact.theorem });
  }
  return conclude(fact);
};

/** dW, where what is left may be any goal. */
const weakens = (search: Search, { flow }: Approach): boolean =>
  flow.tryWeaken((known, goal) => search.prove(search, known, goal));

/** DRI&, for equations that hold only because the domain stops the solution. */
const byEquivalence = (search: Search, { initial, system, post }: OdeGoal): Fact | undefined => {
  const { arithmetic, fuel } = search;
  if (conjuncts(domainOf(system)).length === 0) return undefined;
  const equivalent = analyticEquivalent(
    arithmetic,
    new Field(arithmetic.ring, system),
    post,
    fuel.share(0.1),
  );
  const proof = equivalent && arithmetic.prove(initial, equivalent.condition, search);
  return proof && !failed(proof)
    ? infer(box(system, post), [proof, equivalent.derive()])
    : undefined;
};

/** A postcondition with modalities is proved from all that the ODE is cheaply seen to keep. */
const beforeMore = (search: Search, goal: OdeGoal, approach: Approach): Attempt => {
  const { flow } = approach;
  const reason = followHints(search, approach, hintsFor(search, goal));
  const candidates = [...goal.initial, ...comparisonsIn([goal.post])].flatMap((p) =>
    weakenings(search.arithmetic.ring, p),
  );
  if (!approach.isSolved)
    flow.cutIn(
      candidates.filter((p) => !isConstantFor(goal.system, p)),
      { ...search, effort: 0 },
    );
  return weakens(search, approach)
    ? finish(search, goal, approach)
    : (reason ?? (flow.openGoal as Failure));
};

const byInvariants = (search: Search, goal: OdeGoal, approach: Approach): Attempt => {
  const { flow } = approach;
  const hintFailure = followHints(search, approach, hintsFor(search, goal));
  if (flow.tryClose(search)) return finish(search, goal, approach);
  const reason = hintFailure ?? flow.openGoal ?? failure(goal.initial, box(goal.system, goal.post));
  const equivalent = ifDerivable(() => byEquivalence(search, goal));
  if (equivalent !== undefined) return equivalent;
  cutFirstCandidates(flow, sharing(search, 0.2));
  const generated = (): boolean =>
    search.generationSeconds > 0 &&
    saturate(flow, search.fuel.upTo(1_000 * search.generationSeconds));
  return flow.tryClose(search) || generated() ? finish(search, goal, approach) : reason;
};

const inDomain = (search: Search, goal: OdeGoal): Attempt => {
  const { initial, system, post } = goal;
  if (isConstantFor(system, post))
    return andThen(search.prove(search, initial, post), (fact) =>
      infer(box(system, post), [fact, V(system, post)]),
    );
  const remembering = fromTheStart(search, goal);
  if (!isPlain(post)) return beforeMore(search, goal, remembering);
  if (remembering.isSolved && weakens(sharing(search, 0.7), remembering))
    return finish(search, goal, remembering);
  const unsolved = remembering.isSolved ? remembering.flow.openGoal : undefined;
  const hints = hintsFor(search, goal);
  const needsPast = hints.some((hint) => oldValuesIn(hint).length > 0);
  const attempt = byInvariants(search, goal, needsPast ? remembering : directly(search, goal));
  return failed(attempt) && hints.length === 0 ? (unsolved ?? attempt) : attempt;
};

export const proveOde = (
  search: Search,
  context: readonly Formula[],
  system: Ode,
  post: Formula,
): Attempt => {
  const initial = [...new Set([...context, ...conjuncts(domainOf(system))])];
  const attempt = andThen(inDomain(search, { initial, system, post }), (fact) =>
    enterDomain(fact, context),
  );
  return arising(() => `the ODE ${print(system, 200)}`, attempt);
};
