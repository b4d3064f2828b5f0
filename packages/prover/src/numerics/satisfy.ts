/** The numerical search for solutions of polynomial constraints. */
import type { Constraint } from '../algebra/constraint';
import type { Fuel } from '../fuel/fuel';
import type { Rational } from '../algebra/rational';
import { chartOf, type Chart } from './chart';
import { norm, spreadOut } from './dense';
import { descend, isConvincing, violation } from './descent';
import type { Graph } from './graph';
import { rationalPoint } from './rational-point';
import { uniformSource } from './xorshift';

/** Points are indexed by indeterminate, and are 0 at those that no constraint mentions. */
export interface Solution {
  readonly approximate: number[];
  readonly exact?: Rational[];
}

export interface SatisfyOptions {
  readonly fuel: Fuel;
  /** The number of starting points. */
  readonly tries?: number;
  /** Whether to look for exact coordinates even where approximate ones convince. By default, yes. */
  readonly wantsExact?: boolean;
}

const TRIES = 12;
/** Wide margins give short, convincing points, but steer clear of thin sets of solutions. */
const MARGINS = [
  [1e-2, 1e-5, 0],
  [1e-2, 1e-5, 0],
  [1e-7, 0],
];
const RADII = [1, 3, 0.3, 10, 2, 100, 0.05, 5];

/** The starting point of a given try. */
export const startingPoint = (dimension: number, attempt: number): Float64Array => {
  const random = uniformSource(attempt);
  random();
  const radius = RADII[attempt % RADII.length];
  return Float64Array.from({ length: dimension }, () => radius * (2 * random() - 1));
};

/** A starting point in the free coordinates that respects their constant bounds. */
const startWithinBounds = ({ free, low, high }: Graph, attempt: number): Float64Array => {
  const radius = RADII[attempt % RADII.length];
  return startingPoint(free.length, attempt).map((x, i) => {
    if (x > low[i] && x < high[i] && radius > 1) return x;
    if (high[i] - low[i] < Infinity) return low[i] + ((high[i] - low[i]) * (x / radius + 1)) / 2;
    return low[i] > -Infinity
      ? low[i] + Math.abs(x)
      : high[i] < Infinity
        ? high[i] - Math.abs(x)
        : x;
  });
};

/** One try on one part, with ever less room to spare in the inequalities. */
const attemptOn = (graph: Graph, attempt: number, wantsExact: boolean): Solution | undefined => {
  const coordinates = startWithinBounds(graph, attempt);
  let [convincing, distance] = [false, Infinity];
  for (const margin of MARGINS[attempt % MARGINS.length]) {
    descend(graph.restricted, coordinates, margin);
    distance = violation(graph.restricted, coordinates);
    convincing = distance < 1e-7 && isConvincing(graph.compiled, graph.above(coordinates));
    if (convincing || !(distance < 30 * Math.max(margin, 1e-5))) break;
  }
  const x = graph.above(coordinates).slice();
  const isTame = norm(coordinates) < 1e12 && norm(x) < 1e60;
  if (!(distance < 1e-7 && isTame)) return undefined;
  const exact =
    convincing && !wantsExact ? undefined : rationalPoint(graph, x, convincing || attempt < 3);
  if (exact !== undefined) return { approximate: exact.map((c) => c.toNumber()), exact };
  return convincing ? { approximate: [...x] } : undefined;
};

const assembled = (chart: Chart, parts: readonly Solution[]): Solution => {
  if (parts.some(({ exact }) => exact === undefined))
    return { approximate: chart.approximate(parts.map((part) => part.approximate)) };
  const exact = chart.exact(parts.map((part) => part.exact as Rational[]));
  return { approximate: exact.map((c) => c.toNumber()), exact };
};

/** The result of each try in turn, on all parts at once. */
export function* attempts(
  constraints: readonly Constraint[],
  { fuel, tries = TRIES, wantsExact = true }: SatisfyOptions,
): Generator<Solution | undefined> {
  const chart = chartOf(constraints);
  for (let attempt = 0; chart !== undefined && attempt < tries && !fuel.isSpent; attempt++) {
    const parts = chart.parts.flatMap((graph) => attemptOn(graph, attempt, wantsExact) ?? []);
    yield parts.length === chart.parts.length ? assembled(chart, parts) : undefined;
  }
}

/** A solution that is exact, or else clear of every doubt about rounding. */
export const satisfy = (
  constraints: readonly Constraint[],
  { fuel, tries = TRIES, wantsExact = true }: SatisfyOptions,
): Solution | undefined => {
  const chart = chartOf(constraints);
  if (chart === undefined) return undefined;
  const parts: Solution[] = [];
  for (const graph of chart.parts) {
    let best: Solution | undefined;
    for (let [attempt, last] = [0, tries]; attempt < last && !fuel.isSpent; attempt++) {
      best = attemptOn(graph, attempt, wantsExact) ?? best;
      if (best !== undefined) last = Math.min(last, best.exact || !wantsExact ? 0 : attempt + 4);
    }
    if (best === undefined) return undefined;
    parts.push(best);
  }
  return assembled(chart, parts);
};

/** Up to `count` approximate solutions, each as far as possible from those before it. */
export const sample = (
  constraints: readonly Constraint[],
  count: number,
  { fuel, tries = 3 * count + 8 }: SatisfyOptions,
): number[][] => {
  const chart = chartOf(constraints);
  if (chart === undefined) return [];
  const pointsOf = (graph: Graph, k: number): Float64Array[] =>
    Array.from({ length: tries }, (_, attempt) => attempt).flatMap((attempt) => {
      const coordinates = startWithinBounds(graph, attempt + k * tries);
      const isFound = (margin: number): boolean => {
        descend(graph.restricted, coordinates, margin);
        return violation(graph.compiled, graph.above(coordinates)) < 1e-10;
      };
      const margins = fuel.isSpent ? [] : [attempt % 2 === 0 ? 1e-2 : 1e-4, 1e-7, 0];
      return margins.some(isFound) ? [graph.above(coordinates).slice()] : [];
    });
  const parts = chart.parts.map(pointsOf);
  if (parts.some((points) => points.length === 0)) return [];
  const found = Array.from(
    { length: Math.max(1, ...parts.map((points) => points.length)) },
    (_, i) =>
      Float64Array.from(chart.approximate(parts.map((points) => points[i % points.length]))),
  );
  return spreadOut(found, count, 1e-9).map((x) => [...x]);
};
