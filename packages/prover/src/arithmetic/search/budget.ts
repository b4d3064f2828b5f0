/** Work that a search may do, counted in multiplications so that its result does not depend on speed. */
import type { Deadline } from '../../algebra/deadline';

export type Effort = 0 | 1 | 2 | 3;

/** One round of the search for sums of squares. */
export interface Stage {
  readonly effort: Effort;
  /** How far the degree may pass the least that is possible. */
  readonly raise: number;
  readonly work: number;
}

export const STAGES: readonly Stage[] = [
  { effort: 1, raise: 0, work: 4e7 },
  { effort: 1, raise: 2, work: 4e7 },
  { effort: 2, raise: 4, work: 8e8 },
  { effort: 3, raise: 6, work: 5e9 },
  { effort: 3, raise: 8, work: 3e10 },
  { effort: 3, raise: 10, work: 2e11 },
];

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
