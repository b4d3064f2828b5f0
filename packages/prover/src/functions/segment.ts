/**
 * Facts about Noetherian functions, from their ODEs and initial values. To learn about h(a), follow
 * h(t*a) along t'=1 from t=0 to t=1; the axiom Clock says that t gets there.
 */
import {
  and,
  compare,
  domainOf,
  equation,
  implies,
  not,
  ode,
  ONE,
  ZERO,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Fuel } from '../fuel/fuel';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CLOCK, DIAMOND, V } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { underDiamond } from '../rules/modalities';
import { letValue } from '../rules/quantifiers';
import { Flow } from '../invariance/flow';

export interface Segment {
  readonly name: string;
  /** What is assumed of the arguments. */
  readonly conditions?: readonly Formula[];
  /** Invariants in t, each of which may rest on those before it. */
  readonly cuts: (t: Term) => readonly Formula[];
  /** What they say at t=1. */
  readonly goal: Formula;
}

/**
 * From [t'=1 & t<=T]P, and a goal without t that follows from P and t=T: the goal. The lemmas prove,
 * from t=start, t<=T and what the box assumes about t.
 */
export const onArrival = (
  start: Term,
  always: Fact,
  there: Fact,
  lemmas: readonly Fact[],
): Fact => {
  const [system, goal] = [always.formula.args[0] as Ode, there.formula];
  const early = domainOf(system);
  const [t, end] = early.args as readonly [Variable, Term];
  const clock = CLOCK(t, end);
  const arrives = infer(clock.formula.args[1] as Formula, [clock, assume(early)]);
  const reached = underDiamond(arrives, [always], there);
  const holds = infer(goal, [reached, DIAMOND(system, goal), V(system, not(goal))]);
  return letValue(t, start, cut(holds, lemmas));
};

/** A lemma's arithmetic is easy; this bound only stops a runaway search. */
export const LEMMA_FUEL = 2_000;

/** The theorem `conditions -> goal`, if the cuts are found invariant. The arithmetic must know no derived facts about functions. */
export const alongSegment = (
  arithmetic: Arithmetic,
  { name, conditions = [], cuts, goal }: Segment,
): Fact | undefined => {
  const [t] = freshVariables(['t'], [goal, ...conditions]);
  const [start, early, end] = [compare(t, '=', ZERO), compare(t, '<=', ONE), compare(t, '=', ONE)];
  const system = ode([equation(t, ONE)], early);
  const invariants = cuts(t);
  const last = invariants[invariants.length - 1];
  const flow = new Flow(arithmetic, [start, early, ...conditions], system, last);
  const budget = { effort: 1, fuel: Fuel.of(LEMMA_FUEL) } as const;
  if ([compare(t, '>=', ZERO), ...invariants].some((p) => !flow.cutIn([p], budget)))
    return undefined;

  const fact = onArrival(
    ZERO,
    flow.finish().fact,
    arithmetic.derive(goal, [assume(last), assume(end)]),
    [arithmetic.derive(early, [assume(start)])],
  );
  const theorem =
    conditions.length === 0 ? fact : infer(implies(and(conditions), goal), [fact], conditions);
  return labelled(name, { fact: theorem.formula }, theorem);
};
