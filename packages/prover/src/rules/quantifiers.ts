/** Introduction and elimination of quantifiers. */
import {
  and,
  compare,
  exists,
  forall,
  not,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import {
  DISTRIBUTE,
  EXISTS,
  EXISTS_VALUE,
  GENERALISE,
  INSTANTIATE,
  VACUOUS,
} from '../proof/axioms';
import { assume, cut, DerivationError, infer, sequent, theoremOf, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { mentions } from '../proof/variables';

/** ∀R: \forall x P from P, when no assumption has x free. */
export const generalise = (x: Variable, fact: Fact): Fact => {
  const { given, formula } = fact;
  const general = GENERALISE(x, theoremOf(sequent(given, formula), [fact]));
  if (given.length === 0) return general;
  if (mentions(and(given), [x])) throw new DerivationError(`an assumption depends on ${x.name}`);
  return infer(forall(x, formula), [
    general,
    DISTRIBUTE(x, and(given), formula),
    VACUOUS(x, and(given)),
    ...given.map(assume),
  ]);
};

/** P from \forall x1 … \forall xn P, for the first `count` quantifiers. */
export const specialise = (fact: Fact, count: number): Fact => {
  const instances: Fact[] = [];
  let body = fact.formula;
  for (; instances.length < count && body.kind === 'forall'; body = body.args[1])
    instances.push(INSTANTIATE(...body.args));
  return infer(body, [fact, ...instances]);
};

/** ∃R: \exists x P from P. */
export const existsIntro = (x: Variable, fact: Fact): Fact =>
  infer(exists(x, fact.formula), [
    fact,
    INSTANTIATE(x, not(fact.formula)),
    EXISTS(x, fact.formula),
  ]);

/** !\forall x P from !P. */
export const notForAll = (x: Variable, fact: Fact): Fact => {
  const p = fact.formula.args[0] as Formula;
  return infer(not(forall(x, p)), [fact, INSTANTIATE(x, p)]);
};

/** ∃L: the fact, assuming \exists x P in place of P. Nothing else in it may have x free. */
export const existsElim = (x: Variable, p: Formula, fact: Fact): Fact => {
  const denial = not(fact.formula);
  const witnessed = [p, ...conjuncts(p).filter((q) => mentions(q, [x]))];
  const never = generalise(x, infer(not(p), [fact, assume(denial)], witnessed));
  return infer(fact.formula, [never, EXISTS(x, p), assume(exists(x, p))], [denial]);
};

/** The fact without the assumption x=e, where nothing else in it has x free. */
export const letValue = (x: Variable, e: Term, fact: Fact): Fact => {
  const definition = compare(x, '=', e);
  return fact.given.includes(definition)
    ? cut(existsElim(x, definition, fact), [EXISTS_VALUE(x, e)])
    : fact;
};
