/**
 * States for a disproof in which functions matter: those with the true values of exp, sin and the like,
 * and those that choose values which nothing else fixes, as of an uninterpreted f(1) or of 1/0.
 */
import {
  and,
  builtin,
  compare,
  descendants,
  implies,
  make,
  negate,
  not,
  numeral,
  ONE,
  replace,
  ZERO,
  type Formula,
  type Node,
  type Predicate,
  type Term,
} from '@odecert/certificate';
import type { Rational } from '../../algebra/rational';
import type { Arithmetic, Budget } from '../../arithmetic/arithmetic';
import { applicationsIn, hasFunctions } from '../../arithmetic/lemmas';
import { cases } from '../../arithmetic/states';
import { HALF_PI, PI } from '../../functions/circle';
import { pointOf, quarterTurnOf, seemsTrue, unknownsIn } from '../../functions/points';
import { allEqual } from '../../proof/axioms';
import { comparisonIn, conjuncts, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { freshVariables, substitute } from '../../proof/variables';
import { namesIn, valuations, type Valuation } from './valuations';

type Call = Term | Predicate;

const MOST_CASES = 8;

/** Where a partial built-in function has no value of its own. */
const outsideDomain = ({ kind, name, args: [a] }: Term): Formula | undefined => {
  const relation = ({ inv: '=', ln: '<=', sqrt: '<', pow: '<' } as const)[name];
  return kind === 'builtin' && relation ? compare(a as Term, relation, ZERO) : undefined;
};

const valuing = (condition: Formula, valueOf: (name: Term) => Term): Valuation => ({
  equations: namesIn(condition).map((x) => compare(x, '=', valueOf(x))),
});

/** Values of the names, at which the condition holds with the functions' true values. */
function* truePoints(
  arithmetic: Arithmetic,
  condition: Formula,
  { fuel }: Budget,
): Generator<Valuation> {
  let count = 0;
  for (const literals of cases(arithmetic, [condition], fuel)) {
    if (fuel.isSpent || count++ >= MOST_CASES) return;
    const point =
      pointOf(arithmetic.ring, literals, fuel.share(0.2)) ??
      quarterTurnOf(arithmetic.ring, literals, fuel.share(0.2));
    if (point) yield valuing(condition, (x) => point.get(x) ?? ZERO);
  }
}

/** Where a weak inequality may hold at one point alone. */
const SPECIAL_VALUES = [HALF_PI, negate(HALF_PI), PI, builtin('exp', ONE)];

/** With functions, most solutions of the polynomial problem are wrong, and each would cost a proof attempt. */
function* points(arithmetic: Arithmetic, condition: Formula, budget: Budget): Generator<Valuation> {
  const plain = and(conjuncts(condition).filter(isPlain));
  if (!hasFunctions(arithmetic.ring, [plain]))
    return yield* valuations(arithmetic, condition, budget);
  const isPlausible = ({ equations }: Valuation): boolean => {
    const [names, values] = [0, 1].map((side) => equations.map(({ args }) => args[side]));
    const closed = substitute(plain, names, values);
    return (
      names.length === 0 || unknownsIn([closed]).length > 0 || seemsTrue(arithmetic.ring, closed)
    );
  };
  const special = SPECIAL_VALUES.map((c) => valuing(condition, () => c));
  yield* truePoints(arithmetic, condition, budget);
  for (const candidates of [valuations(arithmetic, condition, budget), special])
    for (const valuation of candidates) if (isPlausible(valuation)) yield valuation;
}

/** Ackermann's reduction: a new variable for each call, whose sign gives a predicate's truth. */
const reduction = (
  condition: Formula,
  calls: readonly Call[],
): { formula: Formula; variables: Term[]; inner: (call: Call) => Term[] } => {
  const variables = freshVariables(
    calls.map(() => 'value'),
    [condition],
  );
  const standIns = calls.map(({ kind }, i) =>
    kind === 'predicate' ? compare(variables[i], '>', ZERO) : variables[i],
  );
  const reduced = <N extends Node>(node: N): N =>
    replace(node, (part) => standIns[calls.indexOf(part as Call)]);
  const inner = (call: Call): Term[] => (call.args as readonly Term[]).map(reduced);
  const congruences = calls.flatMap((f, i) =>
    calls.slice(0, i).flatMap((g, j) => {
      if (f.kind !== g.kind || f.name !== g.name) return [];
      return [implies(allEqual(inner(f), inner(g)), compare(variables[i], '=', variables[j]))];
    }),
  );
  const open = calls.flatMap((f) => (f.kind === 'builtin' ? [outsideDomain(f) as Formula] : []));
  const parts = conjuncts(condition).map((p) => (isPlain(p) ? reduced(p) : p));
  return { formula: and([...parts, ...open.map(reduced), ...congruences]), variables, inner };
};

/** What the state says about one call, if its arguments and its value are numbers that a checker admits. */
const choiceOf = (ring: Ring, call: Call, terms: readonly Term[]): Formula | undefined => {
  const polynomials = terms.map((term) => ring.polynomial(term));
  if (!polynomials.every((p) => p.isConstant)) return undefined;
  const numeralOf = (c: Rational): Term => numeral(c.numerator, c.denominator);
  const [value, ...args] = polynomials.map((p) => p.constantTerm);
  if (call.kind === 'builtin' && call.name === 'pow' && args[1].denominator === 1n)
    return undefined;
  const point = make<Call>(call.kind, call.name, args.map(numeralOf));
  if (point.kind !== 'predicate') return compare(point, '=', numeralOf(value));
  return value.sign > 0 ? point : not(point);
};

/** States that also give each of the calls a value. */
function* choosing(
  arithmetic: Arithmetic,
  condition: Formula,
  calls: readonly Call[],
  budget: Budget,
): Generator<Valuation> {
  const { formula, variables, inner } = reduction(condition, calls);
  for (const { equations, roots } of points(arithmetic, formula, budget)) {
    const names = [...new Set([...equations.map(({ args }) => args[0]), ...namesIn(condition)])];
    const values = names.map((_, i) => equations[i]?.args[1] ?? ZERO);
    const at = (term: Term): Term => substitute(term, names, values);
    const choices = calls.map((f, i) =>
      choiceOf(arithmetic.ring, f, [variables[i], ...inner(f)].map(at)),
    );
    const chosen = [...new Set(choices.flatMap((choice) => choice ?? []))];
    const subjects = new Set(chosen.map((p) => (p.kind === 'predicate' ? p : p.args[0])));
    if (choices.includes(undefined) || subjects.size < chosen.length) continue;
    const own = names.flatMap((x, i) =>
      variables.includes(x) ? [] : [compare(x, '=', values[i])],
    );
    yield { equations: own, roots, chosen };
  }
}

/** States that probably satisfy the condition. Those that leave a function's domain come last. */
export function* interpretations(
  arithmetic: Arithmetic,
  condition: Formula,
  budget: Budget,
): Generator<Valuation> {
  const plain = conjuncts(condition).filter(isPlain);
  const applications = applicationsIn(arithmetic.ring, plain);
  const uninterpreted: Call[] = [
    ...applications.filter(({ kind }) => kind === 'symbol'),
    ...[...descendants(plain)].filter((node) => node.kind === 'predicate'),
  ];
  if (uninterpreted.length === 0) yield* points(arithmetic, condition, budget);
  else {
    yield* choosing(arithmetic, condition, uninterpreted, budget);
    yield* valuations(arithmetic, condition, budget);
  }
  const partial = applications.filter((f) => {
    const outside = outsideDomain(f);
    return (
      outside !== undefined && !arithmetic.evidentlyFalse([...plain.filter(comparisonIn), outside])
    );
  });
  for (const open of [...partial.map((f) => [f]), ...(partial.length > 1 ? [partial] : [])])
    yield* choosing(arithmetic, condition, [...uninterpreted, ...open], budget);
}
