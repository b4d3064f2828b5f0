/**
 * The paper's extended axiomatization, with Clock, Escape, Agree and IVT. Where an axiom has variables y,
 * there is one for each of the ODE's variables x, in the ODE's order.
 */
import * as S from '@odecert/certificate';
import { and, box, compare, diamond, forall, iff, implies, not, or } from '@odecert/certificate';
import type { Formula, Node, Ode, Term, Variable } from '@odecert/certificate';
import { smoothOn } from '../lie-derivative';
import type { Meter } from '../meter';
import { normaliser } from '../normal-form';
import { reciprocal } from '../polynomial';
import { conditions, demand, provided, refuse, type Checked } from '../refusal';
import { fresh, swap } from '../static-semantics';
import { allEqual, axiom, odeAxiom, restricted, type Axiom } from './axiom';

/** A new y for each x, none of which occurs in the ODE, its domain or the other nodes. */
const freshCopy = (
  system: Ode,
  ys: readonly Variable[],
  others: readonly Node[],
  meter: Meter,
): Checked<void> =>
  conditions([
    demand(ys.length === S.evolving(system).length, 'instance', 'the rule takes one y for each x'),
    fresh(ys, [system, ...others], meter),
  ]);

/** Solutions exist and are unique, by Picard and Lindelöf. */
const smoothField = (system: Ode, meter: Meter): Checked<void> =>
  smoothOn(system, S.TRUE, S.rightHandSides(system), meter);

/** The state never stands still: some right-hand side is a rational number other than zero. */
const hasClock = (system: Ode, meter: Meter): Checked<void> => {
  const normalise = normaliser([], meter);
  const ticks = (f: Term): boolean => reciprocal(normalise(f), meter) !== undefined;
  return demand(S.rightHandSides(system).some(ticks), 'clock', system, ' has no clock');
};

/** <x'=f & Q>P & <x'=f & R>P <-> <x'=f & Q & R>P, where f is smooth */
export const UNIQ: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }, meter) => {
  const both = and([diamond(system, p), diamond(S.withDomain(system, r), p)]);
  return provided([smoothField(system, meter)], () => iff(both, diamond(restricted(system, r), p)));
});

/** x=y -> (<x'=f & e>0>x!=y <-> e>0), where f and e are smooth and f has a clock */
export const CONT: Axiom = odeAxiom({ variables: 'any' }, (system, { variables: ys }, meter) => {
  const q = S.domainOf(system);
  if (q.kind !== 'compare' || q.name !== '>' || q.args[1] !== S.ZERO)
    return refuse('instance', 'the domain ', q, ' is not e>0');
  const checks = [
    freshCopy(system, ys, [], meter),
    smoothField(system, meter),
    smoothOn(system, S.TRUE, [q.args[0]], meter),
    hasClock(system, meter),
  ];
  return provided(checks, () => {
    const here = allEqual(S.evolving(system), ys);
    return implies(here, iff(diamond(system, not(here)), q));
  });
});

/** <x'=f(x) & Q(x)>x=y <-> <y'=-f(y) & Q(y)>y=x */
export const DADJ: Axiom = odeAxiom({ variables: 'any' }, (system, { variables: ys }, meter) =>
  provided([freshCopy(system, ys, [], meter)], () => {
    const xs = S.evolving(system);
    const reversed = S.rightHandSides(system).map((f, i) => S.equation(xs[i], S.negate(f)));
    const backwards = swap(S.ode(reversed, S.domainOf(system)), xs, ys, meter);
    return iff(diamond(system, allEqual(xs, ys)), diamond(backwards, allEqual(ys, xs)));
  }),
);

/**
 * The paper's RI&: [x'=f & Q]P <-> \forall y [x'=f & Q & (P | x=y)](x=y -> P & (○Q -> ○P)),
 * where ○R is <x'=f & R | x=y>x!=y, f is smooth and has a clock, and no y occurs in P.
 */
export const RI: Axiom = odeAxiom(
  { variables: 'any', formulas: 1 },
  (system, { variables: ys, formulas: [p] }, meter) =>
    provided(
      [freshCopy(system, ys, [p], meter), smoothField(system, meter), hasClock(system, meter)],
      () => {
        const [q, here] = [S.domainOf(system), allEqual(S.evolving(system), ys)];
        const next = (r: Formula): Formula =>
          diamond(S.withDomain(system, or([r, here])), not(here));
        const continues = implies(here, and([p, implies(next(q), next(p))]));
        const inductive = box(restricted(system, or([p, here])), continues);
        const everywhere = ys.reduceRight<Formula>((body, y) => forall(y, body), inductive);
        return iff(box(system, p), everywhere);
      },
    ),
);

/** t<=T -> <{t'=1 & t<=T}>t=T, where t is not in T */
export const CLOCK: Axiom = axiom(
  { variables: 1, terms: 1 },
  ({ variables: [t], terms: [end] }, meter) =>
    provided([fresh([t], [end], meter)], () => {
      const early = compare(t, '<=', end);
      return implies(early, diamond(S.ode([S.equation(t, S.ONE)], early), compare(t, '=', end)));
    }),
);

/**
 * Tan and Platzer's bounded existence: <x'=f>x₁²+…+xₙ²>B, where f is smooth and has a clock, and no
 * x is in B. A solution that stays in a ball lasts for ever, and then its clock leaves the ball.
 */
export const ESCAPE: Axiom = odeAxiom({ terms: 1 }, (system, { terms: [bound] }, meter) => {
  const xs = S.evolving(system);
  const checks = [
    demand(S.domainOf(system) === S.TRUE, 'domain', system, ' has a domain'),
    fresh(xs, [bound], meter),
    smoothField(system, meter),
    hasClock(system, meter),
  ];
  const outside = compare(S.sum(xs.map((x) => S.power(x, 2))), '>', bound);
  return provided(checks, () => diamond(system, outside));
});

/** [x'=f & Q]f=g -> ([x'=g & Q]P -> [x'=f & Q]P). The terms are g, in the ODE's order. */
export const AGREE: Axiom = odeAxiom(
  { terms: 'any', formulas: 1 },
  (system, { terms: gs, formulas: [p] }) => {
    const [xs, fs] = [S.evolving(system), S.rightHandSides(system)];
    const each = demand(gs.length === xs.length, 'instance', 'the rule takes one g for each x');
    return provided([each], () => {
      const equations = xs.map((x, i) => S.equation(x, gs[i]));
      const other = box(S.ode(equations, S.domainOf(system)), p);
      return implies(box(system, allEqual(fs, gs)), implies(other, box(system, p)));
    });
  },
);

/**
 * [x'=f & Q & e≥0](P & (e>0 | [x'=f & Q]P)) -> (e≥0 -> [x'=f & Q]P), where e is smooth on Q. It is then
 * continuous along a solution, which can be cut in two at the first time that e is 0.
 */
export const IVT: Axiom = odeAxiom({ terms: 1, formulas: 1 }, (system, instance, meter) => {
  const [[e], [p]] = [instance.terms, instance.formulas];
  const [closed, open] = [compare(e, '>=', S.ZERO), compare(e, '>', S.ZERO)];
  const before = box(restricted(system, closed), and([p, or([open, box(system, p)])]));
  const smooth = smoothOn(system, S.domainOf(system), [e], meter);
  return provided([smooth], () => implies(before, implies(closed, box(system, p))));
});
