/**
 * The bound on the work that one certificate may cause. Passing a limit is the checker's only
 * exception: it leaves the deepest loop at once, and `metered` turns it into a refusal.
 */
import { children, limitMessage, memoised, type Limits, type Node } from '@odecert/certificate';
import { refuse, type Checked } from './refusal';

export interface Meter {
  readonly limits: Limits;
  /** Pays for time, out of the whole certificate's work. An operation takes some 50 ns. */
  readonly spend: (operations: number) => void;
  /** Pays for memory that the step holds until it ends, and makes sure of room for `more`. */
  readonly keep: (bytes: number, more?: number) => void;
}

/** The memory that one step may hold, for each operation of the limit on work. */
const BYTES_PER_OPERATION = 4;

export const exceed = (name: keyof Limits, limits: Limits): never => {
  throw new RangeError(limitMessage(name, limits));
};

/** Gives each step of one certificate its meter. */
export const stepMeters = (limits: Limits): (() => Meter) => {
  let spent = 0;
  const spend = (operations: number): void => {
    if ((spent += operations) > limits.work) exceed('work', limits);
  };
  return () => {
    let kept = 0;
    const keep = (bytes: number, more = 0): void => {
      if ((kept += bytes) + more > BYTES_PER_OPERATION * limits.work) exceed('work', limits);
    };
    return { limits, spend, keep };
  };
};

/** The engine's own bounds, on the stack and on a number's size, are range errors too. */
export const metered = <A>(check: () => Checked<A>): Checked<A> => {
  try {
    return check();
  } catch (error) {
    if (error instanceof RangeError) return refuse('limit', error.message);
    throw error;
  }
};

/** What it costs to look at a node and to remember it. */
export const visitCost = (node: Node): number => 10 + children(node).length;

/** Pays for making nodes, or objects of their size. */
export const build = (count: number, meter: Meter): void => {
  meter.spend(20 * count);
  meter.keep(400 * count);
};

/** `memoised`, paid for. */
export const traversal = <N extends Node, A>(
  meter: Meter,
  f: (node: N, recur: (node: N) => A) => A,
): ((node: N) => A) =>
  memoised((node, recur) => {
    meter.spend(visitCost(node));
    return f(node, recur);
  });
