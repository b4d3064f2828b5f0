/** A loop as the invariant generator sees it: guarded polynomial jumps and flows. */
import {
  box,
  compare,
  domainOf,
  equationsOf,
  evolving,
  not,
  ZERO,
  type Formula,
  type Loop,
  type Ode,
  type Term,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { cases } from '../../arithmetic/states';
import type { HybridProblem, Located, Location, Transition } from '../odes/problem';
import { mapConstraints, solvedForms } from '../../algebra/conjunction';
import { isPlain } from '../../proof/formulas';
import { freeVariables, freshVariables, isConstantFor, mentions } from '../../proof/variables';
import { modesOf, type Mode } from './modes';
import { after, discretePathsOf, throughSolution, type DiscretePath } from './discrete-paths';
import { namesIn } from '../values/valuations';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { Fuel } from '../../fuel/fuel';

export interface LoopGoal {
  readonly context: readonly Formula[];
  readonly loop: Loop;
  readonly post: Formula;
}

const MOST_CASES = 16;
const MOST_LOCATIONS = 8;

/** All combinations of the modes' values, as far as they are numbers and few. */
const locationsOf = (modes: readonly Mode[], valueOf: (e: Term) => Polynomial): Location[] =>
  modes.reduce<Location[]>(
    (locations, { x, values }) => {
      const numbers = [...new Map(values.map(valueOf).map((c) => [c.key, c])).values()];
      const [index] = valueOf(x).indeterminates;
      return numbers.every((c) => c.isConstant) &&
        locations.length * numbers.length <= MOST_LOCATIONS
        ? locations.flatMap((location) => numbers.map((c) => new Map([...location, [index, c]])))
        : locations;
    },
    [new Map()],
  );

/** An ODE, with what the path before it says of its parameters and that stays true along it. */
const flowAfter = (
  path: DiscretePath,
  system: Ode,
  states: readonly Term[],
): { tests: Formula[]; rates: Term[] } => {
  const changed = path.xs.filter(
    (x) => evolving(system).includes(x) || (states.includes(x) && after(path, x) !== x),
  );
  const lasts = (node: Formula | Term): boolean => !mentions(node, changed);
  const values = path.xs.map((x, k) =>
    changed.includes(x) || !lasts(path.values[k]) ? x : path.values[k],
  );
  const along = <N extends Formula | Term>(node: N): N => after({ ...path, values }, node);
  const rateOf = (x: Term): Term =>
    equationsOf(system).find(({ args }) => args[0] === x)?.args[1] ?? ZERO;
  return {
    tests: [...path.tests.filter(lasts), along(domainOf(system))],
    rates: states.map(rateOf).map(along),
  };
};

/** Nothing if a set has too many cases. */
export const hybridProblem = (
  arithmetic: Arithmetic,
  { context, loop, post }: LoopGoal,
  fuel: Fuel,
): HybridProblem | undefined => {
  const { ring } = arithmetic;
  const constant = context.filter((p) => isPlain(p) && isConstantFor(loop, p));
  const fixed = solvedForms(arithmetic.constraints(constant), (_, image) => image.isConstant);
  const valueOf = (e: Term): Polynomial => ring.polynomial(e).substitute(fixed);
  const live = freeVariables(box(loop, post));
  const locations = locationsOf(
    modesOf(context, loop).filter(({ x }) => live.has(x)),
    valueOf,
  );
  const states = namesIn(box(loop, post)).filter(
    (x) => !fixed.has(ring.indexOf(x)) && !locations[0].has(ring.indexOf(x)),
  );
  const [time] = freshVariables(['time'], [loop, post, ...context]);

  let isTooLarge = false;
  const casesOf = (formulas: readonly Formula[]): Located[][] => {
    const found: Located[][] = [];
    for (const literals of cases(arithmetic, [...formulas, ...constant], fuel)) {
      const parts = locations.map((location, at) => ({
        at,
        constraints: mapConstraints(arithmetic.constraints(literals), (p) =>
          p.substitute(fixed).substitute(location),
        ),
      }));
      found.push(parts.filter((part) => !part.constraints.some((c) => c.polynomial.isConstant)));
      if ((isTooLarge ||= found.length > MOST_CASES)) break;
    }
    return found;
  };
  const target = (path: DiscretePath, from: number): number =>
    locations.findIndex((location) =>
      [...location].every(([x, c]) =>
        valueOf(after(path, ring.atoms[x])).substitute(locations[from]).equals(c),
      ),
    );
  const transitions = (
    kind: Transition['kind'],
    path: DiscretePath,
    tests: readonly Formula[],
    terms: readonly Term[],
  ): Transition[] =>
    casesOf(tests)
      .flat()
      .flatMap(({ at, constraints: guard }) => {
        const to = target(path, at);
        const changes = terms.map((e) => valueOf(e).substitute(locations[at]));
        const isIdle = to === at && terms.every((e, i) => e === states[i]);
        if (to < 0 || (kind === 'jump' && isIdle)) return [];
        return [{ kind, from: kind === 'jump' ? at : to, to, guard, changes }];
      });
  const jumps = (path: DiscretePath, more: readonly Formula[] = []): Transition[] => {
    const values = states.map((x) => after(path, x));
    return transitions('jump', path, [...path.tests, ...more], values);
  };

  const problem = {
    states: states.map((x) => ring.indexOf(x)),
    time: ring.indexOf(time),
    locations,
    transitions: discretePathsOf(loop.args[0]).flatMap((path) => {
      const solved = throughSolution(ring, path, time);
      if (solved !== undefined) return jumps(solved, [compare(time, '>=', ZERO)]);
      const flow = path.next && flowAfter(path, path.next, states);
      return [...jumps(path), ...(flow ? transitions('flow', path, flow.tests, flow.rates) : [])];
    }),
    initial: casesOf(context.filter(isPlain)).flat(),
    unsafe: casesOf([not(post)]),
  };
  return isTooLarge ? undefined : problem;
};
