/** The centre of a piece: a polynomial in time and the parameters that nearly solves the ODE. */
import type { Term } from '@odecert/certificate';
import { Bounds, enclosing, sizer } from './bounds';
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
  variation,
  type Series,
} from './series';

const [MOST_ITERATIONS, MOST_TERMS] = [60, 4_000];
/** The iteration works with terms down to this share of those that are kept, or of its last change. */
const [FINER, EARLY] = [1 / 8, 2 ** -14];

/** What a centre is to be. */
export interface Aim {
  readonly dynamics: Dynamics;
  readonly scope: Scope;
  /** Half of the piece's length. */
  readonly half: number;
  /** For each coordinate, the size below which terms are left out. */
  readonly thresholds: readonly number[];
  /** The most degree in time. */
  readonly order: number;
}

const picard = (
  { dynamics: { coordinates, velocities }, scope, half, thresholds, order }: Aim,
  fixed: readonly (readonly [Term, Series])[],
  start: readonly Series[],
  guess: readonly Series[],
): Series[] | undefined => {
  const low = (p: Series, threshold: number): Series =>
    truncated(
      mapTerms(p, (key, c) => (timePower(key) > order + 1 ? undefined : [key, c])),
      threshold,
    );
  let centre = guess;
  let change = Math.max(...guess.map((p, j) => variation(p) / thresholds[j]));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const share = Math.max(FINER, EARLY * change);
    const fine = thresholds.map((threshold) => share * threshold);
    const values = new Map([...fixed, ...coordinates.map((x, j) => [x, centre[j]] as const)]);
    const size = sizer(scope, values);
    const pairs = Math.min(2 ** -4, ...velocities.map((f, j) => fine[j] / (half * size(f))));
    const next = velocities
      .map(evaluator(scope, enclosing(pairs), values))
      .map((rate, j) => low(timeIntegral(stretched(rate, half), start[j]), fine[j]));
    change = Math.max(
      0,
      ...next.map((p, j) => mass(added([p, stretched(centre[j], -1)])) / thresholds[j]),
    );
    centre = next;
    if (!Number.isFinite(change) || next.some(({ size }) => size > MOST_TERMS)) return undefined;
    if (share === FINER && change < 2 + Math.max(...next.map(({ size }) => size)) / 16) {
      const kept = centre.map((p, j) => truncated(p, thresholds[j]));
      const shifts = kept.map((p, j) => added([start[j], stretched(atTime(p, -1), -1)]));
      return kept.every((p) => timeDegree(p) <= order)
        ? kept.map((p, j) => truncated(added([p, shifts[j]]), thresholds[j]))
        : undefined;
    }
  }
  return undefined;
};

/**
 * By Picard iteration from the values at s=-1. There is none if the iteration does not settle within the
 * order. The run from the middle of the set goes first, as it shows cheaply that a piece is too long.
 */
export const centreOf = (aim: Aim, start: readonly Series[]): Series[] | undefined => {
  const { enclose } = new Bounds(aim.scope, 2 ** -48);
  const fixedUpTo = (atoms: number): [Term, Series][] =>
    [...aim.dynamics.steady.keys()].map((x) => [x, inAtoms(enclose(x), atoms)]);
  const middle = start.map((p) => inAtoms(p, 1));
  const run = picard(aim, fixedUpTo(1), middle, middle);
  if (run === undefined || aim.scope.parameters.length === 0) return run;
  const guess = run.map((p, j) => added([p, start[j], stretched(middle[j], -1)]));
  return picard(aim, fixedUpTo(1 + aim.scope.parameters.length), start, guess);
};
