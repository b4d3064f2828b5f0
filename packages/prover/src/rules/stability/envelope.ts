/**
 * Envelopes: upper bounds on a Lyapunov function that no mode can break. The rules are those of Tan and
 * Platzer, "Deductive Stability Proofs for Ordinary Differential Equations", and of Tan, Mitsch and
 * Platzer, "Verifying Switched System Stability With Logic", with explicit constants.
 */
import {
  and,
  compare,
  ONE,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { DW } from '../../proof/axioms';
import { assume, infer, type Fact } from '../../proof/fact';
import { continuousInduction } from '../continuity';
import { differentialInvariant } from '../darboux';
import { differentialCut, together } from '../domains';
import { Field } from '../field';
import { under } from '../modalities';
import type { Bound, Comparisons, Definite } from './comparison';
import { atMost, less, type Positive, type Summand } from './estimates';

/** A positive definite function U. */
export interface Measure {
  readonly value: Term;
  /** A polynomial that `slope` takes, and that is at least U when a run enters its first mode. */
  readonly majorant: Term;
  readonly definite: Definite;
}

/** Why F is bounded away from 0 outside every ball: it is definite, or so within a ball and large beyond. */
export interface Fall {
  readonly definite: Definite;
  /** F>=c, assuming that N<=radius is false. */
  readonly beyond?: Bound & { readonly radius: Term };
  /** U<=majorant */
  readonly majorised: Fact;
}

/** A measure that does not rise in its mode. Its facts may assume the mode's domain and conditions. */
export interface Lyapunov extends Measure {
  /** -U'>=0 */
  readonly falls: Fact;
  readonly descent?: Fall;
  /** -U'>=λ·U */
  readonly decay?: Bound;
}

/** An upper bound on U. */
export interface Cap {
  /** e(U)>=0 */
  readonly on: (value: Term) => Comparison;
  /** -∂e/∂U */
  readonly weight: Summand;
  /** [x'=f & Q]e(U)>=0 assuming e(U)>=0. Q has all that comes earlier in the envelope. */
  readonly along: (lyapunov: Lyapunov, system: Ode) => Fact;
}

/** N<r, which the first cap ensures for as long as N<=r. */
export interface Neighbourhood {
  readonly radius: Positive;
  readonly confines: (measure: Measure) => Fact;
}

export interface Envelope {
  /** Terms that grow at rate 1 and are not negative. */
  readonly clocks: readonly Term[];
  readonly neighbourhood?: Neighbourhood;
  readonly caps: readonly Cap[];
}

export const isRunning = (clock: Term): Comparison => compare(clock, '>=', ZERO);

/** dI for e>=0, whose derivative is proved not to be negative. */
export const byDerivative = (
  { ring }: Comparisons,
  system: Ode,
  invariant: Comparison,
  prove: (premise: Formula) => Fact,
): Fact => {
  const derivative = new Field(ring, system).lie(ring.polynomial(invariant.args[0]));
  return differentialInvariant(
    system,
    invariant,
    prove(compare(ring.term(derivative), '>=', ZERO)),
  );
};

/** U<=W */
export const ceilingCap = (estimates: Comparisons, ceiling: Term): Cap => ({
  on: (value) => atMost(value, ceiling),
  weight: [],
  along: ({ value, falls }, system) =>
    byDerivative(estimates, system, atMost(value, ceiling), (goal) =>
      estimates.bySum(goal, [[falls]]),
    ),
});

/** What an envelope says beside its caps. */
export const surroundings = (
  { frame }: Comparisons,
  { clocks, neighbourhood }: Envelope,
): Formula[] => [
  ...clocks.map(isRunning),
  ...(neighbourhood ? [less, atMost].map((f) => f(frame.norm, neighbourhood.radius.term)) : []),
];

/** Each cap on a value, assuming the same on a greater one. */
export const lowered = (
  estimates: Comparisons,
  { caps }: Envelope,
  from: Term,
  to: Term,
  drop: Fact,
): Fact[] =>
  caps.map(({ on, weight }) => estimates.bySum(on(to), [[assume(on(from))], [...weight, drop]]));

/** The box of the surroundings and the caps, assuming them. The proof's new variables avoid `known`. */
export const staysEnveloped = (
  estimates: Comparisons,
  system: Ode,
  lyapunov: Lyapunov,
  { clocks, neighbourhood, caps }: Envelope,
  known: readonly Formula[],
): Fact => {
  const { frame, ring } = estimates;
  const boxes: Fact[] = clocks.map((clock) =>
    differentialInvariant(system, isRunning(clock), estimates.bySum(isRunning(ONE), [])),
  );
  const add = (prove: (restriction: Ode) => Fact): number =>
    boxes.push(differentialCut(system, boxes, prove));
  if (neighbourhood !== undefined) {
    const [inside, near] = [less, atMost].map((f) => f(frame.norm, neighbourhood.radius.term));
    const confined = (closed: Ode): Fact =>
      under(
        closed,
        [caps[0].along(lyapunov, closed), DW(closed)],
        neighbourhood.confines(lyapunov),
      );
    const both = infer(and([inside, near]), [
      assume(inside),
      estimates.bySum(near, [[assume(inside)]]),
    ]);
    const avoid = [...known, caps[0].on(lyapunov.value)];
    add((open) =>
      under(open, [continuousInduction(ring, open, inside.args[0], confined, avoid)], both),
    );
  }
  for (const cap of caps) add((restriction) => cap.along(lyapunov, restriction));
  return together(system, boxes);
};
