/** Diamonds over loops, in stages that each have a ranking function. */
import { and, builtin, compare, diamond, minus, not, ONE, or, print } from '@odecert/certificate';
import type { Formula, Loop, Modal } from '@odecert/certificate';
import { byMove } from '../../candidates/liveness/moves';
import { Planner } from '../../candidates/liveness/plans';
import * as stages from '../../candidates/liveness/stage';
import type { Stage, Step } from '../../candidates/liveness/stage';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { freshVariables } from '../../proof/variables';
import { afterNoRound, afterOneRound, inStages } from '../../rules/convergence';
import { underDiamond } from '../../rules/modalities';
import { descend, rankingFormulas, type Ranking } from '../../rules/ranking';
import { forget } from '../../rules/renaming';
import { direct, type Route } from '../../rules/route';
import type { Goal } from '../goal';
import type { Refinement, Search, Tactic } from '../tactic';
import { offeredFor } from './offered';

const rankingOf = ({ arithmetic: { ring } }: Search, loop: Loop, stage: Stage): Ranking => {
  const { start, milestone, during, steps } = stage;
  const [first = ONE, ...others] = new Set(steps.flatMap(({ decrement }) => decrement ?? []));
  return {
    invariant: and([...during, not(milestone)]),
    rank: ring.term(ring.polynomial(milestone.args[0]).neg()),
    decrement: others.reduce((a, b) => builtin('min', a, b), first),
    before: freshVariables(['rank'], [loop, milestone, ...start.initial, ...during])[0],
  };
};

const endOf = ({ kept, milestone }: Stage): Formula => and([...kept, milestone]);

/** The route to the ranking's progress, in one round that makes the step. */
const roundOf = (
  { arithmetic }: Search,
  loop: Loop,
  stage: Stage,
  ranking: Ranking,
  { move, decrement }: Step,
): Route => {
  const { kept, during, milestone } = stage;
  const { lowered, progress } = rankingFormulas(ranking, endOf(stage));
  const falls = decrement ? [compare(ranking.rank, '<=', minus(ranking.before, decrement))] : [];
  const onTheWay = and([...during.filter((p) => !kept.includes(p)), ...falls]);
  const outcome = and([...kept, decrement ? or([milestone, onTheWay]) : milestone]);
  const route = byMove(arithmetic, move, direct(outcome));
  const derive = (): Fact => {
    const enough = falls.map((p) => arithmetic.derive(lowered, [assume(p)]));
    const onward = infer(progress, [assume(outcome), ...enough], falls);
    return afterOneRound(loop, underDiamond(route.derive(), [], onward));
  };
  return { goal: diamond(loop, progress), condition: route.condition, derive };
};

/** <α*>(the stage's end), assuming the `initial` formulas of its start. */
const reachMilestone = (search: Search, loop: Loop, stage: Stage): Refinement => {
  const { arithmetic, notebook } = search;
  const { start, milestone, during, kept, steps } = stage;
  const [short, end, ranking] = [not(milestone), endOf(stage), rankingOf(search, loop, stage)];
  const { positive, below, noted, progress } = rankingFormulas(ranking, end);
  const rounds = steps.map((step) => roundOf(search, loop, stage, ranking, step));
  const conditions = rounds.map(({ condition }) => condition);
  const goals: Goal[] = [
    { context: stages.constantsOf(stage), formula: positive },
    { context: [...stages.hypothesesOf(stage), noted], formula: or(conditions) },
    { context: start.initial, formula: and(kept) },
    { context: [...start.initial, short], formula: and(during) },
  ];
  const build = ([paced, covered, keeps, begins]: readonly Fact[]): Fact => {
    const step = infer(
      diamond(loop, progress),
      [covered, ...rounds.map(({ derive }) => derive())],
      conditions.filter((p) => !covered.given.includes(p)),
    );
    const never = arithmetic.derive(not(below), [assume(short)]);
    const converges = descend(
      arithmetic,
      ranking,
      infer(diamond(loop, end), [never, assume(below)]),
      step,
    );
    notebook.withFinding('the ranking function', print(ranking.rank), converges);
    const moving = cut(cut(converges, [paced]), [
      infer(ranking.invariant, [begins, assume(short)]),
      arithmetic.derive(stages.startedShort(stage), [...start.initial, short].map(assume)),
    ]);
    const already = cut(afterNoRound(loop, end), [infer(end, [keeps, assume(milestone)])]);
    return infer(diamond(loop, end), [moving, already], [short, milestone]);
  };
  return { goals, build };
};

/** The stages one after another, and then the postcondition. */
const following = (
  search: Search,
  [loop, post]: readonly [Loop, Formula],
  context: readonly Formula[],
  [stage, ...later]: readonly Stage[],
): Refinement => {
  if (stage === undefined)
    return {
      goals: [{ context, formula: post }],
      build: ([holds]) => cut(afterNoRound(loop, post), [holds]),
    };
  const first = reachMilestone(search, loop, stage);
  const rest = following(search, [loop, post], stages.contextAfterStage(stage), later);
  const count = first.goals.length;
  return {
    goals: [...first.goals, ...rest.goals],
    build: (facts) => {
      const both = inStages(first.build(facts.slice(0, count)), rest.build(facts.slice(count)));
      return forget(stage.start.xs, stage.start.ys, both);
    },
  };
};

/** By a plan that has at most so many stepping stones. */
export const rankingFunctions =
  (mostStones: number): Tactic =>
  (goal, search) => {
    const { context, formula } = goal;
    const [loop, post] = (formula as Modal).args;
    if (loop.kind !== 'loop' || !isPlain(post)) return [];
    const offered = offeredFor(goal, search);
    const plan = new Planner({ ...search, context, loop, post, offered }).plan(mostStones);
    return plan === undefined ? [] : [following(search, [loop, post], context, plan)];
  };
