/**
 * Ends exact arithmetic that runs far past its time. A search polls its own deadline, but a single
 * product or division of large polynomials can take minutes.
 */
import { Deadline } from './deadline';

class Overrun extends Error {}

const OPERATIONS_BETWEEN_LOOKS = 1_000;

let cutoff = Deadline.NEVER;
let operations = 0;

/** Counts operations on terms, and leaves the work under way if the cutoff has passed. */
export const tick = (count: number): void => {
  if ((operations += count) < OPERATIONS_BETWEEN_LOOKS) return;
  operations = 0;
  if (cutoff.passed) throw new Overrun();
};

/** The result, or nothing if polynomials are still being multiplied or divided at the deadline. */
export const cutOffAt = <A>(deadline: Deadline, work: () => A): A | undefined => {
  const outer = cutoff;
  cutoff = deadline;
  try {
    return work();
  } catch (error) {
    if (error instanceof Overrun) return undefined;
    throw error;
  } finally {
    cutoff = outer;
  }
};
