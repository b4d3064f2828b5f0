/** Exact rational numbers, always in lowest terms. */
import { spend } from '../fuel/meter';
import { INTEGER_OPERATION, WORD_OPERATION } from '../fuel/prices';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

const LONG = 1n << 256n;
const MINUS_LONG = -LONG;

/** The length in 64-bit words. Short integers count as none, as their length does not show in the cost. */
export const wordsOf = (n: bigint): number =>
  n < LONG && n > MINUS_LONG ? 0 : n.toString(16).length / 16;

/** The price of multiplying or dividing integers of these lengths. */
export const productPrice = (words: number, otherWords: number = words): number =>
  INTEGER_OPERATION + (words + 1) * (otherWords + 1) * WORD_OPERATION;

/** Euclid's algorithm, which finishes in floating point as soon as that is exact. */
const gcd = (a: bigint, b: bigint): bigint => {
  let x = a < 0n ? -a : a;
  let y = b < 0n ? -b : b;
  const step = productPrice(wordsOf(x < y ? x : y), 1);
  while (x > SAFE || y > SAFE) {
    if (y === 0n) return x;
    spend(step);
    const rest = x % y;
    x = y;
    y = rest;
  }
  let u = Number(x);
  let v = Number(y);
  while (v !== 0) {
    const rest = u % v;
    u = v;
    v = rest;
  }
  return u === 1 ? 1n : BigInt(u);
};

export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;
export { gcd };

const bitLength = (n: bigint): number => (n < 0n ? -n : n).toString(2).length;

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

  add(that: Rational): Rational {
    return this.denominator === that.denominator
      ? Rational.of(this.numerator + that.numerator, this.denominator)
      : Rational.of(
          this.numerator * that.denominator + that.numerator * this.denominator,
          this.denominator * that.denominator,
        );
  }

  sub(that: Rational): Rational {
    return this.add(that.neg());
  }

  mul(that: Rational): Rational {
    return Rational.of(this.numerator * that.numerator, this.denominator * that.denominator);
  }

  div(that: Rational): Rational {
    return Rational.of(this.numerator * that.denominator, this.denominator * that.numerator);
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.sign < 0 ? this.neg() : this;
  }

  inverse(): Rational {
    return Rational.ONE.div(this);
  }

  pow(n: number): Rational {
    if (n < 0) return this.inverse().pow(-n);
    spend(productPrice((n * (wordsOf(this.numerator) + wordsOf(this.denominator) + 0.1)) / 2));
    return new Rational(this.numerator ** BigInt(n), this.denominator ** BigInt(n));
  }

  compare(that: Rational): number {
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
