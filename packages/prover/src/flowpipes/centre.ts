/** The centre of a piece: a polynomial in time and the parameters that nearly solves the ODE. */
import type { Term } from '@odecert/certificate';
import { Bounds, enclosing, SIZES } from './bounds';
import type { Dynamics } from './dynamics';
import { evaluator, type Scope } from './scope';
import {
  added,
  atTime,
  inAtoms,
  mapTerms,
  mass,
  stretched,
  timeDegree,
  timeIntegral,
  timePower,
  truncated,
  type Series,
} from './series';

const [MOST_ITERATIONS, MOST_TERMS] = [40, 4_000];
/** The iteration works with terms down to this share of those that are kept. */
const FINER = 1 / 8;

/**
 * By Picard iteration from the values at s=-1, over a time of twice `half`. Terms below the coordinate's
 * threshold are left out. There is none if the iteration does not settle within the order.
 */
export const centreOf = (
  { coordinates, velocities, steady }: Dynamics,
  scope: Scope,
  start: readonly Series[],
  half: number,
  thresholds: readonly number[],
  order: number,
): Series[] | undefined => {
  const low = (p: Series, threshold: number): Series =>
    truncated(
      mapTerms(p, (key, c) => (timePower(key) > order + 1 ? undefined : [key, c])),
      threshold,
    );
  const fine = thresholds.map((threshold) => FINER * threshold);
  const { enclose } = new Bounds(scope, 2 ** -48);
  const fixed = [...steady.keys()].map((x): [Term, Series] => [
    x,
    inAtoms(enclose(x), 1 + scope.parameters.length),
  ]);
  let centre = start;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const values = new Map([...fixed, ...coordinates.map((x, j) => [x, centre[j]] as const)]);
    const size = evaluator(scope, SIZES, new Map([...values].map(([x, p]) => [x, mass(p)])));
    const share = Math.min(2 ** -4, ...velocities.map((f, j) => fine[j] / (half * size(f))));
    const next = velocities
      .map(evaluator(scope, enclosing(share), values))
      .map((rate, j) => low(timeIntegral(stretched(rate, half), start[j]), fine[j]));
    const change = Math.max(
      0,
      ...next.map((p, j) => mass(added([p, stretched(centre[j], -1)])) / thresholds[j]),
    );
    centre = next;
    if (!Number.isFinite(change) || next.some(({ size }) => size > MOST_TERMS)) return undefined;
    if (change < 2 + Math.max(...next.map(({ size }) => size)) / 64) {
      const kept = centre.map((p, j) => truncated(p, thresholds[j]));
      const shifts = kept.map((p, j) => added([start[j], stretched(atTime(p, -1), -1)]));
      return kept.every((p) => timeDegree(p) <= order)
        ? kept.map((p, j) => truncated(added([p, shifts[j]]), thresholds[j]))
        : undefined;
    }
  }
  return undefined;
};
