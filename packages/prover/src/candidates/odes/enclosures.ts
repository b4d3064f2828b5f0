/** Enclosures for bounded horizons: each state lies between two lines in time. */
import { Polynomial } from '../../algebra/polynomial';
import { levelLadder, simplestBetween, type Ladder } from './levels';
import type { Reach } from './reach';
import { lie, statesOf, type Subsystem } from './subsystem';

/** How much steeper than the simulated rates the lines are, in units of those rates. */
const SLACKS = [0.05, 0.3, 1.5, 8];

/** A state with a constant rate that the domain bounds, scaled to the rate 1. */
const clockOf = ({ rates, domain }: Subsystem): Polynomial | undefined => {
  const clock = statesOf(rates).find(
    (t) =>
      rates[t].isConstant &&
      domain.some(
        ({ polynomial: p }) =>
          p.degree === 1 &&
          p.degreeIn(t) === 1 &&
          lie(rates, p).isConstant &&
          lie(rates, p).constantTerm.sign < 0,
      ),
  );
  return clock === undefined
    ? undefined
    : Polynomial.indeterminate(clock).scale(rates[clock].constantTerm.inverse());
};

/** ±x ≥ c + k·t, for slopes k below the least simulated rate of ±x. */
export const enclosures = (system: Subsystem, reach: Reach): Ladder[] => {
  const { rates } = system;
  const clock = clockOf(system);
  if (clock === undefined) return [];
  return statesOf(rates)
    .filter((x) => !rates[x].isConstant)
    .flatMap((x) => [Polynomial.indeterminate(x), Polynomial.indeterminate(x).neg()])
    .map((p) => {
      const rate = lie(rates, p);
      const [least, greatest] = [reach.minimum(rate), -reach.minimum(rate.neg())];
      const size = Math.max(Math.abs(least), greatest - least, 1e-6);
      return SLACKS.filter(() => Number.isFinite(size)).flatMap((slack) => {
        const slope = simplestBetween(least - slack * size, least - (slack / 2) * size);
        return levelLadder(system, reach, p.sub(clock.scale(slope))).slice(0, 1);
      });
    });
};
