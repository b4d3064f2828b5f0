/** What is learnt about an ODE from a set of states before any enclosure: its horizon, and sample runs. */
import {
  and,
  descendants,
  domainOf,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { highCorner } from '../numerics/corners';
import { compile, type Measure, type State as Point } from '../numerics/runs/evaluation';
import { fieldWith, runFrom, type Course, type Run } from '../numerics/runs/peaks';
import { uniformSource } from '../numerics/xorshift';
import { conjuncts } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { isName } from '../proof/variables';
import { withApplications } from './applications';
import { Bounds } from './bounds';
import { atomsIn, dynamicsOf, type Dynamics } from './dynamics';
import { atomsOf, exactIn, groundsOf, type Scope } from './scope';
import { mass, slopeIn, valueAt } from './series';
import { scopeOf, type Attempt, type State } from './state';
import { termFor } from './terms';

/** The time at which a comparison of clocks in the domain fails, the same from all the states. */
export interface Horizon {
  readonly time: Rational;
  readonly literal: Formula;
}

export interface Survey {
  readonly dynamics: Dynamics;
  /** At the start. It defines each of the dynamics' atoms. */
  readonly scope: Scope;
  readonly horizon?: Horizon;
  readonly course: Course;
  /** From the centre of the set, and then from corners. */
  readonly runs: readonly Run[];
  /** The least margin of a formula along the runs, and along one from a corner that is sought out for it. */
  readonly leastMargin: (p: Formula) => number;
  /** A formula's margin in the states of the runs. These begin with the coordinates. */
  readonly measure: (p: Formula | Term) => Measure;
}

const horizonOf = (ring: Ring, { system, steady }: Dynamics, scope: Scope): Horizon | undefined =>
  conjuncts(domainOf(system))
    .flatMap((literal) => {
      const { polynomial: p, sign } = ring.constraint(literal) ?? {
        polynomial: Polynomial.ZERO,
        sign: '=',
      };
      const atoms = ring.atomsOf(p);
      if (!sign.startsWith('>') || !atoms.every((x) => steady.has(x))) return [];
      const slope = Polynomial.sum(
        atoms.map((x) => p.derivative(ring.indexOf(x)).scale(steady.get(x) as Rational)),
      );
      if (!slope.isConstant || slope.constantTerm.sign >= 0) return [];
      const value = termFor(p, ring.atoms);
      if (groundsOf(scope, [value]).atoms.length > 0) return [];
      const start = exactIn(scope, value).constantTerm;
      return [{ time: start.div(slope.constantTerm).neg(), literal }];
    })
    .sort((a, b) => a.time.compare(b.time))
    .at(0);

const MOST_CORNERS = 16;

interface Samples {
  /** Values of the atoms that matter: the centre, and the corners or some of them. */
  readonly points: readonly Point[];
  readonly startAt: (point: Point) => Point;
}

/** Remainders that are too small to matter stay 0. */
const samplesOf = (scope: Scope, terms: readonly Term[]): Samples => {
  const values = terms.map(new Bounds(scope, 2 ** -48).enclose);
  const positions = [...atomsOf(scope).keys()];
  const atoms = positions.filter(
    (i) =>
      i > 0 &&
      (i <= scope.parameters.length ||
        values.some((p) => Math.abs(slopeIn(p, i)) > 1e-4 * mass(p))),
  );
  const random = uniformSource(1);
  const corners = Array.from(
    { length: atoms.length === 0 ? 0 : Math.min(MOST_CORNERS, 2 ** atoms.length) },
    (_, k) =>
      atoms.map((__, i) =>
        (2 ** atoms.length <= MOST_CORNERS ? (k >> i) % 2 === 0 : random() < 0.5) ? 1 : -1,
      ),
  );
  const startAt = (signs: Point): Point => {
    const point = positions.map((i) => signs[atoms.indexOf(i)] ?? 0);
    return values.map((p) => valueAt(p, point));
  };
  return { points: [atoms.map(() => 0), ...corners], startAt };
};

const [STEPS_TO_HORIZON, STEPS_WITHOUT] = [5_000, 600];

/** There is none for an ODE that is not smooth. */
export const surveyOf = (
  attempt: Attempt,
  state: State,
  system: Ode,
  watched: readonly Term[],
): Survey | undefined => {
  const { ring } = attempt.arithmetic;
  const isKnown = (x: Term): boolean =>
    [...descendants([x])]
      .filter(isName)
      .every((name) => state.values.has(name) || x.kind === 'implicit');
  const dynamics = dynamicsOf(ring, system, watched, isKnown);
  if (dynamics === undefined) return undefined;
  const atoms = [...dynamics.coordinates, ...dynamics.steady.keys()];
  const scope = withApplications(attempt, scopeOf(state), atoms);
  if (!atoms.every((x) => scope.definitions.has(x))) return undefined;
  const rates = [
    ...dynamics.rates,
    ...[...dynamics.steady.values()].map((rate) => Polynomial.constant(rate)),
  ];
  const measure = (p: Formula | Term): Measure => compile(p, atoms);
  const horizon = horizonOf(ring, dynamics, scope);
  const followed = conjuncts(domainOf(system)).filter((p) =>
    atomsIn(ring, [p]).every((x) => atoms.includes(x)),
  );
  const course = {
    field: fieldWith(atoms, new Map(atoms.map((x, i) => [x, ring.term(rates[i])]))),
    domain: measure(and(followed)),
    duration: horizon ? Math.max(0, horizon.time.toNumber()) : Infinity,
    steps: horizon ? STEPS_TO_HORIZON : STEPS_WITHOUT,
  };
  const { points, startAt } = samplesOf(scope, atoms);
  const runs = points.map((point) => runFrom(course, startAt(point)));
  const leastMargin = (p: Formula): number => {
    const margin = measure(p);
    const along = ({ moments }: Run): number =>
      moments.reduce((least, { state: at }) => Math.min(least, margin([...at])), Infinity);
    const margins = runs.map(along);
    const least = Math.min(...margins);
    if (!(least > 0) || 2 ** points[0].length <= MOST_CORNERS) return least;
    const risk = (point: Point): number => -along(runFrom(course, startAt(point)));
    return -risk(highCorner(points[margins.indexOf(least)], points, risk));
  };
  return { dynamics, scope, horizon, course, runs, leastMargin, measure };
};

/** How far each coordinate moves in the runs. One that hardly does gets a share of what the others do. */
export const scalesOf = ({ dynamics, runs }: Survey): number[] => {
  const states = runs.flatMap(({ moments }) => moments.map(({ state }) => state));
  const ranges = dynamics.coordinates.map((_, j) => {
    const [low, high] = [Math.min, Math.max].map((end) =>
      states.reduce((x, state) => end(x, state[j]), states.at(0)?.[j] ?? 0),
    );
    return Math.max(high - low, 1e-3 * Math.max(-low, high));
  });
  return ranges.map((range) => range || 1e-3 * Math.max(...ranges) || 1);
};
