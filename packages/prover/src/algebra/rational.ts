/** Exact rational numbers, always in lowest terms. */
import { spend } from '../fuel/meter';
import { bitLength, gcd, productPrice, wordsOf } from './integer';

/** A convergent of x within the tolerance, while floating point can still expand it faithfully. */
const shortConvergent = (x: number, tolerance: number): [number, number] | undefined => {
  let [p0, q0, p1, q1] = [0, 1, 1, 0];
  for (let rest = Math.abs(x); rest < 1e6 && p1 + q1 < 1e6;) {
    const whole = Math.floor(rest);
    [p0, q0, p1, q1] = [p1, q1, whole * p1 + p0, whole * q1 + q0];
    if (Math.abs(p1 / q1 - Math.abs(x)) <= tolerance) return [x < 0 ? -p1 : p1, q1];
    rest = 1 / (rest - whole);
  }
  return undefined;
};

export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const n = typeof numerator === 'bigint' ? numerator : BigInt(numerator);
    const d = typeof denominator === 'bigint' ? denominator : BigInt(denominator);
    spend(productPrice(wordsOf(n) / 2) * (d === 1n ? 1 : 4));
    if (d === 1n) return new Rational(n, d);
    if (d === 0n) throw new RangeError('division by zero');
    const common = d < 0n ? -gcd(n, d) : gcd(n, d);
    return common === 1n ? new Rational(n, d) : new Rational(n / common, d / common);
  }

  /** The exact value of a finite float. */
  static fromNumber(x: number): Rational {
    if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number`);
    let scaled = x;
    let bits = 0;
    for (; !Number.isInteger(scaled); bits++) scaled *= 2;
    return new Rational(BigInt(scaled), 1n << BigInt(bits));
  }

  /** The first convergent of x's continued fraction that is within `tolerance` of x. */
  static near(x: number, tolerance: number): Rational {
    const short = shortConvergent(x, tolerance);
    if (short !== undefined) return Rational.of(...short);
    let { numerator: a, denominator: b } = Rational.fromNumber(Math.abs(x));
    let [p0, q0, p1, q1] = [0n, 1n, 1n, 0n];
    for (;;) {
      const whole = a / b;
      [p0, q0, p1, q1] = [p1, q1, whole * p1 + p0, whole * q1 + q0];
      [a, b] = [b, a % b];
      const convergent = new Rational(x < 0 ? -p1 : p1, q1);
      if (b === 0n || Math.abs(convergent.toNumber() - x) <= tolerance) return convergent;
    }
  }

  get sign(): number {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  get isZero(): boolean {
    return this.numerator === 0n;
  }

  /** Only a common factor of the denominators can cancel (Henrici). */
  add(that: Rational): Rational {
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = that;
    if (b === d) return Rational.of(a + c, b);
    spend(4 * productPrice(wordsOf(a) + wordsOf(b), wordsOf(c) + wordsOf(d)));
    const shared = gcd(b, d);
    if (shared === 1n) return new Rational(a * d + c * b, b * d);
    const sum = a * (d / shared) + c * (b / shared);
    const common = gcd(sum, shared);
    return new Rational(sum / common, (b / shared) * (d / common));
  }

  sub(that: Rational): Rational {
    return this.add(that.neg());
  }

  /** Cancels crosswise first, which takes shorter numbers. */
  mul(that: Rational): Rational {
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = that;
    spend(2 * productPrice(wordsOf(a) + wordsOf(b), wordsOf(c) + wordsOf(d)));
    if (b === 1n && d === 1n) return new Rational(a * c, 1n);
    const left = gcd(a, d);
    const right = gcd(c, b);
    return left === 1n && right === 1n
      ? new Rational(a * c, b * d)
      : new Rational((a / left) * (c / right), (b / right) * (d / left));
  }

  div(that: Rational): Rational {
    return this.mul(that.inverse());
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.sign < 0 ? this.neg() : this;
  }

  inverse(): Rational {
    const { numerator, denominator } = this;
    if (numerator === 0n) throw new RangeError('division by zero');
    return numerator < 0n
      ? new Rational(-denominator, -numerator)
      : new Rational(denominator, numerator);
  }

  pow(n: number): Rational {
    if (n < 0) return this.inverse().pow(-n);
    spend(productPrice((n * (wordsOf(this.numerator) + wordsOf(this.denominator) + 0.1)) / 2));
    return new Rational(this.numerator ** BigInt(n), this.denominator ** BigInt(n));
  }

  compare(that: Rational): number {
    spend(3 * productPrice(wordsOf(this.numerator), wordsOf(that.denominator)));
    const difference = this.numerator * that.denominator - that.numerator * this.denominator;
    return difference > 0n ? 1 : difference < 0n ? -1 : 0;
  }

  equals(that: Rational): boolean {
    return this.numerator === that.numerator && this.denominator === that.denominator;
  }

  toNumber(): number {
    const n = Number(this.numerator);
    const d = Number(this.denominator);
    if (Number.isFinite(n) && Number.isFinite(d)) return n / d;
    const [up, down] = [this.numerator, this.denominator].map((k) =>
      Math.max(0, bitLength(k) - 64),
    );
    const ratio = Number(this.numerator >> BigInt(up)) / Number(this.denominator >> BigInt(down));
    return ratio * 2 ** (up - down);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}
