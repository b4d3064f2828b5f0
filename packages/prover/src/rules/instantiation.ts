/** ∀L: instances of a universal formula whose body has no binders. */
import { compare, iff, type Formula, type Term, type Variable } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { comparisonsIn, isPlain } from '../proof/formulas';
import { freshCopies, freshVariables, substitute, swap } from '../proof/variables';
import { generalise, letValue, specialise } from './quantifiers';
import { boundRenaming } from './renaming';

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
  const equations = ys.map((y, i) => assume(compare(y, '=', es[i])));
  const links = comparisonsIn([general]).flatMap((p) => {
    const image = substitute(p, ys, es);
    return image === p ? [] : arithmetic.derive(iff(p, image), equations);
  });
  const opened = specialise(boundRenaming(formula, xs, ys), xs.length);
  const fact = infer(instance, [opened, ...links]);
  return labelled(
    'instance',
    { of: formula },
    ys.reduce((f, y, i) => letValue(y, es[i], f), fact),
  );
};

/** A theorem of arithmetic that holds whatever the terms are, proved with variables in their place. */
export const abbreviating = (
  arithmetic: Arithmetic,
  theorem: Formula,
  terms: readonly Term[],
): Fact => {
  const xs = freshVariables(
    terms.map(() => 'term'),
    [theorem],
  );
  const body = substitute(theorem, terms, xs);
  const general = xs.reduceRight((fact, x) => generalise(x, fact), arithmetic.derive(body, []));
  return cut(instanceOf(arithmetic, { formula: general.formula, xs, body }, terms), [general]);
};
