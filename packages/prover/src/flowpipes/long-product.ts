/** The product of two long Taylor models, without the many tiny terms that a witness would have to list. */
import { product } from '@odecert/certificate';
import {
  coefficientOf,
  difference,
  equalTo,
  polynomial,
  times,
  total,
  type Frame,
  type Quantity,
} from './quantity';
import type { Shortened } from './remainder';
import { mass, type Series } from './series';
import { byNormalForm } from './witnesses';

/** The product of the two tails may be this many thresholds, and a tail this share of its polynomial. */
const [TAILS, LONGEST_TAIL] = [10, 1 / 500];

/** Without the least terms, up to a share of the whole. */
const headOf = (p: Series, share: number): Series => {
  let left = share * mass(p);
  return new Map(
    [...p]
      .sort((a, b) => Math.abs(a[1]) - Math.abs(b[1]))
      .filter(([, c]) => (left -= Math.abs(c)) < 0),
  );
};

/**
 * Each factor is head+tail+noise, where head+tail is its polynomial. A tail is expanded only against the
 * other head, and is otherwise the one atom that `bounded` makes of it.
 */
export const longProduct = (
  frame: Frame,
  a: Quantity,
  b: Quantity,
  threshold: number,
  bounded: (tail: Quantity) => Shortened,
): Quantity => {
  const share = Math.min(
    LONGEST_TAIL,
    Math.sqrt((TAILS * threshold) / (mass(coefficientOf(a)) * mass(coefficientOf(b)))),
  );
  const split = (g: Quantity): Record<'whole' | 'head' | 'tail' | 'small' | 'noise', Quantity> => {
    const [whole, head] = [coefficientOf(g), headOf(coefficientOf(g), share)].map((p) =>
      polynomial(frame, p),
    );
    const tail = difference(whole, head);
    return { whole, head, tail, small: bounded(tail), noise: difference(g, whole) };
  };
  const x = split(a);
  const y = a === b ? x : split(b);
  const value = total([
    times(x.head, y.whole),
    times(y.head, x.tail),
    times(x.small, y.small),
    times(x.noise, total([y.head, y.small, y.noise])),
    times(y.noise, total([x.head, x.small])),
  ]);
  return equalTo(value, () => {
    const [left, right, ...polynomials] = [a, b, x.whole, x.head, y.whole, y.head].map(
      ({ exact }) => exact().term,
    );
    return byNormalForm(product([left, right]), value.exact().term, [left, right, ...polynomials]);
  });
};
