/** The centre of a piece: a polynomial in time and the parameters that nearly solves the ODE. */
import { evaluated, type Dynamics, type Valuation } from './dynamics';
import { coefficientOf, polynomial, type Frame, type Quantity } from './quantity';
import {
  added,
  atTime,
  mapTerms,
  mass,
  stretched,
  timeDegree,
  timeIntegral,
  timePower,
  truncated,
  type Series,
} from './series';

const [MOST_ITERATIONS, MOST_TERMS] = [30, 500];
/** The iteration works with terms down to this share of those that are kept. */
const FINER = 1 / 8;

/**
 * By Picard iteration from the values at s=-1, over a time of twice `half`. Terms below the coordinate's
 * threshold are left out. There is none if the iteration does not settle within the order.
 */
export const centreOf = (
  { ring, coordinates, rates }: Dynamics,
  frame: Frame,
  steady: Valuation,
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
  const plain = (g: Quantity, threshold: number): Quantity =>
    polynomial(frame, low(coefficientOf(g), threshold));
  const fine = thresholds.map((threshold) => FINER * threshold);
  const values = new Map([...steady].map(([x, g]) => [x, polynomial(frame, coefficientOf(g))]));
  let centre = start;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    coordinates.forEach((x, j) => values.set(x, polynomial(frame, centre[j])));
    const next = evaluated(
      ring,
      rates,
      fine.map((threshold) => threshold / half),
      values,
      plain,
    ).map((rate, j) => low(timeIntegral(stretched(coefficientOf(rate), half), start[j]), fine[j]));
    const change = Math.max(
      0,
      ...next.map((p, j) => mass(added([p, stretched(centre[j], -1)])) / thresholds[j]),
    );
    centre = next;
    if (!Number.isFinite(change) || next.some(({ size }) => size > MOST_TERMS)) return undefined;
    if (change < 2) {
      const kept = centre.map((p, j) => truncated(p, thresholds[j]));
      const shifts = kept.map((p, j) => added([start[j], stretched(atTime(p, -1), -1)]));
      return kept.every((p) => timeDegree(p) <= order)
        ? kept.map((p, j) => truncated(added([p, shifts[j]]), thresholds[j]))
        : undefined;
    }
  }
  return undefined;
};
