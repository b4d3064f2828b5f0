/**
 * Natural deduction on top of theorems. A fact records the assumptions that it really rests on, so
 * unused hypotheses and cuts drop out of a proof by themselves.
 */
import { and, implies, not, print, type Formula } from '@odecert/certificate';
import { contradiction, type Contradiction } from './case-analysis';
import { step, type Remark, type Theorem } from './theorem';

/** The formula follows from `given` and the theorem, by unit propagation. */
export interface Fact {
  readonly formula: Formula;
  readonly given: readonly Formula[];
  readonly theorem?: Theorem;
}

/** A derived rule was applied where it does not fit. That is a bug, and the search reports it. */
export class DerivationError extends Error {}

export const assume = (formula: Formula): Fact => ({ formula, given: [formula] });

export const proved = (theorem: Theorem): Fact => ({
  formula: theorem.conclusion,
  given: [],
  theorem,
});

export const assumptionsOf = (facts: readonly Fact[]): Formula[] => [
  ...new Set(facts.flatMap(({ given }) => given)),
];

export const theoremsOf = (facts: readonly Fact[]): Theorem[] => [
  ...new Set(facts.flatMap(({ theorem }) => theorem ?? [])),
];

export const sequent = (given: readonly Formula[], goal: Formula): Formula =>
  given.length === 0 ? goal : implies(and(given), goal);

const concluding = (conclusion: Formula, premises: readonly Theorem[]): Theorem =>
  premises.find((premise) => premise.conclusion === conclusion) ??
  step('PROP', conclusion, {}, premises);

/** The goal, from a contradiction among its negation and some of the available assumptions. */
export const byContradiction = (
  goal: Formula,
  available: readonly Formula[],
  { assumptions, premises }: Contradiction,
): Fact => {
  const given = available.filter((p) => assumptions.includes(p));
  return { formula: goal, given, theorem: concluding(sequent(given, goal), premises) };
};

/** The goal follows propositionally from the facts, without assuming the `discharged` formulas. */
export const infer = (
  goal: Formula,
  facts: readonly Fact[],
  discharged: readonly Formula[] = [],
): Fact => {
  const available = assumptionsOf(facts).filter((p) => !discharged.includes(p));
  return inferFrom(goal, available, theoremsOf(facts));
};

const inferFrom = (goal: Formula, available: Formula[], premises: Theorem[]): Fact => {
  const found = contradiction([not(goal), ...available], premises);
  if (found === undefined) throw new DerivationError(`${print(goal, 300)} does not follow`);
  return byContradiction(goal, available, found);
};

/** A formula that follows from the facts with all their assumptions discharged. */
export const theoremOf = (formula: Formula, facts: readonly Fact[]): Theorem =>
  inferFrom(formula, [], theoremsOf(facts)).theorem as Theorem;

/** Replaces assumptions of a fact by the lemmas that prove them. */
export const cut = (fact: Fact, lemmas: readonly Fact[]): Fact => {
  const used = lemmas.filter(({ formula }) => fact.given.includes(formula));
  if (used.length === 0) return fact;
  const rest = fact.given.filter((p) => !used.some(({ formula }) => formula === p));
  const available = [...new Set([...assumptionsOf(used), ...rest])];
  return inferFrom(fact.formula, available, theoremsOf([...used, fact]));
};

/** A conjunct of a fact. It costs no step. */
export const part = (fact: Fact, formula: Formula): Fact => ({ ...fact, formula });

/** Marks the steps of a fact as one use of a derived rule. */
export const labelled = (
  rule: string,
  notes: Remark['notes'],
  fact: Fact,
  isSerial: boolean = false,
): Fact =>
  fact.theorem === undefined
    ? fact
    : {
        ...fact,
        theorem: { ...fact.theorem, remarks: [{ rule, notes, isSerial }, ...fact.theorem.remarks] },
      };
