/**
 * Liveness of ODEs by a differential variant, after Tan and Platzer, "An Axiomatic Approach to Existence
 * and Liveness for Differential Equations".
 */
import {
  and,
  box,
  compare,
  diamond,
  FALSE,
  not,
  TRUE,
  withDomain,
  ZERO,
  type Formula,
  type Modal,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DI, DIAMOND, DX, withGhost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { opposite } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { freshVariables } from '../proof/variables';
import { refineBox, weaken } from './domains';
import { squaredNorm } from './existence';
import { Field } from './field';
import { addGhost, clockGhost } from './ghosts';
import { beyondAll, eventuallyPositive } from './large-values';
import { lastsWhileCoreBounded, nonlinearCore } from './linear-tail';
import { postOf, under } from './modalities';
import { letValue } from './quantifiers';
import { restate } from './signs';

/** Until the target is reached, the quantity p is at most 0 and its derivative of this order is at least ε. */
export interface DifferentialVariant {
  /** Smooth, and without a domain. */
  readonly system: Ode;
  readonly target: Formula;
  readonly quantity: Term;
  readonly order: number;
  /** ε, a constant term. */
  readonly rate: Term;
  /** A constant bound on the squared norm of the `nonlinearCore`, unless that is empty. */
  readonly bound?: Term;
}

/** p, L(p), …, Lᵏ(p) */
export const derivativesOf = (field: Field, p: Polynomial, order: number): Polynomial[] =>
  order === 0 ? [p] : [p, ...derivativesOf(field, field.lie(p), order - 1)];

const stageOf = (ring: Ring, variant: DifferentialVariant): Formula[] => {
  const { system, quantity, order, rate, bound } = variant;
  const highest = derivativesOf(new Field(ring, system), ring.polynomial(quantity), order)[order];
  return [
    compare(quantity, '<=', ZERO),
    compare(ring.term(highest), '>=', rate),
    ...(bound ? [compare(squaredNorm(nonlinearCore(ring, system)), '<=', bound)] : []),
  ];
};

/** [x'=f & !P](p<=0 & Lᵏ(p)>=ε & |x|²<=B) */
export const variantPremise = (ring: Ring, variant: DifferentialVariant): Modal =>
  box(withDomain(variant.system, opposite(variant.target)), and(stageOf(ring, variant)));

/**
 * [x'=f, time'=1]p-q>=0 for q = Σ cᵢ·timeⁱ/i! + ε·timeᵏ/k!, from [x'=f, time'=1]Lᵏ(p)-ε>=0. It assumes
 * time=0 and each cᵢ=Lⁱ(p).
 */
const taylorBound = (
  arithmetic: Arithmetic,
  time: Variable,
  starts: readonly Formula[],
  rate: Term,
  highest: Fact,
): { q: Polynomial; fact: Fact } => {
  const { ring } = arithmetic;
  const [timed, t] = [(highest.formula as Modal).args[0] as Ode, ring.polynomial(time)];
  const integral = (q: Polynomial): Polynomial =>
    Polynomial.sum(
      q
        .coefficientsIn(ring.indexOf(time))
        .map((c, i) => c.mul(t.pow(i + 1)).scale(Rational.of(1, i + 1))),
    );
  return starts.reduceRight(
    (above, start) => {
      const [c, derivative] = start.args.map((side) => ring.polynomial(side as Term));
      const q = c.add(integral(above.q));
      const bounded = compare(ring.term(derivative.sub(q)), '>=', ZERO);
      const fact = infer(box(timed, bounded), [
        above.fact,
        DI(timed, bounded, postOf(above.fact).args[0] as Term, []),
        arithmetic.derive(bounded, [start, compare(time, '=', ZERO)].map(assume)),
      ]);
      return { q, fact };
    },
    { q: ring.polynomial(rate), fact: highest },
  );
};

/**
 * dV and SP: <x'=f>P assuming ε>0, from a proof of the `variantPremise`. Outside P, the quantity stays
 * above a polynomial in time that becomes positive, so the solution cannot last that long; but it does.
 */
export const reachByVariant = (
  arithmetic: Arithmetic,
  variant: DifferentialVariant,
  premise: Fact,
): Fact => {
  const { ring } = arithmetic;
  const { system, target, quantity, order, rate } = variant;
  const avoid = [premise.formula, ...premise.given];
  const ghost = clockGhost(avoid);
  const [time, timed] = [ghost.y, withGhost(system, ghost)];
  const never = assume(box(system, not(target)));
  const outside = under(system, [never], infer(opposite(target), [assume(not(target))]));
  const staged = addGhost(ghost, refineBox(outside, premise));
  const [negative, rising, small] = stageOf(ring, variant);

  const derivatives = derivativesOf(new Field(ring, system), ring.polynomial(quantity), order);
  const cs = freshVariables(Array<string>(order).fill('start'), [time, ...avoid]);
  const starts = cs.map((c, i) => compare(c, '=', ring.term(derivatives[i])));
  const excess = compare(ring.term(derivatives[order].sub(ring.polynomial(rate))), '>=', ZERO);
  const highest = under(timed, [staged], restate(excess, assume(rising)));
  const { q, fact: above } = taylorBound(arithmetic, time, starts, rate, highest);

  const { bound: end, fact: late } = beyondAll(
    arithmetic,
    time,
    eventuallyPositive(arithmetic, q, time),
  );
  const [over, early, arrived] = (['>=', '<=', '='] as const).map((r) => compare(time, r, end));
  const leads = late.given.filter((p) => p !== over);
  const positive = assume(compare(rate, '>', ZERO));
  const tooLate = cut(
    late,
    leads.map((p) => arithmetic.derive(p, [positive])),
  );
  const notYet = arithmetic.derive(not(late.formula), [postOf(above), negative].map(assume));
  const inTime = under(timed, [staged, above], infer(not(over), [tooLate, notYet], [over]));

  const limited = withDomain(timed, early);
  const inside = (fact: Fact): Fact => refineBox(weaken(limited, infer(TRUE, [])), fact);
  const begins = infer(not(over), [inTime, DX(timed, not(over))]);
  const lasts = lastsWhileCoreBounded(
    ring,
    limited,
    small && inside(under(timed, [staged], assume(small))),
  );
  const passes = cut(lasts, [
    arithmetic.derive(early, [begins]),
    restate(compare(time, '>=', ZERO), assume(compare(time, '=', ZERO))),
  ]);
  const stuck = inside(
    under(timed, [inTime], arithmetic.derive(not(arrived), [assume(not(over))])),
  );
  const absurd = infer(FALSE, [passes, stuck, DIAMOND(limited, arrived)]);
  const refuted = cs.reduce(
    (fact, c, i) => letValue(c, starts[i].args[1], fact),
    letValue(time, ZERO, absurd),
  );
  const reach = infer(diamond(system, target), [refuted, DIAMOND(system, target)], [never.formula]);
  return labelled('differential variant', { variant: quantity, order: `${order}`, rate }, reach);
};
