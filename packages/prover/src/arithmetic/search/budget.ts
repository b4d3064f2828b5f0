/** Work that a search may do, counted in multiplications so that its result does not depend on speed. */
import type { Deadline } from '../../algebra/deadline';

/** More work in a second than any machine does: what would take longer is not begun. */
const FASTEST = 5e9;

export class Budget {
  constructor(
    private left: number,
    readonly deadline: Deadline,
    private readonly parent?: Budget,
  ) {}

  get available(): number {
    return Math.min(this.left, this.parent?.available ?? Infinity);
  }

  affords(work: number): boolean {
    return work <= this.available && work < FASTEST * this.deadline.secondsLeft;
  }

  spend(work: number): void {
    this.left -= work;
    this.parent?.spend(work);
  }

  /** A part of this budget. */
  upTo(work: number): Budget {
    return new Budget(work, this.deadline, this);
  }
}
