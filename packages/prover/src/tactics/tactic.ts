/** What a tactic is, what it is given, and what it gives back. */
import type { Formula } from '@odecert/certificate';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import type { Effort } from '../arithmetic/search/refute';
import type { Advice } from '../candidates/advice';
import type { Hints } from '../hints';
import type { Fuel } from '../fuel/fuel';
import type { Fact } from '../proof/fact';
import type * as graph from '../search/graph';
import type { Goal, Kind } from './goal';
import type { Notebook } from './notebook';

export type Refinement = graph.Refinement<Goal, Fact>;

/** One run of a tactic: its fuel and effort, and what all tactics share while they work on an entry. */
export interface Search extends Budget {
  readonly arithmetic: Arithmetic;
  readonly hints: Hints;
  readonly advice: Advice;
  readonly notebook: Notebook;
  /** The last wave of the tactics that `prove` may use. */
  readonly wave: number;
  readonly solve: (goal: Goal, wave: number, fuel: Fuel) => Fact | undefined;
}

/**
 * Yields refinements, and none if it does not apply. It runs again, later and with more fuel, if its
 * fuel ran short. Throwing is a bug.
 */
export type Tactic = (goal: Goal, search: Search) => Iterable<graph.Finding<Goal, Fact>>;

export interface Row {
  readonly name: string;
  readonly takes: readonly Kind[];
  /** The wave of its first run. */
  readonly priority: number;
  /** For its first run. */
  readonly fuel: number;
  /** Of its arithmetic; 1 by default. */
  readonly effort?: Effort;
  /** How many waves the goals that it poses lag behind it; none by default. */
  readonly delay?: number;
  readonly tactic: Tactic;
}

/** The refinement without goals, if there is a proof. */
export const closedBy = (fact: Fact | undefined): Refinement[] =>
  fact === undefined ? [] : [{ goals: [], build: () => fact }];

/** The refinement with one goal. */
export const reducedTo = (goal: Goal, build: (fact: Fact) => Fact): Refinement[] => [
  { goals: [goal], build: ([fact]) => build(fact) },
];

/**
 * Works on another goal of the graph at once, for a tactic whose next step depends on the answer. The
 * work counts against the tactic's fuel, and is not done twice.
 */
export const prove = (
  { solve, wave, fuel }: Search,
  context: readonly Formula[],
  formula: Formula,
): Fact | undefined => solve({ context, formula }, wave, fuel);

/** The search, with only a share of the fuel that is left. */
export const sharing = (search: Search, fraction: number): Search => ({
  ...search,
  fuel: search.fuel.share(fraction),
});
