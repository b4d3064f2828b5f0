/** A rate whose square is a concave function of the distance left is least at one end of the way. */
import { builtin, compare, negate, not, ONE, power, ZERO } from '@odecert/certificate';
import type { Formula, Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { definitions } from '../arithmetic/lemmas';
import { assume, cut, infer, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { witnessed } from './signs';

/** speed² = h(p) while p rises from `first` to 0, for h(p) = h₀ + h₁·p + h₂·p² with constant hᵢ. */
export interface SquaredRate {
  readonly speed: Polynomial;
  readonly p: Polynomial;
  readonly first: Polynomial;
  readonly h: readonly Polynomial[];
}

const valueAt = (h: readonly Polynomial[], p: Polynomial): Polynomial =>
  Polynomial.sum(h.map((c, i) => c.mul(p.pow(i))));

/** h(first) and h(0) */
export const endsOf = (ring: Ring, { h, first }: SquaredRate): Term[] =>
  [first, Polynomial.ZERO].map((end) => ring.term(valueAt(h, end)));

/** The square root of the smaller end. */
export const slowest = (ring: Ring, rate: SquaredRate): Term =>
  builtin('sqrt', builtin('min', ...endsOf(ring, rate)));

export const concavityPremises = (
  ring: Ring,
  { speed, p, first, h }: SquaredRate,
): Record<'squared' | 'forward' | 'concave' | 'apart' | 'begun' | 'short', Formula> => ({
  squared: compare(ring.term(speed.mul(speed)), '=', ring.term(valueAt(h, p))),
  forward: compare(ring.term(speed), '>=', ZERO),
  concave: compare(ring.term(h[2] ?? Polynomial.ZERO), '<=', ZERO),
  apart: compare(ring.term(first), '<', ZERO),
  begun: compare(ring.term(p), '>=', ring.term(first)),
  short: compare(ring.term(p), '<=', ZERO),
});

/**
 * speed>=`slowest`, assuming the `concavityPremises` and that both ends are positive. For the least end m,
 * -first·(h(p)-m) = -p·(h(first)-m) + (p-first)·(h(0)-m) + h₂·first·(p-first)·(-p).
 */
export const atLeastSlowest = (arithmetic: Arithmetic, rate: SquaredRate): Fact => {
  const { ring } = arithmetic;
  const { squared, forward, concave, apart, begun, short } = concavityPremises(ring, rate);
  const [ends, root] = [endsOf(ring, rate), slowest(ring, rate)];
  const least = root.args[0] as Term;
  const above = ends.map((end) => arithmetic.derive(compare(end, '>=', least), []));
  const between = compare(squared.args[1] as Term, '>=', least);
  const inside = witnessed(between, [...above, ...[concave, apart, begun, short].map(assume)], {
    strict: [not(between), apart],
    cone: [
      { factors: [short, above[0].formula] },
      { factors: [begun, above[1].formula] },
      { factors: [concave, apart, begun, short] },
    ],
  });
  const positive = ends.map((end) => assume(compare(end, '>', ZERO)));
  const isRoot = compare(power(root, 2), '=', least);
  const rooted = infer(isRoot, [
    arithmetic.derive(compare(least, '>=', ZERO), positive),
    ...definitions([root]),
  ]);
  const goal = compare(forward.args[0] as Term, '>=', root);
  return witnessed(goal, [inside, rooted, assume(squared), assume(forward)], {
    strict: [not(goal), not(goal)],
    cone: [{ factors: [forward, not(goal)], weight: Rational.of(2) }, { factors: [between] }],
    ideal: [
      [squared, ONE],
      [isRoot, negate(ONE)],
    ],
  });
};

/** `slowest`>0, from proofs that both ends are positive. */
export const slowestIsPositive = (
  arithmetic: Arithmetic,
  rate: SquaredRate,
  ends: readonly Fact[],
): Fact => {
  const root = slowest(arithmetic.ring, rate);
  const least = arithmetic.derive(
    compare(root.args[0] as Term, '>', ZERO),
    ends.map(({ formula }) => assume(formula)),
  );
  const positive = arithmetic.derive(compare(root, '>', ZERO), [assume(least.formula)]);
  return cut(cut(positive, [least]), ends);
};
