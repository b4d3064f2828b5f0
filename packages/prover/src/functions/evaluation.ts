/** Floating-point values of terms, implicit functions included. They prove nothing. */
import { descendants, membersOf, type Implicit, type Node } from '@odecert/certificate';
import { compile, type Measure } from '../numerics/runs/evaluation';
import { trajectory } from '../numerics/simulation';

/** The distance between the states that are kept along a chain. */
const SPACING = 1 / 16;
const MOST_STATES = 2048;

/** The function, by integrating its chain from the initial point. NaN where that is out of reach. */
const integrated = ({ name, args: [chain] }: Implicit): ((x: number) => number) => {
  const members = membersOf(chain).map(({ args }) => args);
  const names = [chain.args[0], ...members.map(([h]) => h)];
  const rates = members.map(([, , rate]) => evaluator(rate, names));
  const start = [chain.args[1], ...members.map(([, value]) => value)].map((c) =>
    compile(c, [])([]),
  );
  const own = names.findIndex((h) => h.name === name);
  const advanced = (from: readonly number[], time: number): number[] => {
    const [sign, duration] = [Math.sign(time), Math.abs(time)];
    const field = (state: Float64Array, slopes: Float64Array): void =>
      slopes.set([sign, ...rates.map((rate) => sign * rate([...state]))]);
    const last = [...trajectory(field, from, { duration, tolerance: 1e-11, steps: 100 })].at(-1);
    return last && last.time >= duration * (1 - 1e-12) ? [...last.state] : from.map(() => NaN);
  };
  const [after, before] = [[start], [start]];
  return (x) => {
    const [known, step] = x >= start[0] ? [after, SPACING] : [before, -SPACING];
    const position = Math.floor((x - start[0]) / step);
    if (!(position <= MOST_STATES)) return NaN;
    while (known.length <= position) known.push(advanced(known[known.length - 1], step));
    return advanced(known[position], x - start[0] - position * step)[own];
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
