/** Case splits, for scripts whose witnesses and cuts each serve only some of the starts. */
import { and, not, or, type Formula, type Modal } from '@odecert/certificate';
import { cases, piecesOf } from '../../arithmetic/states';
import { cut, type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts, isPlain, shapeOf } from '../../proof/formulas';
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

/** A disjunction that the script cuts in, for a loop that no plan can follow. */
export const advisedCases: Tactic = (goal, search) => {
  const [a] = (goal.formula as Modal).args;
  const isOpen = (p: Formula): boolean =>
    p.kind === 'or' &&
    !p.args.some((part) => conjuncts(part).every((q) => goal.context.includes(q)));
  const splits = search.advice.lemmas.filter((p) => isPlain(p) && isOpen(p));
  return a.kind === 'loop' && splits.length > 0 && hasUnsolvedOde(goal, search)
    ? [splitting(goal, splits[0])]
    : [];
};

/** The goal for each way in which the context's disjunctions and absolute values can turn out, if few. */
export const casesOfStart = (goal: Goal, { arithmetic, fuel }: Search): Refinement[] => {
  const literals = goal.context.filter((p) => comparisonIn(p) && !piecesOf(p));
  const isDecided = (p: Formula): boolean => {
    const shape = shapeOf(p);
    const follows = (part: Formula): boolean =>
      comparisonIn(part) !== undefined && arithmetic.evidentlyFalse([...literals, not(part)]);
    return shape.kind === 'or' && shape.parts.some(follows);
  };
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
    branching.filter((p) => !isDecided(p)),
    fuel,
    literals,
  )) {
    const added = all.filter((p) => !literals.includes(p));
    if (!isThin(added) && found.push(and(added)) > MOST_CASES) return [];
  }
  return found.length > 1 ? [splitting(goal, or(found), branching)] : [];
};
