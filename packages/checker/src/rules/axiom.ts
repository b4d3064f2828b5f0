/** The one signature of all rules: from a step's instance data to the formula that it proves. */
import { and, compare, domainOf, withDomain } from '@odecert/certificate';
import type { Formula, Ode, Step, Term } from '@odecert/certificate';
import { build, type Meter } from '../meter';
import { refuse, type Checked } from '../refusal';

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
    for (const list of LISTS) {
      const [wanted, found] = [lengths[list] ?? 0, instance[list].length];
      if (wanted !== 'any' && wanted !== found)
        return refuse('instance', `the rule takes ${wanted} ${list}, not ${found}`);
    }
    return derive(instance, meter);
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

/** x'=f & Q & R */
export const restricted = (system: Ode, r: Formula): Ode =>
  withDomain(system, and([domainOf(system), r]));

/** x=y between vectors */
export const allEqual = (xs: readonly Term[], ys: readonly Term[]): Formula =>
  and(xs.map((x, i) => compare(x, '=', ys[i])));
