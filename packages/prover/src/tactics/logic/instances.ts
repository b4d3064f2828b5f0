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
import { failed, failure, type Attempt } from '../../arithmetic/failure';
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
import { guesses } from '../../candidates/values/guesses';
import { routesTo } from '../../candidates/values/routes';
import { ifDerivable, sharing, type Search } from '../tactic';
import { timedRuns } from '../refutation/timed-routes';
import { namesIn } from '../../candidates/values/valuations';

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
export const byInstances = (
  search: Search,
  context: readonly Formula[],
  goal: Formula,
): Fact | undefined => {
  const { arithmetic } = search;
  const plain = context.filter(isPlain);
  const calls = [...descendants([goal, ...plain])].filter((node) => node.kind === 'predicate');
  const terms = [
    ...applicationsIn(arithmetic.ring, [goal, ...plain]).filter(({ kind }) => kind === 'symbol'),
    ...calls,
  ].flatMap(argumentsOf);
  const consequences = context
    .filter((p) => !isPlain(p))
    .flatMap((p) => consequencesOf(search, p, terms));
  for (const group of groupsOf(search, [...plain, not(goal)], consequences)) {
    const budget = { ...search, fuel: search.fuel.share(0.3) };
    const attempt = arithmetic.prove(
      [...plain, ...group.map(({ formula }) => formula)],
      goal,
      budget,
    );
    if (failed(attempt)) continue;
    const used = group.filter(
      ({ formula }) => attempt.given.includes(formula) && !plain.includes(formula),
    );
    const fact = ifDerivable(() =>
      cut(
        attempt,
        used.map(({ derive }) => derive()),
      ),
    );
    if (fact !== undefined) return fact;
  }
  return undefined;
};

/** A diamond or an existential formula, by one route, or by cases between the first few. */
export const byRoutes = (search: Search, context: readonly Formula[], goal: Formula): Attempt => {
  const isTimed =
    search.generationSeconds > 0 && goal.kind === 'diamond' && goal.args[0].kind === 'ode';
  const routes = [
    ...firstRoutes(search, goal),
    ...(isTimed ? timedRuns(search, context, goal) : []),
  ];
  for (const group of [
    ...routes.map((route) => [route]),
    routes.filter(({ condition }) => isPlain(condition)).slice(0, 6),
  ]) {
    const conditions = group.map(({ condition }) => condition);
    const met = search.prove(sharing(search, routes.length > 1 ? 0.4 : 1), context, or(conditions));
    if (failed(met)) continue;
    const fact = ifDerivable(() =>
      infer(
        goal,
        [met, ...group.map(({ derive }) => derive())],
        conditions.filter((p) => !met.given.includes(p)),
      ),
    );
    if (fact !== undefined) return labelled('witness', { for: goal }, fact);
  }
  return failure(context, goal, 'the search for a run or an instance');
};

/** \exists x P, where P has binders of its own: P is proved with x=e for a guessed e. */
export const byGuessing = (
  search: Search,
  context: readonly Formula[],
  goal: Quantified,
): Fact | undefined => {
  const [x, p] = goal.args;
  const [y] = freshCopies([x], [goal, ...context]);
  const renamed = context.map((q) => (mentions(q, [x]) ? swap(q, [x], [y]) : q));
  const bound = [...descendants([p])].flatMap((node) =>
    node.kind === 'forall' || node.kind === 'exists' ? [node.args[0]] : [],
  );
  // A bound on x is often one that P puts on another variable, as a δ is an ε.
  const values = bound.flatMap((z) => guesses(search.arithmetic.ring, z, p, [x, ...bound]));
  const names = [...freeVariables(goal)];
  for (const e of [
    ...new Set([...guesses(search.arithmetic.ring, x, p, bound), ...names, ...values]),
  ]) {
    const attempt = search.prove(sharing(search, 0.3), [...renamed, compare(x, '=', e)], p);
    if (!failed(attempt))
      return labelled(
        'witness',
        { for: x, value: e },
        forget([x], [y], letValue(x, e, existsIntro(x, attempt))),
      );
  }
  return undefined;
};
