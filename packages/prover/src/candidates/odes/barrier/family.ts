/** The programs for barriers of one degree on one chart. None is solved twice, so searches can start afresh. */
import type { Constraint } from '../../../algebra/constraint';
import { divides, monomialsUpTo } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import type { Fuel } from '../../../fuel/fuel';
import { Results } from '../../../fuel/results';
import { monomialCount } from '../../../algebra/monomial-count';
import type { Chart } from './chart';
import { certificatesOf } from './conditions';
import { leastDefect, type Fit } from './defect';

const rateDegree = ({ rates, deviations }: Chart): number =>
  Math.max(1, ...[...rates, ...deviations.flat()].map((rate) => rate.degree));

/** The number of equations in the flow condition, on which the time of one program depends. */
export const programSize = (chart: Chart, degree: number): number =>
  monomialCount(chart.xs.length, 2 * Math.ceil((degree + rateDegree(chart) - 1) / 2));

const templateOf = ({ xs, domain }: Chart, degree: number): Polynomial[] =>
  monomialsUpTo(xs, degree)
    .filter((m) => !domain.some((c) => c.sign === '=' && divides(c.polynomial.leading[0], m)))
    .map((m) => Polynomial.monomial(m));

export class BarrierFamily {
  /** The highest degree of a cofactor that leaves the program its size. */
  readonly room: number;
  private readonly template: readonly Polynomial[];
  private readonly fits = new Results<Fit | undefined>();
  private readonly roundings = new Results<Constraint[]>();

  constructor(
    readonly chart: Chart,
    degree: number,
  ) {
    const growth = rateDegree(chart) - 1;
    this.template = templateOf(chart, degree);
    this.room = growth + ((degree + growth) % 2);
  }

  fit(cofactor: Polynomial, fuel: Fuel): Fit | undefined {
    const { chart, template } = this;
    return this.fits.of(cofactor.key, fuel, (own) =>
      leastDefect(chart, { template, cofactor }, own),
    );
  }

  /** The fit if the cofactor may change within the radius, to first order about the barrier. */
  variedFit(
    cofactor: Polynomial,
    barrier: Polynomial,
    radius: number,
    fuel: Fuel,
  ): Fit | undefined {
    const { chart, template, room } = this;
    const variation = { barrier, directions: templateOf(chart, room), radius };
    return this.fits.of(`${cofactor.key} within ${radius}`, fuel, (own) =>
      leastDefect(chart, { template, cofactor }, own, variation),
    );
  }

  certificates(cofactor: Polynomial, fuel: Fuel): Constraint[] {
    const { chart, template } = this;
    return (
      this.roundings.of(cofactor.key, fuel, (own) =>
        certificatesOf(chart, { template, cofactor }, own),
      ) ?? []
    );
  }
}
