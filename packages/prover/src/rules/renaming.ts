/** Moving facts between variables, without substitution under binders. */
import { and, compare, descendants, type Formula, type Variable } from '@odecert/certificate';
import { LEIBNIZ, SWAP } from '../proof/axioms';
import { assume, infer, sequent, theoremOf, type Fact } from '../proof/fact';
import { swap } from '../proof/variables';
import { letValue } from './quantifiers';

/** The fact with each x and its y swapped, in its assumptions too. */
export const swapped = (fact: Fact, xs: readonly Variable[], ys: readonly Variable[]): Fact => ({
  formula: swap(fact.formula, xs, ys),
  given: fact.given.map((p) => swap(p, xs, ys)),
  theorem: xs.reduce(
    (theorem, x, i) => SWAP(theorem, x, ys[i]),
    theoremOf(sequent(fact.given, fact.formula), [fact]),
  ),
});

/** The instances of LEIBNIZ that lead from P to P[x↔y], given x=y. */
export const leibnizChain = (
  p: Formula,
  xs: readonly Variable[],
  ys: readonly Variable[],
): Fact[] => {
  const links: Fact[] = [];
  let current = p;
  xs.forEach((x, i) => {
    const following = swap(current, [x], [ys[i]]);
    if (following !== current) links.push(LEIBNIZ(x, ys[i], current));
    current = following;
  });
  return links;
};

/** P[x↔y] from P, where `equal` says x=y. */
export const transport = (
  fact: Fact,
  xs: readonly Variable[],
  ys: readonly Variable[],
  equal: Fact,
): Fact => infer(swap(fact.formula, xs, ys), [fact, equal, ...leibnizChain(fact.formula, xs, ys)]);

/** The assumptions y=x, which make each y the old value of its x. */
export const remembering = (xs: readonly Variable[], ys: readonly Variable[]): Formula[] =>
  xs.map((x, i) => compare(ys[i], '=', x));

/**
 * Ends the use of ys as the old values of xs. The assumptions y=x go, and any other assumption that
 * has a y in it is replaced by the same about x. No y may be free in the fact's formula.
 */
export const forget = (xs: readonly Variable[], ys: readonly Variable[], fact: Fact): Fact => {
  const equations = remembering(xs, ys);
  const renamed = fact.given.filter(
    (p) => !equations.includes(p) && ys.some((y) => descendants([p]).has(y)),
  );
  const originals = renamed.map((p) => swap(p, xs, ys));
  const links = [
    ...[...originals, ...equations].map(assume),
    ...leibnizChain(and(originals), ys, xs),
  ];
  const restored = renamed.length === 0 ? fact : infer(fact.formula, [fact, ...links], renamed);
  return ys.reduce((result, y, i) => letValue(y, xs[i], result), restored);
};

/** P[x↔y] assuming P, where neither x nor y is free in P: bound variables may be renamed. */
export const boundRenaming = (p: Formula, xs: readonly Variable[], ys: readonly Variable[]): Fact =>
  forget(xs, ys, assume(swap(p, xs, ys)));
