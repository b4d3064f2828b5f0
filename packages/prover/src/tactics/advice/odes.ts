/** A script's `dC` and `dG`. */
import {
  box,
  compare,
  equationsOf,
  ONE,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { readings, type GhostAdvice } from '../../candidates/advice';
import { guesses } from '../../candidates/values/guesses';
import { withGhost, type Ghost } from '../../proof/axioms';
import type { Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { freeVariables, isConstantFor, occursIn } from '../../proof/variables';
import { Field } from '../../rules/field';
import { dropGhost } from '../../rules/ghosts';
import { fromTheStart, type OdeGoal } from '../odes/approaches';
import { followHints, hintsFor } from '../odes/hints';
import { odeGoalOf, weakening } from '../odes/invariance';
import { through } from '../programs/boxes';
import { prove, reducedTo, sharing, type Search, type Tactic } from '../tactic';

/** The cuts that can be proved, in their order after the hints. Those of other branches fail. */
export const advisedCuts: Tactic = function* (goal, search) {
  const odeGoal = odeGoalOf(goal);
  const { system, post } = odeGoal;
  const advised = search.advice.cuts.filter((p) => isPlain(p) && !isConstantFor(system, p));
  if (advised.length === 0) return;
  const approach = fromTheStart(search, odeGoal, advisedCuts);
  const { flow, fromHint } = approach;
  followHints(search, approach, hintsFor(search, odeGoal));
  const cuts = advised.flatMap((p) => readings(fromHint(p), [system, post, ...flow.initial]));
  let count = 0;
  for (const effort of [0, search.effort] as const) {
    const found = cuts.filter((p) => flow.cutIn([p], { effort, fuel: search.fuel.share(0.3) }));
    if (found.length > count) yield weakening(search, odeGoal, approach);
    count = found.length;
  }
  if (count === 0) return;
  if (isPlain(post) && flow.tryClose(search)) yield weakening(search, odeGoal, approach);
};

/** The equations as y'=a*y+b, if they are such, with new variables y and smooth a and b. */
const ghostsOf = (ring: Ring, goal: OdeGoal, equations: Ode): Ghost[] | undefined => {
  const ghosts: Ghost[] = [];
  let { system } = goal;
  for (const { args } of equationsOf(equations)) {
    const [y, rate] = args;
    const known = [system, goal.post, ...goal.initial];
    const [b = Polynomial.ZERO, a = Polynomial.ZERO, ...higher] = ring
      .polynomial(rate)
      .coefficientsIn(ring.indexOf(y));
    const ghost = { y, a: ring.term(a), b: ring.term(b) };
    const field = new Field(ring, system);
    const fits = (e: Term): boolean =>
      field.isSmooth(e) && [...freeVariables(e)].every((x) => occursIn(x, known));
    if (occursIn(y, known) || higher.length > 0 || !fits(ghost.a) || !fits(ghost.b))
      return undefined;
    ghosts.push(ghost);
    system = withGhost(system, ghost);
  }
  return ghosts;
};

const MOST_STARTS = 6;

/** Values for the ghosts to start from: the script's witnesses, then what the postcondition suggests. */
const startsOf = (
  { arithmetic, advice }: Search,
  { initial, system }: OdeGoal,
  ghosts: readonly Ghost[],
  post: Formula,
): Term[][] => {
  const ys = ghosts.map(({ y }) => y);
  const advised = advice.witnesses.flatMap((e) => readings(e, [system, ...initial]));
  const valuesFor = ({ y }: Ghost): Term[] => [
    ...new Set([...advised, ONE, ...guesses(arithmetic.ring, y, post, ys).toReversed()]),
  ];
  return ghosts.reduce<Term[][]>(
    (starts, ghost) =>
      starts
        .flatMap((es) => valuesFor(ghost).map((e) => [...es, e]))
        .slice(0, MOST_STARTS * ghosts.length),
    [[]],
  );
};

/** dG, with the first starting values that meet the advised postcondition. */
const withGhosts = (search: Search, goal: OdeGoal, advice: GhostAdvice): ReturnType<Tactic> => {
  const ghosts = ghostsOf(search.arithmetic.ring, goal, advice.equations);
  if (ghosts === undefined) return [];
  const systems = ghosts.reduce(
    (all, g) => [...all, withGhost(all[all.length - 1], g)],
    [goal.system],
  );
  const [larger, post] = [systems[ghosts.length], advice.post ?? goal.post];
  const contextFor = (starts: readonly Term[]): Formula[] => [
    ...goal.initial,
    ...ghosts.map(({ y }, i) => compare(y, '=', starts[i])),
  ];
  const starts = startsOf(search, goal, ghosts, post).find(
    (es) => post === goal.post || prove(sharing(search, 0.3), contextFor(es), post) !== undefined,
  );
  if (starts === undefined) return [];
  const dropped = (fact: Fact): Fact =>
    ghosts.reduceRight((result, g, i) => dropGhost(systems[i], g, starts[i], result), fact);
  if (post === goal.post)
    return reducedTo({ context: contextFor(starts), formula: box(larger, post) }, dropped);
  const { goals, build } = through(contextFor(starts), larger, post, goal.post);
  return [{ goals, build: (facts) => dropped(build(facts)) }];
};

export const advisedGhosts: Tactic = function* (goal, search) {
  for (const advice of search.advice.ghosts) yield* withGhosts(search, odeGoalOf(goal), advice);
};
