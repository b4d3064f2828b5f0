/** The length of a vector e against its projection u·e on a direction u with |u|<=1. */
import {
  and,
  builtin,
  compare,
  implies,
  minus,
  negate,
  numeral,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, infer, type Fact } from '../proof/fact';
import { abbreviating } from './instantiation';

export const dot = (us: readonly Term[], es: readonly Term[]): Term =>
  sum(us.map((u, i) => product([u, es[i]])));

const squares = (es: readonly Term[]): Term => sum(es.map((e) => power(e, 2)));

export const isDirection = (us: readonly Term[]): Formula => compare(squares(us), '<=', ONE);

/** A vector, with its squared length as the model writes it. */
export interface Vector {
  readonly components: readonly Term[];
  readonly squared: Term;
}

/** (u·e)² <= |e|², assuming |u|<=1. */
export const cauchySchwarz = (
  arithmetic: Arithmetic,
  us: readonly Variable[],
  { components, squared }: Vector,
): Fact => {
  const bound = compare(power(dot(us, components), 2), '<=', squared);
  const lemma = abbreviating(arithmetic, implies(isDirection(us), bound), components);
  return infer(bound, [lemma, assume(isDirection(us))]);
};

/** e/|e|, which is 0 where e is. */
export const directionOf = ({ components, squared }: Vector): Term[] =>
  components.map((e) => product([e, builtin('inv', builtin('sqrt', squared))]));

/** |u|<=1, u·e>=0 and (u·e)²=|e|², assuming u=e/|e|. */
export const alongItself = (
  arithmetic: Arithmetic,
  us: readonly Variable[],
  vector: Vector,
): Fact => {
  const definitions = directionOf(vector).map((e, i) => compare(us[i], '=', e));
  const projection = dot(us, vector.components);
  const conclusion = and([
    isDirection(us),
    compare(projection, '>=', ZERO),
    compare(power(projection, 2), '=', vector.squared),
  ]);
  const lemma = abbreviating(arithmetic, implies(and(definitions), conclusion), vector.components);
  return infer(conclusion, [lemma, ...definitions.map(assume)]);
};

/** |e|>=0 & |e|²=e₁²+…+eₙ² */
const lengthOf = (arithmetic: Arithmetic, { components, squared }: Vector): Fact => {
  const length = builtin('sqrt', squared);
  const goal = and([compare(length, '>=', ZERO), compare(power(length, 2), '=', squared)]);
  const nonnegative = abbreviating(arithmetic, compare(squared, '>=', ZERO), components);
  return infer(goal, [
    nonnegative,
    abbreviating(arithmetic, implies(nonnegative.formula, goal), [squared]),
  ]);
};

/** a²<=b² & b>=0 -> a<=b & -a<=b */
const bySquares = (arithmetic: Arithmetic, a: Term, b: Term): Fact => {
  const condition = and([compare(power(a, 2), '<=', power(b, 2)), compare(b, '>=', ZERO)]);
  return abbreviating(
    arithmetic,
    implies(condition, and([compare(a, '<=', b), compare(negate(a), '<=', b)])),
    [a, b],
  );
};

const changeOf = (e: Vector, start: Vector): Term =>
  squares(e.components.map((x, i) => minus(x, start.components[i])));

/** The condition and the conclusion of the triangle inequality. */
export const triangle = (
  e: Vector,
  start: Vector,
  distance: Term,
): { condition: Formula; conclusion: Formula } => {
  const [n, m] = [e, start].map(({ squared }) => builtin('sqrt', squared));
  return {
    condition: and([
      compare(changeOf(e, start), '<=', power(distance, 2)),
      compare(distance, '>=', ZERO),
    ]),
    conclusion: and([compare(minus(n, m), '<=', distance), compare(minus(m, n), '<=', distance)]),
  };
};

/**
 * The triangle inequality: |e-start|²<=distance² & distance>=0 -> the lengths of e and of the start differ by
 * at most the distance.
 */
export const lengthsWithin = (
  arithmetic: Arithmetic,
  e: Vector,
  start: Vector,
  distance: Term,
): Fact => {
  const [inner, change] = [dot(e.components, start.components), changeOf(e, start)];
  const [n, m] = [e, start].map(({ squared }) => builtin('sqrt', squared));
  const terms = [...e.components, ...start.components];
  const facts = [
    abbreviating(
      arithmetic,
      compare(power(inner, 2), '<=', product([e.squared, start.squared])),
      terms,
    ),
    arithmetic.derive(
      compare(change, '=', minus(sum([e.squared, start.squared]), product([numeral(2n), inner]))),
      [],
    ),
    ...[e, start].map((vector) => lengthOf(arithmetic, vector)),
    bySquares(arithmetic, inner, product([n, m])),
    bySquares(arithmetic, minus(n, m), distance),
  ];
  const { condition, conclusion } = triangle(e, start, distance);
  const lemma = implies(and([...facts.map(({ formula }) => formula), condition]), conclusion);
  const general = abbreviating(arithmetic, lemma, [
    inner,
    change,
    n,
    m,
    e.squared,
    start.squared,
    distance,
  ]);
  return infer(implies(condition, conclusion), [general, ...facts]);
};
