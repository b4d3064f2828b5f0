/** Floating-point values of terms, implicit functions included. They prove nothing. */
import { descendants, membersOf, type Implicit, type Node } from '@odecert/certificate';
import { compile, type Measure } from '../numerics/runs/evaluation';
import { trajectory } from '../numerics/simulation';

/** The function, by integrating its chain from the initial point. NaN if that takes too many steps. */
const integrated = ({ name, args: [chain] }: Implicit): ((x: number) => number) => {
  const members = membersOf(chain).map(({ args }) => args);
  const names = [chain.args[0], ...members.map(([h]) => h)];
  const rates = members.map(([, , rate]) => evaluator(rate, names));
  const start = [chain.args[1], ...members.map(([, value]) => value)].map((c) =>
    compile(c, [])([]),
  );
  const own = names.findIndex((h) => h.name === name);
  return (x) => {
    const [sign, duration] = [Math.sign(x - start[0]), Math.abs(x - start[0])];
    const field = (state: Float64Array, slopes: Float64Array): void =>
      slopes.set([sign, ...rates.map((rate) => sign * rate([...state]))]);
    const last = [...trajectory(field, start, { duration, tolerance: 1e-11 })].at(-1);
    return last !== undefined && last.time >= duration * (1 - 1e-12) ? last.state[own] : NaN;
  };
};

/** A term's value, or a formula's margin, as a function of the values of the names. */
export const evaluator = (root: Node, names: readonly Node[]): Measure => {
  const calls = [...descendants([root])]
    .filter((node) => node.kind === 'implicit')
    .sort((f, g) => f.depth - g.depth);
  const slots = [...names, ...calls];
  const steps = calls.map((f) => ({ h: integrated(f), argument: compile(f.args[1], slots) }));
  const whole = compile(root, slots);
  return (state) => {
    const values = [...state];
    for (const { h, argument } of steps) values.push(h(argument(values)));
    return whole(values);
  };
};
