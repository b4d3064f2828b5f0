/** An allowance of work. Searches poll it, and return nothing once it is spent. */
import { fuelUsed, spend } from './meter';
import { POLL } from './prices';

/** What an allowance and all its parts have been given back. */
interface Refunds {
  total: number;
}

export class Fuel {
  static readonly UNLIMITED = new Fuel(Infinity, { total: 0 });

  private wasShort = false;

  private constructor(
    /** The reading of the meter at which it is spent. */
    private readonly end: number,
    private readonly refunds: Refunds,
    /** The allowance with which this one would grow. */
    private readonly source?: Fuel,
  ) {}

  static of(amount: number): Fuel {
    return new Fuel(fuelUsed() + amount, { total: 0 });
  }

  get left(): number {
    return Math.max(0, this.end + this.refunds.total - fuelUsed());
  }

  get isSpent(): boolean {
    spend(POLL);
    return !this.affords(Number.MIN_VALUE);
  }

  /** Whether any work was ended or left out for lack of this fuel. If not, more would change nothing. */
  get ranShort(): boolean {
    return this.wasShort;
  }

  affords(amount: number): boolean {
    if (amount > this.left) this.noteShortage();
    return amount <= this.left;
  }

  noteShortage(): void {
    if (this.end === Infinity) return;
    this.wasShort = true;
    this.source?.noteShortage();
  }

  /** A fraction of what is left. If it runs short, so does the whole. */
  share(fraction: number): Fuel {
    return this.part(fraction * this.left, this);
  }

  /** A fixed amount, or what is left if that is less. Only in that case is its shortage the whole's. */
  upTo(amount: number): Fuel {
    return amount < this.left ? this.part(amount) : this.share(1);
  }

  /** Gives back, to the whole allowance and all its parts, what others have used in the meantime. */
  refund(amount: number): void {
    this.refunds.total += amount;
  }

  private part(amount: number, source?: Fuel): Fuel {
    return new Fuel(fuelUsed() - this.refunds.total + amount, this.refunds, source);
  }
}
