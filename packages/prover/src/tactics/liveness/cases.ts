/** Case splits, for scripts whose witnesses and cuts each serve only some of the starts. */
import { and, FALSE, or, type Formula, type Modal, type Ode } from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { cases, piecesOf } from '../../arithmetic/states';
import { Flow } from '../../invariance/flow';
import { cut, infer, type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import type { Goal } from '../goal';
import { byCases } from '../logic/connectives';
import { prove, sharing, type Refinement, type Search } from '../tactic';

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

/** A diamond by an open disjunction of the script, in some case of which its postcondition is false. */
export const advisedCases = (goal: Goal, search: Search): Refinement[] => {
  const [{ advice, arithmetic }, post] = [search, (goal.formula as Modal).args[1]];
  const refutes = (formulas: readonly Formula[]): boolean =>
    arithmetic.evidentlyFalse(formulas.flatMap(conjuncts).filter(comparisonIn));
  const excludes = (part: Formula): boolean =>
    refutes([part, post]) && !refutes([part, ...goal.context]);
  const split = advice.lemmas.find(
    (p) =>
      p.kind === 'or' && isPlain(p) && p.args.some(excludes) && !isDecided(search, goal.context, p),
  );
  return split ? [splitting(goal, split)] : [];
};

/** The goal for each way in which the context's disjunctions and absolute values can turn out, if few. */
const casesOfStart = (goal: Goal, search: Search): Refinement[] => {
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

/** A box over an ODE, by those of the script's cuts that evidently hold at its start, if it has one. */
const byEvidentCuts = ({ context, formula }: Goal, search: Search): Fact | undefined => {
  const { arithmetic, advice } = search;
  const [system, post] = (formula as Modal).args as [Ode, Formula];
  const absurd = arithmetic.prove(context.filter(isPlain), FALSE, {
    ...sharing(search, 0.1),
    effort: 2,
  });
  if (!failed(absurd)) return infer(formula, [absurd]);
  const known = context.filter(comparisonIn);
  const cuts = advice.cuts
    .flatMap(conjuncts)
    .filter((p) => comparisonIn(p) && arithmetic.evidentlyFalse([...known, opposite(p)]));
  const flow = new Flow(arithmetic, context, system, post);
  flow.cutIn(cuts, sharing(search, 0.7));
  return flow.tryClose(search) ? flow.finish().fact : undefined;
};

/** A box over an ODE whose domain is in the context, with other cuts in each case of the start. */
export const boxByCases = (goal: Goal, search: Search): Fact | undefined => {
  const isAdvised = search.advice.cuts.length > 0 && isPlain((goal.formula as Modal).args[1]);
  const [split] = isAdvised ? casesOfStart(goal, search) : [];
  if (split === undefined) return undefined;
  const facts: Fact[] = [];
  for (const part of split.goals) {
    const fact = isPlain(part.formula)
      ? prove(search, part.context, part.formula)
      : byEvidentCuts(part, search);
    if (fact === undefined) return undefined;
    facts.push(fact);
  }
  return split.build(facts);
};
