/** The states that hypotheses allow, as a box of free names and polynomials that give the others. */
import {
  children,
  compare,
  descendants,
  minus,
  negate,
  not,
  sum,
  type Formula,
  type Term,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { rootIn } from '../algebra/linear-root';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { intervalOf, isBound } from '../algebra/bounds';
import { above, below, centreOf, inside, radiusOf, type Range } from '../functions/bands';
import { compile, isMeasurable } from '../numerics/runs/evaluation';
import { sample } from '../numerics/satisfy';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { comparisonIn, conjuncts } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { isName } from '../proof/variables';
import { letValue } from '../rules/quantifiers';
import { witnessed } from '../rules/signs';
import { assumedAtom, equationFor, lazy } from './scope';
import type { Attempt, State } from './state';
import { termFor } from './terms';
import { inUnitBall, multiple, numberTerm } from './witnesses';

/** Constraints with some equations solved, each for a name that then occurs nowhere else. */
export interface Solved {
  readonly definitions: ReadonlyMap<Term, Polynomial>;
  readonly rest: readonly Constraint[];
}

/** A name with bounds of its own stays free if another will do. */
export const solved = (
  ring: Ring,
  constraints: readonly Constraint[],
  definitions: Solved['definitions'] = new Map(),
): Solved => {
  const nested = descendants(
    constraints.flatMap(({ polynomial }) => ring.atomsOf(polynomial).flatMap(children)),
  );
  const isBounded = (i: number): boolean => intervalOf(i, constraints).low !== undefined;
  const [choice] = constraints
    .filter(({ sign }) => sign === '=')
    .flatMap(({ polynomial: p }) =>
      p.indeterminates
        .filter((i) => isName(ring.atoms[i]) && p.derivative(i).isConstant)
        .map((i) => ({ p, i })),
    )
    .filter(({ p, i }) => p.indeterminates.length === 1 || !nested.has(ring.atoms[i]))
    .sort(
      (a, b) =>
        a.p.indeterminates.length - b.p.indeterminates.length ||
        Number(isBounded(a.i)) - Number(isBounded(b.i)),
    );
  if (choice === undefined) return { definitions, rest: constraints };
  const value = rootIn(choice.p, choice.i) as Polynomial;
  const images = new Map([[choice.i, value]]);
  return solved(
    ring,
    constraints
      .map(({ polynomial, sign }) => ({ polynomial: polynomial.substitute(images), sign }))
      .filter(({ polynomial }) => !polynomial.isConstant),
    new Map([
      ...[...definitions].map(([x, p]) => [x, p.substitute(images)] as const),
      [ring.atoms[choice.i], value],
    ]),
  );
};

export interface InitialSet {
  /** The hypotheses that are comparisons. */
  readonly literals: readonly Formula[];
  readonly definitions: Solved['definitions'];
  /** Of the free atoms that are bounded, each with a proof of `inside` from the hypotheses. */
  readonly ranges: readonly (Range & { readonly derive: () => Fact })[];
}

const [SAMPLES, BOUND_FUEL] = [12, 200];

/** Bounds that no one hypothesis states, as for a disc: those of samples, widened until arithmetic confirms them. */
const guessedRange = (
  arithmetic: Arithmetic,
  literals: readonly Formula[],
  term: Term,
  xs: readonly number[],
  { fuel }: Budget,
): InitialSet['ranges'] => {
  const [low, high] = [Math.min(...xs), Math.max(...xs)];
  const size = Math.max(high - low, 1e-11 * Math.max(-low, high), 1e-30);
  const proofs = [-1, 1].map((side) => {
    for (const room of [0.05, 0.2, 0.6, 2, 1e3]) {
      const bound = Rational.near((side < 0 ? low : high) + side * room * size, (room * size) / 4);
      const goal = (side < 0 ? above : below)({ term, low: bound, high: bound });
      const fact =
        room < 10 || high - low < size
          ? arithmetic.prove(literals, goal, { effort: 1, fuel: fuel.upTo(BOUND_FUEL) })
          : undefined;
      if (fact !== undefined && !failed(fact)) return { bound, fact };
    }
    return undefined;
  });
  const [under, over] = proofs;
  if (under === undefined || over === undefined) return [];
  const range = { term, low: under.bound, high: over.bound };
  return [{ ...range, derive: () => infer(inside(range), [under.fact, over.fact]) }];
};

/** For the names that matter. Those that the hypotheses do not bound are left out. */
export const initialSetOf = (
  arithmetic: Arithmetic,
  context: readonly Formula[],
  names: readonly Term[],
  budget: Budget,
): InitialSet => {
  const { ring } = arithmetic;
  const literals = context.flatMap(conjuncts).filter(comparisonIn);
  const { definitions, rest } = solved(ring, arithmetic.constraints(literals));
  const free = [
    ...new Set(
      names.flatMap((x) =>
        definitions.has(x) ? ring.atomsOf(definitions.get(x) as Polynomial) : [x],
      ),
    ),
  ];
  const points = lazy(() => sample(rest, SAMPLES, { fuel: budget.fuel.upTo(BOUND_FUEL) }));
  const ranges = free.flatMap((term) => {
    const i = ring.indexOf(term);
    const { low, high } = intervalOf(i, rest);
    if (low !== undefined && high !== undefined)
      return low.compare(high) > 0
        ? []
        : [
            {
              term,
              low,
              high,
              derive: () => arithmetic.derive(inside({ term, low, high }), literals.map(assume)),
            },
          ];
    if (isMeasurable(term, []))
      return guessedRange(arithmetic, literals, term, [compile(term, [])([])], budget);
    const isTied = rest.some((c) => c.polynomial.degreeIn(i) > 0 && !isBound(c));
    return isTied && points().length > 0
      ? guessedRange(
          arithmetic,
          literals,
          term,
          points().map((point) => point[i]),
          budget,
        )
      : [];
  });
  return { literals, definitions, ranges };
};

/** A part of the box as a state, and how a proof about the state becomes one that assumes the cell's ranges. */
export interface Start {
  readonly state: State;
  readonly discharge: (fact: Fact) => Fact;
}

const MOST_PARAMETERS = 12;

/** The widths that count as parameters. Narrower ones, as about a square root, are remainders. */
export const isWide = (range: Range): boolean =>
  radiusOf(range).toNumber() > 1e-7 * Math.abs(centreOf(range).toNumber());

/** With `isParametric`, the centres of the pieces are polynomials in the start. Else the ellipsoid holds the whole cell. */
export const startOf = (
  { arithmetic, fresh }: Attempt,
  { literals, definitions }: InitialSet,
  cell: readonly Range[],
  isParametric: boolean,
): Start => {
  const { ring } = arithmetic;
  const spread = cell
    .filter((range) => !radiusOf(range).isZero)
    .map((range) => ({ range, r: fresh('start') }));
  const parameters = spread
    .filter(({ range }) => isParametric && isWide(range))
    .slice(0, MOST_PARAMETERS);
  const free = new Map(cell.map((range) => [range.term, numberTerm(centreOf(range))]));
  for (const { range, r } of spread)
    free.set(range.term, sum([numberTerm(centreOf(range)), multiple(radiusOf(range), r)]));
  const images = ring.atoms.map((x) => free.get(x));
  const values = new Map([
    ...[...free].filter(([x]) => isName(x)),
    ...[...definitions]
      .filter(([, p]) => ring.atomsOf(p).every((x) => free.has(x)))
      .map(([x, p]) => [x, termFor(p, images)] as const),
  ]);

  const discharge = (fact: Fact): Fact => {
    const positions = spread.map(({ range }) =>
      multiple(radiusOf(range).inverse(), minus(range.term, numberTerm(centreOf(range)))),
    );
    const named = spread.map(({ r }, i) => compare(r, '=', positions[i]));
    const bounds = spread.map(({ range, r }, i) =>
      witnessed(inUnitBall([r]), [assume(inside(range)), assume(named[i])], {
        strict: [not(inUnitBall([r]))],
        cone: [{ factors: [above(range), below(range)], weight: radiusOf(range).pow(-2) }],
        ideal: [[named[i], negate(sum([r, positions[i]]))]],
      }),
    );
    const known = [
      ...named,
      ...cell.filter((range) => radiusOf(range).isZero).map(inside),
      ...literals,
    ].map(assume);
    const equations = [...values]
      .map(([x, value]) => equationFor(x, value))
      .filter((p) => fact.given.includes(p));
    const proved = cut(fact, [...bounds, ...equations.map((p) => arithmetic.derive(p, known))]);
    return spread.reduce((inner, { r }, i) => letValue(r, positions[i], inner), proved);
  };
  return { state: { parameters: parameters.map(({ r }) => assumedAtom(r)), values }, discharge };
};
