/** The one signature of all rules: from a step's instance data to the formula that it proves. */
import { and, compare, type Formula, type Ode, type Step, type Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { build, type Meter } from '../meter';
import { conditions, demand, refuse, type Checked } from '../refusal';

/** A step, with the conclusions of its premises in place of their positions. */
export interface Instance extends Omit<Step, 'premises'> {
  readonly premises: readonly Formula[];
}

export type Axiom = (instance: Instance, meter: Meter) => Checked<Formula>;

const LISTS = ['premises', 'variables', 'terms', 'formulas', 'programs', 'opaque'] as const;

/** How long each list of a step must be. A list that is left out must be empty. */
type Lengths = Partial<Record<(typeof LISTS)[number], number | 'any'>>;

export const axiom =
  (lengths: Lengths, derive: Axiom): Axiom =>
  (instance, meter) => {
    // A rule may make a node for each of its terms, and for each equation or argument in them.
    for (const node of [...instance.terms, ...instance.formulas, ...instance.programs])
      build(1 + node.args.length, meter);
    const checks = LISTS.map((list) => {
      const [wanted, found] = [lengths[list] ?? 0, instance[list].length];
      const fits = wanted === 'any' || wanted === found;
      return demand(fits, 'instance', `the rule takes ${wanted} ${list}, not ${found}`);
    });
    return E.chain(() => derive(instance, meter))(conditions(checks));
  };

/** An axiom whose first program is an ODE. */
export const odeAxiom = (
  lengths: Lengths,
  derive: (system: Ode, instance: Instance, meter: Meter) => Checked<Formula>,
): Axiom =>
  axiom({ programs: 1, ...lengths }, (instance, meter) => {
    const [system] = instance.programs;
    return system.kind === 'ode'
      ? derive(system, instance, meter)
      : refuse('instance', system, ' is not an ODE');
  });

/** x=y between vectors */
export const allEqual = (xs: readonly Term[], ys: readonly Term[]): Formula =>
  and(xs.map((x, i) => compare(x, '=', ys[i])));
