/**
 * A sampled controller's test looks one period T ahead. With the time that remains, T-t, in place of T,
 * it mostly stays true along the ODE, and at any moment it says that the state is still controllable.
 */
import {
  compare,
  descendants,
  domainOf,
  equationsOf,
  minus,
  power,
  valueOf,
  ZERO,
  type Formula,
  type Node,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { piecesOf } from '../../arithmetic/states';
import { conjuncts, junction, literalsIn, withLiterals } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { isConstantFor, occursIn, substitute } from '../../proof/variables';
import { sidesOf } from './balls';

/** A variable with a constant rate, which the domain keeps below a period. */
export interface Timer {
  readonly clock: Term;
  readonly period: Term;
}

/** A whole number in a test is as likely a factor or an exponent as the period. */
const isDistinctive = (period: Term): boolean =>
  period.kind !== 'number' || valueOf(period).denominator !== 1n;

export const timersOf = (system: Ode): Timer[] => {
  const clocks: Node[] = equationsOf(system).flatMap(({ args: [t, f] }) =>
    isConstantFor(system, f) ? [t] : [],
  );
  return conjuncts(domainOf(system))
    .flatMap(sidesOf)
    .filter(
      ([t, bound]) => clocks.includes(t) && isDistinctive(bound) && isConstantFor(system, bound),
    )
    .map(([clock, period]) => ({ clock, period }));
};

/** The formula with the time that remains in place of each period, unless it has the clock already. */
export const withRemainingTime = (timers: readonly Timer[], p: Formula): Formula => {
  const unseen = timers.filter(({ clock }) => !descendants([p]).has(clock));
  return substitute(
    p,
    unseen.map(({ period }) => period),
    unseen.map(({ clock, period }) => minus(period, clock)),
  );
};

/** A test that looks ahead, for a period of length zero. What the period multiplied drops out. */
export const withoutPeriod = (
  ring: Ring,
  timers: readonly Timer[],
  test: Formula,
): Formula | undefined => {
  const periods = timers.map(({ period }) => period);
  const atOnce = (e: Term): Term => {
    if (!periods.some((period) => occursIn(period, [e]))) return e;
    if (e.kind === 'power') return power(atOnce(e.args[0]), Number(e.args[1].name));
    return ring.term(
      ring.polynomial(
        substitute(
          e,
          periods,
          periods.map(() => ZERO),
        ),
      ),
    );
  };
  const images = literalsIn(test).flatMap((p) =>
    p.kind === 'compare'
      ? [[p, compare(atOnce(p.args[0]), p.name, atOnce(p.args[1]))] as const]
      : [],
  );
  const now = withLiterals(test, new Map<Formula, Formula>(images));
  return now === test ? undefined : now;
};

/**
 * A comparison that rises or falls with an evolving abs, min or max, as the disjunction or conjunction
 * of its two pieces: |x|>c is x>c | -x>c.
 */
export const inPieces = (
  ring: Ring,
  system: Ode,
  literal: Formula,
  follows: (p: Formula) => boolean,
): Formula | undefined => {
  const constraint = ring.constraint(literal);
  if (constraint === undefined || !constraint.sign.startsWith('>')) return undefined;
  const { polynomial } = constraint;
  const f = ring
    .atomsOf(polynomial)
    .find((atom) => !isConstantFor(system, atom) && piecesOf(compare(atom, '>=', ZERO)));
  const pieces = f && piecesOf(compare(f, '>=', ZERO));
  if (f?.kind !== 'builtin' || pieces === undefined || !['abs', 'min', 'max'].includes(f.name))
    return undefined;
  const slope = ring.term(polynomial.derivative(ring.indexOf(f)));
  const relation = (['>=', '<='] as const).find((r) => follows(compare(slope, r, ZERO)));
  if (relation === undefined) return undefined;
  return junction(
    (relation === '>=') === (f.name !== 'min') ? 'or' : 'and',
    pieces.map(({ formula }) => substitute(literal, [f], [formula.args[0] as Term])),
  );
};
