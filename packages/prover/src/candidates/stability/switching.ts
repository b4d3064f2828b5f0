/** A program read as a switched system: its modes, and the ways from one to another. */
import {
  compare,
  descendants,
  domainOf,
  equationsOf,
  evolving,
  FALSE,
  TRUE,
  type Formula,
  type Loop,
  type Ode,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { conjuncts, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { boundVariables, freshCopies, isConstantFor, isName } from '../../proof/variables';
import { mentions, substitute } from '../../proof/variables';
import { instance } from '../../rules/substitution';

export interface Mode {
  readonly system: Ode;
  /** What holds whenever the ODE runs in this mode, and the ODE cannot change, such as `mode=2`. */
  readonly conditions: readonly Formula[];
  /** What holds between two rounds of the loop. There is none if no round ends in this mode. */
  readonly resting?: readonly Formula[];
}

/** The guard and the new values speak of the state before the switch. */
export interface Switch {
  readonly from: number;
  readonly to: number;
  readonly guard: readonly Formula[];
  readonly values: ReadonlyMap<Variable, Term>;
}

export interface SwitchedSystem {
  readonly modes: readonly Mode[];
  readonly switches: readonly Switch[];
  /** What the programs before the loop establish for good. */
  readonly standing: readonly Formula[];
  /** The variables that have the rate 1 in every mode. The loop resets timers, and leaves clocks alone. */
  readonly timers: readonly Variable[];
  readonly clocks: readonly Variable[];
  readonly loop?: Loop;
}

/** A run of assignments and tests, which began in the mode `from`. */
interface Path extends Pick<Switch, 'guard' | 'values'> {
  readonly from?: number;
  /** About the present state. */
  readonly known: readonly Formula[];
}

const MOST_PATHS = 400;

const pathFrom = (known: readonly Formula[], from?: number): Path => ({
  from,
  known,
  guard: known,
  values: new Map(),
});

const shared = (lists: readonly (readonly Formula[])[]): Formula[] =>
  (lists[0] ?? []).filter((p) => lists.every((list) => list.includes(p)));

const before = <N extends Formula | Term>({ values }: Path, node: N): N =>
  substitute(node, [...values.keys()], [...values.values()]);

/** The names that the formulas set equal to numbers, with those numbers. */
export const valuesIn = (ring: Ring, formulas: readonly Formula[]): Map<Term, Term> =>
  new Map(
    formulas.flatMap((p) =>
      p.kind === 'compare' && p.name === '='
        ? [p.args, p.args.toReversed()]
            .filter(([x, e]) => isName(x) && ring.polynomial(e).isConstant)
            .map(([x, e]) => [x, ring.term(ring.polynomial(e))] as const)
        : [],
    ),
  );

/** The conditions of a mode and its domain. */
export const whileIn = ({ system, conditions }: Mode): Formula[] => [
  ...new Set([...conditions, ...conjuncts(domainOf(system)).filter(isPlain)]),
];

export const steps = (a: Program): Program[] =>
  a.kind === 'sequence' ? a.args.flatMap(steps) : [a];

class Explorer {
  readonly modes: Mode[] = [];
  readonly switches: Switch[] = [];
  private readonly evolving: ReadonlySet<Term>;

  constructor(
    private readonly ring: Ring,
    private readonly programs: readonly Program[],
  ) {
    this.evolving = new Set(
      [...descendants(programs)].flatMap((a) => (a.kind === 'ode' ? evolving(a) : [])),
    );
  }

  /** The paths after a program without loops. `enter` gives the mode in which a path runs an ODE. */
  run(a: Program, paths: readonly Path[], enter: (path: Path, system: Ode) => number): Path[] {
    switch (a.kind) {
      case 'test':
        return paths.flatMap((path) => this.testing(path, a.args[0]));
      case 'assign':
        return paths.map((path) => this.writing(path, ...a.args));
      case 'havoc':
        return paths.map((path) => this.writing(path, a.args[0]));
      case 'sequence':
        return this.run(a.args[1], this.run(a.args[0], paths, enter), enter);
      case 'choice':
        return a.args.flatMap((branch) => this.run(branch, paths, enter)).slice(0, MOST_PATHS);
      case 'loop':
        return [];
      case 'ode': {
        const entered = paths.flatMap((path) => this.testing(path, domainOf(a)));
        const modes = new Set(entered.map((path) => enter(path, a)).filter((i) => i >= 0));
        return [...modes].map((i) => pathFrom(whileIn(this.modes[i]), i));
      }
    }
  }

  /** Runs of one ODE are one mode if they have the same labels. */
  discover({ known }: Path, system: Ode): number {
    const conditions = known.filter((p) => isConstantFor(system, p));
    const isSame = (mode: Mode): boolean =>
      mode.system === system &&
      this.hasLabels(mode.conditions, conditions) &&
      this.hasLabels(conditions, mode.conditions);
    const i = this.modes.findIndex(isSame);
    if (i < 0) return this.modes.push({ system, conditions }) - 1;
    const kept = this.modes[i].conditions.filter((p) => this.follows(p, conditions));
    this.modes[i] = { system, conditions: kept };
    return i;
  }

  enter(path: Path, system: Ode): number {
    const fits = (mode: Mode): boolean =>
      mode.system === system && mode.conditions.every((p) => this.follows(p, path.known));
    const to = this.modes.findIndex(fits);
    if (to >= 0) this.note(path, to);
    return to;
  }

  /** Ends a round, in the mode that the path's labels name. Says whether less is now known about it. */
  rest(path: Path): boolean {
    if (path.from === undefined) return false;
    const isNamed = ({ conditions }: Mode): boolean => this.hasLabels(path.known, conditions);
    const named = isNamed(this.modes[path.from]) ? -1 : this.modes.findIndex(isNamed);
    const to = named < 0 ? path.from : named;
    this.note(path, to);
    const old = this.modes[to].resting;
    const resting = (old ?? path.known).filter((p) => this.follows(p, path.known));
    this.modes[to] = { ...this.modes[to], resting };
    return resting.length !== old?.length;
  }

  private note({ from, guard, values }: Path, to: number): void {
    if (from !== undefined) this.switches.push({ from, to, guard, values });
  }

  /** A label is the value of a variable that no ODE changes. */
  private hasLabels(known: readonly Formula[], labelled: readonly Formula[]): boolean {
    const values = valuesIn(this.ring, known);
    return [...valuesIn(this.ring, labelled)].every(
      ([x, e]) => this.evolving.has(x) || values.get(x) === e,
    );
  }

  private evaluated(p: Formula, known: readonly Formula[]): Formula {
    const values = [...valuesIn(this.ring, known)].filter(([x]) => x.kind === 'variable');
    const xs = values.map(([x]) => x as Variable);
    return instance(
      this.ring,
      p,
      xs,
      values.map(([, e]) => e),
    );
  }

  private follows(p: Formula, known: readonly Formula[]): boolean {
    return known.includes(p) || this.evaluated(p, known) === TRUE;
  }

  private testing(path: Path, q: Formula): Path[] {
    const tests = conjuncts(q).filter(isPlain);
    const known = [...new Set([...path.known, ...tests])];
    if (known.some((p) => this.evaluated(p, known) === FALSE)) return [];
    return [{ ...path, known, guard: [...path.guard, ...tests.map((p) => before(path, p))] }];
  }

  private writing(path: Path, x: Variable, e?: Term): Path {
    if (e === x) return path;
    const value = e ? before(path, e) : freshCopies([x], this.programs)[0];
    const kept = path.known.filter((p) => !mentions(p, [x]));
    const known = e && !mentions(e, [x]) ? [...kept, compare(x, '=', e)] : kept;
    return { ...path, known, values: new Map([...path.values, [x, value]]) };
  }
}

/** Assignments and tests, and then either an ODE or one loop with ODEs in it. */
export const switchedSystem = (
  ring: Ring,
  programs: readonly Program[],
): SwitchedSystem | undefined => {
  const prefix = programs.flatMap(steps);
  const main = prefix.pop() as Program;
  const loop = main.kind === 'loop' ? main : undefined;
  const body = loop?.args[0] ?? main;
  const has = (roots: readonly Program[], kind: string): boolean =>
    [...descendants(roots)].some((node) => node.kind === kind);
  if (has([...prefix, body], 'loop') || has(prefix, 'ode') || !(loop || main.kind === 'ode'))
    return undefined;

  const explorer = new Explorer(ring, programs);
  const starts = prefix.reduce((paths, a) => explorer.run(a, paths, () => -1), [pathFrom([])]);
  const standing = shared(starts.map(({ known }) => known)).filter((p) => isConstantFor(main, p));
  explorer.run(body, [pathFrom(standing)], (path, system) => explorer.discover(path, system));
  const { modes, switches } = explorer;
  for (let isChanging = loop !== undefined; isChanging;) {
    switches.length = 0;
    const heads = modes.flatMap(({ resting }, i) => (resting ? [pathFrom(resting, i)] : []));
    const ends = explorer.run(body, [pathFrom(standing), ...heads], (path, system) =>
      explorer.enter(path, system),
    );
    isChanging = ends.map((path) => explorer.rest(path)).includes(true);
  }
  if (modes.length === 0) return undefined;

  const ticks = (x: Variable, { system }: Mode): boolean =>
    equationsOf(system).some(
      ({ args }) => args[0] === x && ring.polynomial(args[1]).equals(Polynomial.ONE),
    );
  const ticking = [...boundVariables(body)].filter((x) => modes.every((mode) => ticks(x, mode)));
  const isReset = (x: Variable): boolean =>
    [...descendants([body])].some(
      (a) => (a.kind === 'assign' || a.kind === 'havoc') && a.args[0] === x,
    );
  const clocks = ticking.filter((x) => !isReset(x));
  return { modes, switches, standing, timers: ticking.filter(isReset), clocks, loop };
};
