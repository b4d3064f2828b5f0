/** Taylor bounds: a function that is never negative, integrated from 0 again and again. */
import {
  builtin,
  compare,
  negate,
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
import { rationalTerm } from '../proof/ring';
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
