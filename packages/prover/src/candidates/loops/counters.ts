/** Counters: variables that start at a number, and take only a few values before their tests stop them. */
import {
  compare,
  or,
  type Formula,
  type Loop,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { comparisonIn } from '../../proof/formulas';
import { boundVariables, isConstantFor, substitute } from '../../proof/variables';
import { solvedForms } from '../../algebra/conjunction';
import { after, discretePathsOf } from './discrete-paths';
import type { LoopGoal } from './hybrid-problem';

const MOST_VALUES = 130;

/** The value that the context gives a variable, if the loop does not change what that is made of. */
export const startValue = (
  context: readonly Formula[],
  loop: Loop,
  x: Variable,
): Term | undefined =>
  context
    .flatMap((p) => (p.kind === 'compare' && p.name === '=' && p.args.includes(x) ? p.args : []))
    .find((e) => isConstantFor(loop, e));

/** For each counter, the disjunction of its values. Real arithmetic cannot say that it is an integer. */
export const counterValues = (arithmetic: Arithmetic, { context, loop }: LoopGoal): Formula[] => {
  const { ring } = arithmetic;
  const constant = context.filter((p) => comparisonIn(p) && isConstantFor(loop, p));
  const fixed = solvedForms(arithmetic.constraints(constant), (_, image) => image.isConstant);
  const paths = discretePathsOf(loop.args[0]);
  const valuesOf = (x: Variable, start: Term): Term[] | undefined => {
    const values = new Set<Term>();
    const admit = (value: Polynomial): boolean =>
      value.isConstant && values.add(ring.term(value)).size <= MOST_VALUES;
    if (!admit(ring.polynomial(start).substitute(fixed))) return undefined;
    for (const value of values)
      for (const path of paths.filter((candidate) => after(candidate, x) !== x)) {
        const tests = path.tests.filter(comparisonIn).map((p) => substitute(p, [x], [value]));
        if (arithmetic.evidentlyFalse([...constant, ...tests])) continue;
        const next = ring.polynomial(substitute(after(path, x), [x], [value]));
        if (!admit(next.substitute(fixed))) return undefined;
      }
    return [...values];
  };
  const flowing = paths.flatMap(({ next }) => (next ? [...boundVariables(next)] : []));
  return [...boundVariables(loop)].flatMap((x) => {
    const start = flowing.includes(x) ? undefined : startValue(context, loop, x);
    const values = start && valuesOf(x, start);
    return values ? [or(values.map((e) => compare(x, '=', e)))] : [];
  });
};
