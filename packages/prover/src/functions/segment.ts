/**
 * Facts about Noetherian functions, from their ODEs and initial values. To learn about h(a), follow
 * h(t*a) along t'=1 from t=0 to t=1; the axiom Clock says that t gets there.
 */
import {
  and,
  compare,
  equation,
  implies,
  not,
  ode,
  ONE,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Fuel } from '../fuel/fuel';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CLOCK, DIAMOND, V } from '../proof/axioms';
import { assume, cut, DerivationError, infer, labelled, type Fact } from '../proof/fact';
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

const SEGMENT_FUEL = 5_000;

/** The theorem `conditions -> goal`. The arithmetic must know no derived facts about functions. */
export const alongSegment = (
  arithmetic: Arithmetic,
  { name, conditions = [], cuts, goal }: Segment,
): Fact => {
  const [t] = freshVariables(['t'], [goal, ...conditions]);
  const [start, early, end] = [compare(t, '=', ZERO), compare(t, '<=', ONE), compare(t, '=', ONE)];
  const system = ode([equation(t, ONE)], early);
  const invariants = cuts(t);
  const last = invariants[invariants.length - 1];
  const flow = new Flow(arithmetic, [start, early, ...conditions], system, last);
  const budget = { effort: 1, fuel: Fuel.of(SEGMENT_FUEL) } as const;
  if ([compare(t, '>=', ZERO), ...invariants].some((p) => !flow.cutIn([p], budget)))
    throw new DerivationError(`${name} was not derived`);

  const arrives = infer((CLOCK(t, ONE).formula.args as readonly Formula[])[1], [
    CLOCK(t, ONE),
    assume(early),
  ]);
  const reached = underDiamond(
    arrives,
    [flow.finish().fact],
    arithmetic.derive(goal, [assume(last), assume(end)]),
  );
  const holds = infer(goal, [reached, DIAMOND(system, goal), V(system, not(goal))]);
  const fact = letValue(t, ZERO, cut(holds, [arithmetic.derive(early, [assume(start)])]));
  const theorem =
    conditions.length === 0 ? fact : infer(implies(and(conditions), goal), [fact], conditions);
  return labelled(name, { fact: theorem.formula }, theorem);
};
