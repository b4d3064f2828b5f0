/** Comparison functions: bounds on a polynomial from above and below, by the squared distance N. */
import { compare, not, product, sum, ZERO, type Term } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { assume, infer, type Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import { squaredNorm } from '../existence';
import { atMost, Estimates, HALF, less, repeated, type Positive, type Summand } from './estimates';
import type { Frame } from './frame';

/** a·S<=F, where S = Σ yᵢ^(2dᵢ). */
export interface Definite {
  readonly value: Term;
  readonly exponents: readonly number[];
  readonly factor: Positive;
  readonly bound: Fact;
}

/** A positive term, and an inequality about it. */
export interface Bound {
  readonly constant: Positive;
  readonly fact: Fact;
}

export class Comparisons extends Estimates {
  readonly one = this.number(Rational.ONE);

  constructor(readonly frame: Frame) {
    super(frame.ring);
  }

  /** N>=0 */
  normSign(): Fact {
    const squares = this.frame.offsets.map((y) => [y]);
    return this.bySum(atMost(ZERO, this.frame.norm), squares);
  }

  /** F>=0 */
  sign({ value, exponents, factor, bound }: Definite): Fact {
    const squares = this.frame.powers(exponents).map((z) => [factor, z]);
    return this.bySum(atMost(ZERO, value), [[bound], ...squares]);
  }

  /** The summands of Nʲ·Mᵏ-u², for a monomial u with j+k factors. They assume N<=M if k>0. */
  gapAbove(factors: readonly number[], j: number, m: Positive): Summand[] {
    const { norm, offsets } = this.frame;
    const bounds = factors.map((_, k) => (k < j ? this.normSign() : m));
    return factors.flatMap((i, k) => {
      const rest = [this.frame.monomial(factors.slice(0, k)), ...bounds.slice(k + 1)];
      const gaps = offsets.filter((_, other) => other !== i);
      return [...gaps, ...(k < j ? [] : [assume(atMost(norm, m.term))])].map((gap) => [
        gap,
        ...rest,
      ]);
    });
  }

  /**
   * V<=b·N, for a V without terms of degree 0 or 1. It assumes N<=M unless V is quadratic. Each term
   * c·u·v is at most |c|(u²+v²)/2, or (c²u²+v²)/2 if c is not a number.
   */
  slope(value: Term, m: Positive): Bound {
    const [gaps, weights]: Summand[][] = [[], []];
    const terms = this.frame.expansion(this.ring.polynomial(value));
    for (const { coefficient: c, factors } of terms) {
      const middle = Math.floor(factors.length / 2);
      const halves = [factors.slice(0, middle), factors.slice(middle)];
      const size = c.isConstant ? c.constantTerm.abs() : Rational.ONE;
      const multiples = [c.scale(size.inverse()), Polynomial.ONE];
      const [u, v] = halves.map((half, k) => this.frame.monomial(half).mul(multiples[k]));
      gaps.push([HALF, size, u.sub(v)]);
      halves.forEach((half, k) => {
        const weight = [HALF, size, multiples[k]];
        gaps.push(...this.gapAbove(half, 1, m).map((gap) => [...weight, ...gap]));
        weights.push([...weight, ...repeated(m, half.length - 1)]);
      });
    }
    const constant = this.total(weights);
    const spare = this.ring.polynomial(constant.term).sub(this.valueOfSum(weights)).constantTerm;
    const goal = atMost(value, product([constant.term, this.frame.norm]));
    const fact = this.bySum(goal, [...gaps, ...(spare.isZero ? [] : [[spare, this.normSign()]])]);
    return { constant, fact };
  }

  /** F>=w for some w>0, assuming that N<e is false. Then some yᵢ² is at least e/n. */
  floor({ value, exponents, factor, bound }: Definite, e: Positive): Bound {
    const { norm, offsets } = this.frame;
    const far = assume(not(less(norm, e.term)));
    if (exponents.every((d) => d === 1)) {
      const constant = this.product([factor, e]);
      return { constant, fact: this.bySum(atMost(constant.term, value), [[bound], [factor, far]]) };
    }
    const share = this.scaled(Rational.of(1, offsets.length), e);
    const least = this.least(exponents.map((d) => this.product(repeated(share, d))));
    const constant = this.product([factor, least]);
    const large = offsets.map((y) => atMost(share.term, this.ring.term(y.mul(y))));
    const powers = this.frame.powers(exponents);
    const cases = exponents.map((d, i) => {
      const rise = Array.from({ length: d }, (_, k): Summand => [
        assume(large[i]),
        offsets[i].pow(k),
        ...repeated(share, d - 1 - k),
      ]);
      const gaps = [...rise, [least.below[i]], ...powers.filter((_, k) => k !== i).map((z) => [z])];
      const summands = [[bound], ...gaps.map((gap) => [factor, ...gap])];
      return this.bySum(atMost(constant.term, value), summands);
    });
    const small = large.map(not);
    const near = this.bySum(
      less(norm, e.term),
      small.map((p) => [assume(p)]),
    );
    const goal = atMost(constant.term, value);
    return { constant, fact: infer(goal, [...cases, near, far], [...large, ...small]) };
  }

  /** |x|²<=B for some B, from F<=W. For q=y², q^d-d·q+d-1 = (q-1)²·Σ (d-1-k)·qᵏ. */
  extent({ exponents, factor, bound }: Definite, ceiling: Positive, low: Fact): Bound {
    const { variables, offsets, centre, norm } = this.frame;
    const ratio = this.quotient(ceiling, factor);
    const reach = sum([ratio.term, rationalTerm(Rational.of(variables.length))]);
    const excess = exponents.flatMap((d, i): Summand[] => {
      const [y, share] = [offsets[i], Rational.of(1, d)];
      const rises = Array.from({ length: d - 1 }, (_, k) => [
        share,
        Rational.of(d - 1 - k),
        y.mul(y).sub(Polynomial.ONE).mul(y.pow(k)),
      ]);
      return [...rises, [share], ...(d > 1 ? [[Rational.of(d - 1, d), y.pow(d)]] : [])];
    });
    const summands = [[bound], [low], [ratio.atLeast], ...excess.map((gap) => [factor, ...gap])];
    const near = this.bySum(atMost(norm, reach), summands, factor);
    const [two, cs] = [Rational.of(2), centre.map((c) => this.ring.polynomial(c))];
    const constant = this.positive(
      product([rationalTerm(two), sum([reach, squaredNorm(centre)])]),
      [[two, ratio], ...cs.map((c) => [two, c])],
    );
    const gaps = offsets.map((y, i) => [y.sub(cs[i])]);
    const goal = compare(squaredNorm(variables), '<=', constant.term);
    return { constant, fact: this.bySum(goal, [[two, near], ...gaps]) };
  }

  /** The sum, and 1 more where it may be 0. */
  total(summands: readonly Summand[]): Positive {
    const value = this.valueOfSum(summands);
    const whole = value.isConstant && !value.isZero ? value : value.add(Polynomial.ONE);
    return this.positive(this.ring.term(whole), summands);
  }
}
