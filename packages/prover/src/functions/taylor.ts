/** Taylor bounds: a function that is never negative, integrated from 0 again and again. */
import {
  builtin,
  compare,
  negate,
  numeral,
  product,
  sum,
  ONE,
  power,
  minus,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { rationalTerm, type Ring } from '../proof/ring';
import { belowDiagonal, law, SIDES } from './laws';
import { isLogarithm } from './logarithms';
import type { Segment } from './segment';

const factorial = (n: number): Rational =>
  n === 0 ? Rational.ONE : factorial(n - 1).mul(Rational.of(n));

/** Σ signs(k)·uᵏ/k! for k below `count`. */
const series = (u: Term, count: number, signs: (k: number) => number): Term =>
  sum(
    Array.from({ length: count }, (_, k) => k)
      .filter((k) => signs(k) !== 0)
      .map((k) => {
        const term =
          k === 0
            ? ONE
            : k === 1
              ? u
              : product([rationalTerm(factorial(k).inverse()), power(u, k)]);
        return signs(k) < 0 ? negate(term) : term;
      }),
  );

/** The n-th integral of exp(u), or of 1-cos(u). */
const remainder = (family: 'exp' | 'sin', u: Term, n: number): Term => {
  if (family === 'exp')
    return n === 0
      ? builtin('exp', u)
      : minus(
          builtin('exp', u),
          series(u, n, () => 1),
        );
  const f = builtin(n % 2 === 0 ? 'cos' : 'sin', u);
  const polynomial = series(u, n + 1, (k) => (k % 2 !== n % 2 ? 0 : k % 4 < 2 ? 1 : -1));
  return n % 4 < 2 ? minus(polynomial, f) : minus(f, polynomial);
};

export const pythagoras = (u: Term): Formula =>
  compare(sum([power(builtin('sin', u), 2), power(builtin('cos', u), 2)]), '=', ONE);

/** For a>=0 every such integral is >=0; for a<=0 every second one is <=0. */
export const taylorBound = (
  family: 'exp' | 'sin',
  a: Term,
  n: number,
  side: '>=' | '<=',
): Segment => {
  const bound = (u: Term, k: number): Formula =>
    compare(remainder(family, u, k), k % 2 === 0 ? '>=' : side, ZERO);
  return {
    name: 'Taylor bound',
    conditions: [compare(a, side, ZERO)],
    cuts: (t) => {
      const u = product([t, a]);
      const bounds = Array.from({ length: n + 1 }, (_, k) => bound(u, k));
      return family === 'exp' ? bounds : [pythagoras(u), ...bounds];
    },
    goal: bound(a, n),
  };
};

/** exp(a)*(the Taylor polynomial of exp(-a)) <= 1 for an odd order n, which bounds exp from above. */
export const reciprocalBound = (a: Term, n: number): Segment => {
  const bound = (u: Term): Formula =>
    compare(
      product([builtin('exp', u), series(u, n + 1, (k) => (k % 2 === 0 ? 1 : -1))]),
      '<=',
      ONE,
    );
  return {
    name: 'Taylor bound',
    cuts: (t) => [compare(builtin('exp', product([t, a])), '>', ZERO), bound(product([t, a]))],
    goal: bound(a),
  };
};

/** For tanh and arctan: h(a) lies beyond a-a³/3. */
const beyondCubic = (f: Term, side: '>=' | '<='): Segment => {
  const { argument, at } = noetherianFunction(f) as NoetherianFunction;
  const bound = (u: Term): Formula =>
    compare(at(u), side, minus(u, product([numeral(1, 3n), power(u, 3)])));
  const first = belowDiagonal(f, side);
  return {
    ...first,
    name: 'Taylor bound',
    cuts: (t) => [...(f.name === 'tanh' ? first.cuts(t) : []), bound(product([t, argument]))],
    goal: bound(argument),
  };
};

/** For u=ln(a): u≥1-1/a, and u is beyond its Taylor polynomial of degree 2 about a=1. */
const logarithmBounds = (u: Term): Segment[] => {
  const excess = (v: Term): Term => {
    const gap = minus(ONE, builtin('exp', v));
    return sum([v, gap, product([numeral(1, 2n), power(gap, 2)])]);
  };
  const signed = (['>=', '<='] as const).map((side) => ({
    ...law('Taylor bound', u, (v) => compare(excess(v), side, ZERO)),
    conditions: [compare(u, side, ZERO)],
  }));
  return [reciprocalBound(u, 1), ...signed];
};

/** Larger polynomials would be too much for arithmetic. */
const MOST_SIZE = 16;

/** Bounds from both sides, with polynomials of about this degree. They are tight at 0. */
export const taylorLaws = (ring: Ring, f: Term, degree: number): Segment[] => {
  if (f.kind !== 'builtin') return [];
  const [u] = f.args;
  const a = ring.polynomial(u);
  if (a.terms.size * Math.max(1, a.degree) * degree > MOST_SIZE) return [];
  if (f.name === 'tanh' || f.name === 'arctan') return SIDES.map((side) => beyondCubic(f, side));
  const bounds = (family: 'exp' | 'sin', orders: readonly number[]): Segment[] =>
    orders.flatMap((n) => SIDES.map((side) => taylorBound(family, u, n, side)));
  if (f.name === 'sin') return bounds('sin', [degree - 1, degree + 1]);
  if (f.name === 'cos') return bounds('sin', [degree, degree + 2]);
  if (isLogarithm(u)) return logarithmBounds(u);
  return [...bounds('exp', [degree + 1, degree + 2]), reciprocalBound(u, degree + 1)];
};
