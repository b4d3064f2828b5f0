/** The paths through a program, with an unknown for each value and duration that a run may choose. */
import { domainOf, evolving, TRUE } from '@odecert/certificate';
import type { Formula, Node, Ode, Program, Term, Variable } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { isPlain } from '../../proof/formulas';
import { freshVariables, substitute } from '../../proof/variables';
import { afterDuration } from '../../rules/duration';
import * as rules from '../../rules/route';
import type { Route } from '../../rules/route';
import { solve } from '../../rules/solution';

const MOST_PATHS = 64;

/** In terms of the state at its start and of its unknowns. */
export interface Path {
  /** In the order in which the run chooses them. */
  readonly unknowns: readonly Variable[];
  /** Under which the path can be taken. */
  readonly guard: Formula;
  /** A term or a formula without binders, as it is at the end. */
  readonly after: <N extends Term | Formula>(node: N) => N;
  /** From a route to P, the route to <α>P along this path. */
  readonly through: (route: Route) => Route;
}

type Segment = Omit<Path, 'guard'>;

const segment = (
  through: Path['through'],
  xs: readonly Variable[] = [],
  values: readonly Term[] = [],
  unknowns: readonly Variable[] = [],
): Segment => ({ unknowns, through, after: (node) => substitute(node, xs, values) });

const solved = (arithmetic: Arithmetic, system: Ode, duration: Variable): Segment[] => {
  const { variables, values } = solve(arithmetic.ring, system, evolving(system), duration);
  const through = (route: Route): Route =>
    afterDuration(arithmetic, system, duration, route) as Route;
  return variables.length === evolving(system).length && isPlain(domainOf(system))
    ? [segment(through, variables, values, [duration])]
    : [];
};

/** Each first segment, followed by each second one. `link` gets the route through both. */
const joined = (
  firsts: readonly Segment[],
  seconds: readonly Segment[],
  link: (post: Formula, route: Route) => Route,
): Segment[] =>
  firsts
    .flatMap((first) =>
      seconds.map((second): Segment => ({
        unknowns: [...first.unknowns, ...second.unknowns],
        after: (node) => first.after(second.after(node)),
        through: (route) => link(route.goal, first.through(second.through(route))),
      })),
    )
    .slice(0, MOST_PATHS);

interface Walk {
  readonly arithmetic: Arithmetic;
  readonly fresh: () => Variable;
}

const segmentsOf = (walk: Walk, a: Program, rounds: number): Segment[] => {
  const { arithmetic, fresh } = walk;
  switch (a.kind) {
    case 'assign': {
      const [x, e] = a.args;
      return [segment((route) => rules.throughAssignment(arithmetic, x, e, route), [x], [e])];
    }
    case 'havoc': {
      const [[x], u] = [a.args, fresh()];
      const through = (route: Route): Route =>
        rules.choosing(arithmetic, rules.throughHavoc(x, route), x, u);
      return [segment(through, [x], [u], [u])];
    }
    case 'test':
      return isPlain(a.args[0])
        ? [segment((route) => rules.throughTest(rules.direct(a.args[0]), route))]
        : [];
    case 'ode':
      return solved(arithmetic, a, fresh());
    case 'choice':
      return a.args
        .flatMap((branch) => segmentsOf(walk, branch, rounds))
        .map((taken) => ({
          ...taken,
          through: (route) => rules.throughChoice(...a.args, taken.through(route)),
        }));
    case 'sequence': {
      const [firsts, seconds] = a.args.map((part) => segmentsOf(walk, part, rounds));
      return joined(firsts, seconds, (post, route) =>
        rules.throughSequence(...a.args, post, route),
      );
    }
    case 'loop': {
      const link = (post: Formula, route: Route): Route =>
        rules.throughLoop(a.args[0], post, route);
      const skipped = segment((route) => link(route.goal, route));
      if (rounds === 0) return [skipped];
      const firsts = segmentsOf(walk, a.args[0], Math.min(1, rounds - 1));
      return [skipped, ...joined(firsts, segmentsOf(walk, a, rounds - 1), link)];
    }
  }
};

/** Those whose ODEs have polynomial solutions, and that take at most so many rounds of each loop. */
export const pathsOf = (
  arithmetic: Arithmetic,
  a: Program,
  avoid: readonly Node[],
  rounds: number,
): Path[] => {
  const taken = [a, ...avoid];
  const fresh = (): Variable => {
    const [u] = freshVariables(['chosen'], taken);
    taken.push(u);
    return u;
  };
  return segmentsOf({ arithmetic, fresh }, a, rounds).map((path) => ({
    ...path,
    guard: path.through(rules.direct(TRUE)).condition,
  }));
};
