/** At a switch, the caps pass from one Lyapunov function to the next, which must be no greater. */
import { and, ONE, product, ZERO, type Formula, type Term } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import type { Effort } from '../../arithmetic/search/refute';
import { assume, infer, type Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import type { Comparisons } from '../../rules/stability/comparison';
import { lowered, type Envelope, type Measure } from '../../rules/stability/envelope';
import { atMost } from '../../rules/stability/estimates';
import { all, first } from './attempts';
import type { ModeFunction } from './conditions';

/** A measure under the caps, with the names that its variables had when it was put there. */
export interface Carried extends Pick<ModeFunction, 'base' | 'value' | 'dwell'> {
  readonly owner: Measure;
}

/** Arithmetic, from what is known at the switch. */
type Follows = (goal: Formula, effort?: Effort) => Fact | undefined;

const factorOf = ({ dwell, value }: Carried): Term => (dwell ? (value.args[1] as Term) : ONE);

/** V·g <= V₀·g₀, because g<=1, V<=γ·V₀ and γ<=g₀ for a gain γ. */
const timedDrop = (
  estimates: Comparisons,
  source: Carried,
  target: Carried,
  follows: Follows,
): Fact | undefined => {
  const goal = atMost(target.value, source.value);
  const reset = follows(atMost(factorOf(target), ONE), 0);
  if (reset === undefined) return follows(goal);
  return first(source.dwell?.gains ?? [Rational.ONE], (gain) => {
    const premises = [
      atMost(rationalTerm(gain), factorOf(source)),
      atMost(target.base, product([rationalTerm(gain), source.base])),
      ...[source, target].map(({ base }) => atMost(ZERO, base)),
    ];
    const facts = all(premises, (p) => follows(p));
    if (facts === undefined) return undefined;
    const [gained, paid, oldSign, newSign] = facts;
    return estimates.bySum(goal, [[gained, oldSign], [paid], [newSign, reset]]);
  });
};

/** The conjunction of the caps on the target, assuming those on what is carried. */
export const handedOver = (
  estimates: Comparisons,
  envelope: Envelope,
  carried: readonly Carried[],
  target: Carried,
  follows: Follows,
): Fact | undefined => {
  const goals = envelope.caps.map(({ on }) => on(target.value));
  if (carried.some(({ value }) => value === target.value))
    return infer(and(goals), goals.map(assume));
  const source = carried.find(({ owner }) => owner === target.owner) ?? carried[0];
  const drop = target.dwell
    ? timedDrop(estimates, source, target, follows)
    : follows(atMost(target.value, source.value));
  return drop && infer(and(goals), lowered(estimates, envelope, source.value, target.value, drop));
};
