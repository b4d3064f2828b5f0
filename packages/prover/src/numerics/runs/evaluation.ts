/** Terms and quantifier-free formulas as floating-point functions of a state. They prove nothing. */
import { spend } from '../../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../../fuel/prices';
import { descendants, valueOf, type BuiltinName, type Node } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';

/** One value for each of a list of variables and constants. */
export type State = readonly number[];

/** A term's value, or a formula's margin: positive where it holds, and zero on its boundary. */
export type Measure = (state: State) => number;

const FUNCTIONS: Readonly<Record<BuiltinName, (a: number, b: number) => number>> = {
  pi: () => Math.PI,
  inv: (a) => 1 / a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  min: Math.min,
  max: Math.max,
  exp: Math.exp,
  sin: Math.sin,
  cos: Math.cos,
  tanh: Math.tanh,
  arctan: Math.atan,
  ln: Math.log,
  pow: Math.pow,
};

export const isName = ({ kind, args }: Node): boolean =>
  kind === 'variable' || (kind === 'symbol' && args.length === 0);

const OPERATORS: readonly Node['kind'][] = [
  ...(['number', 'sum', 'product', 'negate', 'power', 'builtin'] as const),
  ...(['true', 'false', 'compare', 'not', 'and', 'or', 'implies', 'iff'] as const),
];

export const isMeasurable = (root: Node, names: readonly Node[]): boolean =>
  [...descendants([root])].every((node) => OPERATORS.includes(node.kind) || names.includes(node));

/** Finite, as contours interpolate between margins. */
const CERTAIN = 1e12;

/** A node's value, from the registers that hold its arguments' values. */
const operation = (node: Node, args: readonly number[], r: Float64Array): (() => number) => {
  const [a, b] = args;
  switch (node.kind) {
    case 'number': {
      const { numerator, denominator } = valueOf(node);
      const value = Rational.of(numerator, denominator).toNumber();
      return () => value;
    }
    case 'sum':
      return () => args.reduce((total, i) => total + r[i], 0);
    case 'product':
      return () => args.reduce((total, i) => total * r[i], 1);
    case 'negate':
    case 'not':
      return () => -r[a];
    case 'power':
      return () => (r[b] === 2 ? r[a] * r[a] : r[a] ** r[b]);
    case 'builtin': {
      const f = FUNCTIONS[node.name];
      return () => f(r[a], r[b ?? a]);
    }
    case 'compare':
      if (node.name === '=') return () => -Math.abs(r[a] - r[b]);
      if (node.name === '!=') return () => Math.abs(r[a] - r[b]);
      return node.name.startsWith('>') ? () => r[a] - r[b] : () => r[b] - r[a];
    case 'and':
      return () => args.reduce((least, i) => Math.min(least, r[i]), CERTAIN);
    case 'or':
      return () => args.reduce((most, i) => Math.max(most, r[i]), -CERTAIN);
    case 'implies':
      return () => Math.max(-r[a], r[b]);
    case 'iff':
      return () => Math.min(Math.max(-r[a], r[b]), Math.max(r[a], -r[b]));
    default:
      return () => (node.kind === 'true' ? CERTAIN : -CERTAIN);
  }
};

/** Each shared node is computed once. The root must be measurable. */
export const compile = (root: Node, names: readonly Node[]): Measure => {
  const nodes = [...descendants([root])].sort((a, b) => a.depth - b.depth);
  const positions = new Map(nodes.map((node, i) => [node, i]));
  const registers = new Float64Array(nodes.length);
  const tape = nodes.map((node): Measure => {
    const slot = names.indexOf(node);
    if (slot >= 0) return (state) => state[slot];
    const args = (node.args as readonly Node[]).map((arg) => positions.get(arg) ?? 0);
    return operation(node, args, registers);
  });
  return (state) => {
    spend(ALLOCATION / 3 + 15 * tape.length * FLOAT_OPERATION);
    for (let i = 0; i < tape.length; i++) registers[i] = tape[i](state);
    return registers[tape.length - 1];
  };
};

export const TOLERANCE = 1e-7;
/** Well above the errors of integration. */
export const CLEAR_MARGIN = 1e-3;

/** A nearby state where the margin is not negative, by Newton steps in the `free` coordinates. */
export const project = (
  margin: Measure,
  start: State,
  free: readonly number[],
): State | undefined => {
  let state = start;
  for (let round = 0; round < 150; round++) {
    const [here, value] = [state, margin(state)];
    if (value >= -TOLERANCE / 100) return here;
    const slopes = here.map((x, i) => {
      const h = 1e-7 * Math.min(1, -value) * (1 + Math.abs(x)) + 1e-13 * Math.abs(x);
      return free.includes(i) ? (margin(here.with(i, x + h)) - value) / h : 0;
    });
    const norm = slopes.reduce((total, slope) => total + slope * slope, 0);
    if (!(norm > 0)) return undefined;
    // Overshooting lands inside a region; on an equation it still converges.
    state = here.map((x, i) => x - (1.3 * value * slopes[i]) / norm);
  }
  return undefined;
};
