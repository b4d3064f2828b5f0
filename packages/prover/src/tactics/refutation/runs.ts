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
import { DIAMOND, forallOf, reversed } from '../../proof/axioms';
import { assume, cut, labelled, proved, theoremOf, type Fact } from '../../proof/fact';
import { comparisonsIn, conjuncts, isPlain, junction } from '../../proof/formulas';
import { freshVariables } from '../../proof/variables';
import { identitiesAlong } from '../../rules/analytic';
import { entersAtOnce, entryCondition } from '../../rules/escape';
import { Field } from '../../rules/field';
import { Progress, type Depth } from '../../rules/progress-formula';
import { rootCondition, signChange, withoutRoot } from '../../rules/intermediate-value';
import { letValue, notForAll } from '../../rules/quantifiers';
import { direct, routeTo, type Route } from '../../rules/route';
import { reflectedSafety } from '../../rules/semianalytic';
import { isAlgebraic, isFirstOrder } from '../../candidates/quantifiers/sentences';
import { routesTo } from '../../candidates/values/routes';
import { safetyShape } from '../../proof/safety-shape';
import { interpretations } from '../../candidates/values/interpretations';
import { namesIn, valuationAt, type Valuation } from '../../candidates/values/valuations';
import type { Goal } from '../goal';
import { sampleOf } from '../logic/quantified-arithmetic';
import { prove, reducedTo, sharing, type Refinement, type Search, type Tactic } from '../tactic';

/** A claim is settled by a proof or by a disproof. */
export const eitherVerdict: Tactic = ({ formula }) => [
  ...reducedTo({ context: [], formula }, (fact) => fact),
  ...reducedTo({ context: [], formula, aim: 'disproof' }, (fact) => fact),
];

/**
 * The tactic, for the safety claims about a single ODE or for all others. A disproof of the first kind
 * can wait, as the search for invariants simulates too, and gives up at once on a false claim.
 */
export const forSingleOdes =
  (isSingle: boolean, tactic: Tactic): Tactic =>
  (goal, search) =>
    (safetyShape(goal.formula) !== undefined) === isSingle ? tactic(goal, search) : [];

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

/** What must be proved for a valuation to meet a condition: that its roots exist, and then the condition. */
const goalsAt = (condition: Formula, { equations, roots = [], chosen = [] }: Valuation): Goal[] => {
  const known = roots.map((root) => conjuncts(rootCondition(root)));
  return [
    { context: [...known.flat(), ...equations, ...chosen], formula: condition },
    ...roots.map((root, k) => ({ context: known.slice(0, k).flat(), formula: signChange(root) })),
  ];
};

/** The disproof along a route, for values of the claim's names and of the route's choices. */
export const disproofAt = (
  { arithmetic }: Search,
  claim: Formula,
  route: Route,
  valuation: Valuation,
): Refinement => {
  const { equations, roots = [], chosen = [] } = valuation;
  const own = equations.filter(({ args }) => namesIn(claim).includes(args[0]));
  const choices = equations.filter((p) => !own.includes(p));
  // A certificate's state has closed terms only, so a variable with another value is quantified.
  const unnamed = own.filter(({ args }) => namesIn(args[1]).length > 0);
  const state = [...own.filter((p) => !unnamed.includes(p)), ...chosen];
  const build = ([met, ...changes]: readonly Fact[]): Fact => {
    const somewhere = unnamed.reduce(
      (fact, { args: [x] }) => notForAll(x as Variable, fact),
      cut(route.derive(), [met]),
    );
    const valued = [...choices, ...unnamed].reduce(
      (fact, { args: [u, value] }) => letValue(u as Variable, value, fact),
      somewhere,
    );
    const refuted = roots.reduceRight(
      (fact, root, k) => withoutRoot(arithmetic, root, changes[k], fact),
      valued,
    );
    const shown = (ps: readonly Formula[]): string => ps.map((p) => print(p)).join(', ');
    const where = shown([...own, ...chosen]) || 'every state';
    const run =
      route.goal !== not(claim)
        ? `the ODE reaches ${where}, outside the postcondition, from inside the precondition`
        : choices.length === 0
          ? where
          : `${where}; then ${shown(choices)}`;
    const values = roots.length === 0 ? run : `${run}, where ${shown(roots.map(rootCondition))}`;
    const named = labelled('counterexample', { values }, refuted);
    return proved(theoremOf(implies(and(state), refuted.formula), [named]));
  };
  return { goals: goalsAt(route.condition, valuation), build };
};

/** Whether a certificate can state the values: a declared constant cannot be quantified. */
const isStatable = ({ equations }: Valuation): boolean =>
  equations.every(({ args: [x, value] }) => x.kind === 'variable' || namesIn(value).length === 0);

/** Disproofs along a route, for exact values that are proved to meet its condition. */
function* disproofsAlong(search: Search, claim: Formula, route: Route): Generator<Refinement> {
  const holds = ({ context, formula }: Goal): boolean =>
    prove(sharing(search, 0.3), context, formula) !== undefined;
  for (const valuation of interpretations(search.arithmetic, route.condition, search))
    if (isStatable(valuation) && goalsAt(route.condition, valuation).every(holds))
      yield disproofAt(search, claim, route, valuation);
}

/** A claim of arithmetic, with or without quantifiers, is false where its negation has a solution. */
export const quantifiedCounterexample: Tactic = ({ formula: claim }, search) => {
  const sample =
    isFirstOrder(claim) && isAlgebraic(claim) ? sampleOf(search, not(claim)) : undefined;
  const valuation = sample && valuationAt(search.arithmetic.ring, sample, namesIn(claim), claim);
  return valuation && isStatable(valuation)
    ? [disproofAt(search, claim, direct(not(claim)), valuation)]
    : [];
};

/** Lie derivatives of a higher degree have no exact points that numerics could find. */
const MOST_DEGREE = 16;

/** Ranks are costly, and matter only where a solution must stay on an equation. */
const DEPTHS: readonly Depth[] = [
  ...[1, 2, 3].map((order) => ({ order, ranks: false })),
  ...[2, 6].map((order) => ({ order, ranks: true })),
];

export const violatingRuns: Tactic = function* ({ formula: claim }, search) {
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
        if (fuel.isSpent) return;
        if (
          tried.has(route.condition) ||
          degreeOf(route.condition) > Math.max(MOST_DEGREE, degreeOf(claim))
        )
          continue;
        tried.add(route.condition);
        yield* disproofsAlong(search, claim, route);
      }
    if (tried.size === count) break;
  }
};
