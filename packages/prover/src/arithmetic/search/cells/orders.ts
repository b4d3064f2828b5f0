/** In which order the indeterminates get their values. The last is the first to be eliminated. */
import type { Constraint } from '../../../algebra/constraint';
import { indeterminatesOf } from '../../../algebra/renaming';

/** How hard it looks to eliminate x; compared lexicographically. */
type Cost = (x: number, constraints: readonly Constraint[]) => readonly number[];

const withVariable = (x: number, constraints: readonly Constraint[]): Constraint[] =>
  constraints.filter(({ polynomial }) => polynomial.degreeIn(x) > 0);

const shared = (x: number, constraints: readonly Constraint[]): Constraint[] =>
  withVariable(x, constraints).filter(({ polynomial }) => polynomial.indeterminates.length > 1);

/** Brown's heuristic, on the constraints that tie x to others: the degree in x, then their degree and size. */
const byDegree: Cost = (x, constraints) => {
  const polynomials = shared(x, constraints).map(({ polynomial }) => polynomial);
  return [
    Math.max(0, ...polynomials.map((p) => p.degreeIn(x))),
    Math.max(0, ...withVariable(x, constraints).map(({ polynomial }) => polynomial.degreeIn(x))),
    Math.max(0, ...polynomials.map((p) => p.degree)),
    polynomials.reduce((sum, p) => sum + p.terms.size, 0),
  ];
};

/** The same, but an equation for x brings all other constraints below its own degree. */
const byEquations: Cost = (x, constraints) => {
  const degrees = withVariable(x, constraints).map(({ polynomial }) => polynomial.degreeIn(x));
  const solved = withVariable(x, constraints)
    .filter(({ sign }) => sign === '=')
    .map(({ polynomial }) => polynomial.degreeIn(x) - 0.5);
  return [Math.min(Math.max(0, ...degrees), ...solved), ...byDegree(x, constraints)];
};

const compareCosts = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((order, cost, k) => order || cost - b[k], 0);

const orderBy = (cost: Cost, constraints: readonly Constraint[]): number[] => {
  const order: number[] = [];
  let [open, rest] = [indeterminatesOf(constraints.map((c) => c.polynomial)), constraints];
  while (open.length > 0) {
    const [{ x }] = open
      .map((y) => ({ x: y, cost: cost(y, rest) }))
      .sort((a, b) => compareCosts(a.cost, b.cost) || b.x - a.x);
    // An equation serves only the last of its indeterminates.
    rest = rest.map((c) =>
      c.sign === '=' && c.polynomial.degreeIn(x) > 0 ? { ...c, sign: '!=' } : c,
    );
    open = open.filter((y) => y !== x);
    order.unshift(x);
  }
  return order;
};

/** The most promising first: those of two heuristics, and the first with two neighbours exchanged. */
export const ordersFor = (constraints: readonly Constraint[]): (readonly number[])[] => {
  const best = orderBy(byEquations, constraints);
  const exchanged = best.slice(1, 3).map((x, k) => best.with(k, x).with(k + 1, best[k]));
  const all = [best, orderBy(byDegree, constraints), ...exchanged];
  return [...new Map(all.map((order) => [order.join(), order])).values()];
};

/** The number of indeterminates, less one for each equation. */
export const dimensionOf = (constraints: readonly Constraint[]): number =>
  indeterminatesOf(constraints.map((c) => c.polynomial)).length -
  constraints.filter(({ sign }) => sign === '=').length;
