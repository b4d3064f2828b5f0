/** The polynomials that some flows and jumps leave unchanged. */
import type { Fuel } from '../fuel/fuel';
import { kernel } from './kernel';
import { divides } from './monomial';
import type { Polynomial } from './polynomial';
import { Rational } from './rational';
import { indeterminatesOf } from './renaming';
import { dependencies } from './sparse-system';

/** A Lie derivative, or the difference that a jump makes. */
export type Change = (p: Polynomial) => Polynomial;

/** For each polynomial, whether its gradient in the states is independent of the earlier ones, at a generic point. */
const areIndependent = (
  polynomials: readonly Polynomial[],
  states: readonly number[],
): boolean[] => {
  const point: Rational[] = [];
  indeterminatesOf(polynomials).forEach(
    (x, k) => (point[x] = Rational.of(((k + 2) ** 3 % 101) + 2)),
  );
  const gradients = polynomials.map((p) => {
    const slopes = states.map((x) => [x, p.derivative(x).evaluate(point)] as const);
    return new Map(slopes.filter(([, slope]) => !slope.isZero));
  });
  return [...dependencies(gradients)].map((combination) => combination === undefined);
};

/**
 * The combinations of the template that no change affects, the simplest first if the template is. Left out
 * is one that is a function of earlier ones and of parameters, if its leading monomial is a multiple of theirs.
 */
export const conservedCombinations = (
  template: readonly Polynomial[],
  changes: readonly Change[],
  states: readonly number[],
  fuel: Fuel,
): Polynomial[] => {
  const all = changes.reduce((basis, change) => kernel(basis, change, fuel), template);
  const isNew = areIndependent(all, states);
  const found: Polynomial[] = [];
  all.forEach((p, k) => {
    if (isNew[k] || !found.some((q) => divides(q.leading[0], p.leading[0])))
      found.push(p.primitive);
  });
  return found;
};
