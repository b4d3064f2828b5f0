/** Terms in floating point, with the functions that a disproof chooses or a model defines. */
import {
  children,
  descendants,
  membersOf,
  memoised,
  type Chain,
  type Node,
} from '@odecert/certificate';
import { compile, isMeasurable, isName, type Measure } from '../../numerics/runs/evaluation';
import { trajectory } from '../../numerics/simulation';

/** A value that a disproof gives to a function, or to a predicate as 1 or 0, at some arguments. */
export interface Point {
  readonly name: string;
  readonly at: readonly number[];
  readonly value: number;
}

const NEAR = 1e-9;

/** A function of a chain, by integrating the chain from its initial values. */
const implicitFunction = (name: string, chain: Chain): ((argument: number) => number) => {
  const members = membersOf(chain);
  const measure = measures([...members.map(({ args }) => args[0]), chain.args[0]], []);
  const start = [...members, chain].map(({ args }) => measure(args[1])([]));
  const slot = members.findIndex(({ args }) => args[0].name === name);
  return (argument) => {
    const distance = argument - start[members.length];
    const [sign, duration] = [Math.sign(distance), Math.abs(distance)];
    const field = (x: Float64Array, rate: Float64Array): void =>
      rate.set([...members.map(({ args }) => sign * measure(args[2])([...x])), sign]);
    if (!(duration > 0)) return duration === 0 ? start[slot] : NaN;
    for (const { time, state } of trajectory(field, start, { duration, tolerance: 1e-12 }))
      if (time === duration) return state[slot];
    return NaN;
  };
};

/** NaN stands for a value that is not known. */
export const measures = (
  names: readonly Node[],
  points: readonly Point[],
): ((node: Node) => Measure) => {
  const isChosen = (node: Node): boolean =>
    !isName(node) &&
    ['symbol', 'predicate', 'builtin'].includes(node.kind) &&
    points.some(({ name }) => name === node.name);
  return memoised<Node, Measure>((node, measure) => {
    if (node.kind === 'implicit') {
      const f = implicitFunction(node.name, node.args[0]);
      return (state) => f(measure(node.args[1])(state));
    }
    const inner = [...descendants(children(node))].filter(
      (a) => isChosen(a) || a.kind === 'implicit',
    );
    const chains = inner.flatMap((a) => (a.kind === 'implicit' ? a.args[0] : []));
    const inputs = [...names, ...inner, ...chains];
    const direct = isMeasurable(node, inputs) ? compile(node, inputs) : () => NaN;
    const computed: Measure = (state) => direct([...state, ...inner.map((a) => measure(a)(state))]);
    if (!isChosen(node)) return computed;
    return (state) => {
      const args = children(node).map((a) => measure(a)(state));
      const isHere = ({ name, at }: Point): boolean =>
        name === node.name && at.every((x, i) => Math.abs(x - args[i]) <= NEAR * (1 + Math.abs(x)));
      return points.find(isHere)?.value ?? computed(state);
    };
  });
};
