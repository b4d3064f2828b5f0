/** The variables that a loop only ever sets to constants, as a hybrid automaton does its location. */
import {
  compare,
  descendants,
  or,
  type Formula,
  type Loop,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { comparisonsIn } from '../../proof/formulas';
import { boundVariables, isConstantFor } from '../../proof/variables';

export interface Mode {
  readonly x: Variable;
  /** With those that the context mentions for the start. */
  readonly values: readonly Term[];
}

export const modesOf = (context: readonly Formula[], loop: Loop): Mode[] => {
  const statements = [...descendants([loop])].filter(
    (a) => a.kind === 'assign' || a.kind === 'havoc' || a.kind === 'ode',
  );
  const isConstant = (e: Term): boolean => isConstantFor(loop, e);
  return [...boundVariables(loop)].flatMap((x) => {
    const writers = statements.filter((a) => boundVariables(a).has(x));
    const values = writers.flatMap((a) => (a.kind === 'assign' ? [a.args[1]] : []));
    if (values.length < writers.length || !values.every(isConstant)) return [];
    const starts = comparisonsIn(context).flatMap(({ name, args: [a, b] }) =>
      name !== '=' ? [] : a === x ? [b] : b === x ? [a] : [],
    );
    return [{ x, values: [...new Set([...starts.filter(isConstant), ...values])] }];
  });
};

export const inSomeMode = ({ x, values }: Mode): Formula =>
  or(values.map((e) => compare(x, '=', e)));
