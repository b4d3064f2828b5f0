/**
 * Runs of linear ODEs without a polynomial solution. Simulation chooses the duration, and generated
 * invariants show where the run then is.
 */
import {
  and,
  box,
  compare,
  domainOf,
  implies,
  not,
  type Formula,
  type Modal,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import { exits, type Exit } from '../../numerics/runs/exits';
import { problemOf, TIME, type Problem } from '../../numerics/runs/problem';
import { DIAMOND } from '../../proof/axioms';
import { assume, infer } from '../../proof/fact';
import { conjuncts, isPlain, junction } from '../../proof/formulas';
import { rationalTerm } from '../../proof/ring';
import { freshVariables } from '../../proof/variables';
import { afterLinearDuration } from '../../rules/duration';
import { under } from '../../rules/modalities';
import { routeTo, type Route } from '../../rules/route';
import { lastingOrder } from '../../rules/time-passes';
import { safetyShape, type SafetyShape } from '../../proof/safety-shape';
import { byRoutes } from '../logic/instances';
import type { Search, Tactic } from '../tactic';
import { disproofsAlong } from './runs';

const simulated = ({ arithmetic }: Search, shape: SafetyShape): Problem | undefined => {
  const { pre, system, post } = shape;
  if (![pre, post, domainOf(system)].every(isPlain)) return undefined;
  const problem =
    lastingOrder(arithmetic.ring, system) && problemOf(implies(pre, box(system, post)));
  return typeof problem === 'string' ? undefined : problem;
};

const rounded = (x: number, tolerance: number): Term => rationalTerm(Rational.near(x, tolerance));

/** The second is for a run whose domain ends at about the clearest time. */
const durations = ({ time, clearest }: Exit): Term[] => [
  ...new Set([clearest, (time + clearest) / 2].map((t) => rounded(t, t / 100))),
];

const around = ({ names }: Problem, { start }: Exit): Formula[] =>
  names.flatMap((name, i) => {
    const radius = (0.1 + Math.abs(start[i])) / 100;
    const [low, high] = [-radius, radius].map((shift) => rounded(start[i] + shift, radius / 2));
    return name === TIME
      ? []
      : [compare(name as Term, '>=', low), compare(name as Term, '<=', high)];
  });

/** Routes to the negation of `pre -> [x'=f & Q]post`, from near the start that leaves post first. */
const timedCounterexamples = (search: Search, claim: Formula): Route[] => {
  const shape = safetyShape(claim);
  const problem = shape && simulated(search, shape);
  const exit = problem && exits(problem).at(0);
  if (shape === undefined || problem === undefined || exit === undefined) return [];
  const { pre, system, post } = shape;
  const [end] = freshVariables(['duration'], [claim]);
  const run = afterLinearDuration(search.arithmetic, system, end, not(post));
  const safe = assume(box(system, post));
  return durations(exit).map((duration) => {
    const chosen = [...around(problem, exit), compare(end, '=', duration)];
    return routeTo(not(claim), junction('and', [pre, ...chosen, run.condition]), () => [
      run.derive(),
      DIAMOND(system, not(post)),
      under(system, [safe], infer(not(not(post)), [assume(post)])),
    ]);
  });
};

/** Routes to <x'=f & Q>P, by a duration that suits the slowest start that the context allows. */
const timedRuns = (search: Search, context: readonly Formula[], goal: Modal): Route[] => {
  const [system, p] = goal.args as readonly [Ode, Formula];
  const pre = and(context.flatMap(conjuncts).filter(isPlain));
  const problem = simulated(search, { pre, system, post: not(p) });
  const exit = problem && exits(problem).at(-1);
  return exit === undefined
    ? []
    : durations(exit).map((end) => afterLinearDuration(search.arithmetic, system, end, p));
};

export const linearViolation: Tactic = function* ({ formula }, search) {
  for (const route of timedCounterexamples(search, formula))
    yield* disproofsAlong(search, formula, route);
};

export const linearDiamond: Tactic = (goal, search) => {
  const formula = goal.formula as Modal;
  const routes = formula.args[0].kind === 'ode' ? timedRuns(search, goal.context, formula) : [];
  return routes.length === 0 ? [] : byRoutes(search, goal, routes);
};
