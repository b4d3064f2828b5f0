/** Takes a diamond apart from the front, to expose an ODE that has no polynomial solution. */
import {
  descendants,
  implies,
  not,
  type Formula,
  type Modal,
  type Program,
  type Variable,
  ZERO,
} from '@odecert/certificate';
import { pathsOf } from '../../candidates/liveness/paths';
import { guesses } from '../../candidates/values/guesses';
import { cut, infer, type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts, isPlain } from '../../proof/formulas';
import { mentions } from '../../proof/variables';
import { unfoldings } from '../../rules/route';
import type { Goal } from '../goal';
import { assuming } from '../logic/connectives';
import { withWitness } from '../logic/instances';
import { type Refinement, type Search, type Tactic } from '../tactic';
import { firstRounds } from './first-rounds';
import { offeredFor } from './offered';
import { byCases } from './runs';

const leadingTest = (a: Program): Formula | undefined =>
  a.kind === 'sequence' ? leadingTest(a.args[0]) : a.kind === 'test' ? a.args[0] : undefined;

/** The first branch of a choice where its test holds, and the second elsewhere. */
const byTest = ({ context, formula }: Goal): Refinement[] => {
  const [a, post] = (formula as Modal).args;
  const test = a.kind === 'choice' ? leadingTest(a.args[0]) : undefined;
  if (test === undefined || !isPlain(test)) return [];
  const routes = unfoldings(a, post);
  const cases = [test, not(test)].map((p, i) => assuming(context, [p], routes[i].condition));
  const build = (facts: readonly Fact[]): Fact =>
    infer(
      formula,
      facts.map((fact, i) =>
        cases[i].discharge(cut(routes[i].derive(), [fact]), implies([test, not(test)][i], formula)),
      ),
    );
  return [{ goals: cases.map(({ goal }) => goal), build }];
};

const MOST_VALUES = 8;

/** x:=* with 0, with the model's witnesses, and with the simplest bounds that later tests put on x. */
const byValue = (goal: Goal, search: Search, x: Variable): Refinement[] => {
  const [a, post] = (goal.formula as Modal).args;
  const [route] = unfoldings(a, post);
  const tests = [...descendants([post])].flatMap((node) => (node.kind === 'test' ? node.args : []));
  const bounds = tests
    .flatMap(conjuncts)
    .filter((p) => comparisonIn(p) && mentions(p, [x]))
    .flatMap((p) => guesses(search.arithmetic.ring, x, p).slice(0, 1));
  const values = new Set([ZERO, ...offeredFor(goal, search).values, ...bounds]);
  const chosen = [...values].filter((e) => !mentions(e, [x])).slice(0, MOST_VALUES);
  return [
    ...chosen.map((e): Refinement => {
      const { goals, build } = withWitness({ ...goal, formula: route.condition }, e);
      return { goals, build: (facts) => cut(route.derive(), [build(facts)]) };
    }),
    { ...byCases(goal, [route]), delay: 1 },
  ];
};

const hasUnsolvedOde = ({ formula }: Goal, { arithmetic }: Search): boolean =>
  [...descendants([formula])].some(
    (node) => node.kind === 'ode' && pathsOf(arithmetic, node, [], 0).length === 0,
  );

export const firstStep: Tactic = (goal, search) => {
  const [a, post] = (goal.formula as Modal).args;
  if (a.kind === 'ode' || !hasUnsolvedOde(goal, search)) return [];
  if (a.kind === 'havoc') return byValue(goal, search, a.args[0]);
  if (a.kind === 'loop') return firstRounds(goal, search);
  return [...unfoldings(a, post).map((route) => byCases(goal, [route])), ...byTest(goal)];
};
