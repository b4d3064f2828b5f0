/** Quantifiers and discrete programs, taken apart into formulas about new variables. */
import {
  compare,
  exists,
  implies,
  not,
  type Formula,
  type Modal,
  type Quantified,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import * as axioms from '../proof/axioms';
import { assume, cut, DerivationError, infer, type Fact } from '../proof/fact';
import { freshCopies, swap } from '../proof/variables';
import { duality } from './duals';
import {
  intermediateValue,
  rootCondition,
  signChange,
  type BracketedRoot,
} from './intermediate-value';
import { existsElim, existsIntro, specialise } from './quantifiers';
import { boundRenaming } from './renaming';

/** A condition that some value of a new variable meets in every state, and so may be assumed. */
export interface Choice {
  readonly y: Variable;
  readonly condition: Formula;
  /** \exists y condition, without assumptions. */
  readonly existence: () => Fact;
}

/** The fact without the conditions of the choices. Each may mention the variables of those before it. */
export const withoutChoices = (choices: readonly Choice[], fact: Fact): Fact =>
  choices.reduceRight(
    (rest, { y, condition, existence }) =>
      rest.given.includes(condition) ? cut(existsElim(y, condition, rest), [existence()]) : rest,
    fact,
  );

export const termChoice = (y: Variable, e: Term): Choice => ({
  y,
  condition: compare(y, '=', e),
  existence: () => axioms.EXISTS_VALUE(y, e),
});

/** guard -> P, from a proof of \exists y P that assumes the guard, in which y is not free. */
const guardedChoice = (y: Variable, guard: Formula, p: Formula, some: () => Fact): Choice => {
  const condition = implies(guard, p);
  const existence = (): Fact => {
    const from = (q: Formula): Fact => existsIntro(y, infer(condition, [assume(q)]));
    const [met, idle] = [cut(existsElim(y, p, from(p)), [some()]), from(not(guard))];
    return infer(exists(y, condition), [met, idle], [...met.given, not(guard)]);
  };
  return { y, condition, existence };
};

/** The binder that a literal over a quantifier amounts to, assuming the literal. */
const asBinderFrom = (literal: Formula, binder: Quantified): Fact =>
  infer(binder, [
    assume(literal),
    ...(literal.kind === 'not' ? [duality(literal.args[0] as Quantified)] : []),
  ]);

/** The binder with y for its variable, assuming the literal that it amounts to. */
const renamed = (literal: Formula, binder: Quantified, y: Variable): Fact =>
  cut(boundRenaming(binder, [binder.args[0]], [y]), [asBinderFrom(literal, binder)]);

/** Skolem: if the literal, which says \exists x P, is true, then P holds of y. */
export const exampleChoice = (literal: Formula, binder: Quantified, y: Variable): Choice =>
  guardedChoice(y, literal, swap(binder.args[1], [binder.args[0]], [y]), () =>
    renamed(literal, binder, y),
  );

/** If the sign changes, the root's variable is a zero between the ends. */
export const rootChoice = (arithmetic: Arithmetic, root: BracketedRoot): Choice =>
  guardedChoice(root.x, signChange(root), rootCondition(root), () =>
    intermediateValue(arithmetic, root),
  );

/** literal -> P(y), where the literal says \forall x P. */
export const instanceAt = (literal: Formula, binder: Quantified, y: Variable): Fact => {
  const instance = specialise(renamed(literal, binder, y), 1);
  return infer(implies(literal, instance.formula), [instance], [literal]);
};

/** The axiom that makes a modality without loops and ODEs equivalent to something simpler. */
export const unfolding = (modal: Modal): Fact => {
  const [a, p] = modal.args;
  if (modal.kind === 'diamond') return axioms.DIAMOND(a, p);
  switch (a.kind) {
    case 'assign':
      return axioms.ASSIGN(...a.args, p, freshCopies([a.args[0]], [modal])[0]);
    case 'havoc':
      return axioms.HAVOC(a.args[0], p);
    case 'test':
      return axioms.TEST(a.args[0], p);
    case 'choice':
      return axioms.CHOICE(...a.args, p);
    case 'sequence':
      return axioms.SEQUENCE(...a.args, p);
    default:
      throw new DerivationError('a loop or an ODE does not unfold');
  }
};
