/** Case splits, for scripts whose witnesses and cuts each serve only some of the starts. */
import { and, or, type Formula, type Modal } from '@odecert/certificate';
import { cases, piecesOf } from '../../arithmetic/states';
import { cut, type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import type { Goal } from '../goal';
import { byCases } from '../logic/connectives';
import type { Refinement, Search, Tactic } from '../tactic';
import { hasUnsolvedOde } from './unfolding';

const MOST_CASES = 8;

/** The goal in each case of a disjunction, without the assumptions that the cases replace. */
const splitting = (goal: Goal, split: Formula, replaced: readonly Formula[] = []): Refinement => {
  const rest = goal.context.filter((p) => !replaced.includes(p));
  const { goals, build } = byCases({ ...goal, context: rest }, split);
  return {
    goals: [{ context: goal.context, formula: split }, ...goals],
    build: ([complete, ...facts]: readonly Fact[]) => cut(build(facts), [complete]),
  };
};

/** Whether linear reasoning shows which part of a disjunction holds. */
const isDecided = ({ arithmetic }: Search, context: readonly Formula[], p: Formula): boolean => {
  const [shape, known] = [shapeOf(p), context.filter(comparisonIn)];
  const follows = (q: Formula): boolean =>
    comparisonIn(q) !== undefined && arithmetic.evidentlyFalse([...known, opposite(q)]);
  return shape.kind === 'or' && shape.parts.some((part) => conjuncts(part).every(follows));
};

/** A disjunction that the script cuts in, for a loop that no plan can follow. */
export const advisedCases: Tactic = (goal, search) => {
  if ((goal.formula as Modal).args[0].kind !== 'loop' || !hasUnsolvedOde(goal, search)) return [];
  const split = search.advice.lemmas.find(
    (p) => p.kind === 'or' && isPlain(p) && !isDecided(search, goal.context, p),
  );
  return split ? [splitting(goal, split)] : [];
};

/** The goal for each way in which the context's disjunctions and absolute values can turn out, if few. */
export const casesOfStart = (goal: Goal, search: Search): Refinement[] => {
  const { arithmetic, fuel } = search;
  const literals = goal.context.filter((p) => comparisonIn(p) && !piecesOf(p));
  const branching = goal.context.filter((p) => isPlain(p) && !literals.includes(p));
  /** A case with both e>=0 and e<=0 lies inside others. */
  const isThin = (added: readonly Formula[]): boolean =>
    arithmetic
      .constraints(added)
      .some(({ polynomial: e }, _, all) =>
        all.some(({ polynomial }) => polynomial.equals(e.neg())),
      );
  const found: Formula[] = [];
  for (const all of cases(
    arithmetic,
    branching.filter((p) => !isDecided(search, literals, p)),
    fuel,
    literals,
  )) {
    const added = all.filter((p) => !literals.includes(p));
    if (!isThin(added) && found.push(and(added)) > MOST_CASES) return [];
  }
  return found.length > 1 ? [splitting(goal, or(found), branching)] : [];
};
