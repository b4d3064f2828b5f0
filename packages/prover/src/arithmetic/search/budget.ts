/** Work that a search may do, counted in multiplications so that its result does not depend on speed. */
import type { Fuel } from '../../fuel/fuel';

/** More work than a unit of fuel ever buys: what would take more is not begun. */
const FASTEST = 5e6;

export class Budget {
  constructor(
    private left: number,
    readonly fuel: Fuel,
    private readonly parent?: Budget,
  ) {}

  get available(): number {
    return Math.min(this.left, this.parent?.available ?? Infinity);
  }

  affords(work: number): boolean {
    return work <= this.available && !this.fuel.isSpent && this.fuel.affords(work / FASTEST);
  }

  spend(work: number): void {
    this.left -= work;
    this.parent?.spend(work);
  }

  /** A part of this budget. */
  upTo(work: number): Budget {
    return new Budget(work, this.fuel, this);
  }
}
