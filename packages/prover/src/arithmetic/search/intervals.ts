/**
 * Interval propagation, in any number of indeterminates. Monomials get constant bounds from the hypotheses
 * that they occur in, from their factors and from their multiples, until some bounds contradict each other.
 * Only the bounds that lead there are proved, each as a lemma from those before it.
 */
import { complement, type Constraint } from '../../algebra/constraint';
import {
  monomialQuotient,
  powersOf,
  singlePower,
  UNIT,
  type Monomial,
} from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { realRoots } from '../../algebra/real-roots';
import { Fuel } from '../../fuel/fuel';
import { Sample } from './cells/sample';
import { decide } from './cells/decide';
import type { Refutation } from '../refutation';
import { identityOf, productOf, type Product } from './cone';
import { mapPolynomials, split } from './identity';

type Side = 1 | -1;

/** side·(m - value) ⋈ 0 */
interface End {
  readonly value: Rational;
  readonly isStrict: boolean;
}

interface Bound extends End {
  readonly monomial: Monomial;
  readonly side: Side;
  readonly premises: readonly Bound[];
  /** Refutes the bound's complement, from the premises. */
  readonly prove: (denied: Constraint) => Refutation;
}

const SIDES: readonly Side[] = [1, -1];
const ROUNDS = 6;
/** A value of more than twice as many bits is rounded outwards to this many. */
const BITS = 96;
const ROOT_BITS = 24n;

const constraintOn = (p: Polynomial, { side, value, isStrict }: Bound): Constraint => ({
  polynomial: p.sub(Polynomial.constant(value)).scale(Rational.of(side)),
  sign: isStrict ? '>' : '>=',
});

const constraintOf = (bound: Bound): Constraint =>
  constraintOn(Polynomial.monomial(bound.monomial), bound);

const shortened = ({ value, isStrict }: End, side: Side): End => {
  const [up, down] = [value.numerator, value.denominator].map((n) => 4 * n.toString(16).length);
  if (Math.min(up, down) <= 2 * BITS) return { value, isStrict };
  const scale = Rational.of(2).pow(BITS + down - up);
  const { numerator, denominator } = value.mul(scale);
  return { value: Rational.of(numerator / denominator - BigInt(side)).div(scale), isStrict: true };
};

/** The least (1) or greatest (-1) of some values; it is attained if one that equals it is. */
const extreme = (ends: readonly End[], side: Side): End =>
  ends.toSorted((a, b) => side * a.value.compare(b.value) || +a.isStrict - +b.isStrict)[0];

class Propagation {
  private readonly bounds = new Map<Monomial, { [side in Side]?: Bound }>();
  private readonly order: Bound[] = [];
  private conflict?: readonly [Bound, Bound];

  get refutation(): Refutation | undefined {
    if (this.conflict === undefined) return undefined;
    const [low, high] = this.conflict;
    const gap = low.value.sub(high.value);
    let refutation: Refutation = identityOf([
      ...this.conflict.map((bound) => productOf(constraintOf(bound))),
      ...(gap.isZero ? [] : [{ weight: gap, factors: [] }]),
    ]);
    const needed = new Set(this.conflict);
    for (const bound of this.order.toReversed()) {
      if (!needed.has(bound)) continue;
      bound.premises.forEach((premise) => needed.add(premise));
      const lemma = constraintOf(bound);
      refutation = split(lemma, refutation, bound.prove(complement(lemma)));
    }
    return refutation;
  }

  /** The number of bounds so far, which grows for as long as there is progress. */
  get count(): number {
    return this.order.length;
  }

  /** Each term of sign·p ≥ 0 is at least the negated upper bounds of all the others. */
  fromSum(h: Constraint, sign: Side): void {
    const terms = [...h.polynomial.terms]
      .filter(([m]) => m !== UNIT)
      .map(([monomial, c]) => {
        const side = (sign * c.sign) as Side;
        const limit = this.at(monomial, -side as Side);
        return {
          monomial,
          side,
          weight: c.abs(),
          limit,
          most: limit?.value.mul(sign > 0 ? c : c.neg()),
        };
      });
    const open = terms.filter(({ limit }) => limit === undefined);
    if (open.length > 1) return;
    const constant = h.polynomial.constantTerm.mul(Rational.of(sign));
    const total = terms.reduce((sum, { most }) => (most ? sum.add(most) : sum), constant);
    for (const term of open.length > 0 ? open : terms) {
      const { monomial, side, weight, most = Rational.ZERO } = term;
      const others = terms.filter((other) => other !== term);
      const premises = others.map(({ limit }) => limit as Bound);
      const exact = most.sub(total).div(weight).mul(Rational.of(side));
      const isStrict = h.sign === '>' || premises.some((premise) => premise.isStrict);
      const end = shortened({ value: exact, isStrict }, side);
      const prove = (denied: Constraint): Refutation => {
        const slack = exact.sub(end.value).abs().mul(weight);
        const products: Product[] = [
          { weight, factors: [denied] },
          ...others.map((other, k) => ({
            weight: other.weight,
            factors: [constraintOf(premises[k])],
          })),
          ...(slack.isZero ? [] : [{ weight: slack, factors: [] }]),
        ];
        return h.sign === '='
          ? identityOf(products, [{ equation: h, cofactor: Polynomial.constant(sign) }])
          : identityOf([...products, productOf(h)]);
      };
      this.add({ ...end, monomial, side, premises, prove });
    }
  }

  /** Between x and xᵉ. */
  alongPower(x: number, e: number): void {
    const [base, power] = [singlePower(x), singlePower(x, e)];
    const images = new Map(
      [base, power].map((m, k) => [m, Polynomial.indeterminate(0).pow(k ? e : 1)]),
    );
    const derive = this.deriving(images, [base]);
    const [low, high] = SIDES.map((side) => this.at(base, side));
    const raised = ({ value, isStrict }: End): End => ({ value: value.pow(e), isStrict });
    const [near] = [low, high].filter((end) => end?.value.sign === end?.side);
    if (e % 2 === 1)
      [low, high].forEach((end) => end && derive(power, end.side, raised(end), [end]));
    else if (near !== undefined) derive(power, 1, raised(near), [near]);
    else derive(power, 1, { value: Rational.ZERO, isStrict: false }, []);
    if (e % 2 === 0 && low && high)
      derive(power, -1, extreme([low, high].map(raised), -1), [low, high]);

    for (const bound of SIDES.flatMap((side) => this.at(power, side) ?? [])) {
      if (
        bound.premises.some(({ monomial }) => monomial === base) ||
        (bound.value.isZero && e % 2 === 0 && bound.side > 0)
      )
        continue;
      const { numerator, denominator } = bound.value;
      const roots = realRoots([-numerator, ...Array<bigint>(e - 1).fill(0n), denominator]);
      for (const [k, root] of roots.entries()) {
        const outer = roots.length === 2 && k === 0 ? -1 : 1;
        const side = (outer * bound.side) as Side;
        // An even power that is large leaves two intervals, of which the base's sign must rule one out.
        const guards = e % 2 === 0 && bound.side > 0 ? [this.at(base, side)] : [];
        if (guards.some((guard) => guard === undefined || guard.value.sign === -side)) continue;
        root.approximation(ROOT_BITS);
        const end = {
          value: side > 0 ? root.low : root.high,
          isStrict: bound.isStrict || !root.isRational,
        };
        derive(base, side, end, [bound, ...(guards as Bound[])]);
      }
    }
  }

  /** Between a, b and their product. */
  alongProduct(product: Monomial, a: Monomial, b: Monomial): void {
    const [u, v] = [0, 1].map((i) => Polynomial.indeterminate(i));
    const derive = this.deriving(
      new Map([
        [a, u],
        [b, v],
        [product, u.mul(v)],
      ]),
      [a, b],
    );
    const both = (m: Monomial): Bound[] => SIDES.flatMap((side) => this.at(m, side) ?? []);
    for (const side of SIDES) {
      const end = this.productEnd(both(a), both(b), side);
      if (end !== undefined) derive(product, side, end, [...both(a), ...both(b)]);
    }
    for (const [factor, divisor] of [
      [a, b],
      [b, a],
    ]) {
      const ends = both(divisor);
      const near = ends.find(({ value, side }) => value.sign === side);
      if (near === undefined || both(product).length === 0) continue;
      const inverses = ends.map(({ value, isStrict, side }) => ({
        value: value.isZero ? value : value.inverse(),
        isStrict,
        side: -side as Side,
      }));
      if (ends.length === 1)
        inverses.push({ value: Rational.ZERO, isStrict: true, side: near.side });
      for (const side of SIDES) {
        const end = this.productEnd(both(product), inverses, side);
        if (end !== undefined) derive(factor, side, end, [...both(product), ...ends]);
      }
    }
  }

  private at(m: Monomial, side: Side): Bound | undefined {
    return this.bounds.get(m)?.[side];
  }

  /** The end of a product of two intervals, each given by those of its ends that are finite. */
  private productEnd(
    a: readonly (End & { side: Side })[],
    b: readonly (End & { side: Side })[],
    side: Side,
  ): End | undefined {
    const escapes = (p: typeof a, q: typeof a): boolean =>
      SIDES.filter((s) => p.every((end) => end.side !== s)).some(
        (missing) =>
          q.some(({ value }) => value.sign * missing === side) ||
          q.every((end) => end.side !== -missing * side),
      );
    if (escapes(a, b) || escapes(b, a) || a.length * b.length === 0) return undefined;
    const isZero = (end: End): boolean => end.value.isZero && !end.isStrict;
    const corners = a.flatMap((p) =>
      b.map((q) => ({
        value: p.value.mul(q.value),
        isStrict: (p.isStrict || q.isStrict) && !isZero(p) && !isZero(q),
      })),
    );
    return extreme(corners, side);
  }

  /** Adds bounds that the method of cells proves, on one or two indeterminates that stand for monomials. */
  private deriving(images: ReadonlyMap<Monomial, Polynomial>, meanings: readonly Monomial[]) {
    return (monomial: Monomial, side: Side, end: End, premises: readonly Bound[]): void => {
      const prove = (): Refutation => {
        const [lemma, ...known] = [bound, ...premises].map((b) =>
          constraintOn(images.get(b.monomial) as Polynomial, b),
        );
        const proof = decide([complement(lemma), ...known], Fuel.UNLIMITED);
        if (proof === undefined || proof instanceof Sample)
          throw new Error('a bound does not follow');
        const back = new Map(meanings.map((m, i) => [i, Polynomial.monomial(m)]));
        return mapPolynomials(proof, (p) => p.substitute(back));
      };
      const bound: Bound = { ...shortened(end, side), monomial, side, premises, prove };
      this.add(bound);
    };
  }

  /** Keeps a bound that contradicts the opposite one, or narrows the interval by a sixteenth. */
  private add(bound: Bound): void {
    const { monomial, side, value, isStrict } = bound;
    const [old, other] = [this.at(monomial, side), this.at(monomial, -side as Side)];
    if (this.conflict !== undefined) return;
    const overshoot = other === undefined ? -1 : side * value.compare(other.value);
    if (other !== undefined && (overshoot > 0 || (overshoot === 0 && (isStrict || other.isStrict))))
      this.conflict = side > 0 ? [bound, other] : [other, bound];
    else if (old !== undefined) {
      const gain = value.sub(old.value).mul(Rational.of(16 * side));
      const scale = old.value.sub(other?.value ?? Rational.ZERO).abs();
      if (gain.isZero ? old.isStrict || !isStrict : gain.compare(scale) < 0) return;
    }
    this.order.push(bound);
    this.bounds.set(monomial, { ...this.bounds.get(monomial), [side]: bound });
  }
}

/** The monomial's powers, and then the products of its first two, three, … powers. */
const stepsTo = (m: Monomial, steps: Map<Monomial, (p: Propagation) => void>): void => {
  const powers = powersOf(m);
  if (steps.has(m) || m === UNIT) return;
  const [x, e] = powers[powers.length - 1];
  if (powers.length > 1) {
    const [last, rest] = [singlePower(x, e), monomialQuotient(m, singlePower(x, e))];
    [last, rest].forEach((part) => stepsTo(part, steps));
    steps.set(m, (p) => p.alongProduct(m, rest, last));
  } else if (e > 1) steps.set(m, (p) => p.alongPower(x, e));
};

export const refuteByIntervals = (hypotheses: readonly Constraint[]): Refutation | undefined => {
  const usable = hypotheses
    .filter(({ sign }) => sign !== '!=')
    .sort((a, b) => a.polynomial.terms.size - b.polynomial.terms.size);
  const steps = new Map<Monomial, (p: Propagation) => void>();
  for (const { polynomial } of usable) for (const m of polynomial.terms.keys()) stepsTo(m, steps);
  const propagation = new Propagation();
  for (let [round, count] = [0, -1]; round < ROUNDS && propagation.count > count; round++) {
    count = propagation.count;
    for (const h of usable)
      for (const sign of h.sign === '=' ? SIDES : SIDES.slice(0, 1)) propagation.fromSum(h, sign);
    steps.forEach((step) => step(propagation));
  }
  return propagation.refutation;
};
