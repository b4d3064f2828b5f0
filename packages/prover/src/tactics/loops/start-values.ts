/** Loop invariants that compare a quantity with its value at the start. */
import { compare, type Formula, type Relation, type Term } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { conservedQuantities, flowIntegrals } from '../../candidates/loops/conserved';
import { counterValues, startValue } from '../../candidates/loops/counters';
import type { LoopGoal } from '../../candidates/loops/hybrid-problem';
import { excluding, failingState, movesOf } from '../../candidates/loops/moves';
import { carriedTests, companions, steadyBounds, totals } from '../../candidates/loops/templates';
import { boundVariables, freshCopies, mentions, substitute, swap } from '../../proof/variables';
import { forget, remembering } from '../../rules/renaming';
import type { Refinement, Search, Tactic } from '../tactic';
import { loopGoalOf } from './induction';
import { byCandidates, statedCandidates } from './inductive-subset';

/** Each companion may call for another, without end. */
const MOST_REQUESTS = 48;

type Quantity = readonly [Polynomial, Relation];

const eitherWay = (q: Polynomial): Quantity[] => [
  [q, '<='],
  [q, '>='],
];

/** Start values that the context does not state are remembered in new variables. */
const comparingWithStart = (
  { arithmetic: { ring } }: Search,
  { context, loop, post }: LoopGoal,
  quantities: readonly Quantity[],
  refine: (goal: LoopGoal, comparisons: readonly Formula[]) => Refinement[],
): Refinement[] => {
  const terms = quantities.map(([q]) => ring.term(q));
  const written = [...boundVariables(loop)];
  const xs = written.filter(
    (x) => !startValue(context, loop, x) && terms.some((e) => mentions(e, [x])),
  );
  const ys = freshCopies(xs, [loop, post, ...context]);
  const starts = written.map((x): Term => startValue(context, loop, x) ?? ys[xs.indexOf(x)] ?? x);
  const atStart = (e: Term): Term => ring.term(ring.polynomial(substitute(e, written, starts)));
  const remembered = context.filter((p) => mentions(p, xs)).map((p) => swap(p, xs, ys));
  return refine(
    { loop, post, context: [...context, ...remembered, ...remembering(xs, ys)] },
    terms.map((e, i) => compare(e, quantities[i][1], atStart(e))),
  ).map(({ goals, build }) => ({ goals, build: (proofs) => forget(xs, ys, build(proofs)) }));
};

const conservedBy = ({ arithmetic: { ring } }: Search, { loop }: LoopGoal): Quantity[] => [
  ...conservedQuantities(ring, loop.args[0]).map((q): Quantity => [q, '=']),
  ...flowIntegrals(ring, loop.args[0]).flatMap(eitherWay),
];

/** With what the body conserves, and what its ODEs do. */
export const conservedSubset: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const quantities = conservedBy(search, loopGoal);
  if (quantities.length === 0) return [];
  return comparingWithStart(search, loopGoal, quantities, (larger, comparisons) =>
    byCandidates(search, larger, [...comparisons, ...statedCandidates(search, loopGoal)]),
  );
};

/** Where an induction fails, with a template that excludes the state from which it failed. */
export const strengthenedSubset: Tactic = (goal, search) => {
  const { arithmetic, fuel } = search;
  const loopGoal = loopGoalOf(goal);
  const moves = movesOf(arithmetic.ring, loopGoal.loop);
  const model = { ring: arithmetic.ring, loop: loopGoal.loop, moves };
  const quantities = [...conservedBy(search, loopGoal), ...totals(model).flatMap(eitherWay)];
  return comparingWithStart(search, loopGoal, quantities, (larger, comparisons) => {
    const fixed = [...comparisons, ...carriedTests(model), ...counterValues(arithmetic, loopGoal)];
    let requests = 0;
    return byCandidates(search, larger, statedCandidates(search, loopGoal), (known, p, premise) => {
      if (++requests > MOST_REQUESTS) return [];
      const state = failingState(arithmetic, known, p, premise === 'step' ? moves : [], fuel);
      if (state === undefined) return [];
      const templates = [...fixed, ...steadyBounds(model, known), ...companions(model, known, p)];
      return excluding(arithmetic.ring, state, templates);
    });
  });
};
