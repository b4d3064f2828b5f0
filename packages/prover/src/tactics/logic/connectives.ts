/** Takes a goal apart by its connectives and quantifiers, down to arithmetic and to boxes. */
import {
  exists,
  implies,
  or,
  print,
  type Arrow,
  type Formula,
  type Modal,
  type Quantified,
} from '@odecert/certificate';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import { freshCopies, mentions, swap } from '../../proof/variables';
import { duality } from '../../rules/duals';
import { existsElim, generalise } from '../../rules/quantifiers';
import { boundRenaming, forget } from '../../rules/renaming';
import { asBinder, isExistential, type Goal } from '../goal';
import { reducedTo, type Refinement, type Tactic } from '../tactic';

/** The goal `main` under further assumptions, and the way from its proof to a formula without them. */
export const assuming = (
  context: readonly Formula[],
  assumptions: readonly Formula[],
  main: Formula,
): { readonly goal: Goal; readonly discharge: (fact: Fact, conclusion: Formula) => Fact } => {
  const added = [...new Set(assumptions.flatMap(conjuncts))].filter((p) => !context.includes(p));
  return {
    goal: { context: [...context, ...added], formula: main },
    discharge: (fact, conclusion) => infer(conclusion, [fact], added),
  };
};

const partsOf = (p: Formula): readonly Formula[] => {
  const shape = shapeOf(p);
  return shape.kind === 'literal' ? [p] : shape.parts;
};

/** The theorems that make a literal equivalent to `asBinder` of it. */
const binderLemmas = (p: Formula): Fact[] => {
  const shape = shapeOf(p);
  return shape.kind === 'literal' && !shape.positive
    ? [duality(shape.atom as Quantified | Modal)]
    : [];
};

/** →R */
export const implication: Tactic = ({ context, formula }) => {
  const [condition, conclusion] = (formula as Arrow).args;
  const { goal, discharge } = assuming(context, [condition], conclusion);
  return reducedTo(goal, (fact) => discharge(fact, formula));
};

/** ∧R and ↔R */
export const conjunction: Tactic = ({ context, formula }) => {
  const parts =
    formula.kind === 'iff'
      ? [implies(...formula.args), implies(formula.args[1], formula.args[0])]
      : partsOf(formula);
  const goals = parts.map((part) => ({ context, formula: part }));
  return [{ goals, build: (facts) => infer(formula, facts) }];
};

/** ∨R: each disjunct with binders in turn, the universal ones first, assuming that the others are false. */
export const disjunction: Tactic = ({ context, formula }) => {
  const parts = partsOf(formula);
  const isUniversal = (p: Formula): boolean =>
    !['diamond', 'exists'].includes(asBinder(p)?.kind ?? '');
  return parts
    .filter((p) => !isPlain(p))
    .reverse()
    .sort((p, q) => Number(isUniversal(q)) - Number(isUniversal(p)))
    .flatMap((main) => {
      const others = parts.filter((p) => p !== main).map(opposite);
      const { goal, discharge } = assuming(context, others, main);
      return reducedTo(goal, (fact) => discharge(fact, formula));
    });
};

/** A negated quantifier or modality is its dual. */
export const negatedBinder: Tactic = ({ context, formula }) =>
  reducedTo({ context, formula: asBinder(formula) as Formula }, (fact) =>
    infer(formula, [fact, ...binderLemmas(formula)]),
  );

/** ∀R. It is the context that is renamed, so the goal goes on reading like the model. */
export const universal: Tactic = ({ context, formula }) => {
  const [x, body] = (formula as Quantified).args;
  const [y] = freshCopies([x], [formula, ...context]);
  const renamed = context.map((p) => (mentions(p, [x]) ? swap(p, [x], [y]) : p));
  return reducedTo({ context: renamed, formula: body }, (fact) =>
    forget([x], [y], generalise(x, fact)),
  );
};

/** ∃L */
export const assumedExistential: Tactic = ({ context, formula }) => {
  const assumption = context.find(isExistential) as Formula;
  const existential = asBinder(assumption) as Quantified;
  const [x, body] = existential.args;
  const [y] = freshCopies([x], [formula, ...context]);
  const [rest, p] = [context.filter((q) => q !== assumption), swap(body, [x], [y])];
  const { goal, discharge } = assuming(rest, [p], formula);
  return reducedTo(goal, (fact) => {
    const conditional = discharge(fact, implies(p, formula));
    const witnessed = existsElim(y, p, infer(formula, [conditional, assume(p)]));
    const stated = infer(existential, [assume(assumption), ...binderLemmas(assumption)]);
    const renamed = infer(exists(y, p), [cut(boundRenaming(existential, [x], [y]), [stated])]);
    return cut(witnessed, [renamed]);
  });
};

/** ∨L */
export const byCases = ({ context, formula }: Goal, assumption: Formula): Refinement => {
  const [parts, rest] = [partsOf(assumption), context.filter((p) => p !== assumption)];
  const cases = parts.map((p) => assuming(rest, [p], formula));
  const goals = cases.map(({ goal }, i) => ({
    ...goal,
    origin: { text: () => `the case ${print(parts[i], 200)}`, source: parts[i] },
  }));
  const build = (facts: readonly Fact[]): Fact =>
    infer(formula, [
      infer(or(parts), [assume(assumption)]),
      ...facts.map((fact, i) => cases[i].discharge(fact, implies(parts[i], formula))),
    ]);
  return { goals, build };
};
