/** The time at which a search gives up. Searches poll it, and return nothing once it has passed. */
export class Deadline {
  static readonly NEVER = new Deadline(Infinity);

  private constructor(private readonly end: number) {}

  static after(seconds: number): Deadline {
    return new Deadline(performance.now() + 1000 * seconds);
  }

  get passed(): boolean {
    return performance.now() >= this.end;
  }

  get secondsLeft(): number {
    return Math.max(0, this.end - performance.now()) / 1000;
  }

  /** This deadline, or `seconds` from now if that is earlier. */
  within(seconds: number): Deadline {
    return new Deadline(Math.min(this.end, performance.now() + 1000 * seconds));
  }

  plus(seconds: number): Deadline {
    return new Deadline(this.end + 1000 * seconds);
  }

  /** A deadline that leaves the rest of the time to others. */
  share(fraction: number): Deadline {
    return this.within(fraction * this.secondsLeft);
  }
}
