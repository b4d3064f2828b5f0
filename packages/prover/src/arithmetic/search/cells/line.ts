/** The values of one indeterminate above a sample, and where polynomials vanish on them. */
import { signHolds, type Constraint } from '../../../algebra/constraint';
import { singlePower } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import type { Rational } from '../../../algebra/rational';
import { realRoots, signAt, type RealRoot } from '../../../algebra/real-roots';
import { scaledValue, signOf } from '../../../algebra/univariate';
import type { Fibre, Sample } from './sample';

/** An inequality that is linear in the line's indeterminate, and its root above the sample. */
export interface Bound {
  readonly constraint: Constraint;
  readonly root: RealRoot;
}

/** A missing end is infinite. */
export interface Range {
  readonly low?: Bound;
  readonly high?: Bound;
}

/** The search has lost its way, as blurred coordinates can make it. */
export class Stalled extends Error {}

export class Line {
  private readonly fibres = new Map<Polynomial, Fibre>();
  private readonly known = new Map<string, RealRoot[]>();

  constructor(
    readonly sample: Sample,
    readonly y: number,
    /** Roots outside these numbers are of no interest. */
    private readonly from?: Rational,
    private readonly to?: Rational,
  ) {}

  fibre(p: Polynomial): Fibre {
    let fibre = this.fibres.get(p);
    if (fibre === undefined) this.fibres.set(p, (fibre = this.sample.fibre(p, this.y)));
    return fibre;
  }

  /** The degree that is left above the sample; -1 if p vanishes on the whole line. */
  degree(p: Polynomial): number {
    return this.fibre(p).coefficients.length - 1;
  }

  /** The term of that degree, as its coefficient. */
  lead(p: Polynomial): Polynomial {
    return p.coefficientsIn(this.y)[this.degree(p)];
  }

  /** The sign of p for large values. */
  leadingSign(p: Polynomial): number {
    return signOf(this.fibre(p).coefficients.at(-1) ?? 0n);
  }

  power(exponent: number): Polynomial {
    return Polynomial.monomial(singlePower(this.y, exponent));
  }

  isLinear(p: Polynomial): boolean {
    return p.degreeIn(this.y) === 1 && this.degree(p) === 1;
  }

  roots(p: Polynomial): readonly RealRoot[] {
    const { coefficients, isBlurred } = this.fibre(p);
    const sign = BigInt(this.leadingSign(p));
    const key = coefficients.map((c) => (sign * c).toString(32)).join();
    let roots = this.known.get(key);
    if (roots === undefined)
      this.known.set(key, (roots = realRoots(coefficients, isBlurred, this.from, this.to)));
    return roots;
  }

  sign(p: Polynomial, at: RealRoot): number {
    const { coefficients, isBlurred } = this.fibre(p);
    if (at.isRational) return signAt(coefficients, at.low, isBlurred || at.isBlurred);
    // Comparing leaves no other root in the interval.
    if (this.roots(p).some((root) => root.compare(at) === 0)) return 0;
    return signOf(scaledValue(coefficients, at.middle));
  }

  holds({ polynomial, sign }: Constraint, at: RealRoot): boolean {
    return signHolds(sign, this.sign(polynomial, at));
  }

  bound(constraint: Constraint): Bound {
    return { constraint, root: this.roots(constraint.polynomial)[0] };
  }

  /** The lower bound at the root of a linear polynomial. */
  above(p: Polynomial, sign: '>' | '>='): Bound {
    return this.bound({ polynomial: (this.leadingSign(p) > 0 ? p : p.neg()).primitive, sign });
  }

  /**
   * A strict lower bound that has this value above the sample. If the polynomials of interest move with
   * the other indeterminates, so does the bound: it keeps its place between the ends of the range.
   */
  cutAt(value: Rational, { low, high }: Range, polynomials: readonly Polynomial[]): Bound {
    const isFixed = polynomials.every((p) => p.indeterminates.length === 1);
    const ends = isFixed ? [] : [low, high].flatMap((end) => end?.constraint.polynomial ?? []);
    const point = Object.assign([...this.sample.values], { [this.y]: value });
    const isClear = ends.length > 0 && ends.every((end) => !this.fibre(end).isBlurred);
    const [a, b = Polynomial.ONE] = isClear ? ends : [this.power(1)];
    return this.above(a.scale(b.evaluate(point)).sub(b.scale(a.evaluate(point))), '>');
  }
}
