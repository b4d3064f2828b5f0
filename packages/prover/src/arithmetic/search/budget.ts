/** Work that a search may do, counted in multiplications so that its result does not depend on speed. */
import type { Deadline } from '../../algebra/deadline';

export class Budget {
  constructor(
    private left: number,
    readonly deadline: Deadline,
    private readonly parent?: Budget,
  ) {}

  affords(work: number): boolean {
    return work <= this.left && (this.parent?.affords(work) ?? !this.deadline.passed);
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
