/** The two ways to set up a box over an ODE: as it stands, or with a memory of where it started. */
import {
  and,
  box,
  compare,
  descendants,
  evolving,
  implies,
  symbol,
  ZERO,
  type Application,
  type Formula,
  type Node,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { withGhost } from '../../proof/axioms';
import type { Fact } from '../../proof/fact';
import { freshCopies, isConstantFor, mentions, substitute, swap } from '../../proof/variables';
import { clockGhost, dropGhost } from '../../rules/ghosts';
import { forget, remembering } from '../../rules/renaming';
import { solutionHolds, solve } from '../../rules/solution';
import { Flow } from '../../invariance/flow';
import type { Search } from '../tactic';

/** initial -> [system]post, where the initial formulas include the domain's conjuncts. */
export interface OdeGoal {
  readonly initial: readonly Formula[];
  readonly system: Ode;
  readonly post: Formula;
}

/** A flow, perhaps of a larger ODE, and the way back from it. */
export interface Approach {
  readonly flow: Flow;
  /** Whether the flow's first cuts are the ODE's whole solution. */
  readonly isSolved: boolean;
  /** A hint, in the flow's variables. */
  readonly fromHint: (hint: Formula) => Formula;
  /** A cut as a hint, if the model can express it and it needs saying. */
  readonly toHint: (cut: Formula) => Formula | undefined;
  readonly conclude: (fact: Fact) => Fact;
}

/** An approach with a clock and the starting values. */
export interface Remembering extends Approach {
  readonly time: Variable;
  /** The solved variables as polynomials in time, by their indeterminates. */
  readonly solved: ReadonlyMap<number, Polynomial>;
  /** The same about the start. */
  readonly oldOf: <N extends Node>(node: N) => N;
  /** A variable's starting value: the constant that an assumption gives it, or else its copy. */
  readonly startOf: (x: Term) => Term;
}

export const oldValuesIn = (hint: Formula): Application[] =>
  [...descendants([hint])].filter(
    (node): node is Application =>
      node.kind === 'symbol' && node.name === 'old' && node.args.length === 1,
  );

/** The hint with each old(e) as e about the ys, which remember the xs. */
export const withOldValues = (
  hint: Formula,
  xs: readonly Variable[],
  ys: readonly Variable[],
): Formula => {
  const calls = oldValuesIn(hint);
  return substitute(
    hint,
    calls,
    calls.map(({ args }) => swap(args[0], xs, ys)),
  );
};

/** There is one flow for a goal and an owner, so that no cut is proved twice. */
const flowFor = (
  { arithmetic, notebook }: Search,
  { initial, system, post }: OdeGoal,
  owner: object = Flow,
  prepare?: (flow: Flow) => void,
): Flow =>
  notebook.once(owner, implies(and(initial), box(system, post)), () => {
    const flow = new Flow(arithmetic, initial, system, post);
    prepare?.(flow);
    return flow;
  });

export const directly = (search: Search, goal: OdeGoal, owner?: object): Approach => ({
  flow: flowFor(search, goal, owner),
  isSolved: false,
  fromHint: (hint) => hint,
  toHint: (cut) => cut,
  conclude: (fact) => fact,
});

/**
 * With the starting values in new variables, a clock, and the solution as far as there is one. A
 * tactic that names itself as the owner keeps its cuts to itself.
 */
export const fromTheStart = (
  search: Search,
  { initial, system, post }: OdeGoal,
  owner?: object,
): Remembering => {
  const { arithmetic } = search;
  const { ring } = arithmetic;
  const [xs, avoid] = [evolving(system), [system, post, ...initial]];
  const ys = freshCopies(xs, avoid);
  const clock = clockGhost([...avoid, ...ys]);
  const solution = solve(ring, system, ys, clock.y);
  const [timed, olds] = [withGhost(system, clock), remembering(xs, ys)];
  const remembered = initial.filter((p) => !isConstantFor(system, p)).map((p) => swap(p, xs, ys));
  const start = [...initial, ...remembered, ...olds, compare(clock.y, '=', ZERO)];
  const solved: Formula[] = [
    compare(clock.y, '>=', ZERO),
    ...solution.variables.map((x, i) => compare(x, '=', solution.values[i])),
  ];
  let proofs: Fact[] | undefined;
  const proofOf = (i: number): Fact =>
    (proofs ??= solutionHolds(arithmetic, timed, clock.y, solution, olds))[i];
  const oldValues = xs.map((x) => symbol('old', [x]));
  return {
    flow: flowFor(search, { initial: start, system: timed, post }, owner, (flow) =>
      solved.forEach((p, i) => flow.add(p, () => proofOf(i))),
    ),
    isSolved: solution.variables.length === xs.length,
    time: clock.y,
    solved: new Map(
      solution.variables.map((x, i) => [ring.indexOf(x), ring.polynomial(solution.values[i])]),
    ),
    oldOf: (node) => swap(node, xs, ys),
    startOf: (x) =>
      initial
        .flatMap((p) =>
          p.kind === 'compare' && p.name === '=' && p.args[0] === x ? p.args[1] : [],
        )
        .find((e) => isConstantFor(system, e)) ?? swap(x, xs, ys),
    fromHint: (hint) => withOldValues(hint, xs, ys),
    toHint: (cut) =>
      mentions(cut, [clock.y]) || solved.includes(cut) ? undefined : substitute(cut, ys, oldValues),
    conclude: (fact) => forget(xs, ys, dropGhost(system, clock, ZERO, fact)),
  };
};
