/** A point with real algebraic coordinates, and the signs and roots of polynomials above it. */
import { signHolds, type Constraint } from '../../../algebra/constraint';
import { exponentIn } from '../../../algebra/monomial';
import type { Polynomial } from '../../../algebra/polynomial';
import type { Rational } from '../../../algebra/rational';
import { lcm, productPrice, wordsOf } from '../../../algebra/integer';
import { isNegligible, PRECISION, type RealRoot } from '../../../algebra/real-roots';
import { absolute, signOf, trimmed, type Dense } from '../../../algebra/univariate';
import { spend } from '../../../fuel/meter';
import { ALLOCATION } from '../../../fuel/prices';

export interface Coordinate {
  readonly x: number;
  readonly root: RealRoot;
  /** A polynomial in x and the earlier coordinates that has this root. A chosen rational has none. */
  readonly zeroOf?: Polynomial;
}

export const isExact = ({ isRational, isBlurred }: RealRoot): boolean => isRational && !isBlurred;

/** A polynomial in one more indeterminate, above the sample: a positive multiple of its coefficients. */
export interface Fibre {
  readonly coefficients: Dense;
  readonly isBlurred: boolean;
}

export class Sample {
  static readonly EMPTY = new Sample([], []);

  private readonly signs = new Map<Polynomial, number>();

  private constructor(
    readonly coordinates: readonly Coordinate[],
    /** By indeterminate. An irrational one is approximated. */
    readonly values: readonly Rational[],
    private readonly parent?: Sample,
  ) {}

  with(coordinate: Coordinate): Sample {
    const values = [...this.values];
    values[coordinate.x] = coordinate.root.approximation(PRECISION);
    return new Sample([...this.coordinates, coordinate], values, this);
  }

  /** p as a polynomial in y, which is the only one of its indeterminates without a value. */
  fibre(p: Polynomial, y: number): Fibre {
    const involved = this.coordinates.filter(({ x }) => p.degreeIn(x) > 0);
    const isBlurred = involved.some(({ root }) => !isExact(root));
    const powers = involved.map(({ x }) => {
      const [{ numerator, denominator }, n] = [this.values[x], p.degreeIn(x)];
      return Array.from(
        { length: n + 1 },
        (_, e) => numerator ** BigInt(e) * denominator ** BigInt(n - e),
      );
    });
    spend((4 + involved.length + p.terms.size) * ALLOCATION);
    let common = 1n;
    for (const c of p.terms.values()) if (c.denominator !== 1n) common = lcm(common, c.denominator);
    const sums = Array<bigint>(y < 0 ? 1 : p.degreeIn(y) + 1).fill(0n);
    const sizes = [...sums];
    for (const [m, c] of p.terms) {
      let value = c.numerator * (common / c.denominator);
      involved.forEach(({ x }, i) => (value *= powers[i][exponentIn(m, x)]));
      sums[exponentIn(m, y)] += value;
      if (isBlurred) sizes[exponentIn(m, y)] += absolute(value);
    }
    spend((p.terms.size + p.degree) * (1 + involved.length) * productPrice(wordsOf(sizes[0]) / 2));
    const clear = isBlurred ? sums.map((sum, k) => (isNegligible(sum, sizes[k]) ? 0n : sum)) : sums;
    return { coefficients: trimmed(clear), isBlurred };
  }

  /** For a polynomial whose indeterminates all have values. */
  sign(p: Polynomial): number {
    const last = this.coordinates.at(-1);
    if (last === undefined || p.isConstant) return p.constantTerm.sign;
    if (p.degreeIn(last.x) === 0) return (this.parent as Sample).sign(p);
    const sign = this.signs.get(p) ?? signOf(this.fibre(p, -1).coefficients[0] ?? 0n);
    this.signs.set(p, sign);
    return sign;
  }

  satisfies({ polynomial, sign }: Constraint): boolean {
    return signHolds(sign, this.sign(polynomial));
  }
}
