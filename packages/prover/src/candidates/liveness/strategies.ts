/**
 * Finds a stage's steps and its invariant together. Each counterexample gets a step, and each candidate
 * that a step does not preserve is dropped.
 */
import { compare, not, or, ZERO, type Formula } from '@odecert/certificate';
import type { Fuel } from '../../fuel/fuel';
import { swap } from '../../proof/variables';
import { constantsOf, hypothesesOf, preservationsOf, regionOf, type Stage } from './stage';
import { bestStep, brokenIn, type StepSearch } from './steps';

const MOST_STEPS = 4;
const MOST_REVISIONS = 24;

/** A stage, and what the proofs of its premises rest on. */
export interface Strategy {
  readonly stage: Stage;
  /** For the proof that some step can always be made. */
  readonly essential: readonly Formula[];
  /** For the preservation of each part of the invariant. */
  readonly supports: ReadonlyMap<Formula, readonly Formula[]>;
}

const without = (
  stage: Stage,
  lost: ReadonlySet<Formula>,
  broken: ReadonlySet<Formula>,
): Stage => ({
  ...stage,
  during: stage.during.filter((p) => !lost.has(p)),
  kept: stage.kept.filter((p) => !broken.has(p)),
});

/** The largest part of the invariant that the steps are proved to preserve. */
const inductivePart = (search: StepSearch, stage: Stage): Omit<Strategy, 'essential'> => {
  const supports = new Map<Formula, readonly Formula[]>();
  for (const p of stage.during) {
    const proofs = preservationsOf(search.arithmetic.ring, stage, p).map((goal) =>
      search.support(hypothesesOf(stage), goal),
    );
    if (proofs.every((proof) => proof !== undefined)) supports.set(p, proofs.flat());
  }
  const broken = new Set(stage.during.filter((p) => !supports.has(p)));
  const lost = new Set([...broken].filter((p) => !stage.kept.includes(p)));
  return broken.size === 0
    ? { stage, supports }
    : inductivePart(search, without(stage, lost, broken));
};

/** From a stage without steps, whose invariant is all the candidates that hold at its start. */
export const strategyFor = (
  search: StepSearch,
  candidate: Stage,
  fuel: Fuel,
): Strategy | undefined => {
  const { arithmetic, sampler, support } = search;
  let stage = candidate;
  let seen = sampler.spread(hypothesesOf(stage), fuel);
  let open = seen;
  for (let revision = 0; revision < MOST_REVISIONS && !fuel.isSpent; revision++) {
    if (open.length === 0) {
      const found = inductivePart(search, stage);
      stage = found.stage;
      const covered = or(stage.steps.map((step) => regionOf(arithmetic.ring, stage, step)));
      const essential = support(hypothesesOf(stage), covered);
      if (essential !== undefined) return { ...found, essential };
      const missed = sampler.counterexample(hypothesesOf(stage), covered, fuel);
      if (missed === undefined) return undefined;
      [seen, open] = [[missed, ...seen], [missed]];
    }
    const best = bestStep(search, stage, open);
    if (best === undefined) return undefined;
    const broken = brokenIn(best.trials);
    if (broken.size === 0 && stage.steps.length < MOST_STEPS) {
      stage = { ...stage, steps: [...stage.steps, best.step] };
      open = open.filter((state) => !best.trials.some((trial) => trial.state === state));
    } else {
      const lost = brokenIn(best.trials.filter(({ arrives }) => !arrives));
      stage = { ...without(stage, lost, broken), steps: [] };
      if (lost.size > 0) seen = [...sampler.spread(hypothesesOf(stage), fuel), ...seen];
      open = seen;
    }
  }
  return undefined;
};

/** The stage with only what it takes to keep these formulas, and what that needs of its context. */
export const trimmed = (
  support: StepSearch['support'],
  { stage, essential, supports }: Strategy,
  needed: readonly Formula[],
): { stage: Stage; needs: Formula[] } => {
  const { start, milestone, steps, wanted } = stage;
  const paces = steps.flatMap(({ decrement }) =>
    decrement ? (support(constantsOf(stage), compare(decrement, '>', ZERO)) ?? []) : [],
  );
  const used = new Set([...needed, ...essential, ...paces, ...wanted]);
  for (const p of used) supports.get(p)?.forEach((q) => used.add(q));
  const [during, kept] = [stage.during, stage.kept].map((all) => all.filter((p) => used.has(p)));
  const begins = during.flatMap(
    (p) =>
      support(kept.includes(p) ? start.initial : [...start.initial, not(milestone)], p) ??
      start.initial,
  );
  const needs = [...begins, ...start.constants.filter((p) => used.has(p))];
  return {
    stage: { ...stage, during, kept },
    needs: needs.flatMap((p) => [p, swap(p, start.xs, start.ys)]),
  };
};
