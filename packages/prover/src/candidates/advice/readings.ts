/** A script numbers the earlier values of x as x_0, x_1, and so do we, but not always alike. */
import { descendants, type Node, type Variable } from '@odecert/certificate';
import { freeVariables, substitute } from '../../proof/variables';

const MOST_READINGS = 8;

/** KeYmaera X calls the duration of a solved ODE `t_`, and we call it `time`. */
const stemOf = ({ name }: Variable): string =>
  /^t__?\d*$/.test(name) && !/^t_\d+$/.test(name) ? 'time' : name.replace(/_\d+$/, '');

const isNumbered = (x: Variable): boolean => stemOf(x) !== x.name;

/**
 * The ways to read a formula or term of a script in a goal made of the nodes, the likeliest first.
 * A numbered variable may be any that has its stem. There is no reading if a variable has no match.
 */
export const readings = <N extends Node>(advice: N, goal: readonly Node[]): N[] => {
  const present = [...descendants(goal)].filter((node) => node.kind === 'variable');
  const matches = (x: Variable): Variable[] => {
    const kin = isNumbered(x) ? present.filter((y) => y !== x && stemOf(y) === stemOf(x)) : [];
    const earlierFirst = [...kin.filter(isNumbered), ...kin.filter((y) => !isNumbered(y))];
    return present.includes(x) ? [x, ...earlierFirst] : earlierFirst;
  };
  const xs = [...freeVariables(advice)];
  const choices = xs.reduce<{ ys: Variable[]; rank: number }[]>(
    (partial, x) =>
      partial
        .flatMap(({ ys, rank }) => matches(x).map((y, i) => ({ ys: [...ys, y], rank: rank + i })))
        .sort((a, b) => a.rank - b.rank)
        .slice(0, MOST_READINGS),
    [{ ys: [], rank: 0 }],
  );
  return choices.map(({ ys }) => substitute(advice, xs, ys));
};
