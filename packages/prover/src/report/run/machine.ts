/** Terms, tests and flows at a floating-point state. What cannot be evaluated is left open. */
import { children, descendants, domainOf, equationsOf, memoised } from '@odecert/certificate';
import type { Formula, Node, Ode, Relation } from '@odecert/certificate';
import {
  compile,
  isMeasurable,
  isName,
  type Measure,
  type State,
} from '../../numerics/runs/evaluation';
import { TIME } from '../../numerics/runs/problem';
import { trajectory } from '../../numerics/simulation';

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

/** A value that a disproof gives to a function, or to a predicate as 1 or 0, at some arguments. */
export interface Point {
  readonly name: string;
  readonly at: readonly number[];
  readonly value: number;
}

const NEAR = 1e-9;

/** Terms as functions of a state, with the functions that the points interpret. */
const measures = (names: readonly Node[], points: readonly Point[]): ((node: Node) => Measure) => {
  const isInterpreted = (node: Node): boolean =>
    !isName(node) &&
    ['symbol', 'predicate', 'builtin'].includes(node.kind) &&
    points.some(({ name }) => name === node.name);
  return memoised<Node, Measure>((node, measure) => {
    const inner = [...descendants(children(node))].filter(isInterpreted);
    const inputs = [...names, ...inner];
    const direct = isMeasurable(node, inputs) ? compile(node, inputs) : () => NaN;
    const computed: Measure = (state) => direct([...state, ...inner.map((a) => measure(a)(state))]);
    if (!isInterpreted(node)) return computed;
    return (state) => {
      const args = children(node).map((a) => measure(a)(state));
      const isHere = ({ name, at }: Point): boolean =>
        name === node.name && at.every((x, i) => Math.abs(x - args[i]) <= NEAR * (1 + Math.abs(x)));
      return points.find(isHere)?.value ?? computed(state);
    };
  });
};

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
