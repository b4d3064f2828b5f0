/** Boxes over loops: the hint, the postcondition, the inductive part of what is known, or algebra. */
import {
  and,
  box,
  compare,
  descendants,
  print,
  ZERO,
  type Formula,
  type Loop,
  type Relation,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { andThen, arising, every, failed, type Attempt } from '../../arithmetic/failure';
import { cut, infer, labelled, type Fact } from '../../proof/fact';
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
import { induction, under } from '../../rules/modalities';
import { forget, remembering } from '../../rules/renaming';
import { conservedQuantities, flowIntegrals } from '../../candidates/loops/conserved';
import type { LoopGoal } from '../../candidates/loops/hybrid-problem';
import { equivalentOf } from '../logic/instances';
import { guessedInvariants } from '../../candidates/loops/controllers';
import { ifDerivable, noteHint, sharing, type Search } from '../tactic';
import { weakenings } from '../../invariance/variations';

/** A loop's body has many ODEs to prove, most of them for candidates that will be dropped. */
const GENERATION_SECONDS = 1.5;

const hurried = (search: Search): Search => ({
  ...search,
  generationSeconds: Math.min(search.generationSeconds, GENERATION_SECONDS),
});

const during = ({ context, loop }: LoopGoal, invariants: readonly Formula[]): Formula[] => [
  ...new Set([...context.filter((p) => isConstantFor(loop, p)), ...invariants]),
];

const withInvariant = (search: Search, goal: LoopGoal, invariant: Formula): Attempt => {
  const { context, loop, post } = goal;
  const parts = conjuncts(invariant);
  const attempt = (what: string, known: readonly Formula[], p: Formula): Attempt =>
    arising(
      () => `${what} the loop invariant ${print(invariant, 200)}`,
      search.prove(search, known, p),
    );
  const premises = every(
    [
      () => attempt('the start of', context, invariant),
      () => attempt('the postcondition, from', during(goal, parts), post),
      () => attempt('the preservation of', during(goal, parts), box(loop.args[0], invariant)),
    ],
    (premise) => premise(),
  );
  return andThen(premises, ([start, end, step]) => {
    const starts = parts.filter((p) => !context.includes(p)).map((p) => infer(p, [start]));
    const always = cut(induction(labelled('inductive step', {}, step)), starts);
    return labelled('loop', { invariant }, under(loop, [always], end));
  });
};

/** The candidates that hold at first and that the body preserves together, as far as `post` needs them. */
const inductivePart = (
  search: Search,
  goal: LoopGoal,
  all: readonly Formula[],
): Formula[] | undefined => {
  const { context, loop, post } = goal;
  const quick = (): Search => sharing(search, 0.2);
  let candidates = [...new Set(all)].filter(
    (p) => !isConstantFor(loop, p) && !failed(search.prove(quick(), context, p)),
  );
  const steps = new Map<Formula, Fact>();
  while (!search.fuel.isSpent) {
    const end = search.prove(quick(), during(goal, candidates), post);
    if (failed(end)) return undefined;
    const needed = new Set(end.given.filter((p) => candidates.includes(p)));
    const count = candidates.length;
    for (const p of needed) {
      const known = during(goal, candidates);
      const kept = steps.get(p);
      const step = kept?.given.every((q) => known.includes(q))
        ? kept
        : search.prove(quick(), known, box(loop.args[0], p));
      if (failed(step)) {
        candidates = candidates.filter((q) => q !== p);
        break;
      }
      steps.set(p, step);
      step.given.filter((q) => candidates.includes(q)).forEach((q) => needed.add(q));
    }
    if (candidates.length === count) return candidates.filter((p) => needed.has(p));
  }
  return undefined;
};

const byCandidates = (
  search: Search,
  goal: LoopGoal,
  candidates: readonly Formula[],
): Fact | undefined => {
  const invariants = inductivePart(search, goal, candidates);
  const attempt = invariants && withInvariant(search, goal, and(invariants));
  if (invariants === undefined || attempt === undefined || failed(attempt)) return undefined;
  const inModel = new Set([...descendants([goal.loop, goal.post])]);
  if (
    attempt.theorem &&
    invariants.length > 0 &&
    invariants.every((p) => [...freeVariables(p)].every((x) => inModel.has(x)))
  )
    search.notebook.discoveries.push({ program: goal.loop, invariants, theorem: attempt.theorem });
  return attempt;
};

/** With further candidates that compare a conserved quantity with its value at the start. */
const byConservation = (
  search: Search,
  goal: LoopGoal,
  candidates: readonly Formula[],
): Fact | undefined => {
  const { ring } = search.arithmetic;
  const { context, loop, post } = goal;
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
  if (conserved.length === 0) return undefined;
  const remembered = context.filter((p) => mentions(p, xs)).map((p) => swap(p, xs, ys));
  const larger = { ...goal, context: [...context, ...remembered, ...remembering(xs, ys)] };
  const fact = byCandidates(search, larger, [...conserved, ...candidates]);
  return fact && forget(xs, ys, fact);
};

/** With each batch of guesses in turn. */
const byGuesses = (
  search: Search,
  goal: LoopGoal,
  candidates: readonly Formula[],
): Fact | undefined => {
  for (const guesses of guessedInvariants(search, goal)) {
    if (guesses.every((p) => candidates.includes(p))) continue;
    const fact = byCandidates(sharing(hurried(search), 0.6), goal, [...guesses, ...candidates]);
    if (fact !== undefined) return fact;
  }
  return undefined;
};

const byAlgebra = (search: Search, { context, loop, post }: LoopGoal): Fact | undefined => {
  const equivalent = equivalentOf(search, box(loop, post));
  const met = equivalent && search.prove(search, context, equivalent.condition);
  return met && !failed(met) ? infer(box(loop, post), [met, equivalent.derive()]) : undefined;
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
    .map((sign) => search.prove({ ...sharing(search, 0.05), effort: 1 }, context, sign))
    .filter(
      (fact): fact is Fact => !failed(fact) && !fact.given.every((p) => isConstantFor(loop, p)),
    );
};

export const proveLoop = (
  outer: Search,
  context: readonly Formula[],
  loop: Loop,
  post: Formula,
): Attempt => {
  const search = hurried(outer);
  const goal = { context, loop, post };
  const hints = (search.hints.get(loop) ?? []).map(({ formula }) => formula);
  const first = hints.length > 0 ? and(hints) : isPlain(post) ? post : and([]);
  const attempt = withInvariant(sharing(search, 0.7), goal, first);
  if (hints.length > 0) noteHint(search, first, !failed(attempt));
  if (!failed(attempt)) return attempt;

  const stated = [...hints, ...(isPlain(post) ? [post] : comparisonsIn([post])), ...context];
  const candidates = [
    ...stated.flatMap((p) => weakenings(search.arithmetic.ring, p)),
    ...stated.flatMap(conjuncts).filter((p) => !isPlain(p)),
    ...comparisonsIn([loop]),
  ];
  const algebraic = ifDerivable(() => byAlgebra(search, goal));
  if (algebraic !== undefined) return algebraic;
  const facts = constantFacts(search, goal);
  const informed = { ...goal, context: [...context, ...facts.map(({ formula }) => formula)] };
  const found =
    byCandidates(search, informed, candidates) ??
    byConservation(search, informed, candidates) ??
    byGuesses(outer, informed, candidates);
  return found === undefined ? attempt : cut(found, facts);
};
