/** Disproofs: a run or an instance against the claim, and exact values for which it is taken. */
import {
  and,
  evolving,
  implies,
  not,
  print,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { DIAMOND, forallOf, reversed } from '../../proof/axioms';
import { assume, cut, labelled, theoremOf, type Fact } from '../../proof/fact';
import { comparisonsIn, isPlain, junction } from '../../proof/formulas';
import type { Theorem } from '../../proof/theorem';
import { freshVariables } from '../../proof/variables';
import { identitiesAlong } from '../../rules/analytic';
import { entersAtOnce, entryCondition } from '../../rules/escape';
import { Field } from '../../rules/field';
import { Progress, type Depth } from '../../rules/progress-formula';
import { letValue } from '../../rules/quantifiers';
import { routeTo, type Route } from '../../rules/route';
import { reflectedSafety } from '../../rules/semianalytic';
import { routesTo } from '../../candidates/values/routes';
import { ifDerivable, sharing, type Search } from '../tactic';
import { safetyShape } from '../../proof/safety-shape';
import { timedCounterexamples } from './timed-routes';
import { namesIn, valuations } from '../../candidates/values/valuations';

export interface Disproof {
  readonly theorem: Theorem;
  readonly counterexample: string;
}

/** The backward half of SAI&: a state outside the postcondition that the ODE reaches from the precondition. */
function* backwardRoutes(
  { arithmetic, fuel }: Search,
  claim: Formula,
  depths: readonly Depth[],
): Generator<Route> {
  const shape = safetyShape(claim);
  if (shape === undefined || claim.kind !== 'implies' || claim.args[0] !== shape.pre) return;
  const { pre, system, post } = shape;
  const field = new Field(arithmetic.ring, reversed(system));
  if (!field.hasSmoothRates || ![pre, post, system.args[0]].every(isPlain)) return;
  const everywhere = forallOf(evolving(system), claim);
  const identities = identitiesAlong(arithmetic, field, claim);
  for (const depth of depths) {
    const progress = new Progress(field, {
      ...depth,
      identities,
      fuel: fuel.share(0.1),
    });
    const condition = junction('and', [not(post), entryCondition(progress, pre)]);
    yield routeTo(not(everywhere), condition, () => [
      entersAtOnce(arithmetic, progress, pre),
      reflectedSafety(system, pre, post, assume(everywhere)),
      DIAMOND(field.system, pre),
    ]);
  }
}

const along = (search: Search, claim: Formula, route: Route): Disproof | undefined => {
  for (const equations of valuations(search, route.condition)) {
    const met = search.prove(sharing(search, 0.3), equations, route.condition);
    if (failed(met)) continue;
    const own = namesIn(claim);
    const [state, choices] = [true, false].map((isOwn) =>
      equations.filter(({ args }) => own.includes(args[0]) === isOwn),
    );
    const refuted = ifDerivable((): Fact =>
      choices.reduce(
        (fact, { args: [u, value] }) => letValue(u as Variable, value, fact),
        cut(route.derive(), [met]),
      ),
    );
    if (refuted === undefined) continue;
    const shown = (ps: readonly Formula[]): string => ps.map((p) => print(p)).join(', ');
    const where = state.length === 0 ? 'every state' : shown(state);
    const counterexample =
      route.goal !== not(claim)
        ? `the ODE reaches ${where}, outside the postcondition, from inside the precondition`
        : choices.length === 0
          ? where
          : `${where}; then ${shown(choices)}`;
    const named = labelled('counterexample', { values: counterexample }, refuted);
    return { theorem: theoremOf(implies(and(state), route.goal), [named]), counterexample };
  }
  return undefined;
};

/** Lie derivatives of a higher degree have no exact points that numerics could find. */
const MOST_DEGREE = 16;

/** Ranks are costly, and matter only where a solution must stay on an equation. */
const DEPTHS: readonly Depth[] = [
  ...[1, 2, 3].map((order) => ({ order, ranks: false })),
  ...[2, 6].map((order) => ({ order, ranks: true })),
];

const afterSomeTime = (search: Search, claim: Formula): Disproof | undefined => {
  for (const route of timedCounterexamples(search, claim)) {
    const found = along(search, claim, route);
    if (found !== undefined) return found;
  }
  return undefined;
};

export const disprove = (search: Search, claim: Formula): Disproof | undefined => {
  if (search.generationSeconds > 0) return afterSomeTime(search, claim);
  const { arithmetic, effort, fuel } = search;
  const depths = DEPTHS.slice(0, 2 * effort - 1);
  // A duration, a nondeterministic value or an existential's witness is one more unknown to solve for.
  const values = (x: Variable, condition: Formula): Term[] =>
    freshVariables([x.name], [x, claim, condition]);
  const degreeOf = (p: Formula): number =>
    Math.max(0, ...arithmetic.constraints(comparisonsIn([p])).map((c) => c.polynomial.degree));
  const tried = new Set<Formula>();
  for (const rounds of effort === 1 ? [1] : [2, 4, 8, 32, 128]) {
    const forwards = routesTo({ arithmetic, values, rounds, depths, fuel }, not(claim));
    const count = tried.size;
    for (const routes of [forwards, backwardRoutes(search, claim, depths)])
      for (const route of routes) {
        if (fuel.isSpent) return undefined;
        if (
          tried.has(route.condition) ||
          degreeOf(route.condition) > Math.max(MOST_DEGREE, degreeOf(claim))
        )
          continue;
        tried.add(route.condition);
        const found = along(search, claim, route);
        if (found !== undefined) return found;
      }
    if (tried.size === count) break;
  }
  return undefined;
};
