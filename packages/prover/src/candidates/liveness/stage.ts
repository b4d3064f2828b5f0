/** One stage of a loop's convergence: moves that lead to a milestone, each nearer to it by a constant. */
import { and, compare, implies, minus, not, or } from '@odecert/certificate';
import type { Comparison, Formula, Term } from '@odecert/certificate';
import type { Ring } from '../../proof/ring';
import { junction } from '../../proof/formulas';
import { swap } from '../../proof/variables';
import { afterMove, withValues, type Move } from './moves';
import type { Start } from './start';

/** A move that gains at least the decrement; without one, it must reach the milestone. */
export interface Step {
  readonly move: Move;
  readonly decrement?: Term;
}

export interface Stage {
  readonly start: Start;
  /** e>=0 or e>0. The rank is -e. */
  readonly milestone: Comparison;
  /** The invariant: these hold until the milestone is reached. */
  readonly during: readonly Formula[];
  /** Those of them that also hold there. */
  readonly kept: readonly Formula[];
  /** Parts of the postcondition. A move is made only where it does not break those that are kept. */
  readonly wanted: readonly Formula[];
  /** The first that can be made is made. */
  readonly steps: readonly Step[];
}

/** That the stage starts short of its milestone. Otherwise it takes no round. */
export const startedShort = ({ start, milestone }: Stage): Formula =>
  not(swap(milestone, start.xs, start.ys));

export const constantsOf = (stage: Stage): Formula[] => [
  ...new Set([...stage.start.constants, startedShort(stage)]),
];

/** What is known before each round. */
export const hypothesesOf = (stage: Stage): Formula[] => [
  ...new Set([...constantsOf(stage), ...stage.during, not(stage.milestone)]),
];

export const contextAfterStage = ({ start, kept, milestone }: Stage): Formula[] => [
  ...new Set([...start.constants, ...kept, milestone]),
];

/** By how much the move lowers the rank. */
export const gainOf = ({ milestone }: Stage, move: Move): Term =>
  withValues(move, minus(move.path.after(milestone.args[0]), milestone.args[0]));

/** Where a step can be made. */
export const regionOf = (ring: Ring, stage: Stage, { move, decrement }: Step): Formula => {
  const gains = decrement ? [compare(gainOf(stage, move), '>=', decrement)] : [];
  const unbroken = stage.kept.filter((p) => stage.wanted.includes(p));
  return junction('and', [
    withValues(move, move.path.guard),
    ...unbroken.map((p) => afterMove(ring, move, p)),
    junction('or', [afterMove(ring, move, stage.milestone), ...gains]),
  ]);
};

/** For each step: that it preserves this part of the invariant wherever it is made. */
export const preservationsOf = (ring: Ring, stage: Stage, p: Formula): Formula[] => {
  const regions = stage.steps.map((step) => regionOf(ring, stage, step));
  const needed = stage.kept.includes(p) ? p : or([stage.milestone, p]);
  return stage.steps.map(({ move }, i) =>
    implies(and([regions[i], ...regions.slice(0, i).map(not)]), afterMove(ring, move, needed)),
  );
};
