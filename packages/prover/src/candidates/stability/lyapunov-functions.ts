/** The sources of Lyapunov functions for a switched system, of which one ODE is the simplest kind. */
import { ZERO, type Variable, type Formula, type Term } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Fuel } from '../../fuel/fuel';
import { comparisonsIn } from '../../proof/formulas';
import { boundVariables, freeVariables, mentions, substitute } from '../../proof/variables';
import { Frame } from '../../rules/stability/frame';
import type { Advice } from '../advice';
import { dwellTimes, type Dwell } from './dwell';
import { linearised, onBall, wellScaled } from './charts';
import { isHomogeneous, plantOf } from './plant';
import { energies, lyapunovEquations } from './quadratic';
import type { Problem } from './problem';
import { synthesise, synthesiseTimed } from './synthesis';

/** For each mode, a polynomial in the offsets. */
export interface Candidate {
  readonly functions: readonly Polynomial[];
  readonly dwells?: readonly Dwell[];
}

export type Source = (problem: Problem, advice: Advice, fuel: Fuel) => Iterable<Candidate>;

const MOST_ASSIGNMENTS = 16;
const MOST_FORMULAS = 4;

/** The degrees in the timers. */
const ORDERS = [1, 2, 4];

const RADII = [Rational.of(1, 2), Rational.of(1, 8)];

const common = ({ plant }: Problem, v: Polynomial): Candidate => ({
  functions: plant.modes.map(() => v),
});

/** A definition's own names for its arguments stand for the frame's variables, in alphabetical order. */
const inFrame = ({ variables }: Frame, term: Term): Term => {
  const byName = (a: Term, b: Term): number => (a.name < b.name ? -1 : 1);
  const own = [...freeVariables(term)].sort(byName);
  const isForeign = !mentions(term, variables) && own.length === variables.length;
  return isForeign ? substitute(term, own, variables.toSorted(byName)) : term;
};

/** The sides of a script's comparisons that could be Lyapunov functions, such as the V of `V<k`. */
const sidesIn = ({ frame, isParameter }: Problem, formula: Formula): Term[] => {
  const isFunction = (side: Term): boolean => {
    const v = frame.ring.polynomial(side);
    const isOwn = (atom: Term): boolean =>
      frame.variables.includes(atom as Variable) || isParameter(atom);
    const degrees = frame.expansion(v).map(({ factors }) => factors.length);
    return (
      degrees.some((d) => d >= 2) &&
      frame.ring.atomsOf(v).every(isOwn) &&
      !v.equals(frame.ring.polynomial(frame.norm))
    );
  };
  const sides = comparisonsIn([formula]).flatMap(({ args }) => (args.includes(ZERO) ? [] : args));
  return [...new Set(sides)].filter(isFunction);
};

/** The ways to give each mode one of the functions: in their order, one for all, and a few others. */
const assignments = (pool: readonly Term[], count: number): (readonly Term[])[] => {
  const modes = Array.from({ length: count }, (_, i) => i);
  const every =
    pool.length ** count <= MOST_ASSIGNMENTS
      ? modes.reduce<Term[][]>(
          (partial) => partial.flatMap((terms) => pool.map((v) => [...terms, v])),
          [[]],
        )
      : [];
  const all = [
    ...(pool.length === count ? [pool] : []),
    ...pool.map((v) => modes.map(() => v)),
    ...every,
  ];
  return [
    ...new Map(all.map((terms) => [terms.map((v) => pool.indexOf(v)).join(), terms])).values(),
  ];
};

function* advised(problem: Problem, advice: Advice, fuel: Fuel): Generator<Candidate> {
  const { frame, plant } = problem;
  const defined = advice.functions
    .map((v) => inFrame(frame, v))
    .filter((v) => mentions(v, frame.variables));
  const stated = [...advice.invariants, ...advice.cuts].map((p) =>
    sidesIn(problem, p).filter((v) => !defined.includes(v)),
  );
  for (const pool of [
    ...advice.lyapunov,
    defined,
    ...stated.filter((sides) => sides.length > 0).slice(0, MOST_FORMULAS),
  ])
    for (const [i, terms] of assignments(pool, plant.modes.length).entries()) {
      const functions = terms.map((v) => frame.centred(frame.ring.polynomial(v)));
      yield { functions };
      if (i === 0) yield* dwellTimes(problem, fuel, functions);
    }
}

/** The advice, the squared distance, energies, and the solutions of Lyapunov's equation. */
export function* functionsAtHand(
  problem: Problem,
  advice: Advice,
  fuel: Fuel,
): Generator<Candidate> {
  const { frame, plant } = problem;
  yield* advised(problem, advice, fuel);
  yield common(problem, frame.centred(frame.ring.polynomial(frame.norm)));
  for (const v of energies(problem, false, fuel)) yield common(problem, v);
  for (const v of lyapunovEquations(plant, fuel)) yield common(problem, v);
  for (const v of energies(problem, true, fuel)) yield common(problem, v);
}

/** By sums of squares of a degree: on the whole space, for the linearisation, and on small balls. */
export const functionsOfDegree = (degree: number): Source =>
  function* (problem, _, fuel) {
    const { plant, demand } = problem;
    const isNonlinear = demand.isLocal && !isHomogeneous(plant);
    const whole = wellScaled(plant);
    const wide = [
      whole,
      ...(isNonlinear && degree === 2 ? [{ ...whole, plant: linearised(whole.plant) }] : []),
    ];
    if (degree > 2 && demand.fall === 'exponential') return;
    for (const chart of [
      ...wide,
      ...(isNonlinear ? RADII.map((radius) => onBall(plant, radius)) : []),
    ]) {
      for (const isStrict of demand.fall === 'weak' ? [true, false] : [true])
        for (const isCommon of plant.modes.length > 1 ? [true, false] : [true]) {
          const functions = synthesise(chart.plant, { degree, isCommon, isStrict }, fuel);
          if (functions !== undefined) yield { functions: functions.map(chart.restore) };
        }
      if (degree > 2 || !wide.includes(chart)) continue;
      for (const { functions, dwells } of dwellTimes({ ...problem, plant: chart.plant }, fuel))
        yield { functions: functions.map(chart.restore), dwells };
    }
  };

/** Functions that also depend on the timers, and on the inputs that a controller holds between its turns. */
export function* timedFunctions(
  { frame, system, parameters }: Problem,
  _: Advice,
  fuel: Fuel,
): Generator<Candidate> {
  const { modes, switches, timers, loop } = system;
  if (loop === undefined || timers.length === 0) return;
  const isHeld = (u: Variable): boolean =>
    modes.some((mode) => mentions(mode.system, [u])) &&
    !frame.variables.includes(u) &&
    switches.some(({ values }) => mentions(values.get(u) ?? ZERO, frame.variables));
  const others = [...[...boundVariables(loop)].filter(isHeld), ...timers];
  const wider = new Frame(
    frame.ring,
    [...frame.variables, ...others],
    [...frame.centre, ...others.map(() => ZERO)],
  );
  const plant = plantOf(wider, system, parameters);
  for (const order of ORDERS) {
    const functions = synthesiseTimed(plant, timers.length, order, fuel);
    if (functions !== undefined) yield { functions };
  }
}
