/**
 * One stage of a loop's convergence: moves that lead to a milestone, each lowering the distance to it by
 * a constant. The invariant is what is left of some candidates once the moves have broken the rest.
 */
import { and, compare, minus, not, or, ZERO } from '@odecert/certificate';
import type { Comparison, Formula, Term } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { Fuel } from '../../fuel/fuel';
import type { State } from '../../numerics/runs/evaluation';
import { floorsOf } from './constant-bounds';
import { conditionOf, enabled, movesAt, withValues, type Move, type Options } from './moves';
import type { Sampler } from './samples';
import type { Start } from './start';

const MOST_STEPS = 4;
const MOST_REVISIONS = 16;
/** Only the moves that serve the most states are looked at symbolically. */
const SHORTLIST = 12;

/** A move that lowers the rank by the decrement; without one, it must reach the milestone. */
export interface Step {
  readonly move: Move;
  readonly decrement?: Term;
}

export interface Stage {
  readonly start: Start;
  /** e>=0 or e>0. The rank is -e. */
  readonly milestone: Comparison;
  /** What the stage may assume throughout: the constants of its start, which is short of the milestone. */
  readonly constants: readonly Formula[];
  /** These hold until the milestone is reached. */
  readonly during: readonly Formula[];
  /** These also hold there. */
  readonly kept: readonly Formula[];
  readonly steps: readonly Step[];
}

export interface StageSearch {
  readonly arithmetic: Arithmetic;
  readonly sampler: Sampler;
  readonly options: readonly Options[];
  /** The parts of the postcondition, which a move should not break. */
  readonly wanted: readonly Formula[];
  readonly fuel: Fuel;
}

/** What holds after a step, given how the stage's rank has fallen. */
export const outcomeOf = (
  { milestone, during, kept }: Stage,
  lowered: readonly Formula[],
): Formula => {
  const onTheWay = and([...during.filter((p) => !kept.includes(p)), ...lowered]);
  return and([...kept, lowered.length > 0 ? or([milestone, onTheWay]) : milestone]);
};

export const hypothesesOf = ({ constants, during, milestone }: Stage): Formula[] => [
  ...new Set([...constants, ...during, not(milestone)]),
];

/** What a move does in one state. */
interface Trial {
  readonly state: State;
  readonly gain: number;
  readonly arrives: boolean;
  readonly broken: readonly Formula[];
}

const gainOf = ({ milestone }: Stage, { path }: Move): Term =>
  minus(path.after(milestone.args[0]), milestone.args[0]);

const trialsOf = (
  { sampler, wanted }: StageSearch,
  stage: Stage,
  move: Move,
  states: readonly State[],
  after: <N extends Formula | Term>(move: Move, node: N) => N,
): Trial[] =>
  states.flatMap((state) => {
    const chosen = enabled(sampler, move, state);
    if (chosen === undefined) return [];
    const e = stage.milestone.args[0];
    const gain = sampler.value(after(move, e), chosen) - sampler.value(e, state);
    const arrives = sampler.holds(after(move, stage.milestone), chosen);
    if (!arrives && !(gain > 1e-12)) return [];
    const broken = (arrives ? stage.kept : stage.during).filter(
      (p) => !sampler.holds(after(move, p), chosen),
    );
    return broken.some((p) => wanted.includes(p)) ? [] : [{ state, gain, arrives, broken }];
  });

const brokenIn = (trials: readonly Trial[]): Set<Formula> =>
  new Set(trials.flatMap(({ broken }) => broken));

interface Choice {
  readonly step: Step;
  readonly trials: readonly Trial[];
}

const byMerit = (a: Choice, b: Choice): number =>
  b.trials.length - a.trials.length || brokenIn(a.trials).size - brokenIn(b.trials).size;

/** A step that works in the first state and in most of the others, and breaks the fewest candidates. */
const bestStep = (
  search: StageSearch,
  stage: Stage,
  states: readonly State[],
  after: <N extends Formula | Term>(move: Move, node: N) => N,
): Choice | undefined => {
  const { arithmetic, sampler, options, fuel } = search;
  const { ring } = arithmetic;
  const withDecrements = ({ step: { move }, trials }: Choice): Choice[] => {
    const gain = ring.polynomial(withValues(move, gainOf(stage, move)));
    const floors = floorsOf(ring, stage.start, gain, ring.polynomial(stage.milestone.args[0]));
    const meets = (floor: Term, { state, gain: gained }: Trial): boolean =>
      gained >= sampler.value(floor, state) * (1 - 1e-9);
    return [
      { step: { move }, trials: trials.filter(({ arrives }) => arrives) },
      ...floors
        .filter((floor) => states.every((state) => sampler.value(floor, state) > 1e-12))
        .map((decrement) => ({
          step: { move, decrement },
          trials: trials.filter((trial) => trial.arrives || meets(decrement, trial)),
        })),
    ].filter((choice) => choice.trials[0]?.state === states[0]);
  };
  const isPositive = (decrement: Term): boolean =>
    !sampler.counterexample(stage.constants, compare(decrement, '>', ZERO), fuel);
  return movesAt(sampler, options, states[0])
    .filter((move) => trialsOf(search, stage, move, [states[0]], after).length > 0)
    .map((move) => ({ step: { move }, trials: trialsOf(search, stage, move, states, after) }))
    .sort(byMerit)
    .slice(0, SHORTLIST)
    .flatMap(withDecrements)
    .sort(byMerit)
    .find(({ step: { decrement } }) => decrement === undefined || isPositive(decrement));
};

/** That some step works. */
const coverageOf = (arithmetic: Arithmetic, stage: Stage): Formula =>
  or(
    stage.steps.map(({ move, decrement }) => {
      const gains = decrement && compare(withValues(move, gainOf(stage, move)), '>=', decrement);
      const [arrives, stays] = [[], [and([])]].map((rest) => outcomeOf(stage, rest));
      const there = conditionOf(arithmetic, move, gains ? stays : arrives);
      const reached = withValues(move, move.path.after(stage.milestone));
      return gains ? and([there, or([reached, gains])]) : there;
    }),
  );

/** The stage with steps for all its states, as far as numerics can tell, and with fewer candidates. */
export const completeStage = (search: StageSearch, candidate: Stage): Stage | undefined => {
  const { arithmetic, sampler, fuel } = search;
  const images = new Map<object, Map<Formula | Term, Formula | Term>>();
  const after = <N extends Formula | Term>({ path }: Move, node: N): N => {
    const known = images.get(path) ?? new Map<Formula | Term, Formula | Term>();
    images.set(path, known);
    if (!known.has(node)) known.set(node, path.after(node));
    return known.get(node) as N;
  };
  let stage = candidate;
  let seen = sampler.spread(hypothesesOf(stage), fuel);
  let open = seen;
  for (let revision = 0; revision < MOST_REVISIONS && !fuel.isSpent; revision++) {
    if (open.length === 0) {
      const missed = sampler.counterexample(
        hypothesesOf(stage),
        coverageOf(arithmetic, stage),
        fuel,
      );
      if (missed === undefined) return stage;
      seen = [missed, ...seen];
      open = [missed];
    }
    const best = bestStep(search, stage, open, after);
    if (best === undefined) return undefined;
    const lost = brokenIn(best.trials.filter(({ arrives }) => !arrives));
    const broken = brokenIn(best.trials);
    if (broken.size === 0 && stage.steps.length < MOST_STEPS) {
      stage = { ...stage, steps: [...stage.steps, best.step] };
      open = open.filter((state) => !best.trials.some((trial) => trial.state === state));
    } else {
      const during = stage.during.filter((p) => !lost.has(p));
      stage = { ...stage, during, kept: stage.kept.filter((p) => !broken.has(p)), steps: [] };
      if (lost.size > 0) seen = [...sampler.spread(hypothesesOf(stage), fuel), ...seen];
      open = seen;
    }
  }
  return undefined;
};
