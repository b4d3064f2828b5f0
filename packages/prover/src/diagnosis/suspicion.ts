/** A violation that simulation finds. It has no certificate, so it is never a verdict. */
import { and, descendants, print, TRUE, type Formula } from '@odecert/certificate';
import type { Fuel } from '../fuel/fuel';
import { CLEAR_MARGIN, compile, type State } from '../numerics/runs/evaluation';
import { problemOf, TIME } from '../numerics/runs/problem';
import { simulator } from '../numerics/runs/simulator';
import { startingStates } from '../numerics/runs/starts';
import { uniformSource } from '../numerics/xorshift';
import { comparisonIn, conjuncts } from '../proof/formulas';
import { signForm } from '../rules/signs';

const [FAMILIES, HORIZON] = [6, 50];

export const suspicion = (claim: Formula, fuel: Fuel): string | undefined => {
  const problem = problemOf(claim);
  if (typeof problem === 'string') return undefined;
  const { names, initial, program, safe } = problem;
  const [random, margin] = [uniformSource(1), compile(safe, names)];
  const isStrict = (p: Formula): boolean =>
    comparisonIn(p) !== undefined && ['>', '!='].includes(signForm(p).name);
  // A start is only nearly in the initial set, which is not good enough for its strict parts.
  const inside = compile(and(conjuncts(initial).filter(isStrict)), names);
  const shown = (state: State): string =>
    names
      .flatMap((name, i) =>
        name === TIME
          ? []
          : [`${print(name)}=${Number(Number(state[i].toFixed(8)).toPrecision(5))}`],
      )
      .join(', ');
  // A run may stop anywhere on its last ODE, unless a statement must follow.
  let last = program;
  while (last.kind === 'loop' || last.kind === 'sequence') last = last.args[last.args.length - 1];
  if (
    last.kind !== 'ode' ||
    [...descendants([program])].some((node) => node.kind === 'ode' && node !== last)
  )
    return undefined;

  for (let family = 0; family < FAMILIES; family++)
    for (const start of startingStates(problem, TRUE, random).filter(
      (x) => inside(x) > CLEAR_MARGIN,
    )) {
      if (fuel.isSpent) return undefined;
      const stride = 0.1 * Math.max(1, ...start.map(Math.abs));
      const run = simulator(program, {
        names,
        random,
        clock: names.length - 1,
        stride,
        horizon: HORIZON,
      });
      const end = run(start)
        .flat()
        .find((state) => margin(state) < -CLEAR_MARGIN);
      if (end !== undefined)
        return `suspicion: the claim may be false; a simulation from ${shown(start)} leaves the postcondition at ${shown(end)}`;
    }
  return undefined;
};
