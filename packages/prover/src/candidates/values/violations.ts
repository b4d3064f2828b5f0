/** Initial states from which a simulated run goes against a claim about one ODE. */
import {
  domainOf,
  equationsOf,
  not,
  type Comparison,
  type Modal,
  type Node,
  type Ode,
  type Term,
} from '@odecert/certificate';
import type { Fuel } from '../../fuel/fuel';
import { highCorner } from '../../numerics/corners';
import { ascent } from '../../numerics/nelder-mead';
import { compile, type State } from '../../numerics/runs/evaluation';
import { fieldWith, peakAlong, runFrom, type Peak } from '../../numerics/runs/peaks';
import type { InitialStates } from './initial-states';

/** Well above the errors of integration. */
const CLEAR = 1e-4;
/** A simplex that gains less than this share in so many steps has found its summit. */
const [GAIN, PATIENCE] = [0.02, 12];
/** With so few seeds, each run can be that much longer. */
const [FEW, LONGER] = [2, 5];
const DIGITS = [1, 2, 3, 4, 6, 9, 12];

export interface Thoroughness {
  /** Of each run. */
  readonly steps: number;
  /** How many of the best seeds are improved. */
  readonly climbs: number;
}

/**
 * How clearly the run from a state refutes the formula, and when. Against a box it leaves the
 * postcondition; against a diamond it misses the postcondition until the domain ends it.
 */
const refutation = (
  formula: Modal,
  names: readonly Term[],
  steps: number,
): ((start: State) => Peak) => {
  const [system, post] = [formula.args[0] as Ode, formula.args[1]];
  const field = fieldWith(names, new Map<Node, Term>(equationsOf(system).map(({ args }) => args)));
  const course = { field, domain: compile(domainOf(system), names), duration: Infinity, steps };
  const target = compile(formula.kind === 'box' ? not(post) : post, names);
  return (start) => {
    const run = runFrom(course, start);
    const { time, margin } = peakAlong(field, run, target);
    return formula.kind === 'box'
      ? { time, margin }
      : { time, margin: run.isOver ? -margin : -Infinity };
  };
};

/** Exact values of the names. The formula's program is an ODE, and all its parts are measurable. */
export const violatingState = (
  formula: Modal,
  names: readonly Term[],
  { seeds, stateAt, rounded }: InitialStates,
  { steps, climbs }: Thoroughness,
  fuel: Fuel,
): Comparison[] | undefined => {
  const against = refutation(formula, names, seeds.length <= FEW ? LONGER * steps : steps);
  const peakFrom = (point: State): Peak => {
    const state = fuel.isSpent ? undefined : stateAt(point);
    return state ? against(state) : { time: 0, margin: -Infinity };
  };
  const exactly = (point: State, margin: number): Comparison[] | undefined => {
    for (const digits of DIGITS) {
      const near = rounded(point, digits);
      if (near !== undefined && peakFrom(near.point).margin > Math.min(margin / 2, 1))
        return near.equations;
    }
    return undefined;
  };

  const sampled = seeds
    .map((point) => ({ point, ...peakFrom(point) }))
    .filter(({ margin }) => margin > -Infinity);
  const best = sampled.toSorted((a, b) => b.margin - a.margin).at(0);
  const isNear =
    best !== undefined && best.margin <= CLEAR && seeds.length < 2 ** best.point.length;
  const corner = isNear && highCorner(best.point, seeds, (point) => peakFrom(point).margin);
  const tried = corner ? [...sampled, { point: corner, ...peakFrom(corner) }] : sampled;
  for (const { point, margin } of tried
    .filter((seed) => seed.margin > CLEAR)
    .sort((a, b) => a.time - b.time)) {
    const equations = exactly(point, margin);
    if (equations !== undefined) return equations;
  }
  for (const { point: start, margin } of tried
    .sort((a, b) => b.margin - a.margin)
    .slice(0, climbs)) {
    const edges = start.map((x, i) => {
      const furthest = seeds.reduce(
        (far, seed) => (Math.abs(seed[i] - x) > Math.abs(far) ? seed[i] - x : far),
        0,
      );
      return furthest / 4 || 1 / 10;
    });
    if (edges.length === 0) return undefined;
    let [record, idle] = [margin, 0];
    for (const { point, value } of ascent((x) => peakFrom(x).margin, start, edges)) {
      [record, idle] = value > record + GAIN * Math.abs(record) ? [value, 0] : [record, idle + 1];
      const isOver = fuel.isSpent || idle > PATIENCE * (value > CLEAR ? 1 : edges.length);
      if (value > CLEAR && (isOver || value > 1)) return exactly(point, value);
      if (isOver) break;
    }
  }
  return undefined;
};
