/** Plans for a diamond over a loop: stages, each to a part of the postcondition or to a stepping stone. */
import { and, compare, not } from '@odecert/certificate';
import type { Comparison, Formula, Loop, Term, Variable } from '@odecert/certificate';
import type { Arithmetic, Budget } from '../../arithmetic/arithmetic';
import { failed } from '../../arithmetic/failure';
import { conjuncts, isPlain, shapeOf } from '../../proof/formulas';
import { boundVariables, freeVariables, mentions } from '../../proof/variables';
import { namesIn } from '../values/valuations';
import { areOpposed, invariantCandidates, milestonesIn, steppingStones } from './milestones';
import { optionsOf } from './moves';
import { pathsOf, type Path } from './paths';
import { Sampler } from './samples';
import { contextAfterStage, type Stage } from './stage';
import { rememberStart, startWithin, type Start } from './start';
import type { StepSearch } from './steps';
import { strategyFor, trimmed, type Strategy } from './strategies';

const MOST_STAGES = 6;
/** For each side question, at effort 1. */
const QUESTION_FUEL = 200;

export interface Planning extends Budget {
  readonly arithmetic: Arithmetic;
  readonly context: readonly Formula[];
  readonly loop: Loop;
  /** Without binders. */
  readonly post: Formula;
  /** From the model: formulas that may be invariants or milestones, and values to choose. */
  readonly offered: { readonly formulas: readonly Formula[]; readonly values: readonly Term[] };
}

/** Between two stages. */
interface Position {
  readonly start: Start;
  readonly sampler: Sampler;
  readonly candidates: readonly Formula[];
  /** Those of the candidates that hold here. */
  readonly holding: readonly Formula[];
  readonly strategies: Map<Formula, Strategy | undefined>;
}

/** Stages, and what they need of the context in which the first starts. */
interface Plan {
  readonly stages: readonly Stage[];
  readonly needs: readonly Formula[];
}

export class Planner {
  private readonly paths: readonly Path[];
  /** The variables whose values pass from one round to the next. */
  private readonly xs: readonly Variable[];
  private readonly stated: readonly Formula[];
  private readonly positions = new Map<Formula, Position>();

  constructor(private readonly planning: Planning) {
    const { arithmetic, context, loop, post, offered } = planning;
    this.paths = pathsOf(arithmetic, loop.args[0], [post, ...context, ...offered.formulas], 1);
    const read = [...freeVariables(loop), ...freeVariables(post)];
    this.xs = [...boundVariables(loop)].filter((x) => read.includes(x));
    const guards = this.paths.flatMap(({ guard, unknowns }) =>
      conjuncts(guard).filter((p) => !mentions(p, unknowns)),
    );
    this.stated = [...offered.formulas, ...guards].filter((p) => this.isLasting(p));
  }

  /** A plan with as few stepping stones as will do. */
  plan(mostStones: number): readonly Stage[] | undefined {
    const { post } = this.planning;
    const shape = shapeOf(post);
    const context = this.planning.context.filter((p) => isPlain(p) && this.isLasting(p));
    for (let stones = 0; stones <= mostStones && this.paths.length > 0; stones++)
      for (const aim of shape.kind === 'or' ? shape.parts : [post]) {
        const found = this.from(context, aim, stones, MOST_STAGES);
        if (found === undefined) continue;
        let known = context.filter((p) => found.needs.includes(p));
        return found.stages.map((stage) => {
          const narrowed = { ...stage, start: startWithin(stage.start, known) };
          known = contextAfterStage(narrowed);
          return narrowed;
        });
      }
    return undefined;
  }

  /** Whether the formula is silent about the variables that each round sets afresh. */
  private isLasting(p: Formula): boolean {
    return !mentions(
      p,
      [...boundVariables(this.planning.loop)].filter((x) => !this.xs.includes(x)),
    );
  }

  private readonly support: StepSearch['support'] = (known, goal) => {
    const { arithmetic, effort, fuel } = this.planning;
    const attempt = arithmetic.prove(known, goal, {
      effort,
      fuel: fuel.upTo(QUESTION_FUEL * effort ** 3),
    });
    return failed(attempt) ? undefined : attempt.given;
  };

  private from(
    context: readonly Formula[],
    aim: Formula,
    stones: number,
    length: number,
  ): Plan | undefined {
    const { arithmetic, post, fuel } = this.planning;
    const needs = this.support(context, post);
    if (needs !== undefined) return { stages: [], needs };
    if (length === 0 || fuel.isSpent) return undefined;
    const position = this.positionAt(context);
    const parts = milestonesIn(arithmetic.ring, this.xs, [aim]);
    const others = stones > 0 ? steppingStones(arithmetic.ring, this.xs, this.stated) : [];
    for (const milestone of new Set([...parts, ...others])) {
      if (position.holding.includes(milestone)) continue;
      const isPart = parts.includes(milestone);
      const wanted = parts.filter(
        (p) =>
          isPart && (context.includes(p) || areOpposed(arithmetic.ring, this.xs, p, milestone)),
      );
      const strategy = this.strategyTo(position, milestone, wanted);
      const left = isPart ? stones : stones - 1;
      const rest = strategy && this.from(contextAfterStage(strategy.stage), aim, left, length - 1);
      if (!strategy || !rest) continue;
      const first = trimmed(this.support, strategy, rest.needs);
      return { stages: [first.stage, ...rest.stages], needs: first.needs };
    }
    return undefined;
  }

  /** Those of the candidates that follow. Samples rule most of them out cheaply. */
  private implied(
    sampler: Sampler,
    known: readonly Formula[],
    candidates: readonly Formula[],
  ): Formula[] {
    const states = sampler.spread(known, this.planning.fuel);
    return candidates.filter(
      (p) => states.every((state) => sampler.holds(p, state)) && this.support(known, p),
    );
  }

  private positionAt(context: readonly Formula[]): Position {
    const known = this.positions.get(and(context));
    if (known !== undefined) return known;
    const { arithmetic, loop, post } = this.planning;
    const unknowns = this.paths.flatMap((path) => path.unknowns);
    const start = rememberStart(context, this.xs, [
      loop,
      post,
      ...this.planning.context,
      ...unknowns,
    ]);
    const rounds = this.paths.flatMap(({ guard, after }) => [
      guard,
      ...this.xs.map((x) => compare(after(x), '=', x)),
    ]);
    const names = namesIn(and([post, ...start.initial, ...this.stated, ...rounds]));
    const sampler = new Sampler(arithmetic, [...new Set([...names, ...unknowns])]);
    const candidates = invariantCandidates(arithmetic.ring, start, [
      ...milestonesIn(arithmetic.ring, this.xs, [post]),
      ...steppingStones(arithmetic.ring, this.xs, this.stated),
      ...context,
      ...this.stated,
    ]);
    const holding = this.implied(sampler, start.initial, candidates);
    const position = { start, sampler, candidates, holding, strategies: new Map() };
    this.positions.set(and(context), position);
    return position;
  }

  private strategyTo(
    { start, sampler, candidates, holding, strategies }: Position,
    milestone: Comparison,
    wanted: readonly Formula[],
  ): Strategy | undefined {
    if (strategies.has(milestone)) return strategies.get(milestone);
    const { arithmetic, offered, fuel } = this.planning;
    const others = candidates.filter((p) => !holding.includes(p));
    const during = [
      ...holding,
      ...this.implied(sampler, [...start.initial, not(milestone)], others),
    ];
    const aim = and([milestone, ...wanted]);
    const options = this.paths.map((path) => optionsOf(arithmetic, path, aim, offered.values));
    const strategy = strategyFor(
      { arithmetic, sampler, options, support: this.support },
      { start, milestone, during, kept: holding, wanted, steps: [] },
      fuel,
    );
    strategies.set(milestone, strategy);
    return strategy;
  }
}
