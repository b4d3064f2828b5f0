/** The cases of formulas, and states that satisfy them. */
import {
  and,
  compare,
  descendants,
  negate,
  not,
  or,
  ZERO,
  type Builtin,
  type Formula,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import type { Fuel } from '../fuel/fuel';
import { comparisonIn, shapeOf } from '../proof/formulas';
import { substitute } from '../proof/variables';
import type { Arithmetic } from './arithmetic';
import { Sample } from './search/cells/sample';
import { sampleNear, shortened, solutionOf, stateOf, type State } from './exact-points';
import { applicationsIn, definitions } from './lemmas';

const PIECEWISE: readonly string[] = ['abs', 'min', 'max'];

/** A comparison, split on the first abs, min or max in it. */
export const piecesOf = (literal: Formula): { when: Formula; formula: Formula }[] | undefined => {
  const f = [...descendants([literal])].find(
    (node): node is Builtin => node.kind === 'builtin' && PIECEWISE.includes(node.name),
  );
  if (f === undefined) return undefined;
  const [a, b = ZERO] = f.args;
  const [above, below] = f.name === 'abs' ? [a, negate(a)] : f.name === 'max' ? [a, b] : [b, a];
  return [
    { when: compare(a, '>=', b), formula: substitute(literal, [f], [above]) },
    { when: compare(a, '<=', b), formula: substitute(literal, [f], [below]) },
  ];
};

/**
 * Conjunctions of comparisons without abs, min and max, one of which holds wherever the formulas do.
 * Evidently empty ones are left out; atoms that are no comparisons count as true. Once the fuel is spent,
 * cases are split no further.
 */
export function* cases(
  arithmetic: Arithmetic,
  formulas: readonly Formula[],
  fuel: Fuel,
  known: readonly Formula[] = [],
): Generator<readonly Formula[]> {
  const [literals, choices, pending] = [[...known], [] as (readonly Formula[])[], [...formulas]];
  for (const p of pending) {
    const shape = shapeOf(p);
    if (shape.kind === 'and') pending.push(...shape.parts);
    else if (shape.kind !== 'literal') choices.push(shape.parts);
    else if (comparisonIn(shape.atom) !== undefined) {
      const literal = shape.positive ? shape.atom : not(shape.atom);
      const pieces = piecesOf(literal);
      if (pieces) pending.push(or(pieces.map(({ when, formula }) => and([when, formula]))));
      else if (!literals.includes(literal)) literals.push(literal);
    }
  }
  if (arithmetic.evidentlyFalse(literals)) return;
  const [first, ...rest] = choices.sort((a, b) => a.length - b.length);
  if (first === undefined || fuel.isSpent) yield literals;
  else for (const part of first) yield* cases(arithmetic, [part, ...rest.map(or)], fuel, literals);
}

const MOST_CASES = 32;

/** Beside e=0, e>=0 says nothing, and would make every solution look borderline. */
const withoutTight = (constraints: readonly Constraint[]): Constraint[] => {
  const zeros = constraints.flatMap(({ polynomial: { primitive }, sign }) =>
    sign === '=' ? [primitive, primitive.neg()] : [],
  );
  return constraints.filter(
    ({ polynomial, sign }) => sign !== '>=' || !zeros.some((e) => e.equals(polynomial.primitive)),
  );
};

/** A solution of some comparisons, in which each application is an unknown of its own. */
export const stateOfCase = (
  arithmetic: Arithmetic,
  literals: readonly Formula[],
  fuel: Fuel,
  wantsExact: boolean = true,
): State | undefined => {
  const decision = arithmetic.decided(literals, fuel);
  if (decision !== undefined) return decision instanceof Sample ? stateOf(decision) : undefined;
  const constraints = withoutTight(arithmetic.constraints(literals));
  const state = solutionOf(constraints, { fuel, wantsExact });
  if (!wantsExact) return state;
  const near =
    state &&
    (state.exact
      ? shortened(constraints, state.exact)
      : sampleNear(constraints, state.approximate, fuel));
  const found = near ?? arithmetic.decided(literals, fuel, true);
  return found instanceof Sample ? stateOf(found) : state;
};

/** A solution for each case in which one is found, by the ring's indeterminates. */
export function* states(
  arithmetic: Arithmetic,
  formulas: readonly Formula[],
  fuel: Fuel,
  wantsExact: boolean = true,
): Generator<State> {
  const defined = applicationsIn(arithmetic.ring, formulas).filter(
    ({ name }) => !PIECEWISE.includes(name),
  );
  const facts = definitions(defined).map(({ formula }) => formula);
  let count = 0;
  for (const literals of cases(arithmetic, [...formulas, ...facts], fuel)) {
    if (fuel.isSpent || count++ >= MOST_CASES) return;
    const state = stateOfCase(arithmetic, literals, fuel, wantsExact);
    if (state !== undefined) yield state;
  }
}

export const isSatisfiable = (
  arithmetic: Arithmetic,
  formulas: readonly Formula[],
  fuel: Fuel,
): boolean => states(arithmetic, formulas, fuel, false).next().done !== true;
