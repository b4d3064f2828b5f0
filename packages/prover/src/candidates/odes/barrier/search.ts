/** The search for barrier certificates of one degree: constant cofactors, then better ones. */
import type { Constraint } from '../../../algebra/constraint';
import { Polynomial } from '../../../algebra/polynomial';
import { balanced } from '../../../algebra/scaling';
import type { Fuel } from '../../../fuel/fuel';
import type { Chart } from './chart';
import { certificatesOf } from './conditions';
import type { Fit } from './defect';
import type { BarrierFamily } from './family';

/** Invariants, each of which excludes the unsafe set. */
export type Certificates = Iterable<Constraint>;

/** In the chart's unit of time, outwards from the first. Negative ones suit an invariant that holds an equilibrium. */
const FIRST_CONSTANT = -1 / 2;
const FURTHER_CONSTANTS = [[-2], [-1 / 8, 0, 1 / 2]];
const REMAINING_CONSTANTS = [-1 / 8, 0, 1 / 2, -1 / 32];
/** One fit is begun only if the fuel would do for this many. */
const USUAL_FITS = 6;
/** A merit below this makes a finer search for a constant worth while. */
const NEAR_MISS = 1e-2;
const REFINEMENTS = 2;
/** Of one alternation. */
const MOST_ROUNDS = 25;
const RADIAL_COFACTORS = [
  [-1 / 2, -1 / 2],
  [-1 / 8, -1 / 8],
  [-2, -2],
  [-1 / 2, 1 / 2],
];

/** A combination of Darboux polynomials with one cofactor, or of first integrals and 1. */
export const pencilBarriers = (
  chart: Chart,
  basis: readonly Polynomial[],
  fuel: Fuel,
): Certificates =>
  certificatesOf(chart, { template: basis.map((p) => balanced(chart.express(p))) }, fuel);

/** A cofactor, and how well the best barrier fits it. */
interface Trial {
  readonly cofactor: Polynomial;
  readonly fit: Fit;
}

const constants = (pair: readonly number[]): Polynomial[] =>
  pair.map((c) => Polynomial.constant(c));

const bestFirst = (trials: readonly Trial[]): Trial[] =>
  trials.toSorted((a, b) => a.fit.merit - b.fit.merit);

/** The trials that the cofactors give, and on the way the certificates of those that are tight. */
function* trialsOf(
  family: BarrierFamily,
  cofactors: readonly Polynomial[],
  fuel: Fuel,
): Generator<Constraint, Trial[]> {
  const trials: Trial[] = [];
  for (const cofactor of cofactors) {
    const fit = family.fit(cofactor, fuel);
    if (fit !== undefined) trials.push({ cofactor, fit });
    if (fit?.isTight) yield* family.certificates(cofactor, fuel);
  }
  return trials;
}

/** Constants in the direction in which the fit improves, and after a near miss half and twice the best one. */
export function* withConstantCofactors(
  family: BarrierFamily,
  fuel: Fuel,
): Generator<Constraint, Trial[]> {
  const first = Polynomial.constant(FIRST_CONSTANT);
  // Without any fit, the sets cannot be separated at this degree, whatever the cofactor.
  if (family.fit(first, fuel.share(1 / USUAL_FITS)) === undefined) return [];
  const trials = yield* trialsOf(family, [first], fuel);
  if (trials.length === 0) return [];
  for (const direction of FURTHER_CONSTANTS) {
    if (bestFirst(trials)[0].cofactor !== first) break;
    for (const cofactor of constants(direction)) {
      const [best] = bestFirst(trials);
      const next = yield* trialsOf(family, [cofactor], fuel);
      trials.push(...next);
      if (next.some(({ fit }) => fit.merit > best.fit.merit)) break;
    }
  }
  for (let round = 0; round < REFINEMENTS && bestFirst(trials)[0].fit.merit < NEAR_MISS; round++) {
    const tried = bestFirst(trials).map(({ cofactor }) => cofactor.constantTerm.toNumber());
    const neighbours = [2 * tried[0], tried[0] / 2].filter((c) => !tried.includes(c));
    trials.push(...(yield* trialsOf(family, constants(neighbours), fuel)));
  }
  return trials;
}

/** Cofactors a + b·Σ xᵏ, which outgrow the field far from the origin. */
const radialCofactors = ({ chart, room }: BarrierFamily): Polynomial[] => {
  const radial = Polynomial.sum(
    chart.xs.map((x) => Polynomial.indeterminate(x).pow(room - (room % 2))),
  );
  return room < 2 ? [] : RADIAL_COFACTORS.map(constants).map(([a, b]) => a.add(b.mul(radial)));
};

/**
 * From the best of all constant and radial cofactors, alternates two programs: one changes cofactor and
 * barrier together, to first order and within a trust region; the other refits the barrier.
 */
export function* byAlternation(family: BarrierFamily, fuel: Fuel): Certificates {
  const trials = yield* withConstantCofactors(family, fuel);
  if (trials.length === 0) return;
  const untried = constants(REMAINING_CONSTANTS).filter(
    (c) => !trials.some(({ cofactor }) => cofactor.equals(c)),
  );
  trials.push(...(yield* trialsOf(family, [...untried, ...radialCofactors(family)], fuel)));
  let [{ cofactor, fit }] = bestFirst(trials);
  let [radius, stalls, roundings] = [0.5, 0, 0];
  for (let round = 0; round < MOST_ROUNDS && stalls < 4 && roundings < 3; round++) {
    const linearised = family.variedFit(cofactor, fit.barrier, radius, fuel);
    if (linearised === undefined || linearised.merit > 0.995 * fit.merit) return;
    const next = cofactor.add(linearised.step);
    const refit = family.fit(next, fuel);
    const gain =
      refit === undefined ? -1 : (fit.merit - refit.merit) / (fit.merit - linearised.merit);
    stalls = refit !== undefined && refit.merit < 0.95 * fit.merit ? 0 : stalls + 1;
    radius = gain > 0.6 ? Math.min(4, 2 * radius) : gain > 0.1 ? radius : radius / 4;
    if (refit === undefined || gain <= 0) continue;
    [cofactor, fit] = [next, refit];
    if (!fit.isTight) continue;
    roundings++;
    yield* family.certificates(next, fuel);
  }
}
