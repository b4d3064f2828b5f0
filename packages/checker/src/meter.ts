/**
 * The bound on the work that one certificate may cause. Passing a limit is the checker's only
 * exception: it leaves the deepest loop at once, and `metered` turns it into a refusal.
 */
import { children, limitMessage, memoised, type Limits, type Node } from '@odecert/certificate';
import { refuse, type Checked } from './refusal';

export interface Meter {
  readonly limits: Limits;
  readonly spend: (operations: number) => void;
}

export const exceed = (name: keyof Limits, limits: Limits): never => {
  throw new RangeError(limitMessage(name, limits));
};

export const createMeter = (limits: Limits): Meter => {
  let spent = 0;
  const spend = (operations: number): void => {
    spent += operations;
    if (spent > limits.work) exceed('work', limits);
  };
  return { limits, spend };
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

/** `memoised`, paid for. */
export const traversal = <N extends Node, A>(
  meter: Meter,
  f: (node: N, recur: (node: N) => A) => A,
): ((node: N) => A) =>
  memoised((node, recur) => {
    meter.spend(visitCost(node));
    return f(node, recur);
  });
