/** Positivstellensatz search at rising degree, which remembers what it has ruled out. */
import type { Constraint } from '../../../algebra/constraint';
import type { Fuel } from '../../../fuel/fuel';
import type { Coordinates } from '../../../algebra/scaling';
import { centredCoordinates } from '../centring';
import type { ZeroSum } from '../cone';
import type { Hypothesis } from '../reduction';
import type { Ansatz } from './ansatz';
import { geometryOf, type Geometry } from './geometry';
import { shapesFor, type Shape } from './shape';
import { solveAnsatz } from './solve';

/** The ansätze of one shape, over the given images of the hypotheses. */
export type AnsatzMaker = (hypotheses: readonly Hypothesis[], shape: Shape) => readonly Ansatz[];

interface Preparation {
  readonly coordinates: Coordinates;
  /** The hypotheses around the new origin, in the same order. */
  readonly centred: readonly Hypothesis[];
  readonly geometry: Geometry;
  readonly open: Set<Shape>;
}

const prepare = (hypotheses: readonly Hypothesis[], fuel: Fuel): Preparation => {
  const coordinates = centredCoordinates(hypotheses);
  const centred = hypotheses.map((h) => ({ ...h, polynomial: coordinates.express(h.polynomial) }));
  return {
    coordinates,
    centred,
    geometry: geometryOf(centred, fuel),
    open: new Set(shapesFor(centred)),
  };
};

export class Ladder {
  private prepared?: Preparation;
  private readonly failed = new Set<string>();
  /** Shapes, each with an amount of fuel that did not suffice for it. */
  private readonly tooLarge: { shape: Shape; amount: number }[] = [];

  constructor(
    private readonly hypotheses: readonly Hypothesis[],
    private readonly ansatzMaker: AnsatzMaker,
  ) {}

  /** The first identity among the open shapes up to a raise. */
  climb(raise: number, fuel: Fuel): ZeroSum | undefined {
    if (fuel.isSpent) return undefined;
    const prepared = (this.prepared ??= prepare(this.hypotheses, fuel));
    const { centred, geometry, open } = prepared;
    const isTooLarge = (shape: Shape): boolean =>
      this.tooLarge.some(
        (other) =>
          other.shape.grading === shape.grading &&
          other.shape.factors <= shape.factors &&
          other.shape.degree <= shape.degree &&
          other.amount >= fuel.left,
      );
    for (const shape of open) {
      if (shape.raise > raise || fuel.isSpent) continue;
      if (isTooLarge(shape)) {
        fuel.noteShortage();
        continue;
      }
      let isSettled = true;
      for (const ansatz of this.ansatzMaker(centred, shape)) {
        const amount = fuel.left;
        const outcome = solveAnsatz(ansatz, geometry, fuel, this.failed);
        if (typeof outcome === 'object') return this.restored(outcome, prepared);
        if (outcome === 'unaffordable') this.tooLarge.push({ shape, amount });
        isSettled &&= outcome === 'failed';
      }
      if (isSettled) open.delete(shape);
    }
    return undefined;
  }

  private restored({ products, ideal }: ZeroSum, { coordinates, centred }: Preparation): ZeroSum {
    const original = (c: Constraint): Constraint => this.hypotheses[centred.indexOf(c)];
    return {
      products: products.map(({ weight, factors, base }) => ({
        weight,
        factors: factors.map(original),
        base: base && coordinates.restore(base),
      })),
      ideal: ideal.map(({ equation, cofactor }) => ({
        equation: original(equation),
        cofactor: coordinates.restore(cofactor),
      })),
    };
  }
}
