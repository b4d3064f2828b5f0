/** Boxes, by the axiom of their program. */
import {
  box,
  forall,
  implies,
  print,
  type Assignment,
  type Compound,
  type Formula,
  type Havoc,
  type Modal,
  type Program,
  type Test,
} from '@odecert/certificate';
import { CHOICE, HAVOC, SEQUENCE, TEST } from '../../proof/axioms';
import { assume, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freshCopies, isConstantFor, mentions, swap } from '../../proof/variables';
import { afterAssignment, assignment, under } from '../../rules/modalities';
import type { Goal } from '../goal';
import { reducedTo, type Refinement, type Tactic } from '../tactic';

/** The program and the postcondition of a box. The table vouches for the program's kind. */
export const boxParts = <A extends Program>({ formula }: Goal): readonly [A, Formula] =>
  (formula as Modal).args as readonly [A, Formula];

/** What is known after α, given [α]M: the assumptions that α cannot change, and M. */
export const contextAfter = (context: readonly Formula[], a: Program, m: Formula): Formula[] => [
  ...new Set([...context.filter((p) => isConstantFor(a, p)), ...conjuncts(m)]),
];

/** M[·]: [α]P from [α]M, and from P given M. */
export const through = (
  context: readonly Formula[],
  a: Program,
  middle: Formula,
  post: Formula,
): Refinement => ({
  goals: [
    { context, formula: box(a, middle) },
    { context: contextAfter(context, a, middle), formula: post },
  ],
  build: ([known, body]) => under(a, [known], body),
});

const byAxiom = ({ context, formula }: Goal, axiom: () => Fact, premise: Formula): Refinement[] =>
  reducedTo({ context, formula: premise }, (fact) => infer(formula, [fact, axiom()]));

/** M[·], from each box over the same program among the assumptions. */
export const fromBoxes = (goal: Goal, assumptions: readonly Formula[]): Refinement[] => {
  const [a, post] = boxParts(goal);
  return assumptions.flatMap((known) =>
    known.kind === 'box' && known.args[0] === a
      ? reducedTo(
          { context: contextAfter(goal.context, a, known.args[1]), formula: post },
          (body) => under(a, [assume(known)], body),
        )
      : [],
  );
};

export const assumedBox: Tactic = (goal) => fromBoxes(goal, goal.context);

export const assignmentBox: Tactic = (goal) => {
  const [a, post] = boxParts<Assignment>(goal);
  const [x, e] = a.args;
  const [y] = freshCopies([x], [goal.formula, ...goal.context]);
  const earlier = goal.context.map((p) =>
    isPlain(p) && !mentions(p, [x]) ? p : swap(p, [x], [y]),
  );
  const context = [...earlier, afterAssignment(x, e, y)];
  return reducedTo({ context, formula: post }, (body) => assignment(x, e, y, body));
};

export const havocBox: Tactic = (goal) => {
  const [a, post] = boxParts<Havoc>(goal);
  return byAxiom(goal, () => HAVOC(a.args[0], post), forall(a.args[0], post));
};

export const testBox: Tactic = (goal) => {
  const [a, post] = boxParts<Test>(goal);
  return byAxiom(goal, () => TEST(a.args[0], post), implies(a.args[0], post));
};

export const sequenceBox: Tactic = (goal) => {
  const [a, post] = boxParts<Compound>(goal);
  return byAxiom(goal, () => SEQUENCE(...a.args, post), box(a.args[0], box(a.args[1], post)));
};

export const choiceBox: Tactic = (goal) => {
  const [a, post] = boxParts<Compound>(goal);
  const goals = a.args.map((branch) => ({
    context: goal.context,
    formula: box(branch, post),
    origin:
      branch.kind === 'choice'
        ? undefined
        : { text: () => `the branch ${print(branch, 200)}`, source: branch },
  }));
  const named = (fact: Fact, i: number): Fact =>
    a.args[i].kind === 'choice'
      ? fact
      : labelled('branch', { program: print(a.args[i], 200) }, fact);
  return [
    {
      goals,
      build: (facts) => infer(goal.formula, [...facts.map(named), CHOICE(...a.args, post)]),
    },
  ];
};
