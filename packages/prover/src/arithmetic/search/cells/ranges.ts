/** Refutes one constraint on a range where it is false above the sample, by its Bernstein coefficients. */
import { complement, type Constraint } from '../../../algebra/constraint';
import { pseudoDivide } from '../../../algebra/pseudo-division';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { between, inside, RealRoot, realRoots } from '../../../algebra/real-roots';
import { bernstein, bernsteinOver, signOf } from '../../../algebra/univariate';
import type { Linear, Operations } from '../../../algebra/univariate';
import type { Refutation } from '../../refutation';
import { byCases } from '../cases';
import { identityOf, isPositive, productOf, type Product } from '../cone';
import { isInequality, split } from '../identity';
import { denial, powerOf, timesAll, type Evidence, type Ideal } from './evidence';
import { Stalled, type Bound, type Line, type Range } from './line';

const POLYNOMIALS: Operations<Polynomial> = {
  one: Polynomial.ONE,
  add: (a, b) => a.add(b),
  mul: (a, b) => a.mul(b),
  neg: (a) => a.neg(),
};

/** From this degree on, the length of the numbers in an identity matters more than the count of identities. */
const HIGH_DEGREE = 8;
const SHORT = 64n;

/** Subdivision ends for exact coefficients; blurred ones could make it go on. */
const DEEPEST = 2000;

const opposite = ({ constraint, root }: Bound): Bound => ({
  constraint: complement(constraint),
  root,
});

/** Refutes the part of a range that is below a lower bound, and the part above it. */
export const splitAt = (
  cut: Bound,
  { low, high }: Range,
  onPart: (part: Range, isAbove: boolean) => Refutation,
): Refutation =>
  byCases(
    cut.constraint,
    () => onPart({ low: cut, high }, true),
    () => onPart({ low, high: opposite(cut) }, false),
  ) as Refutation;

export class Ranges {
  constructor(
    readonly line: Line,
    readonly evidence: Evidence,
  ) {}

  /** A polynomial without the line's indeterminate, as a product. */
  positive(p: Polynomial, sign: '>' | '>=' = '>'): Product {
    return this.evidence.product(this.line.sample, p, sign);
  }

  /** p, whose coefficients are all 0 at the sample. */
  vanishing(p: Polynomial): Ideal {
    const { line, evidence } = this;
    return p.coefficientsIn(line.y).flatMap((c, k) => evidence.vanishing(c, line.power(k)));
  }

  /** Fourier–Motzkin, for bounds with nothing between them: d·(bx+a) + b·(c-dx) is bc+ad. */
  refuteEmpty(low: Constraint, high: Constraint): Refutation {
    const [[a, b], [c, minusD]] = [low, high].map((end) => this.formOf(end));
    const isParallel = b.primitive.equals(minusD.neg().primitive);
    const [up, down] = isParallel
      ? [minusD.content, b.content].map((n) => Polynomial.constant(n))
      : [minusD.neg(), b];
    const gap = up.mul(a).add(down.mul(c));
    const kind = low.sign === '>' || high.sign === '>' ? '>' : '>=';
    return identityOf([
      timesAll(this.positive(up), productOf(low)),
      timesAll(this.positive(down), productOf(high)),
      ...this.evidence.against(this.line.sample, kind, gap).cone,
    ]);
  }

  refute(h: Constraint, range: Range, depth: number = 0): Refutation {
    const { line } = this;
    const [{ low, high }, p] = [range, h.polynomial];
    if (depth > DEEPEST) throw new Stalled();
    if (p.degreeIn(line.y) === 0)
      return denial(h, { scale: productOf(), ...this.evidence.against(line.sample, h.sign, p) });
    if (line.degree(p) < 0 && h.sign !== '>')
      return denial(h, { scale: productOf(), sign: 0, cone: [], ideal: this.vanishing(p) });
    if (line.isLinear(p) && isInequality(h)) {
      const end = (line.leadingSign(p) > 0 ? high : low)?.constraint;
      if (end === undefined) throw new Stalled();
      return line.leadingSign(p) > 0 ? this.refuteEmpty(h, end) : this.refuteEmpty(end, h);
    }
    if (low !== undefined && high !== undefined && low.root.compare(high.root) === 0)
      return this.byLowEnd(h, low, (strict) => this.refuteEmpty(strict, high.constraint));
    if (depth === 0 && p.indeterminates.length === 1 && p.degree >= HIGH_DEGREE)
      return this.withShortNumbers(h, range);
    const whole = this.byDiscriminant(h) ?? ((low ?? high) && this.byBernstein(h, range));
    const onPart = (part: Range): Refutation => this.refute(h, part, depth + 1);
    return whole ?? splitAt(this.cutFor(p, range), range, onPart);
  }

  /** The refutation of h's primitive multiple, on a slightly wider range if that has shorter ends. */
  private withShortNumbers(h: Constraint, { low, high }: Range): Refutation {
    const [wideLow, wideHigh] = [this.widened(h, low, high, -1), this.widened(h, high, low, 1)];
    const primitive = { ...h, polynomial: h.polynomial.primitive };
    const isScaled = isInequality(h) && primitive.polynomial !== h.polynomial;
    let refutation = this.refute(isScaled ? primitive : h, { low: wideLow, high: wideHigh }, 1);
    if (low && wideLow && wideLow !== low)
      refutation = split(
        wideLow.constraint,
        refutation,
        this.refuteEmpty(low.constraint, complement(wideLow.constraint)),
      );
    if (high && wideHigh && wideHigh !== high)
      refutation = split(
        wideHigh.constraint,
        refutation,
        this.refuteEmpty(complement(wideHigh.constraint), high.constraint),
      );
    if (!isScaled) return refutation;
    const denied = { weight: h.polynomial.content, factors: [complement(primitive)] };
    return split(primitive, refutation, identityOf([productOf(h), denied]));
  }

  /** A strict constant bound a little outside an end, on this side, with no root of h in between. */
  private widened(
    h: Constraint,
    end: Bound | undefined,
    other: Bound | undefined,
    side: number,
  ): Bound | undefined {
    if (end === undefined || end.constraint.polynomial.indeterminates.length > 1) return end;
    const at = end.root.low;
    if (at.denominator <= SHORT && end.constraint.polynomial.content.denominator === 1n) return end;
    const room = at
      .sub(other?.root.low ?? Rational.ZERO)
      .abs()
      .div(Rational.of(8 * side));
    const [from, to] = side < 0 ? [at.add(room), at] : [at, at.add(room)];
    const { coefficients } = this.line.fibre(h.polynomial);
    if (room.isZero || realRoots(coefficients, false, from, to).length > 0) return end;
    const cut = this.line.cutAt(inside(from, to), {}, []).constraint.polynomial;
    return this.line.bound({ polynomial: side < 0 ? cut : cut.neg(), sign: '>' });
  }

  private formOf(end?: Constraint): Linear<Polynomial> {
    const [offset, slope] = end?.polynomial.coefficientsIn(this.line.y) ?? [];
    return [offset ?? Polynomial.ONE, slope ?? Polynomial.ZERO];
  }

  /** The cases in which a weak lower bound is strict, and in which it is an equation. */
  private byLowEnd(
    h: Constraint,
    low: Bound,
    above: (strict: Constraint) => Refutation,
  ): Refutation {
    const { polynomial } = low.constraint;
    return byCases({ polynomial, sign: '>' }, above, (atMost) =>
      byCases(
        { polynomial, sign: '=' },
        (equation) => this.atRoot(h, equation),
        (nonzero) => identityOf([productOf(nonzero), productOf(atMost, low.constraint)]),
      ),
    ) as Refutation;
  }

  /** bᵏ·p = Q·(bx+a) + R, where the equation's slope b is positive. */
  private atRoot(h: Constraint, equation: Constraint): Refutation {
    const { y, sample } = this.line;
    const { exponent, quotient, remainder } = pseudoDivide(h.polynomial, equation.polynomial, y);
    const { sign, cone, ideal } = this.evidence.against(sample, h.sign, remainder);
    const scale = powerOf(this.positive(this.formOf(equation)[1]), exponent);
    return denial(h, { scale, sign, cone, ideal: [...ideal, { equation, cofactor: quotient }] });
  }

  /** 4a·(ax²+bx+c) = (2ax+b)² + (4ac-b²), for a quadratic without roots. */
  private byDiscriminant(h: Constraint): Refutation | undefined {
    const [{ line }, p] = [this, h.polynomial];
    if (p.degreeIn(line.y) !== 2 || line.degree(p) !== 2 || h.sign === '!=') return undefined;
    const [c, b, a] = p.coefficientsIn(line.y);
    const gap = a.mul(c).scale(Rational.of(4)).sub(b.mul(b));
    const sign = line.leadingSign(p);
    if (line.sample.sign(gap) < Number(h.sign !== '>') || (sign > 0 && h.sign !== '='))
      return undefined;
    const square = { ...productOf(), base: p.derivative(line.y) };
    const rest = gap.isZero ? [] : [this.positive(gap, h.sign === '>' ? '>=' : '>')];
    const scale = this.positive(a.scale(Rational.of(4 * sign)));
    return denial(h, { scale, sign, cone: [square, ...rest], ideal: [] });
  }

  /** The coefficients of sign·p, if none is negative at the sample. */
  private coefficients(p: Polynomial, sign: number, range: Range): Polynomial[] | undefined {
    const { line } = this;
    const ends = [range.low, range.high].map((end) => end?.constraint);
    const involved = [p, ...ends.flatMap((end) => end?.polynomial ?? [])];
    if (involved.every((q) => !line.fibre(q).isBlurred)) {
      const [low, high] = ends.map((end): Linear<bigint> => {
        const [offset, slope] = end ? line.fibre(end.polynomial).coefficients : [1n, 0n];
        return [offset, slope];
      });
      const known = line.fibre(p).coefficients;
      const padded = Array.from({ length: p.degreeIn(line.y) + 1 }, (_, k) => known[k] ?? 0n);
      const betas = bernstein(padded, low, high);
      if (betas.some((beta) => signOf(beta) === -sign)) return undefined;
      if (involved.every((q) => q.indeterminates.length === 1 && q.content.denominator === 1n))
        return betas.map((beta) => Polynomial.constant(Rational.of(BigInt(sign) * beta)));
    }
    const [low, high] = ends.map((end) => this.formOf(end));
    const q = sign > 0 ? p : p.neg();
    const betas = bernsteinOver(POLYNOMIALS, q.coefficientsIn(line.y), low, high);
    return betas.some((beta) => line.sample.sign(beta) < 0) ? undefined : betas;
  }

  private byBernstein(h: Constraint, range: Range): Refutation | undefined {
    const [{ line }, { low, high }, p] = [this, range, h.polynomial];
    const middle = new RealRoot(between(low?.root, high?.root));
    const sign = h.sign === '=' ? line.sign(p, middle) : -1;
    const betas = this.coefficients(p, sign, range);
    if (betas === undefined) return undefined;
    const [[a, b], [c, d]] = [low, high].map((end) => this.formOf(end?.constraint));
    const width = b.mul(c).sub(a.mul(d));
    for (const q of [b, d, width]) this.evidence.expectFactor(q);
    const n = betas.length - 1;

    const identity = (lower?: Constraint): Refutation | undefined => {
      const [l, u] = [lower, high?.constraint].map((end) => (end ? productOf(end) : productOf()));
      const bases = betas.map((_, k) => timesAll(powerOf(l, k), powerOf(u, n - k)));
      const size = (k: number): number => betas[k].terms.size;
      const [strict] = [...betas.keys()]
        .filter((k) => h.sign !== '>' && isPositive(bases[k]) && line.sample.sign(betas[k]) > 0)
        .sort((j, k) => size(j) - size(k));
      if (strict === undefined && h.sign !== '>') return undefined;
      const cone = betas.flatMap((beta, k) =>
        beta.isZero ? [] : timesAll(this.positive(beta, k === strict ? '>' : '>='), bases[k]),
      );
      return denial(h, { scale: powerOf(this.positive(width), n), sign, cone, ideal: [] });
    };
    const orStall = (refutation?: Refutation): Refutation => {
      if (refutation === undefined) throw new Stalled();
      return refutation;
    };
    return (
      identity(low?.constraint) ??
      orStall(low && this.byLowEnd(h, low, (strict) => orStall(identity(strict))))
    );
  }

  private cutFor(p: Polynomial, range: Range): Bound {
    return this.line.cutAt(between(range.low?.root, range.high?.root), range, [p]);
  }
}
