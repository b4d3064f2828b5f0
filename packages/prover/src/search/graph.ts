/**
 * The goal graph. A goal is an OR over refinements, and a refinement an AND over goals. Equal goals are
 * one node, and what is proved stays proved. Nothing here knows what goals and proofs are.
 */
import type { Fuel } from '../fuel/fuel';

/** The goal follows from these others. */
export interface Refinement<Goal, Proof> {
  readonly goals: readonly Goal[];
  readonly build: (proofs: readonly Proof[]) => Proof;
  /** How many waves the goals lag behind. Each wave halves the share of a doubtful refinement. */
  readonly delay?: number;
}

/** What a method yields when it finds its goal to be false. All work on the goal ends. */
export const FALSIFIED = 'falsified';

export type Finding<Goal, Proof> = Refinement<Goal, Proof> | typeof FALSIFIED;

/** One run of a method. */
export interface Turn {
  readonly wave: number;
  readonly fuel: Fuel;
}

export interface Method<Goal, Proof> {
  readonly name: string;
  /** The wave of its first run. */
  readonly priority: number;
  /** For its first run. */
  readonly fuel: number;
  /** Each refinement is worked on before the next is asked for. */
  readonly refine: (goal: Goal, turn: Turn) => Iterable<Finding<Goal, Proof>>;
}

export interface Logic<Goal, Proof> {
  /** The same object for equal goals. */
  readonly keyOf: (goal: Goal) => object;
  readonly methodsFor: (goal: Goal) => readonly Method<Goal, Proof>[];
  /** A proof that is at hand, such as that of a goal with fewer hypotheses. */
  readonly recall: (goal: Goal) => Proof | undefined;
  readonly remember: (goal: Goal, proof: Proof) => void;
}

/** A method, waiting for its turn on a goal or in the middle of it. */
export interface Task<Goal, Proof> {
  readonly method: Method<Goal, Proof>;
  /** The wave in which it is to run; infinity once it has nothing more to offer. */
  due: number;
  amount: number;
  paused?: {
    readonly findings: Iterator<Finding<Goal, Proof>>;
    readonly fuel: Fuel;
    readonly since: number;
  };
}

/** A refinement in the graph. */
export interface Branch<Goal, Proof> {
  readonly method: Method<Goal, Proof>;
  readonly refinement: Refinement<Goal, Proof>;
  readonly children: readonly GoalNode<Goal, Proof>[];
  /** It has had its share of every earlier wave. */
  notBefore: number;
}

export interface GoalNode<Goal, Proof> {
  readonly number: number;
  readonly goal: Goal;
  proof?: Proof;
  isFalsified: boolean;
  /** Whether the scheduler is at or below it. */
  isActive: boolean;
  /** The first wave with work at or below it; infinity if the methods are used up. */
  due: number;
  tasks: Task<Goal, Proof>[];
  branches: Branch<Goal, Proof>[];
}

export class Graph<Goal, Proof> {
  private readonly nodes = new Map<object, GoalNode<Goal, Proof>>();
  private closed = 0;

  constructor(private readonly logic: Logic<Goal, Proof>) {}

  get progress(): { readonly closed: number; readonly total: number } {
    return { closed: this.closed, total: this.nodes.size };
  }

  nodeFor(goal: Goal): GoalNode<Goal, Proof> {
    const key = this.logic.keyOf(goal);
    const known = this.nodes.get(key);
    if (known !== undefined) return known;
    const tasks = this.logic
      .methodsFor(goal)
      .map((method) => ({ method, due: method.priority, amount: method.fuel }));
    const node: GoalNode<Goal, Proof> = {
      number: this.nodes.size,
      goal,
      isFalsified: false,
      isActive: false,
      due: Math.min(...tasks.map(({ due }) => due)),
      tasks,
      branches: [],
    };
    this.nodes.set(key, node);
    this.isProved(node);
    return node;
  }

  /** Whether the goal has a proof, of its own or one that another goal has left. */
  isProved(node: GoalNode<Goal, Proof>): boolean {
    if (node.proof !== undefined) return true;
    const proof = this.logic.recall(node.goal);
    if (proof !== undefined) this.settle(node, proof);
    return proof !== undefined;
  }

  /** Adds a refinement, unless an earlier run has found the same. */
  refine(
    node: GoalNode<Goal, Proof>,
    method: Method<Goal, Proof>,
    refinement: Refinement<Goal, Proof>,
  ): void {
    const children = refinement.goals.map((goal) => this.nodeFor(goal));
    const isSame = (other: Branch<Goal, Proof>): boolean =>
      other.method === method &&
      other.children.length === children.length &&
      other.children.every((child, i) => child === children[i]);
    if (children.length === 0 || !node.branches.some(isSame))
      node.branches.push({ method, refinement, children, notBefore: 0 });
  }

  close(node: GoalNode<Goal, Proof>, proof: Proof): void {
    this.logic.remember(node.goal, proof);
    this.settle(node, proof);
  }

  falsify(node: GoalNode<Goal, Proof>): void {
    Object.assign(node, { isFalsified: true, tasks: [], branches: [] });
  }

  private settle(node: GoalNode<Goal, Proof>, proof: Proof): void {
    Object.assign(node, { proof, tasks: [] });
    this.closed++;
  }
}
