/** Parts of a system that share no indeterminate. */
import type { Constraint } from './constraint';

/** The classes of constraints that are linked by common indeterminates, each in the given order. */
export const independentParts = <C extends Constraint>(constraints: readonly C[]): C[][] => {
  const parents = new Map<number, number>();
  const root = (x: number): number => (parents.has(x) ? root(parents.get(x) as number) : x);
  const indeterminates = constraints.map((c) => c.polynomial.indeterminates);
  for (const xs of indeterminates)
    for (const x of xs) if (root(x) !== root(xs[0])) parents.set(root(x), root(xs[0]));
  const parts = new Map<number, C[]>();
  constraints.forEach((c, k) => {
    const key = root(indeterminates[k][0] ?? -1);
    if (parts.get(key)?.push(c) === undefined) parts.set(key, [c]);
  });
  return [...parts.values()];
};
