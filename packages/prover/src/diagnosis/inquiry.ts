/** Questions put to the goal graph once the search has ended. */
import { and, implies, not, print, TRUE, type Arrow, type Formula } from '@odecert/certificate';
import type { Claimed } from '../hints';
import type { Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import type { Branch, GoalNode } from '../search/graph';
import { untilStopped } from '../search/limits';
import type { Goal } from '../tactics/goal';
import type { Prover } from '../tactics/prover';
import type { Search } from '../tactics/tactic';

export interface Inquiry {
  readonly entry: Claimed;
  readonly prover: Prover;
  readonly isLate: () => boolean;
  /** The most fuel for any one question. */
  readonly fuel?: number;
}

/** What the generator has yielded by the time that it ends or has used this much fuel. */
export const gather = <A>(inquiry: Inquiry, fuel: number, items: () => Iterable<A>): A[] => {
  const found: A[] = [];
  untilStopped({ fuel: Math.min(fuel, inquiry.fuel ?? fuel), isLate: inquiry.isLate }, () => {
    for (const item of items()) found.push(item);
  });
  return found;
};

/** A goal, as it arises from the claim. */
export interface Place {
  readonly node: GoalNode<Goal, Fact>;
  /** The goals from the claim down to this one, each with its origin on this path. */
  readonly path: readonly Goal[];
  /** Whether the main line ends here. */
  readonly isEnd: boolean;
}

/** Of the tactics of the first wave, which follow the model's own structure, the most general is the last. */
const mainBranch = ({ branches }: GoalNode<Goal, Fact>): Branch<Goal, Fact> | undefined => {
  const last = branches.findLast(
    ({ method, children }) => method.priority === 0 && children.length > 0,
  );
  return branches.find(({ method }) => method === last?.method);
};

/**
 * The goals that follow from the claim by its structure and its hints, without guesses. `enter` is
 * called before a goal's refinements are looked at, and says whether to look at them.
 */
export function* mainLine(
  { entry, prover }: Inquiry,
  enter: (node: GoalNode<Goal, Fact>) => boolean,
): Generator<Place> {
  const seen = new Set<GoalNode<Goal, Fact>>();
  function* below(node: GoalNode<Goal, Fact>, path: readonly Goal[]): Generator<Place> {
    if (seen.has(node)) return;
    seen.add(node);
    const branch = enter(node) ? mainBranch(node) : undefined;
    yield { node, path, isEnd: branch === undefined };
    for (const [i, goal] of branch?.refinement.goals.entries() ?? [])
      yield* below(branch?.children[i] as GoalNode<Goal, Fact>, [...path, goal]);
  }
  const root = { context: [], formula: entry.claim };
  yield* below(prover.graph.nodeFor(root), [root]);
}

/** A state that is proved to show that a formula does not follow from the assumptions. */
export interface Witness {
  /** Such as "x=1, v=0"; empty if any state will do. */
  readonly state: string;
  /** Whether it is where an ODE arrives, and not where it starts. */
  readonly isEndOfRun: boolean;
}

export const witnessAgainst = (
  { solve, wave, fuel }: Search,
  assumptions: readonly Formula[],
  p: Formula,
): Witness | undefined => {
  const formula = assumptions.length === 0 ? p : implies(and([...assumptions]), p);
  const disproof = solve({ context: [], formula, aim: 'disproof' }, wave, fuel);
  if (disproof === undefined) return undefined;
  const [state, conclusion] = (disproof.formula as Arrow).args;
  return {
    state:
      state === TRUE
        ? ''
        : conjuncts(state)
            .map((q) => print(q, 60))
            .join(', '),
    isEndOfRun: conclusion !== not(formula),
  };
};
