/** Takes a diamond apart from the front, to expose an ODE that has no polynomial solution. */
import {
  descendants,
  diamond,
  implies,
  not,
  type Formula,
  type Modal,
  type Program,
} from '@odecert/certificate';
import { pathsOf } from '../../candidates/liveness/paths';
import { cut, infer, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { afterOneRound } from '../../rules/convergence';
import { unfoldings } from '../../rules/route';
import type { Goal } from '../goal';
import { assuming } from '../logic/connectives';
import { reducedTo, type Refinement, type Tactic } from '../tactic';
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

export const firstStep: Tactic = (goal, { arithmetic }) => {
  const { context, formula } = goal;
  const [a, post] = (formula as Modal).args;
  const isUnsolved = [...descendants([formula])].some(
    (node) => node.kind === 'ode' && pathsOf(arithmetic, node, [], 0).length === 0,
  );
  if (a.kind === 'ode' || !isUnsolved) return [];
  if (a.kind !== 'loop')
    return [...unfoldings(a, post).map((route) => byCases(goal, [route])), ...byTest(goal)];
  return reducedTo({ context, formula: diamond(a.args[0], post) }, (round) =>
    afterOneRound(a, round),
  );
};
