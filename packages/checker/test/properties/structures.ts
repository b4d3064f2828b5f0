/** The structures in which the evaluator can decide formulas. */
import { value } from './evaluator';

/** The state after `time`, with the ODE's rates frozen at their present values. */
const advanced = (M, { args: [, ...equations] }, state, time) => {
  const moved = equations.map(({ args: [x, f] }) => [
    x.name,
    M.add(state[x.name], M.multiply(time, value(M, f, state))),
  ]);
  return { ...state, ...Object.fromEntries(moved) };
};

const modulo = (n) => ((n % 3) + 3) % 3;

/**
 * The integers modulo 3, where quantifiers and loops can be run to the end, and an ODE takes unit
 * steps. The axioms that are about binding rather than about ℝ hold here too.
 */
export const FINITE = {
  range: [0, 1, 2],
  number: (n) => modulo(Number(n)),
  add: (a, b) => modulo(a + b),
  multiply: (a, b) => modulo(a * b),
  compare: (a, b) => a - b,
  apply: (name, args) => modulo(args.reduce((h, a) => h * a + a + 1, name.charCodeAt(0))),
  path: (ode, state) => {
    const path = new Map();
    for (let at = state; !path.has(JSON.stringify(at)); at = advanced(FINITE, ode, at, 1))
      path.set(JSON.stringify(at), at);
    return [...path.values()];
  },
};

/** Floating point, with the true Noetherian functions. */
export const FLOATS = {
  number: (n, d) => Number(n) / Number(d),
  add: (a, b) => a + b,
  multiply: (a, b) => a * b,
  compare: (a, b) => a - b,
  apply: (name, args) =>
    ({ inv: (a) => 1 / a, arctan: Math.atan, sh: Math.sinh, ch: Math.cosh })[name]?.(...args) ??
    Math[name](...args),
};

const comparisons = (node) => (node.kind === 'compare' ? [node] : node.args.flatMap(comparisons));

/**
 * ODEs with constant rates, whose solution is x+c·t, and linear comparisons. Along a solution truth
 * changes only where a comparison's sides cross, so the crossings and one time between each two
 * decide a modality. For the data of the tests, all numbers are short dyadic fractions, which
 * floating point holds exactly, and `range` meets every region that a formula can tell apart.
 */
export const STRAIGHT_LINES = {
  ...FLOATS,
  range: Array.from({ length: 33 }, (_, i) => (i - 16) / 4),
  path: (ode, state, post) => {
    const at = (time) => advanced(FLOATS, ode, state, time);
    const crossings = [ode, post].flatMap(comparisons).map(({ args: [a, b] }) => {
      const [now, next] = [state, at(1)].map((s) => value(FLOATS, a, s) - value(FLOATS, b, s));
      return now / (now - next);
    });
    const times = [...new Set([0, ...crossings.filter((t) => t > 0 && t < Infinity)])];
    return times
      .sort((s, t) => s - t)
      .flatMap((t, i) => [t, (t + (times[i + 1] ?? t + 2)) / 2])
      .map(at);
  },
};

const root = (n) => BigInt(Math.round(Math.sqrt(Number(n))));

/** Exact rationals as pairs, with a value for inv(0). Roots are taken of squares and negatives only. */
export const RATIONALS = {
  number: (n, d) => [BigInt(n), BigInt(d)],
  add: ([a, b], [c, d]) => [a * d + c * b, b * d],
  multiply: ([a, b], [c, d]) => [a * c, b * d],
  compare: ([a, b], [c, d]) => Math.sign(Number(a * d - c * b)),
  apply: (name, [[n, d], other]) =>
    ({
      inv: () => (n === 0n ? [7n, 1n] : [n * d, n * n]),
      abs: () => [n < 0n ? -n : n, d],
      sqrt: () => (n < 0n ? [-7n, 1n] : [root(n * d), d]),
      min: () => (RATIONALS.compare([n, d], other) < 0 ? [n, d] : other),
      max: () => (RATIONALS.compare([n, d], other) > 0 ? [n, d] : other),
    })[name](),
};
