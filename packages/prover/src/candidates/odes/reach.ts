/** States that simulation reaches. They refute false candidates before any exact work. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import type { Polynomial } from '../../algebra/polynomial';
import { distance, norm } from '../../numerics/dense';
import { polynomialField, trajectory } from '../../numerics/simulation';
import { compiled } from '../../numerics/compiled-polynomial';
import { Region, valueWithin } from './region';
import type { Subsystem } from './subsystem';
import type { Conjunction } from '../../algebra/conjunction';

/** A true solution passes within `error` of the point. */
export interface Visit {
  readonly point: Float64Array;
  readonly error: number;
}

const STARTS = 16;
const STEPS = 400;
/** A solution that leaves the domain in fewer steps is followed again with shorter ones. */
const FEWEST_VISITS = 20;
const FARTHEST = 1e4;

const failureOf = ({ polynomial, sign }: Constraint): ((visit: Visit) => boolean) => {
  const p = compiled(polynomial);
  return ({ point, error }) => {
    if (sign === '!=' || (sign !== '=' && p.at(point) >= 0)) return false;
    const { value, doubt } = valueWithin(p, point, error);
    return Math.abs(value) > doubt + error * error;
  };
};

const clearTruthOf = ({ polynomial, sign }: Constraint): ((visit: Visit) => boolean) => {
  const p = compiled(polynomial);
  return ({ point, error }) => {
    if (sign === '=' || (sign !== '!=' && p.at(point) <= 0)) return false;
    const { value, doubt } = valueWithin(p, point, 10 * error);
    return Math.abs(value) > doubt + error;
  };
};

/**
 * The solution while it stays in the domain. A twin that starts a tolerance away estimates the
 * error, so that drift from an unstable invariant set is not mistaken for a counterexample.
 */
export const orbit = (
  rates: readonly Polynomial[],
  domain: Conjunction,
  start: Float64Array,
): Visit[] => {
  const n = start.length;
  const single = polynomialField(rates.entries());
  const [twin, twinRate] = [new Float64Array(n), new Float64Array(n)];
  const field = (state: Float64Array, rate: Float64Array): void => {
    for (let i = 0; i < n; i++) twin[i] = state[n + i];
    single(twin, twinRate);
    single(state, rate);
    for (let i = 0; i < n; i++) rate[n + i] = twinRate[i];
  };
  const exits = domain.map(failureOf);
  const nudged = start.map((c, i) => c + 1e-8 * (1 + Math.abs(c)) * Math.cos(2 * i + 1));
  const follow = (longestStep: number, retries: number): Visit[] => {
    const visits: Visit[] = [];
    for (const { time, state } of trajectory(field, [...start, ...nudged], {
      steps: STEPS,
      longestStep,
    })) {
      const point = state.slice(0, n);
      const size = 1 + norm(point);
      const error = 30 * distance(point, state, n) + 1e-6 * size;
      const visit = { point, error };
      if (error > 1e-2 * size || size > FARTHEST * (1 + norm(start))) break;
      if (exits.some((fails) => fails(visit)))
        return retries > 0 && time > 0 && visits.length < FEWEST_VISITS
          ? follow(time / (2 * FEWEST_VISITS), retries - 1)
          : visits;
      visits.push(visit);
      // Near an equilibrium, steps no longer than their errors could carry both twins past it.
      const earlier = visits.at(-8)?.point;
      if (earlier !== undefined && distance(point, earlier) < 1e-5 * size) break;
    }
    return visits;
  };
  return follow(Infinity, 1);
};

export class Reach {
  /** For each part of the initial set, the points from which solutions were followed. */
  readonly starts: readonly (readonly Float64Array[])[];
  readonly orbits: readonly (readonly Visit[])[];
  /** Whether the fuel sufficed for all of them. */
  readonly isWhole: boolean;
  private readonly visits: readonly Visit[];

  constructor({ rates, initial, domain }: Subsystem, fuel: Fuel) {
    const tries = Math.max(6, Math.ceil(STARTS / initial.length));
    this.starts = initial.map((part) =>
      fuel.isSpent ? [] : new Region([...part, ...domain], rates.length).samples(tries),
    );
    this.orbits = this.starts.flat().map((x) => (fuel.isSpent ? [] : orbit(rates, domain, x)));
    this.visits = this.orbits.flat();
    this.isWhole = !fuel.isSpent;
  }

  /** About `count` points, spread over the orbits. */
  points(count: number): Float64Array[] {
    const { visits } = this;
    const stride = Math.max(1, Math.ceil(visits.length / count));
    return Array.from(
      { length: Math.ceil(visits.length / stride) },
      (_, k) => visits[k * stride].point,
    );
  }

  refutes(candidate: Constraint): boolean {
    return this.visits.some(failureOf(candidate));
  }

  enters(region: Conjunction): boolean {
    const tests = region.map(clearTruthOf);
    return this.visits.some((visit) => tests.every((holds) => holds(visit)));
  }

  minimum(p: Polynomial): number {
    const f = compiled(p);
    let least = Infinity;
    for (const { point } of this.visits) least = Math.min(least, f.at(point));
    return least;
  }
}
