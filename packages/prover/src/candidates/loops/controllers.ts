/** Guesses at a loop's invariant that the model does not state. */
import {
  and,
  box,
  compare,
  descendants,
  domainOf,
  equationsOf,
  implies,
  ONE,
  ZERO,
  type Formula,
  type Node,
  type Term,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { commonBarriers, type Barrier } from '../odes/barrier/hybrid';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import {
  freeVariables,
  freshVariables,
  isConstantFor,
  isName,
  substitute,
} from '../../proof/variables';
import { reducedAtRoot, eitherSide } from './boundaries';
import { hybridProblem, type LoopGoal } from './hybrid-problem';
import { inSomeMode, modesOf } from './modes';
import { after, discretePathsOf, throughSolution } from './discrete-paths';
import { smoothPieces } from '../../invariance/variations';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { Fuel } from '../../fuel/fuel';

/** Whether a node speaks of what one round hands to the next, and otherwise only of constants. */
const isAboutState = ({ loop, post }: LoopGoal, node: Node): boolean => {
  const live = freeVariables(box(loop, post));
  return !isConstantFor(loop, node) && [...freeVariables(node)].every((x) => live.has(x));
};

/** A controller's tests look one period ahead. These are the tests for a period of length zero. */
const withoutLookahead = (ring: Ring, { loop }: LoopGoal): Formula[] => {
  const periods = [...descendants([loop])].flatMap((a): Term[] => {
    if (a.kind !== 'ode') return [];
    const clocks: Node[] = equationsOf(a).flatMap(({ args: [t, f] }) => (f === ONE ? [t] : []));
    return comparisonsIn([domainOf(a)])
      .filter(({ args }) => args.some((side) => clocks.includes(side)))
      .flatMap(({ args }) => args.filter((side) => isName(side) && isConstantFor(loop, side)));
  });
  const zeros = periods.map(() => ZERO);
  return comparisonsIn([loop]).flatMap((test) => {
    const now = substitute(test, periods, zeros);
    const constraint = now === test ? undefined : ring.constraint(now);
    return constraint === undefined ? [] : eitherSide(ring, constraint.polynomial);
  });
};

/** The postcondition where a solution would stop or turn, as after a braking distance. */
const atTurningPoints = (ring: Ring, { loop, post }: LoopGoal): Formula[] => {
  const [time] = freshVariables(['time'], [loop, post]);
  const t = ring.indexOf(time);
  const polynomials = (ps: readonly Formula[]): Polynomial[] =>
    ps.flatMap((p) => ring.constraint(p)?.polynomial ?? []);
  const bounds = comparisonsIn([post]).flatMap((p) => [p, ...smoothPieces(p)]);
  return discretePathsOf(loop.args[0]).flatMap((path) => {
    const solved = throughSolution(ring, path, time);
    if (solved === undefined) return [];
    return polynomials(bounds.map((p) => after(solved, p))).flatMap((p) =>
      [p.derivative(t), ...polynomials(solved.tests)]
        .map((event) => event.coefficientsIn(t))
        .filter(
          ([offset, slope, ...higher]) =>
            slope !== undefined &&
            higher.length === 0 &&
            isConstantFor(loop, ring.term(slope)) &&
            !isConstantFor(loop, ring.term(offset)),
        )
        .flatMap((event) => eitherSide(ring, reducedAtRoot(p, t, event))),
    );
  });
};

const stated = (ring: Ring, { location, constraint }: Barrier): Formula => {
  const where = [...location].map(([x, value]) => compare(ring.atoms[x], '=', ring.term(value)));
  return where.length === 0
    ? ring.formula(constraint)
    : implies(and(where), ring.formula(constraint));
};

/** Batches of candidates for a loop's invariant, the cheapest first. */
export type LoopSource = (
  arithmetic: Arithmetic,
  goal: LoopGoal,
  fuel: Fuel,
) => Iterable<readonly Formula[]>;

export const aboutState = (goal: LoopGoal, formulas: readonly Formula[]): Formula[] =>
  formulas.filter((p) => isAboutState(goal, p));

const modeValues = (goal: LoopGoal): Formula[] =>
  modesOf(goal.context, goal.loop)
    .filter(({ x }) => isAboutState(goal, x))
    .map(inSomeMode);

export const controllerBounds: LoopSource = ({ ring }, goal) => [
  [
    ...modeValues(goal),
    ...aboutState(goal, [...withoutLookahead(ring, goal), ...atTurningPoints(ring, goal)]),
  ],
];

export const loopBarriers: LoopSource = function* (arithmetic, goal, fuel) {
  const problem = isPlain(goal.post) ? hybridProblem(arithmetic, goal, fuel) : undefined;
  for (const barriers of problem ? commonBarriers(problem, fuel) : [])
    yield [...modeValues(goal), ...barriers.map((barrier) => stated(arithmetic.ring, barrier))];
};
