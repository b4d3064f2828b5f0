/** Loop invariants from many candidates: those that fail are dropped, until the rest are inductive. */
import {
  and,
  box,
  compare,
  descendants,
  ZERO,
  type Formula,
  type Relation,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { conservedQuantities, flowIntegrals } from '../../candidates/loops/conserved';
import { aboutState, modeValues, type LoopSource } from '../../candidates/loops/controllers';
import type { LoopGoal } from '../../candidates/loops/hybrid-problem';
import { weakenings } from '../../invariance/variations';
import { cut, type Fact } from '../../proof/fact';
import { comparisonsIn, conjuncts, isPlain } from '../../proof/formulas';
import {
  boundVariables,
  freeVariables,
  freshCopies,
  isConstantFor,
  isName,
  mentions,
  swap,
} from '../../proof/variables';
import { forget, remembering } from '../../rules/renaming';
import { contextAfter } from '../programs/boxes';
import { prove, sharing, type Refinement, type Search, type Tactic } from '../tactic';
import { loopGoalOf, loopHints, withInvariant } from './induction';

/** The candidates that hold at first and that the body preserves together, as far as `post` needs them. */
const inductivePart = (
  search: Search,
  { context, loop, post }: LoopGoal,
  all: readonly Formula[],
): Formula[] | undefined => {
  const quick = (): Search => sharing(search, 0.3);
  let candidates = [...new Set(all)].filter(
    (p) => !isConstantFor(loop, p) && prove(quick(), context, p) !== undefined,
  );
  while (!search.fuel.isSpent) {
    const known = contextAfter(context, loop, and(candidates));
    const isCandidate = (p: Formula): boolean => candidates.flatMap(conjuncts).includes(p);
    const end = prove(quick(), known, post);
    if (end === undefined) return undefined;
    const needed = new Set(end.given.filter(isCandidate));
    const count = candidates.length;
    for (const p of needed) {
      const step = prove(quick(), known, box(loop.args[0], p));
      if (step === undefined) {
        candidates = candidates.filter((q) => !conjuncts(q).includes(p));
        break;
      }
      step.given.filter(isCandidate).forEach((q) => needed.add(q));
    }
    if (candidates.length === count)
      return [...new Set(candidates.flatMap(conjuncts))].filter((p) => needed.has(p));
  }
  return undefined;
};

/** The signs of the loop's constants that follow from assumptions which the loop does not keep. */
const constantFacts = (search: Search, { context, loop }: LoopGoal): Fact[] => {
  const lost = descendants(context.filter((p) => !isConstantFor(loop, p)));
  return [...descendants([loop])]
    .filter(isName)
    .filter((name) => isConstantFor(loop, name) && lost.has(name))
    .flatMap((name) =>
      (['>', '<', '>=', '<='] as const).map((relation) => compare(name, relation, ZERO)),
    )
    .flatMap((sign) => prove({ ...sharing(search, 0.1), wave: 0 }, context, sign) ?? [])
    .filter(({ given }) => !given.every((p) => isConstantFor(loop, p)));
};

/** The parts of the hints, the postcondition, the precondition and the tests. */
const statedCandidates = (search: Search, { context, loop, post }: LoopGoal): Formula[] => {
  const ends = isPlain(post) ? [post] : comparisonsIn([post]);
  const stated = [...loopHints(search, loop), ...ends, ...context];
  return [
    ...stated.flatMap((p) => weakenings(search.arithmetic.ring, p)),
    ...stated.flatMap(conjuncts).filter((p) => !isPlain(p)),
    ...comparisonsIn([loop]),
  ];
};

/** Induction with some of the candidates. Invariants that the model can express are noted for the user. */
const byCandidates = (
  search: Search,
  goal: LoopGoal,
  candidates: readonly Formula[],
): Refinement[] => {
  const facts = constantFacts(search, goal);
  const informed = { ...goal, context: [...goal.context, ...facts.map(({ formula }) => formula)] };
  const invariants = inductivePart(search, informed, candidates);
  if (invariants === undefined) return [];
  const { goals, build } = withInvariant(informed, and(invariants));
  const inModel = descendants([goal.loop, goal.post]);
  const isShown =
    invariants.length > 0 && [...freeVariables(and(invariants))].every((x) => inModel.has(x));
  const noted = (fact: Fact): Fact =>
    isShown ? search.notebook.withInvariants(goal.loop, invariants, fact) : fact;
  return [{ goals, build: (proofs) => cut(noted(build(proofs)), facts) }];
};

export const statedSubset: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  return byCandidates(search, loopGoal, statedCandidates(search, loopGoal));
};

/** The stated candidates together with each batch of the source's in turn. */
export const subsetOf = (source: LoopSource): Tactic =>
  function* (goal, search) {
    const loopGoal = loopGoalOf(goal);
    const stated = statedCandidates(search, loopGoal);
    for (const batch of source(search.arithmetic, loopGoal, search.fuel.share(0.5)))
      if (batch.some((p) => !stated.includes(p)))
        yield* byCandidates(sharing(search, 0.6), loopGoal, [...batch, ...stated]);
  };

/** With the invariants that are found for the ODEs of the first round. */
export const firstRoundSubset: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  const { context, loop, post } = loopGoal;
  if (!isPlain(post)) return [];
  prove(sharing(search, 0.4), context, box(loop.args[0], post));
  const inBody = descendants([loop]);
  const found = search.notebook.discoveries.flatMap((discovery) =>
    'program' in discovery && inBody.has(discovery.program)
      ? aboutState(loopGoal, discovery.invariants.flatMap(conjuncts))
      : [],
  );
  return subsetOf(() => (found.length > 0 ? [[...modeValues(loopGoal), ...found]] : []))(
    goal,
    search,
  );
};

/** With candidates that compare a conserved quantity with its value at the start. */
export const conservedSubset: Tactic = (goal, search) => {
  const { ring } = search.arithmetic;
  const loopGoal = loopGoalOf(goal);
  const { context, loop, post } = loopGoal;
  const xs = [...boundVariables(loop)];
  const ys = freshCopies(xs, [loop, post, ...context]);
  const comparedWithStart = (q: Polynomial, relation: Relation): Formula =>
    compare(ring.term(q), relation, swap(ring.term(q), xs, ys));
  const conserved = [
    ...conservedQuantities(ring, loop.args[0]).map((q) => comparedWithStart(q, '=')),
    ...flowIntegrals(ring, loop.args[0]).flatMap((q) => [
      comparedWithStart(q, '<='),
      comparedWithStart(q, '>='),
    ]),
  ];
  if (conserved.length === 0) return [];
  const remembered = context.filter((p) => mentions(p, xs)).map((p) => swap(p, xs, ys));
  const larger = { loop, post, context: [...context, ...remembered, ...remembering(xs, ys)] };
  return byCandidates(search, larger, [...conserved, ...statedCandidates(search, loopGoal)]).map(
    ({ goals, build }) => ({ goals, build: (proofs) => forget(xs, ys, build(proofs)) }),
  );
};
