/** Puts the graph, its scheduler and a table of tactics together, for one entry. */
import { and, FALSE, not, TRUE, type Formula } from '@odecert/certificate';
import { Arithmetic } from '../arithmetic/arithmetic';
import { NO_ADVICE, type Advice } from '../candidates/advice';
import { Fuel } from '../fuel/fuel';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';
import { NoetherianFacts } from '../functions/facts';
import type { Hints } from '../hints';
import { assume, type Fact } from '../proof/fact';
import { Ring } from '../proof/ring';
import { FALSIFIED, Graph, type Method } from '../search/graph';
import { Scheduler, type Event } from '../search/scheduler';
import { kindOf, type Goal } from './goal';
import { Notebook } from './notebook';
import { TABLE } from './table';
import type { Row, Search } from './tactic';

export interface Prover {
  readonly graph: Graph<Goal, Fact>;
  readonly notebook: Notebook;
  /** The search as a tactic would see it, with this much fuel and the tactics up to this wave. */
  readonly searchWith: (amount: number, wave: number) => Search;
}

export interface ProverOptions {
  readonly table?: readonly Row[];
  readonly hints?: Hints;
  readonly advice?: Advice;
  readonly report?: (event: Event<Goal>) => void;
}

const keyOf = ({ context, formula, aim }: Goal): Formula =>
  aim === undefined
    ? and([TRUE, formula, ...context])
    : aim === 'verdict'
      ? and([FALSE, formula])
      : not(formula);

/** About what it costs to pose a goal, for each formula of its context. */
const HYPOTHESIS = 20 * NODE_VISIT;

export const createProver = (
  claim: Formula,
  {
    table = TABLE,
    hints = new Map(),
    advice = NO_ADVICE,
    report = () => undefined,
  }: ProverOptions = {},
): Prover => {
  const ring = new Ring([claim]);
  const arithmetic = new Arithmetic(ring, new NoetherianFacts(ring));
  const shared = { arithmetic, hints, advice, notebook: new Notebook() };
  const lemmas = new Map<Formula, Fact[]>();
  const methodOf = ({ effort = 1, delay = 0, tactic, ...row }: Row): Method<Goal, Fact> => ({
    ...row,
    *refine(goal, { wave, fuel }) {
      for (const finding of tactic(goal, { ...shared, effort, fuel, wave: wave - delay, solve }))
        yield finding === FALSIFIED ? finding : { ...finding, delay: delay + (finding.delay ?? 0) };
    },
  });
  const methods = table.map(methodOf);
  const graph = new Graph<Goal, Fact>({
    keyOf: (goal) => {
      spend((5 + goal.context.length) * HYPOTHESIS);
      return keyOf(goal);
    },
    methodsFor: (goal) => {
      const kind = kindOf(goal);
      return methods.filter((_, i) => table[i].takes.includes(kind));
    },
    recall: ({ context, formula, aim }) => {
      if (aim !== undefined) return undefined;
      if (context.includes(formula)) return assume(formula);
      return lemmas.get(formula)?.find(({ given }) => given.every((p) => context.includes(p)));
    },
    remember: ({ formula, aim }, fact) => {
      if (aim === undefined) lemmas.set(formula, [...(lemmas.get(formula) ?? []), fact]);
    },
  });
  const scheduler = new Scheduler(graph, report);
  const solve: Search['solve'] = (goal, wave, fuel) => scheduler.solve(goal, wave, fuel);
  return {
    graph,
    notebook: shared.notebook,
    searchWith: (amount, wave) => ({ ...shared, effort: 1, fuel: Fuel.of(amount), wave, solve }),
  };
};
