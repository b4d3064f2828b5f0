/** Enumerates the runs and instances that would make a formula with diamonds and existentials true. */
import {
  diamond,
  FALSE,
  type Formula,
  type Modal,
  type Ode,
  type Program,
  type Quantified,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Fuel } from '../../fuel/fuel';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { comparisonIn, conjuncts, isPlain, junction, shapeOf } from '../../proof/formulas';
import { freshVariables, mentions } from '../../proof/variables';
import { identitiesAlong } from '../../rules/analytic';
import { duality, dualOf } from '../../rules/duals';
import { afterDuration } from '../../rules/duration';
import { entersAtOnce, entryCondition } from '../../rules/escape';
import { Field } from '../../rules/field';
import { underDiamond } from '../../rules/modalities';
import { Progress, type Depth } from '../../rules/progress-formula';
import * as rules from '../../rules/route';
import { direct, routeTo, type Route } from '../../rules/route';

export interface RouteOptions {
  readonly arithmetic: Arithmetic;
  /** The terms to try for x, given the condition that it must meet. */
  readonly values: (x: Variable, condition: Formula) => readonly Term[];
  /** The most rounds of a loop. */
  readonly rounds: number;
  /** How many Lie derivatives to look at, in turn, to see an ODE enter a set at once. */
  readonly depths: readonly Depth[];
  readonly fuel: Fuel;
}

/** The most runs of a loop that are followed into another round. */
const MOST_RUNS = 256;

const isViable = ({ arithmetic, fuel }: RouteOptions, { condition }: Route): boolean =>
  condition !== FALSE &&
  !fuel.isSpent &&
  !arithmetic.evidentlyFalse(conjuncts(condition).filter(comparisonIn));

function* chosen(options: RouteOptions, x: Variable, route: Route): Generator<Route> {
  if (!mentions(route.condition, [x])) yield route;
  else
    for (const e of options.values(x, route.condition)) {
      const instance = rules.choosing(options.arithmetic, route, x, e);
      if (isViable(options, instance)) yield instance;
    }
}

function* throughOde(options: RouteOptions, system: Ode, route: Route): Generator<Route> {
  const { arithmetic, fuel } = options;
  const [end] = freshVariables(['duration'], [system, route.goal, route.condition]);
  const timed = afterDuration(arithmetic, system, end, route);
  if (timed !== undefined) return yield* chosen(options, end, timed);
  const field = new Field(arithmetic.ring, system);
  if (!isPlain(system.args[0])) return;
  yield rules.withoutMoving(system, route);
  if (!field.hasSmoothRates) return;
  const identities = identitiesAlong(arithmetic, field, route.condition);
  for (const depth of options.depths) {
    const progress = new Progress(field, {
      ...depth,
      identities,
      fuel: fuel.share(0.1),
    });
    yield {
      goal: diamond(system, route.goal),
      condition: entryCondition(progress, route.condition),
      derive: () =>
        underDiamond(entersAtOnce(arithmetic, progress, route.condition), [], route.derive()),
    };
  }
}

function* throughLoop(options: RouteOptions, body: Program, route: Route): Generator<Route> {
  const seen = new Set([route.condition]);
  let runs = [rules.throughLoop(body, route.goal, route)];
  yield* runs;
  for (let round = 0; round < options.rounds && runs.length > 0; round++) {
    const longer: Route[] = [];
    for (const run of runs)
      for (const before of through(options, body, run)) {
        if (seen.has(before.condition) || longer.length >= MOST_RUNS) continue;
        seen.add(before.condition);
        longer.push(rules.throughLoop(body, route.goal, before));
        yield longer[longer.length - 1];
      }
    runs = longer;
  }
}

/** Routes to <α>P, from a route to P whose condition has no binders. */
function* through(options: RouteOptions, a: Program, route: Route): Generator<Route> {
  if (!isViable(options, route) || !isPlain(route.condition)) return;
  switch (a.kind) {
    case 'assign':
      return yield rules.throughAssignment(options.arithmetic, ...a.args, route);
    case 'havoc':
      return yield* chosen(options, a.args[0], rules.throughHavoc(a.args[0], route));
    case 'ode':
      return yield* throughOde(options, a, route);
    case 'loop':
      return yield* throughLoop(options, a.args[0], route);
    case 'test':
      for (const passes of routesTo(options, a.args[0])) yield rules.throughTest(passes, route);
      return;
    case 'choice':
      for (const branch of a.args)
        for (const taken of through(options, branch, route))
          yield rules.throughChoice(...a.args, taken);
      return;
    case 'sequence':
      for (const second of through(options, a.args[1], route))
        for (const first of through(options, a.args[0], second))
          yield rules.throughSequence(...a.args, route.goal, first);
  }
}

function* toAll(options: RouteOptions, goals: readonly Formula[]): Generator<readonly Route[]> {
  if (goals.length === 0) yield [];
  else
    for (const last of routesTo(options, goals[goals.length - 1]))
      for (const others of toAll(options, goals.slice(0, -1))) yield [...others, last];
}

function* toBinder(options: RouteOptions, goal: Quantified | Modal): Generator<Route> {
  if (goal.kind === 'box' || goal.kind === 'forall') return yield direct(goal);
  let keepsBinders = false;
  for (const inner of routesTo(options, goal.args[1]))
    if (!isPlain(inner.condition)) keepsBinders = true;
    else if (goal.kind === 'diamond') yield* through(options, goal.args[0], inner);
    else
      yield* chosen(
        options,
        goal.args[0] as Variable,
        rules.someValue(goal.args[0] as Variable, inner),
      );
  if (keepsBinders)
    yield* goal.kind === 'diamond' ? rules.unfoldings(...goal.args) : [direct(goal)];
}

/** Boxes and universal formulas stay in the condition, for the prover to take up again. */
export function* routesTo(options: RouteOptions, goal: Formula): Generator<Route> {
  if (isPlain(goal)) return yield direct(goal);
  const shape = shapeOf(goal);
  if (shape.kind === 'literal') {
    const binder = shape.atom as Quantified | Modal;
    for (const route of toBinder(options, shape.positive ? binder : dualOf(binder)))
      yield routeTo(goal, route.condition, () => [
        route.derive(),
        ...(shape.positive ? [] : [duality(binder)]),
      ]);
  } else if (shape.kind === 'and')
    for (const parts of toAll(options, shape.parts))
      yield routeTo(
        goal,
        junction(
          'and',
          parts.map(({ condition }) => condition),
        ),
        () => parts.map(({ derive }) => derive()),
      );
  else
    for (const part of shape.parts)
      for (const route of routesTo(options, part))
        yield routeTo(goal, route.condition, () => [route.derive()]);
}
