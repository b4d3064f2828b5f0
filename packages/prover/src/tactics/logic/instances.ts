/** Goals that need a run or an instance to be guessed, and assumptions that need the same to be used. */
import {
  and,
  compare,
  descendants,
  not,
  or,
  type Formula,
  type Modal,
  type Quantified,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { applicationsIn } from '../../arithmetic/lemmas';
import { states } from '../../arithmetic/states';
import { compile, isMeasurable, TOLERANCE } from '../../numerics/runs/evaluation';
import { argumentsOf } from '../../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { freeVariables, freshCopies, mentions, swap } from '../../proof/variables';
import { AlgebraicPrograms } from '../../rules/algebraic-programs';
import { analyticEquivalent, type Equivalent } from '../../rules/analytic';
import { Field } from '../../rules/field';
import { existsIntro, letValue } from '../../rules/quantifiers';
import { forget } from '../../rules/renaming';
import type { Route } from '../../rules/route';
import { readings } from '../../candidates/advice';
import { guesses } from '../../candidates/values/guesses';
import { routesTo } from '../../candidates/values/routes';
import { namesIn } from '../../candidates/values/valuations';
import type { Goal } from '../goal';
import { prove, sharing, type Refinement, type Search, type Tactic } from '../tactic';

/** The terms that the model's scripts choose, as they read in the goal. */
const advisedTerms = ({ advice }: Search, { context, formula }: Goal): Term[] =>
  [...advice.witnesses, ...advice.instances].flatMap((e) => readings(e, [formula, ...context]));

/** The first routes to a goal, more of them at a greater effort. */
const firstRoutes = (search: Search, goal: Formula, extra: readonly Term[] = []): Route[] => {
  const { arithmetic, effort, fuel } = search;
  const values = (x: Variable, condition: Formula): Term[] => [
    ...extra.filter((e) => !mentions(e, [x])),
    ...guesses(arithmetic.ring, x, condition),
  ];
  const options = {
    arithmetic,
    values,
    rounds: 2 * effort,
    depths: [
      { order: 1, ranks: false },
      { order: 2, ranks: true },
    ],
    fuel: fuel.share(0.2),
  };
  const found = new Map<Formula, Route>();
  for (const route of routesTo(options, goal))
    if (route.condition !== goal && found.set(route.condition, route).size >= 10 * 3 ** effort)
      break;
  return [...found.values()];
};

/** The arithmetic that a box over equations is equivalent to, by DRI& or as an algebraic program. */
export const equivalentOf = (
  { arithmetic, fuel }: Search,
  modal: Modal,
): Equivalent | undefined => {
  const [a, p] = modal.args;
  if (!isPlain(p)) return undefined;
  const limit = fuel.share(0.2);
  const programs = new AlgebraicPrograms(arithmetic, limit);
  const analytic =
    a.kind === 'ode'
      ? analyticEquivalent(arithmetic, new Field(arithmetic.ring, a), p, limit)
      : undefined;
  const algebraic = analytic === undefined ? programs.of(a, p) : undefined;
  return (
    analytic ??
    (algebraic && {
      condition: programs.equations(algebraic.polynomials),
      derive: algebraic.derive,
    })
  );
};

/** A formula without binders that follows from an assumption with them. */
interface Consequence {
  readonly formula: Formula;
  readonly derive: () => Fact;
}

const consequencesOf = (
  search: Search,
  assumption: Formula,
  terms: readonly Term[],
): Consequence[] => {
  const equivalent = assumption.kind === 'box' ? equivalentOf(search, assumption) : undefined;
  if (equivalent !== undefined) {
    const { condition, derive } = equivalent;
    return [{ formula: condition, derive: () => infer(condition, [derive(), assume(assumption)]) }];
  }
  return firstRoutes(search, not(assumption), terms)
    .filter(({ condition }) => isPlain(condition))
    .map(({ condition, derive }) => ({
      formula: not(condition),
      derive: () =>
        labelled(
          'instance',
          { of: assumption },
          infer(not(condition), [derive(), assume(assumption)], [condition]),
        ),
    }));
};

const MOST_INSTANCES = 6;

/** Each consequence alone; then those that rule out one state after another; then the first few. */
function* groupsOf(
  { arithmetic, fuel }: Search,
  refuted: readonly Formula[],
  all: readonly Consequence[],
): Generator<readonly Consequence[]> {
  yield* all.map((c) => [c]);
  const names = namesIn(and(refuted));
  const size = ({ formula }: Consequence): number => descendants([formula]).size;
  const ranked = all
    .filter((c) => isMeasurable(c.formula, names))
    .sort((a, b) => size(a) - size(b));
  for (const group: Consequence[] = []; ranked.length > 1 && group.length <= MOST_INSTANCES;) {
    const formulas = [...refuted, ...group.map(({ formula }) => formula)];
    const [state] = states(arithmetic, formulas, fuel.share(0.1), false);
    if (state === undefined) yield group;
    const point = state && names.map((x) => state.approximate[arithmetic.ring.indexOf(x)] ?? 0);
    const next =
      point &&
      ranked.find((c) => !group.includes(c) && compile(c.formula, names)(point) < TOLERANCE);
    if (next === undefined) break;
    group.push(next);
  }
  yield all.slice(0, MOST_INSTANCES);
}

/** A goal without binders, from instances of the assumptions that have them. */
export const assumedInstances: Tactic = ({ context, formula }, search) => {
  const { arithmetic } = search;
  const plain = context.filter(isPlain);
  if (plain.length === context.length) return [];
  const calls = [...descendants([formula, ...plain])].filter((node) => node.kind === 'predicate');
  const terms = [
    ...applicationsIn(arithmetic.ring, [formula, ...plain]).filter(({ kind }) => kind === 'symbol'),
    ...calls,
  ].flatMap(argumentsOf);
  const advised = advisedTerms(search, { context, formula });
  const consequences = context
    .filter((p) => !isPlain(p))
    .flatMap((p) => consequencesOf(search, p, [...advised, ...terms]));
  for (const group of groupsOf(search, [...plain, not(formula)], consequences)) {
    const known = [...plain, ...group.map((c) => c.formula)];
    const attempt = arithmetic.prove(known, formula, sharing(search, 0.3));
    if (failed(attempt)) continue;
    const used = group.filter(
      (c) => attempt.given.includes(c.formula) && !plain.includes(c.formula),
    );
    return [
      {
        goals: [],
        build: () =>
          cut(
            attempt,
            used.map(({ derive }) => derive()),
          ),
      },
    ];
  }
  return [];
};

/** A diamond or an existential formula, by one of the routes, or by cases between the first few. */
function* byRoutes(
  search: Search,
  { context, formula }: Goal,
  routes: readonly Route[],
): Generator<Refinement> {
  for (const group of [
    ...routes.map((route) => [route]),
    routes.filter(({ condition }) => isPlain(condition)).slice(0, 6),
  ]) {
    const conditions = group.map(({ condition }) => condition);
    const met = prove(sharing(search, routes.length > 1 ? 0.4 : 1), context, or(conditions));
    if (met === undefined) continue;
    const discharged = conditions.filter((p) => !met.given.includes(p));
    const build = (): Fact =>
      labelled(
        'witness',
        { for: formula },
        infer(formula, [met, ...group.map(({ derive }) => derive())], discharged),
      );
    yield { goals: [], build };
  }
}

export const runsAndInstances: Tactic = (goal, search) =>
  byRoutes(search, goal, firstRoutes(search, goal.formula, advisedTerms(search, goal)));

/** ∃R: \exists x P from P with x=e. */
export const withWitness = ({ context, formula }: Goal, e: Term): Refinement => {
  const [x, p] = (formula as Quantified).args;
  const [y] = freshCopies([x], [formula, e, ...context]);
  const renamed = context.map((q) => (mentions(q, [x]) ? swap(q, [x], [y]) : q));
  return {
    goals: [{ context: [...renamed, compare(x, '=', e)], formula: p }],
    build: ([fact]) =>
      labelled(
        'witness',
        { for: x, value: e },
        forget([x], [y], letValue(x, e, existsIntro(x, fact))),
      ),
  };
};

/** \exists x P, where P has binders of its own, for guessed values of x. */
export const guessedWitness: Tactic = (goal, search) => {
  const { ring } = search.arithmetic;
  const [x, p] = (goal.formula as Quantified).args;
  if (isPlain(p)) return [];
  const bound = [...descendants([p])].flatMap((node) =>
    node.kind === 'forall' || node.kind === 'exists' ? [node.args[0]] : [],
  );
  // A bound on x is often one that P puts on another variable, as a δ is an ε.
  const values = bound.flatMap((z) => guesses(ring, z, p, [x, ...bound]));
  for (const e of new Set([
    ...advisedTerms(search, goal).filter((e) => !mentions(e, [x])),
    ...guesses(ring, x, p, bound),
    ...freeVariables(goal.formula),
    ...values,
  ])) {
    const refinement = withWitness(goal, e);
    const [{ context, formula }] = refinement.goals;
    if (prove(sharing(search, 0.3), context, formula) !== undefined) return [refinement];
  }
  return [];
};
