/** What is known about one subsystem. Each part is computed when it is first needed. */
import type { Fuel } from '../../fuel/fuel';
import { chartOf, type Chart } from './barrier/chart';
import { BarrierFamily } from './barrier/family';
import { withoutUncertainty, withUncertainty } from './barrier/uncertainty';
import { Reach } from './reach';
import type { Subsystem } from './subsystem';
import { keyOf } from '../../algebra/conjunction';

export class Analysis {
  private readonly families = new Map<number, BarrierFamily>();
  private isReached?: boolean;
  private robust?: Chart;
  private parametric?: Chart;

  private constructor(
    readonly system: Subsystem,
    readonly reach: Reach,
  ) {}

  /** Cuts change no solution, so the simulation is kept while the field and the initial set stay the same. */
  static of(system: Subsystem, fuel: Fuel, earlier?: Analysis): Analysis {
    const isSame =
      earlier?.system.rates.length === system.rates.length &&
      earlier.system.initial.map(keyOf).join('|') === system.initial.map(keyOf).join('|') &&
      system.rates.every((rate, x) => rate.equals(earlier.system.rates[x]));
    return new Analysis(
      system,
      isSame && earlier.reach.isWhole ? earlier.reach : new Reach(system, fuel),
    );
  }

  /** Whether a simulated solution enters the unsafe region. */
  get reachesUnsafe(): boolean {
    return (this.isReached ??= this.reach.enters(this.system.unsafe));
  }

  /** With the interval parameters taken out. */
  get chart(): Chart {
    return (this.robust ??= chartOf(withUncertainty(this.system), this.reach));
  }

  /** With all parameters as coordinates. */
  get parametricChart(): Chart {
    return (this.parametric ??=
      this.chart.deviations.length === 0
        ? this.chart
        : chartOf(withoutUncertainty(this.system), this.reach));
  }

  barriers(degree: number): BarrierFamily {
    const family = this.families.get(degree) ?? new BarrierFamily(this.chart, degree);
    this.families.set(degree, family);
    return family;
  }
}
