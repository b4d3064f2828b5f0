/** Two points of a region at which a term has opposite signs. */
import { and, compare, negate, ZERO, type Formula, type Term } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import type { Fuel } from '../../fuel/fuel';
import { evaluator } from '../../functions/evaluation';
import { pointOf } from '../../functions/points';
import { ascent } from '../../numerics/nelder-mead';
import type { State } from '../../numerics/runs/evaluation';
import { rationalTerm, type Ring } from '../../proof/ring';

const [CLIMBS, STEPS] = [3, 200];

/** Climbs inside the region, as the term may be positive only in a sliver at its edge. */
const climbed = (
  xs: readonly Term[],
  region: readonly Formula[],
  e: Term,
  start: readonly Term[],
  fuel: Fuel,
): Term[] | undefined => {
  const [inside, value] = [evaluator(and(region), xs), evaluator(e, xs)];
  const height = (point: State): number => (inside(point) > 0 ? value(point) : -Infinity);
  let best: State = start.map((c) => evaluator(c, [])([]));
  for (let climb = 0; climb < CLIMBS; climb++) {
    const edges = best.map((c) => (Math.abs(c) + 1) / (-10) ** (1 + climb));
    let steps = 0;
    for (const { point } of ascent(height, best, edges)) {
      best = point;
      if (fuel.isSpent || steps++ > STEPS) break;
    }
  }
  const top = height(best);
  for (let tolerance = 1; top > 0 && tolerance > 1e-11; tolerance /= 2) {
    const near = best.map((c) => Rational.near(c, tolerance));
    const point = near.map((c) => c.toNumber());
    if (height(point) > top / 4 && inside(point) > 1e-9) return near.map(rationalTerm);
  }
  return undefined;
};

/** The values of the xs where e is positive, and where it is negative. The region's literals have no other names. */
export const oppositeSigns = (
  ring: Ring,
  xs: readonly Term[],
  region: readonly Formula[],
  e: Term,
  fuel: Fuel,
): readonly (readonly Term[])[] | undefined => {
  const sides = [e, negate(e)];
  const found = sides.map((side) => {
    const point = pointOf(ring, [...region, compare(side, '>', ZERO)], fuel.share(0.3));
    return point && xs.map((x) => point.get(x) ?? ZERO);
  });
  const [above, below] = found.map((own, i) => {
    const other = found[1 - i];
    return own ?? (other && climbed(xs, region, sides[i], other, fuel));
  });
  return above && below && [above, below];
};
