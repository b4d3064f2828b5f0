/** Diamonds by runs with symbolic values and durations. */
import {
  descendants,
  not,
  or,
  type Formula,
  type Modal,
  type Quantified,
} from '@odecert/certificate';
import { coveringMoves } from '../../candidates/liveness/covers';
import { byMove } from '../../candidates/liveness/moves';
import { pathsOf } from '../../candidates/liveness/paths';
import { infer, labelled, type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts, isPlain } from '../../proof/formulas';
import { withLargeParameter } from '../../rules/large-parameter';
import { choosingLarge } from '../../rules/large-values';
import { direct, someValue, throughLoop, type Route } from '../../rules/route';
import type { Goal } from '../goal';
import type { Refinement, Search, Tactic } from '../tactic';
import { offeredFor } from './offered';

const MOST_ROUNDS = 3;
/** Of a loop whose rounds leave nothing to choose. */
const LONGEST_COUNT = 256;

/** The goal, by cases between routes to it. */
export const byCases = ({ context, formula }: Goal, routes: readonly Route[]): Refinement => {
  const conditions: Formula[] = routes.map(({ condition }) => condition);
  const build = ([met]: readonly Fact[]): Fact =>
    infer(
      formula,
      [met, ...routes.map(({ derive }) => derive())],
      conditions.filter((p) => !met.given.includes(p)),
    );
  return { goals: [{ context, formula: or(conditions) }], build };
};

const asWitness = (formula: Formula, { goals, build }: Refinement): Refinement => ({
  goals,
  build: (facts) => labelled('witness', { for: formula }, build(facts)),
});

/** A few rounds of each loop, with the branches and values that sampled states call for. */
export function* sampledRuns(goal: Goal, search: Search): Generator<Refinement> {
  const { arithmetic, fuel } = search;
  const [a, post] = (goal.formula as Modal).args;
  if (!isPlain(post)) return;
  const hasLoop = [...descendants([a])].some(({ kind }) => kind === 'loop');
  const [known, { values }] = [goal.context.filter(isPlain), offeredFor(goal, search)];
  for (let rounds = 1; rounds <= (hasLoop ? MOST_ROUNDS : 1) && !fuel.isSpent; rounds++) {
    const paths = pathsOf(arithmetic, a, [post, ...goal.context], rounds);
    const moves = paths.length > 0 && coveringMoves(arithmetic, known, [paths, post], values, fuel);
    if (!moves) continue;
    const routes = moves.map((move) => byMove(arithmetic, move, direct(post)));
    yield asWitness(goal.formula, byCases(goal, routes));
  }
}

/** A loop that must repeat one path an exact number of times. */
export const countedRounds: Tactic = (goal, { arithmetic, notebook, fuel }) => {
  const [loop, post] = (goal.formula as Modal).args;
  if (loop.kind !== 'loop' || !isPlain(post)) return [];
  const [[body], known] = [loop.args, goal.context.filter(comparisonIn)];
  const paths = pathsOf(arithmetic, body, [post, ...goal.context], 0);
  for (const path of paths.filter(({ unknowns }) => unknowns.length === 0)) {
    let route = throughLoop(body, post, direct(post));
    for (let count = 1; count <= LONGEST_COUNT && !fuel.isSpent; count++) {
      route = throughLoop(body, post, path.through(route));
      const parts = conjuncts(route.condition);
      if (!parts.every((p) => (arithmetic.ring.constraint(p)?.polynomial.degree ?? 2) < 2)) break;
      if (!parts.every((p) => arithmetic.evidentlyFalse([...known, not(p)]))) continue;
      const { goals, build } = asWitness(goal.formula, byCases(goal, [route]));
      const named = (facts: readonly Fact[]): Fact =>
        notebook.withFinding('the number of rounds', `${count}`, build(facts));
      return [{ goals, build: named }];
    }
  }
  return [];
};

/** A witness or a duration that only has to be large enough. */
export const largeValues: Tactic = (goal, { arithmetic }) => {
  const { context, formula } = goal;
  const [bound, p] = (formula as Quantified | Modal).args;
  if (!isPlain(p)) return [];
  if (bound.kind === 'variable')
    return [byCases(goal, [choosingLarge(arithmetic, someValue(bound, direct(p)), bound)])];
  const paths = bound.kind === 'ode' ? pathsOf(arithmetic, bound, [p, ...context], 0) : [];
  return paths.map(({ through, unknowns: [duration] }) =>
    byCases(goal, [choosingLarge(arithmetic, through(direct(p)), duration)]),
  );
};

/** \exists m <α>P, where m only has to be large enough for the tests of α. */
export const largeParameter: Tactic = (goal, { arithmetic }) => {
  const [m, reach] = (goal.formula as Quantified).args;
  const route = reach.kind === 'diamond' ? withLargeParameter(arithmetic, m, reach) : undefined;
  return route ? [byCases(goal, [route])] : [];
};
