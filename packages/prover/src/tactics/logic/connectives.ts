/** Takes a goal apart by its connectives and quantifiers, down to arithmetic and to boxes. */
import {
  exists,
  implies,
  or,
  type Formula,
  type Modal,
  type Quantified,
} from '@odecert/certificate';
import {
  andThen,
  every,
  failed,
  failure,
  type Attempt,
  type Failure,
} from '../../arithmetic/failure';
import { assume, cut, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import { freshCopies, mentions, swap } from '../../proof/variables';
import { duality, dualOf } from '../../rules/duals';
import { existsElim, generalise } from '../../rules/quantifiers';
import { boundRenaming, forget } from '../../rules/renaming';
import { byGuessing, byInstances, byRoutes } from './instances';
import { proveBox } from '../programs/boxes';
import { sharing, type Search } from '../tactic';

/** A goal that follows from `main` once the assumptions are discharged. */
const assuming = (
  search: Search,
  context: readonly Formula[],
  assumptions: readonly Formula[],
  main: Formula,
  goal: Formula,
): Attempt => {
  const added = [...new Set(assumptions.flatMap(conjuncts))].filter((p) => !context.includes(p));
  return andThen(prove(search, [...context, ...added], main), (fact) => infer(goal, [fact], added));
};

const asBinder = (p: Formula): Quantified | Modal | undefined => {
  const shape = shapeOf(p);
  if (shape.kind !== 'literal' || isPlain(shape.atom)) return undefined;
  return shape.positive
    ? (shape.atom as Quantified | Modal)
    : dualOf(shape.atom as Quantified | Modal);
};

/** The theorems that make a literal equivalent to `asBinder` of it. */
const binderLemmas = (p: Formula): Fact[] => {
  const shape = shapeOf(p);
  return shape.kind === 'literal' && !shape.positive
    ? [duality(shape.atom as Quantified | Modal)]
    : [];
};

/** Skolemises an existential assumption. */
const withWitness = (
  search: Search,
  context: readonly Formula[],
  assumption: Formula,
  goal: Formula,
): Attempt => {
  const existential = asBinder(assumption) as Quantified;
  const [x, body] = existential.args;
  const [y] = freshCopies([x], [goal, ...context]);
  const [rest, p] = [context.filter((q) => q !== assumption), swap(body, [x], [y])];
  return andThen(assuming(search, rest, [p], goal, implies(p, goal)), (conditional) => {
    const witnessed = existsElim(y, p, infer(goal, [conditional, assume(p)]));
    const stated = infer(existential, [assume(assumption), ...binderLemmas(assumption)]);
    const renamed = infer(exists(y, p), [cut(boundRenaming(existential, [x], [y]), [stated])]);
    return cut(witnessed, [renamed]);
  });
};

const proveBinder = (
  search: Search,
  context: readonly Formula[],
  goal: Quantified | Modal,
): Attempt => {
  switch (goal.kind) {
    case 'box':
      return proveBox(search, context, goal);
    case 'diamond':
      return byRoutes(search, context, goal);
    case 'exists':
      return (
        (isPlain(goal.args[1]) ? undefined : byGuessing(search, context, goal)) ??
        byRoutes(search, context, goal)
      );
    case 'forall': {
      const [x, body] = goal.args;
      const [y] = freshCopies([x], [goal, ...context]);
      const renamed = context.map((p) => (mentions(p, [x]) ? swap(p, [x], [y]) : p));
      return andThen(prove(search, renamed, body), (fact) => forget([x], [y], generalise(x, fact)));
    }
  }
};

/** Each disjunct with binders is tried in turn, assuming that the others are false. */
const proveDisjunction = (
  search: Search,
  context: readonly Formula[],
  parts: readonly Formula[],
  goal: Formula,
): Attempt => {
  const isUniversal = (p: Formula): boolean =>
    !['diamond', 'exists'].includes(asBinder(p)?.kind ?? '');
  const mains = parts.filter((p) => !isPlain(p)).reverse();
  let reason: Failure | undefined;
  for (const [i, main] of mains
    .sort((p, q) => Number(isUniversal(q)) - Number(isUniversal(p)))
    .entries()) {
    const others = parts.filter((p) => p !== main).map(opposite);
    const shared = i + 1 < mains.length ? sharing(search, 0.7) : search;
    const attempt = assuming(shared, context, others, main, goal);
    if (!failed(attempt)) return attempt;
    reason ??= attempt;
  }
  return reason as Failure;
};

/** By cases on an assumption that is a disjunction with binders. */
const byCases = (search: Search, context: readonly Formula[], goal: Formula): Fact | undefined => {
  const disjunction = context.find((p) => !isPlain(p) && shapeOf(p).kind === 'or');
  const shape = disjunction && shapeOf(disjunction);
  if (disjunction === undefined || shape?.kind !== 'or') return undefined;
  const rest = context.filter((p) => p !== disjunction);
  const branches = every(shape.parts, (p) => assuming(search, rest, [p], goal, implies(p, goal)));
  return failed(branches)
    ? undefined
    : infer(goal, [infer(or(shape.parts), [assume(disjunction)]), ...branches]);
};

const provePlain = (search: Search, context: readonly Formula[], goal: Formula): Attempt => {
  const plain = context.filter(isPlain);
  const attempt = search.arithmetic.prove(plain, goal, search);
  if (!failed(attempt)) return labelled('arithmetic', { goal }, attempt);
  if (plain.length === context.length) return attempt;
  const found = byInstances(search, context, goal) ?? byCases(search, context, goal);
  // A state that satisfies only the assumptions without binders refutes nothing.
  return found ?? failure(context, goal);
};

/** The goal, resting only on formulas of the context. */
export const prove = (search: Search, context: readonly Formula[], goal: Formula): Attempt => {
  if (context.includes(goal)) return assume(goal);
  if (search.fuel.isSpent) return failure(context, goal, 'the time limit');
  const existential = context.find((p) => asBinder(p)?.kind === 'exists');
  if (existential !== undefined) return withWitness(search, context, existential, goal);
  if (isPlain(goal)) return provePlain(search, context, goal);
  if (goal.kind === 'implies') return assuming(search, context, [goal.args[0]], goal.args[1], goal);

  const shape = shapeOf(goal);
  if (shape.kind === 'literal') {
    const binder = asBinder(goal) as Quantified | Modal;
    const attempt = proveBinder(search, context, binder);
    return binder === goal
      ? attempt
      : andThen(attempt, (fact) => infer(goal, [fact, ...binderLemmas(goal)]));
  }
  if (shape.kind === 'or') return proveDisjunction(search, context, shape.parts, goal);
  const parts =
    goal.kind === 'iff'
      ? [implies(...goal.args), implies(goal.args[1], goal.args[0])]
      : shape.parts;
  return andThen(
    every(parts, (part) => prove(search, context, part)),
    (facts) => infer(goal, facts),
  );
};
