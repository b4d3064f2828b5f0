/** ∀L: instances of a universal formula whose body has no binders. */
import type { Formula, Term, Variable } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, infer, labelled, proved, sequent, theoremOf, type Fact } from '../proof/fact';
import { isPlain } from '../proof/formulas';
import { freshCopies, freshVariables, substitute, swap } from '../proof/variables';
import { generalise, letValue, specialise } from './quantifiers';
import { boundRenaming } from './renaming';
import { replacements } from './replacement';

/** \forall x₁ … \forall xₙ body */
export interface Universal {
  readonly formula: Formula;
  readonly xs: readonly Variable[];
  readonly body: Formula;
}

export const universalOf = (formula: Formula): Universal | undefined => {
  const xs: Variable[] = [];
  let body = formula;
  for (; body.kind === 'forall'; body = body.args[1]) xs.push(body.args[0]);
  const isSimple = xs.length > 0 && new Set(xs).size === xs.length && isPlain(body);
  return isSimple ? { formula, xs, body } : undefined;
};

/** The body with the terms in place of its variables, as written, assuming the universal formula. */
export const instanceOf = (
  arithmetic: Arithmetic,
  { formula, xs, body }: Universal,
  es: readonly Term[],
): Fact => {
  const ys = freshCopies(xs, [formula, ...es]);
  const [general, instance] = [swap(body, xs, ys), substitute(body, xs, es)];
  const links = replacements(arithmetic.ring, general, ys, es);
  const opened = specialise(boundRenaming(formula, xs, ys), xs.length);
  const fact = infer(instance, [opened, ...links]);
  return labelled(
    'instance',
    { of: formula },
    ys.reduce((f, y, i) => letValue(y, es[i], f), fact),
  );
};

/** A fact without binders, with the terms in place of the variables, in its assumptions too. */
const substituted = (
  arithmetic: Arithmetic,
  fact: Fact,
  xs: readonly Variable[],
  terms: readonly Term[],
): Fact => {
  const body = sequent(fact.given, fact.formula);
  const general = xs.reduceRight((f, x) => generalise(x, f), proved(theoremOf(body, [fact])));
  const instance = cut(instanceOf(arithmetic, { formula: general.formula, xs, body }, terms), [
    general,
  ]);
  const image = (p: Formula): Formula => substitute(p, xs, terms);
  return infer(image(fact.formula), [instance, ...fact.given.map((p) => assume(image(p)))]);
};

/** A variable to stand for each term. */
const abbreviationsFor = (terms: readonly Term[], avoid: readonly Formula[]): Variable[] =>
  freshVariables(
    terms.map(() => 'term'),
    avoid,
  );

/** A theorem of arithmetic that holds whatever the terms are, proved with variables in their place. */
export const abbreviating = (
  arithmetic: Arithmetic,
  theorem: Formula,
  terms: readonly Term[],
): Fact => {
  const xs = abbreviationsFor(terms, [theorem]);
  return substituted(arithmetic, arithmetic.derive(substitute(theorem, terms, xs), []), xs, terms);
};
