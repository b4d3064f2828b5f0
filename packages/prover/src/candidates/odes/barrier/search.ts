/** The search for barrier certificates of one degree: constant cofactors, then better ones. */
import type { Fuel } from '../../../fuel/fuel';
import { divides, monomialsUpTo } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { monomialCount } from '../size';
import type { Conjunction } from '../../../algebra/conjunction';
import type { Chart } from './chart';
import { balanced } from '../../../algebra/scaling';
import { certificateOf, type Ansatz } from './conditions';
import { leastDefect, type Fit } from './defect';

/** Cuts to prove in order, which together exclude the unsafe set. */
export type Certificates = Generator<Conjunction, void>;

/** In the chart's unit of time. Negative ones suit an invariant that holds an equilibrium. */
const CONSTANT_COFACTORS = [-1 / 2, -1 / 8, 0, -2, 1 / 2, -1 / 32];
/** A merit below this makes a finer search for a constant worth while. */
const NEAR_MISS = 1e-2;
const RADIAL_COFACTORS = [
  [-1 / 2, -1 / 2],
  [-1 / 8, -1 / 8],
  [-2, -2],
  [-1 / 2, 1 / 2],
];
const CHAIN_COFACTORS = [
  [-1, -1],
  [-1 / 4, -1 / 4],
  [0, -1],
  [-1, 0],
  [-1, 1],
  [1, -1],
  [-4, -4],
];

const rateDegree = ({ rates, deviations }: Chart): number =>
  Math.max(1, ...[...rates, ...deviations.flat()].map((rate) => rate.degree));

/** The number of equations in the flow condition, on which the time of one program depends. */
export const programSize = (chart: Chart, degree: number): number =>
  monomialCount(chart.xs.length, 2 * Math.ceil((degree + rateDegree(chart) - 1) / 2));

const templateOf = ({ xs, domain }: Chart, degree: number): Polynomial[] =>
  monomialsUpTo(xs, degree)
    .filter((m) => !domain.some((c) => c.sign === '=' && divides(c.polynomial.leading[0], m)))
    .map((m) => Polynomial.monomial(m));

function* rounding(chart: Chart, ansatz: Ansatz, fuel: Fuel): Certificates {
  const certificate = certificateOf(chart, ansatz, fuel);
  if (certificate !== undefined && certificate.length > 0) yield certificate;
}

/** A combination of Darboux polynomials with one cofactor, or of first integrals and 1. */
export const pencilBarriers = (
  chart: Chart,
  basis: readonly Polynomial[],
  fuel: Fuel,
): Certificates =>
  rounding(chart, { template: basis.map((p) => balanced(chart.express(p))) }, fuel);

export class BarrierSearch {
  private readonly template: readonly Polynomial[];
  /** The highest degree of a cofactor that leaves the program its size. */
  private readonly room: number;
  private refinements = 0;
  private readonly untried = [...CONSTANT_COFACTORS];
  private readonly starts: { readonly cofactor: Polynomial; readonly fit: Fit }[] = [];

  constructor(
    private readonly chart: Chart,
    degree: number,
  ) {
    const growth = rateDegree(chart) - 1;
    this.template = templateOf(chart, degree);
    this.room = growth + ((degree + growth) % 2);
  }

  *withConstantCofactors(fuel: Fuel): Certificates {
    const { chart, template, untried } = this;
    while (untried.length > 0 && !fuel.isSpent) {
      const cofactor = Polynomial.constant(untried.shift() as number);
      const ansatz = { template, cofactors: [[cofactor]] };
      const fit = leastDefect(chart, ansatz, fuel);
      // The sets cannot be separated at this degree, whatever the cofactor.
      if (fit === undefined && this.starts.length === 0 && !fuel.isSpent) untried.length = 0;
      if (fit !== undefined) this.starts.push({ cofactor, fit });
      if (fit?.isTight) yield* rounding(chart, ansatz, fuel);
      if (untried.length === 0) untried.push(...this.neighboursOfBest());
    }
  }

  /** Half and twice the best constant so far, as far as they are new. */
  private neighboursOfBest(): number[] {
    const tried = this.starts
      .toSorted((a, b) => a.fit.merit - b.fit.merit)
      .map(({ cofactor }) => cofactor.constantTerm.toNumber());
    const isPromising =
      this.starts.some(({ fit }) => fit.merit < NEAR_MISS) && this.refinements++ < 2;
    return isPromising ? [2 * tried[0], tried[0] / 2].filter((c) => !tried.includes(c)) : [];
  }

  /** Cofactors a + b·Σ xᵏ, which outgrow the field far from the origin. */
  private *withRadialCofactors(fuel: Fuel): Certificates {
    const { chart, template, room } = this;
    if (this.starts.length === 0 || room < 2) return;
    const radial = Polynomial.sum(
      chart.xs.map((x) => Polynomial.indeterminate(x).pow(room - (room % 2))),
    );
    for (const [a, b] of RADIAL_COFACTORS.map((pair) => pair.map((c) => Polynomial.constant(c)))) {
      const cofactor = a.add(b.mul(radial));
      const ansatz = { template, cofactors: [[cofactor]] };
      const fit = fuel.isSpent ? undefined : leastDefect(chart, ansatz, fuel);
      if (fit !== undefined) this.starts.push({ cofactor, fit });
      if (fit?.isTight) yield* rounding(chart, ansatz, fuel);
    }
  }

  /** Vector barriers with L(B₀) ≥ a·B₀ + B₁ and L(B₁) ≥ b·B₁. */
  *chained(fuel: Fuel): Certificates {
    const { chart, template } = this;
    if (this.starts.length === 0) return;
    for (const [a, b] of CHAIN_COFACTORS.map((pair) => pair.map((c) => Polynomial.constant(c)))) {
      const ansatz = {
        template,
        cofactors: [
          [a, Polynomial.ONE],
          [Polynomial.ZERO, b],
        ],
      };
      if (!fuel.isSpent && leastDefect(chart, ansatz, fuel)?.isTight)
        yield* rounding(chart, ansatz, fuel);
    }
  }

  /**
   * From the cofactor of the given rank among those tried, alternates two programs: one changes cofactor and
   * barrier together, to first order and within a trust region; the other refits the barrier.
   */
  *byAlternation(rank: number, rounds: number, fuel: Fuel): Certificates {
    const { chart, template, room } = this;
    if (rank === 0) yield* this.withRadialCofactors(fuel);
    const start = this.starts.toSorted((a, b) => a.fit.merit - b.fit.merit)[rank];
    if (start === undefined) return;
    const directions = templateOf(chart, room);
    let { cofactor, fit } = start;
    let [radius, stalls, roundings] = [0.5, 0, 0];
    for (let round = 0; round < rounds && stalls < 4 && roundings < 3 && !fuel.isSpent; round++) {
      const variation = { barrier: fit.barrier, directions, radius };
      const linearised = leastDefect(chart, { template, cofactors: [[cofactor]] }, fuel, variation);
      if (linearised === undefined || linearised.merit > 0.995 * fit.merit) return;
      const changes = linearised.step.map((c, k) =>
        directions[k].scale(Rational.of(Math.round(c * 4096), 4096)),
      );
      const next = Polynomial.sum([cofactor, ...changes]);
      const ansatz = { template, cofactors: [[next]] };
      const refit = leastDefect(chart, ansatz, fuel);
      const gain =
        refit === undefined ? -1 : (fit.merit - refit.merit) / (fit.merit - linearised.merit);
      stalls = refit !== undefined && refit.merit < 0.95 * fit.merit ? 0 : stalls + 1;
      radius = gain > 0.6 ? Math.min(4, 2 * radius) : gain > 0.1 ? radius : radius / 4;
      if (refit === undefined || gain <= 0) continue;
      [cofactor, fit] = [next, refit];
      if (!fit.isTight) continue;
      roundings++;
      yield* rounding(chart, ansatz, fuel);
    }
  }
}
