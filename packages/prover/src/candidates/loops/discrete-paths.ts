/** A loop's body, cut at its ODEs and inner loops into paths of assignments and tests. */
import {
  domainOf,
  evolving,
  type Formula,
  type Ode,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { conjuncts, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { boundVariables, freshCopies, substitute } from '../../proof/variables';
import { solve } from '../../rules/solution';

const MOST_PATHS = 64;

/** In terms of the values at its start. What `x:=*` chooses is a new variable. */
export interface DiscretePath {
  /** The variables that the body writes, and their values at the end. */
  readonly xs: readonly Variable[];
  readonly values: readonly Term[];
  readonly tests: readonly Formula[];
  readonly next?: Ode;
}

/** A formula or term at the end of the path, in terms of its start. */
export const after = <N extends Formula | Term>({ xs, values }: DiscretePath, node: N): N =>
  substitute(node, xs, values);

const testing = (path: DiscretePath, p: Formula): DiscretePath => ({
  ...path,
  tests: [...path.tests, ...conjuncts(p).flatMap((q) => (isPlain(q) ? after(path, q) : []))],
});

export const discretePathsOf = (body: Program): DiscretePath[] => {
  const xs = [...boundVariables(body)];
  const unknowns = freshCopies(xs, [body]);
  const found: DiscretePath[] = [];
  const end = (paths: readonly DiscretePath[], next?: Ode): DiscretePath[] => {
    found.push(...paths.map((path) => ({ ...path, next })));
    return [{ xs, values: xs, tests: [] }];
  };
  const write = (path: DiscretePath, x: Variable, e: Term): DiscretePath => ({
    ...path,
    values: path.values.map((old, k) => (xs[k] === x ? e : old)),
  });
  const run = (a: Program, paths: readonly DiscretePath[]): readonly DiscretePath[] => {
    switch (a.kind) {
      case 'test':
        return paths.map((path) => testing(path, a.args[0]));
      case 'assign':
        return paths.map((path) => write(path, a.args[0], after(path, a.args[1])));
      case 'havoc':
        return paths.map((path) => write(path, a.args[0], unknowns[xs.indexOf(a.args[0])]));
      case 'sequence':
        return run(a.args[1], run(a.args[0], paths));
      case 'choice': {
        const both = a.args.flatMap((branch) => run(branch, paths));
        return both.length > MOST_PATHS ? end(both) : both;
      }
      case 'loop':
        return end(run(a.args[0], end(paths)));
      case 'ode':
        return end(paths, a);
    }
  };
  end(run(body, end([])));
  return found;
};

/** The path with `time` of its ODE, if that has a polynomial solution. The domain is its last tests. */
export const throughSolution = (
  ring: Ring,
  path: DiscretePath,
  time: Variable,
): DiscretePath | undefined => {
  const { xs, next } = path;
  const solution = next && solve(ring, next, evolving(next), time);
  if (next === undefined || solution?.variables.length !== evolving(next).length) return undefined;
  const values = xs.map((x) => after(path, substitute(x, solution.variables, solution.values)));
  return testing({ xs, values, tests: testing(path, domainOf(next)).tests }, domainOf(next));
};
