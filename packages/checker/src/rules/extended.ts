/**
 * The paper's extended axiomatization, and Clock. Where an axiom has variables y, there is one for
 * each of the ODE's variables x, in the ODE's order.
 */
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  equation,
  evolving,
  forall,
  iff,
  implies,
  negate,
  not,
  ode,
  ONE,
  or,
  rightHandSides,
  TRUE,
  withDomain,
  ZERO,
  type Formula,
  type Node,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { smoothOn } from '../lie-derivative';
import type { Meter } from '../meter';
import { normaliser } from '../normal-form';
import { reciprocal } from '../polynomial';
import { conditions, demand, provided, refuse, type Checked } from '../refusal';
import { fresh, swap } from '../static-semantics';
import { axiom, odeAxiom, type Axiom } from './axiom';
import { allEqual } from './equality';

/** A new y for each x, none of which occurs in the ODE, its domain or the other nodes. */
const freshCopy = (
  system: Ode,
  ys: readonly Variable[],
  others: readonly Node[],
  meter: Meter,
): Checked<void> =>
  conditions([
    demand(ys.length === evolving(system).length, 'instance', 'the rule takes one y for each x'),
    fresh(ys, [system, ...others], meter),
  ]);

/** Solutions exist and are unique, by Picard and Lindelöf. */
const smoothField = (system: Ode, meter: Meter): Checked<void> =>
  smoothOn(system, TRUE, rightHandSides(system), meter);

/** The state never stands still: some right-hand side is a rational number other than zero. */
const hasClock = (system: Ode, meter: Meter): Checked<void> => {
  const normalise = normaliser([], meter);
  const ticks = (f: Term): boolean => reciprocal(normalise(f), meter) !== undefined;
  return demand(rightHandSides(system).some(ticks), 'clock', system, ' has no clock');
};

/** UNIQ: <x'=f & Q>P & <x'=f & R>P <-> <x'=f & Q & R>P, where f is smooth */
export const uniqueness: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }, meter) =>
  provided([smoothField(system, meter)], () =>
    iff(
      and([diamond(system, p), diamond(withDomain(system, r), p)]),
      diamond(withDomain(system, and([domainOf(system), r])), p),
    ),
  ),
);

/** CONT: x=y -> (<x'=f & e>0>x!=y <-> e>0), where f and e are smooth and f has a clock */
export const continuity: Axiom = odeAxiom(
  { variables: 'any' },
  (system, { variables: ys }, meter) => {
    const q = domainOf(system);
    if (q.kind !== 'compare' || q.name !== '>' || q.args[1] !== ZERO)
      return refuse('instance', 'the domain ', q, ' is not e>0');
    const checks = [
      freshCopy(system, ys, [], meter),
      smoothField(system, meter),
      smoothOn(system, TRUE, [q.args[0]], meter),
      hasClock(system, meter),
    ];
    return provided(checks, () => {
      const here = allEqual(evolving(system), ys);
      return implies(here, iff(diamond(system, not(here)), q));
    });
  },
);

/** DADJ: <x'=f(x) & Q(x)>x=y <-> <y'=-f(y) & Q(y)>y=x */
export const adjoint: Axiom = odeAxiom({ variables: 'any' }, (system, { variables: ys }, meter) =>
  provided([freshCopy(system, ys, [], meter)], () => {
    const xs = evolving(system);
    const reversed = rightHandSides(system).map((f, i) => equation(xs[i], negate(f)));
    const backwards = swap(ode(reversed, domainOf(system)), xs, ys, meter);
    return iff(diamond(system, allEqual(xs, ys)), diamond(backwards, allEqual(ys, xs)));
  }),
);

/**
 * RI, the paper's RI&: [x'=f & Q]P <-> \forall y [x'=f & Q & (P | x=y)](x=y -> P & (○Q -> ○P)),
 * where ○R is <x'=f & R | x=y>x!=y, f is smooth and has a clock, and no y occurs in P.
 */
export const realInduction: Axiom = odeAxiom(
  { variables: 'any', formulas: 1 },
  (system, { variables: ys, formulas: [p] }, meter) =>
    provided(
      [freshCopy(system, ys, [p], meter), smoothField(system, meter), hasClock(system, meter)],
      () => {
        const [q, here] = [domainOf(system), allEqual(evolving(system), ys)];
        const next = (r: Formula): Formula => diamond(withDomain(system, or([r, here])), not(here));
        const inductive = box(
          withDomain(system, and([q, or([p, here])])),
          implies(here, and([p, implies(next(q), next(p))])),
        );
        const everywhere = ys.reduceRight<Formula>((body, y) => forall(y, body), inductive);
        return iff(box(system, p), everywhere);
      },
    ),
);

/** CLOCK: t<=T -> <{t'=1 & t<=T}>t=T, where t is not in T */
export const clock: Axiom = axiom(
  { variables: 1, terms: 1 },
  ({ variables: [t], terms: [end] }, meter) =>
    provided([fresh([t], [end], meter)], () => {
      const early = compare(t, '<=', end);
      return implies(early, diamond(ode([equation(t, ONE)], early), compare(t, '=', end)));
    }),
);
