/** Plans for a diamond over a loop: stages, each to an inequality of the postcondition or to a stepping stone. */
import { and, compare, not, ZERO } from '@odecert/certificate';
import type { Comparison, Formula, Loop, Term, Variable } from '@odecert/certificate';
import type { Arithmetic, Budget } from '../../arithmetic/arithmetic';
import { failed } from '../../arithmetic/failure';
import { conjuncts, isPlain, shapeOf } from '../../proof/formulas';
import { boundVariables, freeVariables, mentions, swap } from '../../proof/variables';
import { namesIn } from '../values/valuations';
import { inequalitiesOf } from './levels';
import { optionsOf } from './moves';
import { pathsOf, type Path } from './paths';
import { Sampler } from './samples';
import { completeStage, type Stage } from './stages';
import { trendsOf } from './staging';
import { rememberStart, type Start } from './start';

const MOST_STONES = 2;
const MOST_STAGES = 6;

export interface Planning extends Budget {
  readonly arithmetic: Arithmetic;
  readonly loop: Loop;
  /** Without binders. */
  readonly post: Formula;
  /** From the model: formulas that may be invariants or milestones, and values to choose. */
  readonly offered: { readonly formulas: readonly Formula[]; readonly values: readonly Term[] };
}

/** What is known after a stage. */
export const contextAfterStage = ({ start, kept, milestone }: Stage): Formula[] => [
  ...new Set([...start.constants, ...kept, milestone]),
];

/** A state of the search: what is known, with the candidates that hold there. */
interface Position {
  readonly context: readonly Formula[];
  readonly start: Start;
  readonly sampler: Sampler;
  readonly holding: readonly Formula[];
  readonly stages: Map<Formula, Stage | undefined>;
}

export class Planner {
  private readonly paths: readonly Path[];
  /** The variables whose values pass from one round to the next. */
  private readonly xs: readonly Variable[];
  private readonly guards: readonly Formula[];
  private readonly positions = new Map<Formula, Position>();

  constructor(
    private readonly planning: Planning,
    private readonly context: readonly Formula[],
  ) {
    const { arithmetic, loop, post, offered } = planning;
    this.paths = pathsOf(arithmetic, loop.args[0], [post, ...context, ...offered.formulas]);
    const read = [...freeVariables(loop), ...freeVariables(post)];
    this.xs = [...boundVariables(loop)].filter((x) => read.includes(x));
    this.guards = this.paths.flatMap(({ guard, unknowns }) =>
      conjuncts(guard).filter((p) => !mentions(p, unknowns)),
    );
  }

  /** Plans that numerics find no fault in, those with fewer stepping stones first. */
  *plans(): Generator<readonly Stage[]> {
    const { post } = this.planning;
    const shape = shapeOf(post);
    const aims = shape.kind === 'or' ? shape.parts : [post];
    const context = this.context.filter((p) => isPlain(p) && !mentions(p, this.scratchVariables()));
    for (let stones = 0; stones <= MOST_STONES && this.paths.length > 0; stones++)
      for (const aim of aims) yield* this.from(context, aim, stones, MOST_STAGES);
  }

  private scratchVariables(): Variable[] {
    return [...boundVariables(this.planning.loop)].filter((x) => !this.xs.includes(x));
  }

  private *from(
    context: readonly Formula[],
    aim: Formula,
    stones: number,
    length: number,
  ): Generator<readonly Stage[]> {
    if (this.planning.fuel.isSpent) return;
    if (this.follows(context, this.planning.post)) return yield [];
    if (length === 0) return;
    const position = this.positionAt(context);
    const wanted = this.milestonesIn([aim]);
    const others = stones > 0 ? this.steppingStones().filter((p) => !wanted.includes(p)) : [];
    for (const milestone of [...wanted, ...others]) {
      if (position.holding.includes(milestone)) continue;
      const isStone = !wanted.includes(milestone);
      const guarded = isStone
        ? []
        : wanted.filter((p) => context.includes(p) || this.opposes(p, milestone));
      const stage = this.stageTo(position, milestone, guarded);
      if (stage === undefined) continue;
      const next = contextAfterStage(stage);
      for (const rest of this.from(next, aim, stones - Number(isStone), length - 1))
        yield [stage, ...rest];
    }
  }

  /** Whether two inequalities bound one quantity from both sides. */
  private opposes(p: Comparison, q: Comparison): boolean {
    const sum = this.planning.arithmetic.ring
      .polynomial(p.args[0])
      .add(this.planning.arithmetic.ring.polynomial(q.args[0]));
    return !mentions(this.planning.arithmetic.ring.term(sum), this.xs);
  }

  private follows(known: readonly Formula[], p: Formula): boolean {
    const { arithmetic, effort, fuel } = this.planning;
    return !failed(arithmetic.prove(known, p, { effort, fuel: fuel.upTo(100 * effort) }));
  }

  private milestonesIn(formulas: readonly Formula[]): Comparison[] {
    const { ring } = this.planning.arithmetic;
    const all = formulas
      .flatMap((p) => inequalitiesOf(ring, p))
      .map(({ polynomial, sign }) => ring.formula({ polynomial: polynomial.primitive, sign }));
    return [...new Set(all)].filter((p) => mentions(p, this.xs));
  }

  /** The signs of the variables, and the model's inequalities about just one of them. */
  private steppingStones(): Comparison[] {
    const signs = this.xs.flatMap((x) => [compare(x, '>', ZERO), compare(x, '<', ZERO)]);
    const isSimple = (p: Formula): boolean => this.xs.filter((x) => mentions(p, [x])).length === 1;
    const stated = this.milestonesIn([...this.planning.offered.formulas, ...this.guards]);
    return [...new Set([...this.milestonesIn(signs), ...stated.filter(isSimple)])];
  }

  private candidatesAt({ ys }: Start, context: readonly Formula[]): Formula[] {
    const { post, offered } = this.planning;
    const stated = [...context, ...offered.formulas].filter((p) => mentions(p, this.xs));
    const all = [
      ...this.milestonesIn([post]),
      ...this.steppingStones(),
      ...this.xs.flatMap((x, i) => trendsOf(x, ys[i])),
      ...stated,
      ...this.guards.filter((p) => mentions(p, this.xs)),
    ];
    const { ring } = this.planning.arithmetic;
    const keyOf = (p: Formula): string | Formula => {
      const constraint = ring.constraint(p);
      return constraint ? constraint.polynomial.primitive.key + constraint.sign : p;
    };
    const keys = all.map(keyOf);
    return all.filter((_, i) => keys.indexOf(keys[i]) === i);
  }

  /** Those of the candidates that follow. Samples rule most of them out cheaply. */
  private implied(
    sampler: Sampler,
    known: readonly Formula[],
    candidates: readonly Formula[],
  ): Formula[] {
    const states = sampler.spread(known, this.planning.fuel);
    return candidates.filter(
      (p) => states.every((state) => sampler.holds(p, state)) && this.follows(known, p),
    );
  }

  private positionAt(context: readonly Formula[]): Position {
    const known = this.positions.get(and(context));
    if (known !== undefined) return known;
    const { arithmetic, loop, post } = this.planning;
    const unknowns = this.paths.flatMap((path) => path.unknowns);
    const start = rememberStart(context, this.xs, [loop, post, ...this.context, ...unknowns]);
    const names = namesIn(and([post, ...start.initial, ...this.paths.map(({ guard }) => guard)]));
    const updates = this.paths.flatMap((path) =>
      this.xs.map((x) => compare(path.after(x), '=', x)),
    );
    const sampler = new Sampler(arithmetic, [
      ...new Set([...names, ...namesIn(and(updates)), ...unknowns]),
    ]);
    const holding = this.implied(sampler, start.initial, this.candidatesAt(start, context));
    const position = { context, start, sampler, holding, stages: new Map() };
    this.positions.set(and(context), position);
    return position;
  }

  private stageTo(
    position: Position,
    milestone: Comparison,
    wanted: readonly Formula[],
  ): Stage | undefined {
    const { context, start, sampler, holding, stages } = position;
    if (stages.has(milestone)) return stages.get(milestone);
    const { arithmetic, offered, fuel } = this.planning;
    const short = [...start.initial, not(milestone)];
    const others = this.candidatesAt(start, context).filter((p) => !holding.includes(p));
    const stage = completeStage(
      {
        arithmetic,
        sampler,
        wanted,
        fuel,
        options: this.paths.map((path) =>
          optionsOf(arithmetic, path, and([milestone, ...wanted]), offered.values),
        ),
      },
      {
        start,
        milestone,
        constants: [...start.constants, not(swap(milestone, start.xs, start.ys))],
        during: [...holding, ...this.implied(sampler, short, others)],
        kept: holding,
        steps: [],
      },
    );
    stages.set(milestone, stage);
    return stage;
  }
}
