/** Diamonds over loops, in stages that each have a ranking function. */
import { and, builtin, compare, diamond, minus, not, ONE, or, print } from '@odecert/certificate';
import type { Formula, Loop, Modal, Term } from '@odecert/certificate';
import { byMove } from '../../candidates/liveness/moves';
import { contextAfterStage, Planner, type Planning } from '../../candidates/liveness/plans';
import { hypothesesOf, outcomeOf, type Stage } from '../../candidates/liveness/stages';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freeVariables, freshVariables } from '../../proof/variables';
import { afterNoRound, afterOneRound, inStages } from '../../rules/convergence';
import { underDiamond } from '../../rules/modalities';
import { descend, rankingFormulas } from '../../rules/ranking';
import { forget } from '../../rules/renaming';
import { direct } from '../../rules/route';
import type { Goal } from '../goal';
import type { Refinement, Search } from '../tactic';

/** <α*>(the stage's end), assuming the `initial` formulas of its start. */
const reachMilestone = (search: Search, loop: Loop, stage: Stage): Refinement => {
  const { arithmetic, notebook } = search;
  const { start, milestone, during, kept, steps, constants } = stage;
  const [short, end] = [not(milestone), and([...kept, milestone])];
  const rank = arithmetic.ring.term(arithmetic.ring.polynomial(milestone.args[0]).neg());
  const decrements = [...new Set(steps.flatMap((step) => step.decrement ?? []))];
  const decrement = decrements.reduce((a, b) => builtin('min', a, b), decrements[0] ?? ONE) as Term;
  const [before] = freshVariables(['rank'], [loop, ...start.initial, ...during]);
  const ranking = { invariant: and([...during, short]), rank, decrement, before };
  const { positive, below, noted, lowered, progress } = rankingFormulas(ranking, end);
  const fallsBy = (amount: Term): Formula => compare(rank, '<=', minus(before, amount));
  const outcomes = steps.map((step) =>
    outcomeOf(stage, step.decrement ? [fallsBy(step.decrement)] : []),
  );
  const routes = steps.map(({ move }, i) => byMove(arithmetic, move, direct(outcomes[i])));
  const conditions = routes.map(({ condition }) => condition);
  const goals: Goal[] = [
    { context: constants, formula: positive },
    { context: [...hypothesesOf(stage), noted], formula: or(conditions) },
    { context: start.initial, formula: and(kept) },
    { context: [...start.initial, short], formula: and(during) },
  ];
  const build = ([paced, covered, keeps, begins]: readonly Fact[]): Fact => {
    const moves = routes.map(({ derive }, i) => {
      const amount = steps[i].decrement;
      const enough = amount ? [arithmetic.derive(lowered, [assume(fallsBy(amount))])] : [];
      const local = amount ? [fallsBy(amount)] : [];
      const onward = infer(progress, [assume(outcomes[i]), ...enough], local);
      return afterOneRound(loop, underDiamond(derive(), [], onward));
    });
    const step = infer(
      diamond(loop, progress),
      [covered, ...moves],
      conditions.filter((p) => !covered.given.includes(p)),
    );
    const never = arithmetic.derive(not(below), [assume(short)]);
    const base = infer(diamond(loop, end), [never, assume(below)]);
    const converges = descend(arithmetic, ranking, base, step);
    notebook.withFinding('the ranking function', print(rank), converges);
    const wasShort = constants.at(-1) as Formula;
    const moving = cut(cut(converges, [paced]), [
      infer(ranking.invariant, [begins, assume(short)]),
      ...during.filter((p) => !start.initial.includes(p)).map((p) => infer(p, [begins])),
      arithmetic.derive(wasShort, [...start.initial, short].map(assume)),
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
  const rest = following(search, [loop, post], contextAfterStage(stage), later);
  const count = first.goals.length;
  return {
    goals: [...first.goals, ...rest.goals],
    build: (facts) => {
      const both = inStages(first.build(facts.slice(0, count)), rest.build(facts.slice(count)));
      return forget(stage.start.xs, stage.start.ys, both);
    },
  };
};

/** The model's invariants and variants, as far as they speak of the goal's own variables. */
const offeredFor = ({ context, formula }: Goal, { advice, hints }: Search): Planning['offered'] => {
  const own = freeVariables(and([formula, ...context]));
  const isOwn = (node: Formula | Term): boolean =>
    [...freeVariables(node)].every((x) => own.has(x));
  const hinted = hints.get((formula as Modal).args[0] as Loop) ?? [];
  const formulas = [...advice.variants, ...hinted].flatMap((item) => conjuncts(item.formula));
  return {
    formulas: formulas.filter((p) => isPlain(p) && isOwn(p)),
    values: advice.witnesses.filter(isOwn),
  };
};

export function* rankingFunctions(goal: Goal, search: Search): Generator<Refinement> {
  const [loop, post] = (goal.formula as Modal).args;
  if (loop.kind !== 'loop' || !isPlain(post)) return;
  const planner = new Planner(
    { ...search, loop, post, offered: offeredFor(goal, search) },
    goal.context,
  );
  for (const plan of planner.plans()) yield following(search, [loop, post], goal.context, plan);
}
