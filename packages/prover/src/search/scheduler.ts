/**
 * Works through a goal graph in waves, always on what is due first. Each wave may cost about twice the
 * one before. The order depends only on the goals, the methods and the fuel that they count.
 */
import { Fuel } from '../fuel/fuel';
import { cutOffAfter, fuelUsed, Stopped } from '../fuel/meter';
import { FALSIFIED, type Branch, type GoalNode, type Graph, type Task } from './graph';

/** What one step of a method did to a goal. */
export interface Event<Goal> {
  readonly method: string;
  readonly goal: Goal;
  /** The goal's number, and those of the goals that it was refined to. */
  readonly number: number;
  readonly children: readonly number[];
  readonly wave: number;
  readonly fuel: number;
  /** `built` is the later step in which a refinement, with all its goals proved, gives the proof. */
  readonly outcome: 'built' | 'closed' | 'refined' | 'falsified' | 'ended' | 'ran dry' | 'broke';
  /** What a method that broke has thrown. That is a bug. */
  readonly error?: unknown;
}

/** A task that runs dry comes again so many waves later, with so many times the fuel. */
const RETRY = { waves: 2, factor: 4 };

/** Behind a goal that is stuck, the other goals of a refinement lag by so many waves. */
const SIBLING_LAG = 2;

/** What one refinement may take in a wave, with all that lies below it. */
const quota = (wave: number): number => 2_000 * 2 ** wave;

/** How far a task may overrun its fuel before it is cut off. */
const grace = (amount: number): number => 100 + amount / 2;

const dueOf = <G, P>({ children, refinement, notBefore }: Branch<G, P>): number => {
  const open = children.filter(({ proof }) => proof === undefined);
  if (open.length === 0) return notBefore === Infinity ? Infinity : -1;
  if (open.some(({ due }) => due === Infinity)) return Infinity;
  const first = open.reduce((least, { due }) => Math.min(least, due + SIBLING_LAG), open[0].due);
  return Math.max(notBefore, first + (refinement.delay ?? 0));
};

/** On a tie, refinements go before tasks, and otherwise the earlier one. */
const nextAt = <G, P>(node: GoalNode<G, P>): { due: number; item?: Branch<G, P> | Task<G, P> } => {
  let next: ReturnType<typeof nextAt<G, P>> = { due: Infinity };
  for (const item of [...node.branches, ...node.tasks]) {
    const due = 'children' in item ? dueOf(item) : item.due;
    if (due < next.due) next = { due, item };
  }
  return next;
};

export class Scheduler<Goal, Proof> {
  constructor(
    private readonly graph: Graph<Goal, Proof>,
    private readonly report: (event: Event<Goal>) => void,
  ) {}

  /**
   * Works on a goal, up to a wave and within an allowance. If it stays open with methods left, the
   * allowance has run short.
   */
  solve(goal: Goal, wave: number, fuel: Fuel): Proof | undefined {
    const node = this.graph.nodeFor(goal);
    if (node.isActive) return undefined;
    this.advance(node, wave, fuel);
    if (node.proof === undefined && node.due < Infinity) fuel.noteShortage();
    return node.proof;
  }

  private advance(node: GoalNode<Goal, Proof>, wave: number, fuel: Fuel): void {
    if (this.graph.isProved(node) || node.due > wave) return;
    node.isActive = true;
    try {
      while (node.proof === undefined) {
        const { due, item } = nextAt(node);
        node.due = Math.max(0, due);
        if (item === undefined || due > wave || (due >= 0 && fuel.left === 0)) return;
        if ('children' in item) this.follow(node, item, node.due, fuel);
        else this.run(node, item);
      }
    } finally {
      node.isActive = false;
    }
  }

  private follow(
    node: GoalNode<Goal, Proof>,
    branch: Branch<Goal, Proof>,
    wave: number,
    fuel: Fuel,
  ): void {
    const { children, refinement } = branch;
    const part = fuel.upTo(quota(wave));
    let lag = 0;
    for (const child of children) {
      // A goal cannot rest on itself.
      if (child.isActive) return void (branch.notBefore = Infinity);
      this.advance(child, wave - (refinement.delay ?? 0) - lag, part);
      if (child.proof !== undefined) continue;
      if (part.left === 0 && fuel.left > 0) branch.notBefore = wave + 1;
      if (part.left === 0 || child.due === Infinity) return;
      lag = SIBLING_LAG;
    }
    if (lag === 0) this.build(node, branch, wave);
  }

  private build(node: GoalNode<Goal, Proof>, branch: Branch<Goal, Proof>, wave: number): void {
    const { children, refinement } = branch;
    const [start, method, { goal, number }] = [fuelUsed(), branch.method.name, node];
    const report = (outcome: Event<Goal>['outcome'], error?: unknown): void => {
      const fuel = fuelUsed() - start;
      this.report({ method, goal, number, children: [], wave, fuel, outcome, error });
    };
    try {
      const proofs = children.map(({ proof }) => proof as Proof);
      this.graph.close(node, cutOffAfter(Infinity, () => refinement.build(proofs)) as Proof);
      report('built');
    } catch (error) {
      if (error instanceof Stopped) throw error;
      branch.notBefore = Infinity;
      report('broke', error);
    }
  }

  /** Asks a task for its next finding. */
  private run(node: GoalNode<Goal, Proof>, task: Task<Goal, Proof>): void {
    const [start, wave, { goal, number }] = [fuelUsed(), task.due, node];
    const report = (outcome: Event<Goal>['outcome'], more?: Partial<Event<Goal>>): void => {
      const [method, fuel] = [task.method.name, fuelUsed() - start];
      this.report({ method, goal, number, children: [], wave, fuel, outcome, ...more });
    };
    const { paused } = task;
    paused?.fuel.refund(start - paused.since);
    const fuel = paused?.fuel ?? Fuel.of(task.amount);
    let findings = paused?.findings;
    Object.assign(task, { due: Infinity, paused: undefined });
    try {
      const step = cutOffAfter(fuel.left + grace(task.amount), () =>
        (findings ??= task.method.refine(goal, { wave, fuel })[Symbol.iterator]()).next(),
      );
      if (step === undefined || (step.done && fuel.ranShort)) {
        Object.assign(task, { due: wave + RETRY.waves, amount: task.amount * RETRY.factor });
        report('ran dry');
      } else if (step.done) report('ended');
      else if (step.value === FALSIFIED) {
        this.graph.falsify(node);
        report('falsified');
      } else {
        Object.assign(task, { due: wave, paused: { findings, fuel, since: fuelUsed() } });
        this.graph.refine(node, task.method, step.value);
        const children = step.value.goals.map((child) => this.graph.nodeFor(child).number);
        report(children.length === 0 ? 'closed' : 'refined', { children });
      }
    } catch (error) {
      if (error instanceof Stopped) throw error;
      report('broke', { error });
    }
  }
}
