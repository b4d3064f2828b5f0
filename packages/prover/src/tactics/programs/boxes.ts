/** Boxes, by the form of their program. */
import {
  box,
  forall,
  implies,
  print,
  type Compound,
  type Formula,
  type Modal,
  type Ode,
} from '@odecert/certificate';
import { andThen, arising, every, failed, type Attempt } from '../../arithmetic/failure';
import { CHOICE, HAVOC, SEQUENCE, TEST } from '../../proof/axioms';
import { assume, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freshCopies, isConstantFor, swap } from '../../proof/variables';
import { afterAssignment, assignment, postOf, under } from '../../rules/modalities';
import { proveLoop } from '../loops/induction';
import { likelyPrecondition, midcondition } from './midcondition';
import { proveOde } from '../odes/invariance';
import { sharing, type Search } from '../tactic';

/** [α]P from a box [α]M that is known, and a proof of P from M and the constant assumptions. */
const monotone = (
  search: Search,
  context: readonly Formula[],
  known: Fact,
  post: Formula,
): Attempt => {
  const [a] = (known.formula as Modal).args;
  const after = [
    ...new Set([...context.filter((p) => isConstantFor(a, p)), ...conjuncts(postOf(known))]),
  ];
  return andThen(search.prove(search, after, post), (body) => under(a, [known], body));
};

const proveSequence = (
  search: Search,
  context: readonly Formula[],
  a: Compound,
  post: Formula,
): Attempt => {
  const [first, second] = a.args;
  const middle = midcondition(search, context, a.args, post);
  const hopeful = sharing(search, 0.8);
  const merged =
    middle &&
    andThen(search.prove(hopeful, context, box(first, middle)), (known) =>
      monotone(hopeful, context, known, box(second, post)),
    );
  return merged && !failed(merged)
    ? merged
    : search.prove(search, context, box(first, box(second, post)));
};

/** Invariants are sought only for a postcondition without modalities, so one is guessed if need be. */
const proveFlow = (
  search: Search,
  context: readonly Formula[],
  system: Ode,
  post: Formula,
): Attempt => {
  if (isPlain(post)) return proveOde(search, context, system, post);
  const attempt = proveOde(sharing(search, 0.6), context, system, post);
  const middle = failed(attempt) ? likelyPrecondition(search, post) : undefined;
  const guessed =
    middle &&
    andThen(proveOde(search, context, system, middle), (known) =>
      monotone(search, context, known, post),
    );
  return guessed && !failed(guessed) ? guessed : attempt;
};

export const proveBox = (search: Search, context: readonly Formula[], goal: Modal): Attempt => {
  const [a, post] = goal.args;
  for (const known of context.filter((p) => p.kind === 'box' && p.args[0] === a)) {
    const attempt = monotone(sharing(search, 0.2), context, assume(known), post);
    if (!failed(attempt)) return attempt;
  }
  const by = (axiom: Fact, attempt: Attempt): Attempt =>
    andThen(attempt, (fact) => infer(goal, [fact, axiom]));
  switch (a.kind) {
    case 'assign': {
      const [x, e] = a.args;
      const [y] = freshCopies([x], [goal, ...context]);
      const after = [...context.map((p) => swap(p, [x], [y])), afterAssignment(x, e, y)];
      return andThen(search.prove(search, after, post), (body) => assignment(x, e, y, body));
    }
    case 'havoc':
      return by(HAVOC(a.args[0], post), search.prove(search, context, forall(a.args[0], post)));
    case 'test':
      return by(TEST(a.args[0], post), search.prove(search, context, implies(a.args[0], post)));
    case 'sequence':
      return by(SEQUENCE(...a.args, post), proveSequence(search, context, a, post));
    case 'choice': {
      const branches = every(a.args, (branch) => {
        const attempt = search.prove(search, context, box(branch, post));
        if (branch.kind === 'choice') return attempt;
        const named = andThen(attempt, (fact) =>
          labelled('branch', { program: print(branch, 200) }, fact),
        );
        return arising(() => `the branch ${print(branch, 200)}`, named);
      });
      return andThen(branches, (facts) => infer(goal, [...facts, CHOICE(...a.args, post)]));
    }
    case 'loop':
      return proveLoop(search, context, a, post);
    case 'ode':
      return proveFlow(search, context, a, post);
  }
};
