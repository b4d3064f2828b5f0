/** Terms, tests and flows at a floating-point state. What cannot be evaluated is left open. */
import { domainOf, equationsOf } from '@odecert/certificate';
import type { Formula, Node, Ode, Relation } from '@odecert/certificate';
import type { State } from '../../numerics/runs/evaluation';
import { TIME } from '../../numerics/runs/problem';
import { trajectory } from '../../numerics/simulation';
import { measures, type Point } from './interpretation';

export interface Machine {
  /** NaN where the term has no known value. */
  readonly value: (term: Node, state: State) => number;
  readonly truth: (p: Formula, state: State) => boolean | undefined;
  /**
   * At least `pieces` states after the start, unless the domain or the solution ends first. A
   * negative duration goes backwards.
   */
  readonly flow: (system: Ode, start: State, duration: number, pieces: number) => State[];
}

const SIGNS: Readonly<Record<Relation, readonly number[]>> = {
  '=': [0],
  '!=': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
};

const negation = (a?: boolean): boolean | undefined => (a === undefined ? a : !a);

/** Kleene's disjunction. */
const some = (truths: readonly (boolean | undefined)[]): boolean | undefined =>
  truths.includes(true) || (truths.includes(undefined) ? undefined : false);

/** Two sides that differ by less than `tolerance`, relative to 1 + their size, count as equal. */
export const machineFor = (
  names: readonly Node[],
  points: readonly Point[],
  tolerance: number,
): Machine => {
  const measure = measures(names, points);
  const value: Machine['value'] = (term, state) => measure(term)(state);

  const truth: Machine['truth'] = (p, state) => {
    if (p.kind === 'true' || p.kind === 'false') return p.kind === 'true';
    if (p.kind === 'predicate') return [false, true][value(p, state)];
    if (p.kind === 'compare') {
      const [a, b] = p.args.map((side) => value(side, state));
      const sign = Math.abs(a - b) <= tolerance * (1 + Math.abs(a)) ? 0 : Math.sign(a - b);
      return Number.isFinite(a - b) ? SIGNS[p.name].includes(sign) : undefined;
    }
    if (!['not', 'and', 'or', 'implies', 'iff'].includes(p.kind)) return undefined;
    const parts = (p.args as readonly Formula[]).map((q) => truth(q, state));
    if (p.kind === 'or') return some(parts);
    if (p.kind === 'implies') return some([negation(parts[0]), parts[1]]);
    if (p.kind === 'iff') return parts.includes(undefined) ? undefined : parts[0] === parts[1];
    return p.kind === 'not' ? negation(parts[0]) : negation(some(parts.map(negation)));
  };

  const flow: Machine['flow'] = (system, start, duration, pieces) => {
    const rates = equationsOf(system).map(
      ({ args }) => [names.indexOf(args[0]), measure(args[1])] as const,
    );
    const [clock, sign, length] = [names.indexOf(TIME), Math.sign(duration), Math.abs(duration)];
    const field = (x: Float64Array, rate: Float64Array): void => {
      const state = [...x];
      rate.fill(0);
      for (const [slot, f] of rates) rate[slot] = sign * f(state);
    };
    const options = {
      duration: length,
      longestStep: length / pieces,
      steps: 20_000,
      tolerance: 1e-12,
    };
    const path: State[] = [];
    for (const { time, state } of trajectory(
      field,
      start.map((x) => x || 0),
      options,
    )) {
      const here = start.map((x, i) =>
        i === clock ? x + sign * time : Number.isNaN(x) ? x : state[i],
      );
      if (truth(domainOf(system), here) === false) break;
      path.push(here);
    }
    return path;
  };

  return { value, truth, flow };
};
