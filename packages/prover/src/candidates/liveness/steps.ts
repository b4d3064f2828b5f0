/** Chooses a stage's next step by trying moves on sampled states. */
import { compare, ZERO, type Formula, type Term } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { State } from '../../numerics/runs/evaluation';
import { floorsOf } from './constant-bounds';
import { enabled, movesAt, type Move, type Options } from './moves';
import type { Sampler } from './samples';
import { constantsOf, gainOf, type Stage, type Step } from './stage';

/** Only the moves that serve the most states are looked at symbolically. */
const SHORTLIST = 12;
const NEGLIGIBLE = 1e-10;

export interface StepSearch {
  readonly arithmetic: Arithmetic;
  readonly sampler: Sampler;
  readonly options: readonly Options[];
  /** The assumptions that a quick proof of the goal rests on, if there is one. */
  readonly support: (known: readonly Formula[], goal: Formula) => readonly Formula[] | undefined;
}

/** What a move does in a state in which it makes progress. */
interface Trial {
  readonly state: State;
  readonly gain: number;
  readonly arrives: boolean;
  /** The parts of the invariant that fail afterwards. */
  readonly broken: readonly Formula[];
}

export interface Choice {
  readonly step: Step;
  readonly trials: readonly Trial[];
}

export const brokenIn = (trials: readonly Trial[]): Set<Formula> =>
  new Set(trials.flatMap(({ broken }) => broken));

const trialsOf = (sampler: Sampler, stage: Stage, move: Move, states: readonly State[]): Trial[] =>
  states.flatMap((state) => {
    const next = sampler.after(move.path, enabled(sampler, move, state), stage.start.xs);
    if (next === undefined) return [];
    const [e] = stage.milestone.args;
    const gain = sampler.value(e, next) - sampler.value(e, state);
    const arrives = sampler.holds(stage.milestone, next);
    if (!arrives && !(gain > NEGLIGIBLE)) return [];
    const broken = (arrives ? stage.kept : stage.during).filter((p) => !sampler.holds(p, next));
    const isLoss = (p: Formula): boolean => stage.wanted.includes(p) && stage.kept.includes(p);
    return broken.some(isLoss) ? [] : [{ state, gain, arrives, broken }];
  });

const byMerit = (a: Choice, b: Choice): number =>
  b.trials.length - a.trials.length || brokenIn(a.trials).size - brokenIn(b.trials).size;

/** The move as a last one, and with each decrement that is positive in all the states. */
const withDecrements = (
  { arithmetic: { ring }, sampler }: StepSearch,
  stage: Stage,
  { step: { move }, trials }: Choice,
): Choice[] => {
  const [gain, distance] = [gainOf(stage, move), stage.milestone.args[0]];
  const floors = floorsOf(ring, stage.start, ring.polynomial(gain), ring.polynomial(distance));
  const meets = (floor: Term, trial: Trial): boolean =>
    trial.arrives || trial.gain >= sampler.value(floor, trial.state) * (1 - 1e-7);
  return [
    { step: { move }, trials: trials.filter(({ arrives }) => arrives) },
    ...floors
      .filter((floor) => trials.every(({ state }) => sampler.value(floor, state) > NEGLIGIBLE))
      .map((decrement) => ({
        step: { move, decrement },
        trials: trials.filter((trial) => meets(decrement, trial)),
      })),
  ];
};

/** A step that works in the first state and in most of the others, and breaks the least. */
export const bestStep = (
  search: StepSearch,
  stage: Stage,
  states: readonly State[],
): Choice | undefined => {
  const { sampler, options, support } = search;
  const isPaced = ({ step: { decrement } }: Choice): boolean =>
    !decrement || support(constantsOf(stage), compare(decrement, '>', ZERO)) !== undefined;
  return movesAt(sampler, options, states[0])
    .filter((move) => trialsOf(sampler, stage, move, [states[0]]).length > 0)
    .map((move) => ({ step: { move }, trials: trialsOf(sampler, stage, move, states) }))
    .sort(byMerit)
    .slice(0, SHORTLIST)
    .flatMap((choice) => withDecrements(search, stage, choice))
    .filter(({ trials }) => trials[0]?.state === states[0])
    .sort(byMerit)
    .find(isPaced);
};
