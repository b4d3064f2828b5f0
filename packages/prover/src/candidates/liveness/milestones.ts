/** What the stages of a loop's convergence may aim at, and what they may preserve. */
import { compare, ZERO, type Comparison, type Formula, type Variable } from '@odecert/certificate';
import type { Ring } from '../../proof/ring';
import { mentions } from '../../proof/variables';
import { inequalitiesOf } from './levels';
import { trendsOf } from './staging';
import type { Start } from './start';

/** The formulas' inequalities about the variables, each as e>=0 or e>0. */
export const milestonesIn = (
  ring: Ring,
  xs: readonly Variable[],
  formulas: readonly Formula[],
): Comparison[] => {
  const all = formulas
    .flatMap((p) => inequalitiesOf(ring, p))
    .map(({ polynomial, sign }) => ring.formula({ polynomial: polynomial.primitive, sign }));
  return [...new Set(all)].filter((p) => mentions(p, xs));
};

/** The signs of the variables, and those of the stated inequalities that are about just one of them. */
export const steppingStones = (
  ring: Ring,
  xs: readonly Variable[],
  stated: readonly Formula[],
): Comparison[] => {
  const signs = xs.flatMap((x) => [compare(x, '>', ZERO), compare(x, '<', ZERO)]);
  return milestonesIn(ring, xs, [...signs, ...stated]).filter(
    (p) => xs.filter((x) => mentions(p, [x])).length === 1,
  );
};

/** Whether two milestones bound one quantity from both sides. */
export const areOpposed = (
  ring: Ring,
  xs: readonly Variable[],
  p: Comparison,
  q: Comparison,
): boolean => {
  const [a, b] = [p, q].map(({ args: [e] }) => ring.polynomial(e));
  return !mentions(ring.term(a.add(b)), xs);
};

/** The stated formulas and the trend of each variable, with one of each group that say the same. */
export const invariantCandidates = (
  ring: Ring,
  { xs, ys }: Start,
  stated: readonly Formula[],
): Formula[] => {
  const all = [
    ...stated.filter((p) => mentions(p, xs)),
    ...xs.flatMap((x, i) => trendsOf(x, ys[i])),
  ];
  const keys = all.map((p) => {
    const constraint = ring.constraint(p);
    return constraint ? constraint.polynomial.primitive.key + constraint.sign : p;
  });
  return all.filter((_, i) => keys.indexOf(keys[i]) === i);
};
