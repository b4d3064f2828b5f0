/** Follows a claim's quantifiers and connectives down to its modality, with a witness for each ∃. */
import type { Variable } from '@odecert/certificate';
import { cut, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import type { Positive } from '../../rules/stability/estimates';
import { kindOf, type Goal, type Kind } from '../goal';
import { conjunction, disjunction, implication, universal } from '../logic/connectives';
import { withWitness } from '../logic/instances';
import type { Refinement, Search, Tactic } from '../tactic';
import { follows } from './neighbourhoods';

export type Witnesses = ReadonlyMap<Variable, Positive>;

const CONNECTIVES: Partial<Record<Kind, Tactic>> = {
  forall: universal,
  implication,
  conjunction,
  disjunction,
};

/** The fact, if it assumes only what is known. */
export const restingOn = (known: readonly unknown[], fact: Fact | undefined): Fact | undefined =>
  fact?.given.every((p) => known.includes(p)) ? fact : undefined;

export const unfold = (
  search: Search,
  goal: Goal,
  witnesses: Witnesses,
  atModality: (goal: Goal) => Fact | undefined,
): Fact | undefined => {
  const { context, formula } = goal;
  if (isPlain(formula)) {
    const signs = [...witnesses.values()].filter((sign) => restingOn(context, sign));
    const fact = follows(
      { search },
      [...signs.map((sign) => sign.formula), ...context.filter(isPlain)],
      formula,
    );
    return (
      fact &&
      cut(
        fact,
        signs.filter((sign) => !context.includes(sign.formula)),
      )
    );
  }
  if (formula.kind === 'box' || formula.kind === 'diamond')
    return restingOn(context, atModality(goal));
  const witness = formula.kind === 'exists' ? witnesses.get(formula.args[0]) : undefined;
  const [refinement] = witness
    ? [withWitness(goal, witness.term)]
    : ((CONNECTIVES[kindOf(goal)]?.(goal, search) ?? []) as Refinement[]);
  const facts = refinement?.goals.map((next) => unfold(search, next, witnesses, atModality));
  return facts?.every((fact) => fact !== undefined) ? refinement.build(facts) : undefined;
};
