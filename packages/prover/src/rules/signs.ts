/** Comparisons in the form e⋈0 that the differential axioms take, and their small witnesses. */
import {
  compare,
  minus,
  negate,
  not,
  ONE,
  product,
  ZERO,
  type Comparison,
  type Formula,
  type Relation,
  type Term,
} from '@odecert/certificate';
import type { Sign } from '../algebra/constraint';
import { byWitness, type Recipe } from '../arithmetic/witness';
import { infer, type Fact } from '../proof/fact';
import { comparisonIn } from '../proof/formulas';

const NEGATED: Readonly<Record<Relation, Relation>> = {
  '=': '!=',
  '!=': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export const positive = (e: Term): Comparison => compare(e, '>', ZERO);
export const atLeastZero = (e: Term): Comparison => compare(e, '>=', ZERO);

/** A comparison or a negated one, as e=0, e!=0, e>=0 or e>0. */
export const signForm = (literal: Formula): Comparison => {
  const atom = comparisonIn(literal) as Comparison;
  const relation = atom === literal ? atom.name : NEGATED[atom.name];
  const [a, b] = relation.startsWith('<') ? [atom.args[1], atom.args[0]] : atom.args;
  const e = b === ZERO ? a : a === ZERO ? negate(b) : minus(a, b);
  return compare(e, relation.replace('<', '>') as Sign, ZERO);
};

/** The goal, from the facts and a witness against them and the goal's negation. */
export const witnessed = (goal: Formula, facts: readonly Fact[], recipe: Recipe): Fact =>
  infer(goal, [...facts, byWitness(recipe)]);

/** The literal that denies a literal, in a form that REAL takes. */
export const denial = (literal: Formula): Formula =>
  literal.kind === 'not' ? literal.args[0] : not(literal);

/** A literal, from one with the same polynomial and the same sign, or from an equation e=0 to e>=0. */
export const restate = (goal: Formula, fact: Fact): Fact => {
  if (fact.formula === goal) return fact;
  const [known, denied, form] = [fact.formula, denial(goal), signForm(goal)];
  const minusE = negate(form.args[0]);
  const [from, to] = [signForm(known).name, form.name];
  if (to === '=') return witnessed(goal, [fact], { strict: [denied], ideal: [[known, minusE]] });
  if (to === '!=') return witnessed(goal, [fact], { strict: [known], ideal: [[denied, minusE]] });
  if (from === '=') return witnessed(goal, [fact], { strict: [denied], ideal: [[known, ONE]] });
  const [strict, weak] = to === '>' ? [known, denied] : [denied, known];
  return witnessed(goal, [fact], { strict: [strict], cone: [{ factors: [weak] }] });
};

/** 0=0 */
export const zeroIsZero = (): Fact => {
  const goal = compare(ZERO, '=', ZERO);
  return witnessed(goal, [], { strict: [not(goal)] });
};

/** A compound term need not be expanded in a witness that only multiplies it by a ghost. */
const whole = (e: Term): Term[] => (e.kind === 'sum' || e.kind === 'negate' ? [e] : []);

/** y*e⋈0, from y>0 and e⋈0. */
export const multiplyBy = (positive: Fact, fact: Fact): Fact => {
  const [
    y,
    {
      args: [e],
      name,
    },
  ] = [(positive.formula as Comparison).args[0], fact.formula as Comparison];
  const goal = compare(product([y, e]), name, ZERO);
  const both = [positive.formula, fact.formula];
  const recipe: Recipe =
    name === '='
      ? { strict: [not(goal)], ideal: [[fact.formula, negate(product([y, y, e]))]] }
      : name === '>'
        ? { strict: both, cone: [{ factors: [not(goal)] }] }
        : { strict: [not(goal)], cone: [{ factors: both }] };
  return witnessed(goal, [positive, fact], { ...recipe, opaque: whole(e) });
};

/** e⋈0, from y>0 and y*e⋈0. */
export const divideBy = (positive: Fact, fact: Fact): Fact => {
  const {
    args: [scaled],
    name,
  } = fact.formula as Comparison;
  const e = scaled.args[1] as Term;
  const goal = compare(e, name, ZERO);
  const both = [positive.formula, not(goal)];
  const recipe: Recipe =
    name === '='
      ? { strict: [positive.formula, ...both], ideal: [[fact.formula, negate(scaled)]] }
      : name === '>'
        ? { strict: [fact.formula], cone: [{ factors: both }] }
        : { strict: both, cone: [{ factors: [fact.formula] }] };
  return witnessed(goal, [positive, fact], { ...recipe, opaque: whole(e) });
};
