/** The numerical search for solutions of polynomial constraints. */
import { signHolds, type Constraint } from '../algebra/constraint';
import type { Deadline } from '../algebra/deadline';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { compactRenaming } from '../algebra/renaming';
import { CompiledPolynomial } from './compiled-polynomial';
import { compileConstraint, descend, isConvincing, violation } from './descent';
import { rationalPoint } from './rational-point';
import { uniformSource } from './xorshift';

/** Points are indexed by indeterminate, and are 0 at those that no constraint mentions. */
export interface Solution {
  readonly approximate: number[];
  readonly exact?: Rational[];
}

export interface SatisfyOptions {
  readonly deadline: Deadline;
  /** The number of starting points. */
  readonly tries?: number;
}

/** Constraints in few indeterminates, with the way back to the original ones. */
interface Chart {
  readonly constraints: readonly Constraint[];
  readonly dimension: number;
  readonly approximate: (x: Float64Array) => number[];
  readonly exact: (x: readonly Rational[]) => Rational[];
}

/** An x that an equation gives as an affine function of the other indeterminates. */
const solvedForm = (constraints: readonly Constraint[]): Map<number, Polynomial> | undefined => {
  const linear = constraints.find((c) => c.sign === '=' && c.polynomial.degree === 1)?.polynomial;
  if (linear === undefined) return undefined;
  const degree = (i: number): number =>
    Math.max(...constraints.map((c) => c.polynomial.degreeIn(i)));
  const x = linear.indeterminates.reduce((i, j) => (degree(j) <= degree(i) ? j : i));
  const [r, a] = linear.coefficientsIn(x);
  return new Map([[x, r.scale(a.constantTerm.inverse().neg())]]);
};

/** Solves the linear equations exactly. There is no chart if that shows a contradiction. */
const chartOf = (original: readonly Constraint[]): Chart | undefined => {
  const outer = compactRenaming(original.map((c) => c.polynomial));
  let constraints = original.map((c) => ({ ...c, polynomial: outer.compact(c.polynomial) }));
  let images = outer.originals.map((_, i) => Polynomial.indeterminate(i));
  for (let form = solvedForm(constraints); form !== undefined; form = solvedForm(constraints)) {
    const image = form;
    constraints = constraints.map((c) => ({ ...c, polynomial: c.polynomial.substitute(image) }));
    images = images.map((p) => p.substitute(image));
  }
  const isAbsurd = ({ polynomial, sign }: Constraint): boolean =>
    polynomial.isConstant && !signHolds(sign, polynomial.constantTerm.sign);
  if (constraints.some(isAbsurd)) return undefined;
  const { compact, originals } = compactRenaming(images);
  const coordinates = images.map(compact);
  const compiled = coordinates.map((p) => new CompiledPolynomial(p));
  const spread = <A>(values: readonly A[], zero: A): A[] => {
    const point = Array<A>((outer.originals.at(-1) ?? -1) + 1).fill(zero);
    outer.originals.forEach((i, k) => (point[i] = values[k]));
    return point;
  };
  return {
    constraints: constraints
      .filter(({ polynomial }) => !polynomial.isConstant)
      .map(({ polynomial, sign }) => ({
        polynomial: compact(polynomial).scale(polynomial.leading[1].abs().inverse()),
        sign,
      })),
    dimension: originals.length,
    approximate: (x) =>
      spread(
        compiled.map((p) => p.at(x)),
        0,
      ),
    exact: (x) =>
      spread(
        coordinates.map((p) => p.evaluate(x)),
        Rational.ZERO,
      ),
  };
};

const RADII = [1, 3, 0.3, 10, 2, 100, 0.05, 5];

/** The starting point of a given try. */
export const startingPoint = (dimension: number, attempt: number): Float64Array => {
  const random = uniformSource(attempt);
  random();
  const radius = RADII[attempt % RADII.length];
  return Float64Array.from({ length: dimension }, () => radius * (2 * random() - 1));
};

/** The result of each try in turn. */
export function* attempts(
  constraints: readonly Constraint[],
  { deadline, tries = 12 }: SatisfyOptions,
): Generator<Solution | undefined> {
  const chart = chartOf(constraints);
  if (chart === undefined) return;
  const compiled = chart.constraints.map(compileConstraint);
  let closeCalls = 0;
  for (let attempt = 0; attempt < tries && !deadline.passed; attempt++) {
    const x = startingPoint(chart.dimension, attempt);
    for (const margin of [1e-2, 1e-5, 0]) {
      descend(compiled, x, margin);
      if (isConvincing(compiled, x) || !(violation(compiled, x) < 30 * margin)) break;
    }
    const isClose = violation(compiled, x) < 1e-7 && x.every((value) => Math.abs(value) < 1e12);
    const convincing = isClose && isConvincing(compiled, x);
    const point = isClose
      ? rationalPoint(chart.constraints, compiled, x, convincing || closeCalls++ < 2)
      : undefined;
    const exact = point && chart.exact(point);
    if (exact !== undefined) yield { approximate: exact.map((c) => c.toNumber()), exact };
    else yield convincing ? { approximate: chart.approximate(x) } : undefined;
  }
}

/** A solution that is exact, or else clear of every doubt about rounding. */
export const satisfy = (
  constraints: readonly Constraint[],
  options: SatisfyOptions,
): Solution | undefined => {
  let inexact: Solution | undefined;
  let patience = 3;
  for (const solution of attempts(constraints, options)) {
    if (solution?.exact !== undefined) return solution;
    inexact ??= solution;
    if (inexact !== undefined && patience-- === 0) break;
  }
  return inexact;
};

/** Up to `count` approximate solutions, each as far as possible from those before it. */
export const sample = (
  constraints: readonly Constraint[],
  count: number,
  { deadline, tries = 3 * count + 8 }: SatisfyOptions,
): number[][] => {
  const chart = chartOf(constraints);
  if (chart === undefined) return [];
  const compiled = chart.constraints.map(compileConstraint);
  const found: { x: Float64Array; gap: number }[] = [];
  for (let attempt = 0; attempt < tries && !deadline.passed; attempt++) {
    const x = startingPoint(chart.dimension, attempt);
    for (const margin of [attempt % 2 === 0 ? 1e-2 : 1e-4, 1e-7, 0]) {
      descend(compiled, x, margin);
      if (!(violation(compiled, x) < 1e-10)) continue;
      found.push({ x, gap: Infinity });
      break;
    }
  }
  const chosen: number[][] = [];
  while (chosen.length < count && found.some(({ gap }) => gap > 1e-9)) {
    const { x } = found.reduce((a, b) => (b.gap > a.gap ? b : a));
    chosen.push(chart.approximate(x));
    for (const other of found)
      other.gap = Math.min(other.gap, Math.hypot(...x.map((value, i) => value - other.x[i])));
  }
  return chosen;
};
