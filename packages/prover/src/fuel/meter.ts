/**
 * The count of all work on one entry, and the two ways in which work is ended from outside. A unit of
 * fuel is about a millisecond on a modest machine, but the count is the same on every machine.
 */

/** The work under way has overrun its cutoff. */
class Overrun extends Error {}

/** The whole search is over. Only the caller of `metered` catches this. */
export class Stopped extends Error {
  constructor(readonly cause: 'timeout' | 'fuel') {
    super(`out of ${cause === 'fuel' ? 'fuel' : 'time'}`);
  }
}

export interface Bounds {
  readonly fuel: number;
  /** Asked now and then. The answer can end the work, and can change nothing else. */
  readonly isLate: () => boolean;
}

const UNBOUNDED: Bounds = { fuel: Infinity, isLate: () => false };
const FUEL_BETWEEN_LOOKS = 1;

const meter = { used: 0, nextLook: 0, cutoff: Infinity, bounds: UNBOUNDED };

export const fuelUsed = (): number => meter.used;

/** For work that waits on another thread, and so cannot be counted until it is done. */
export const stopIfLate = (): void => {
  if (meter.bounds.isLate()) throw new Stopped('timeout');
};

const look = (): void => {
  const { used, cutoff, bounds } = meter;
  meter.nextLook = Math.min(used + FUEL_BETWEEN_LOOKS, bounds.fuel);
  if (used > bounds.fuel) throw new Stopped('fuel');
  stopIfLate();
  if (used > cutoff) throw new Overrun();
};

/** Counts work. It may throw, so a result is remembered only once it is whole. */
export const spend = (amount: number): void => {
  if ((meter.used += amount) > meter.nextLook || meter.used > meter.cutoff) look();
};

/** Does the work with the count starting from zero. Throws `Stopped` at either bound. */
export const metered = <A>(bounds: Bounds, work: () => A): A => {
  const outer = { ...meter };
  Object.assign(meter, { used: 0, nextLook: 0, cutoff: Infinity, bounds });
  try {
    return work();
  } finally {
    Object.assign(meter, outer);
  }
};

/**
 * The result, or nothing if the work takes more than the amount. Searches poll their `Fuel` and end by
 * themselves; this is for the single product of polynomials that would take minutes. Work under an
 * inner cutoff does not count towards an outer one.
 */
export const cutOffAfter = <A>(amount: number, work: () => A): A | undefined => {
  const { used, cutoff } = meter;
  meter.cutoff = used + amount;
  try {
    return work();
  } catch (error) {
    if (error instanceof Overrun) return undefined;
    throw error;
  } finally {
    meter.cutoff = cutoff + (meter.used - used);
  }
};
