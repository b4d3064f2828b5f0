/**
 * The real roots of a polynomial in one indeterminate, isolated by Descartes' rule of signs.
 *
 * Coefficients may be blurred: known only to `PRECISION` bits, as when they are values at an irrational
 * point. Then what is too small to tell counts as 0, and roots that are too close count as one. That is
 * nearly always right, and good enough to guide a search whose results are verified.
 */
import { Rational } from './rational';
import {
  absolute,
  bernstein,
  commonDivisor,
  derivative,
  quotient,
  scaledValue,
  signOf,
  squareFree,
  type Dense,
  type Linear,
} from './univariate';

export const PRECISION = 320n;
/** A blurred sum is 0 if this many bits cancel. */
const CANCELLED = 240n;
/** Blurred roots are equal if they agree in this many bits. */
const RESOLUTION = 70n;

export const isNegligible = (sum: bigint, ofAbsolutes: bigint): boolean =>
  absolute(sum) << CANCELLED <= ofAbsolutes;

const TWO = Rational.of(2);

const agree = (a: Rational, b: Rational, bits: bigint): boolean => {
  const [x, y] = [a.numerator * b.denominator, b.numerator * a.denominator];
  return absolute(x - y) << bits <= absolute(x);
};

const floor = ({ numerator: n, denominator: d }: Rational): bigint =>
  n < 0n ? (n - d + 1n) / d : n / d;

/** The fraction with the least denominator in a closed interval, by continued fractions. */
const simplestIn = (low: Rational, high: Rational): Rational => {
  if (low.sign <= 0) return high.sign < 0 ? simplestIn(high.neg(), low.neg()).neg() : Rational.ZERO;
  let [a, b, c, d] = [low.numerator, low.denominator, high.numerator, high.denominator];
  let [p0, q0, p1, q1] = [0n, 1n, 1n, 0n];
  for (;;) {
    const whole = (a - 1n) / b;
    if ((whole + 1n) * d <= c) return Rational.of((whole + 1n) * p1 + p0, (whole + 1n) * q1 + q0);
    [p0, q0, p1, q1] = [p1, q1, whole * p1 + p0, whole * q1 + q0];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
};

/**
 * A short number well inside an interval, whose missing ends are infinite. Where the ends differ in
 * magnitude it is the exponent that is halved, so that 10³⁰ is reached in a few steps.
 */
export const inside = (low?: Rational, high?: Rational): Rational => {
  if ((low?.sign ?? -1) < 0)
    return (high?.sign ?? 1) > 0 ? Rational.ZERO : inside(high?.neg(), low?.neg()).neg();
  const from = low as Rational;
  if (high === undefined) return Rational.of(from.isZero ? 1n : (floor(from) + 1n) ** 2n + 1n);
  const [a, b] = [Math.log2(from.toNumber()), Math.log2(high.toNumber())];
  const exponent = from.isZero ? (b > 3 ? 0 : b < -3 ? 2 * b : NaN) : b - a > 6 ? (a + b) / 2 : NaN;
  if (Number.isFinite(exponent)) return TWO.pow(Math.round(exponent));
  const margin = high.sub(from).div(Rational.of(4));
  return simplestIn(from.add(margin), high.sub(margin));
};

/** The only root of a polynomial strictly between two numbers, or a number itself. Its interval narrows as needed. */
export class RealRoot {
  /** How many bits the next refinement hopes to gain. */
  private stride = 2n;

  constructor(
    public low: Rational,
    public high: Rational = low,
    readonly isBlurred: boolean = false,
    /** It changes sign between the ends. */
    readonly polynomial: Dense = [],
  ) {}

  /** Whether its interval is a point. */
  get isRational(): boolean {
    return this.low === this.high;
  }

  get middle(): Rational {
    return this.isRational ? this.low : this.low.add(this.high).div(TWO);
  }

  /** Narrows the interval until its ends agree in so many bits, and notices a short rational root. */
  approximation(bits: bigint): Rational {
    while (!agree(this.low, this.high, bits)) this.refine(bits);
    if (bits < PRECISION || this.isRational) return this.low;
    const short = simplestIn(this.low, this.high);
    this.narrow(short);
    return short;
  }

  compare(that: RealRoot): number {
    if (this === that) return 0;
    if (this.isBlurred || that.isBlurred) {
      const [a, b] = [this, that].map((root) => root.approximation(RESOLUTION + 2n));
      return agree(a, b, RESOLUTION) ? 0 : a.compare(b);
    }
    for (let round = 0; ; round++) {
      if (this.isRational) that.narrow(this.low);
      if (that.isRational) this.narrow(that.low);
      if (this.isRational && that.isRational) return this.low.compare(that.low);
      if (this.high.compare(that.low) <= 0) return -1;
      if (that.high.compare(this.low) <= 0) return 1;
      if (round % 4 === 3 && this.sharesRootWith(that)) return 0;
      this.refine();
      that.refine();
    }
  }

  /** Abbott's quadratic interval refinement: the secant picks one of 2^stride parts. */
  refine(wanted: bigint = 16n): void {
    if (this.isRational) return;
    const { low, high, polynomial, stride } = this;
    const [a, b] = [low.numerator * high.denominator, high.numerator * low.denominator];
    const denominator = low.denominator * high.denominator;
    if (absolute(b - a) > absolute(a) || absolute(b - a) > absolute(b))
      return this.narrow(inside(low, high));
    const [u, v] = [a, b].map((numerator) => scaledValue(polynomial, { numerator, denominator }));
    // The grid is dyadic, with a step of at most the width over 2^stride.
    const grid = 1n << (BigInt((denominator / (b - a)).toString(2).length) + stride);
    const step = ((b - a) * grid) / (denominator << stride);
    const guess = (grid * (b * u - a * v)) / (denominator * (u - v));
    const ends = [guess - step, guess + step].map((n) => Rational.of(n, grid));
    ends.forEach((end) => this.narrow(end));
    const isHit = this.low.compare(ends[0]) >= 0 && this.high.compare(ends[1]) <= 0;
    if (!isHit) this.narrow(inside(this.low, this.high));
    this.stride = !isHit ? stride / 2n + 1n : 2n * stride < wanted ? 2n * stride : stride;
  }

  private narrow(x: Rational): void {
    if (x.compare(this.low) <= 0 || x.compare(this.high) >= 0) return;
    const [here, before] = [x, this.low].map((at) => signOf(scaledValue(this.polynomial, at)));
    if (here !== -before) this.low = x;
    if (here !== before) this.high = x;
  }

  /** For overlapping intervals. */
  private sharesRootWith(that: RealRoot): boolean {
    const common = commonDivisor(this.polynomial, that.polynomial);
    const low = this.low.compare(that.low) > 0 ? this.low : that.low;
    const high = this.high.compare(that.high) < 0 ? this.high : that.high;
    return signOf(scaledValue(common, low)) !== signOf(scaledValue(common, high));
  }
}

/** A short number well between two roots, the first the lesser. A missing one is infinite. */
export const between = (low?: RealRoot, high?: RealRoot): Rational => {
  const isClear = (): boolean => {
    if (low === undefined || high === undefined)
      return [low, high].every((root) => root === undefined || agree(root.low, root.high, 1n));
    return high.high.sub(low.low).compare(high.low.sub(low.high).mul(TWO)) <= 0;
  };
  while (!isClear()) [low, high].forEach((root) => root?.refine());
  return inside(low?.high, high?.low);
};

export const signAt = (p: Dense, x: Rational, isBlurred: boolean): number => {
  const value = scaledValue(p, x);
  return isBlurred && isNegligible(value, scaledValue(p.map(absolute), x.abs()))
    ? 0
    : signOf(value);
};

/** A form that is positive above x, or 1 if x is missing. */
const formAbove = (x?: Rational): Linear<bigint> =>
  x === undefined ? [1n, 0n] : [-x.numerator, x.denominator];

const formBelow = (x?: Rational): Linear<bigint> =>
  x === undefined ? [1n, 0n] : [x.numerator, -x.denominator];

/** At least the number of roots strictly between the ends, and exactly that if it is 0 or 1. */
const variations = (p: Dense, low?: Rational, high?: Rational): number => {
  const signs = bernstein(p, formAbove(low), formBelow(high)).map(signOf).filter(Boolean);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
};

/** The distinct roots of a polynomial other than 0, in rising order, from `from` to `to` if given. */
export const realRoots = (
  whole: Dense,
  isBlurred: boolean = false,
  from?: Rational,
  to?: Rational,
): RealRoot[] => {
  const number = (x: Rational): RealRoot => new RealRoot(x, x, isBlurred);
  if (whole.length === 2) return [number(Rational.of(-whole[0], whole[1]))];
  const withoutRoot = (p: Dense, x?: Rational): Dense =>
    x === undefined || p.length < 2 || signAt(p, x, isBlurred) !== 0
      ? p
      : withoutRoot(x.isZero ? p.slice(1) : quotient(p, formAbove(x)), x);
  const rootAt = (p: Dense, x?: Rational): RealRoot[] =>
    x !== undefined && signAt(p, x, isBlurred) === 0 ? [number(x)] : [];

  /** No end is a root. */
  const isolate = (p: Dense, low?: Rational, high?: Rational): RealRoot[] => {
    const count = p.length < 2 ? 0 : (low ?? high) ? variations(p, low, high) : 2;
    if (count === 0) return [];
    if (p.length === 2) return realRoots(p, isBlurred);
    if (low !== undefined && high !== undefined) {
      if (count === 1) return [new RealRoot(low, high, isBlurred, p)];
      // A cluster of m roots has a simple root of the derivative of order m-1 in it.
      if (isBlurred && agree(low, high, RESOLUTION))
        return [isolate(derivative(p), low, high)[0] ?? number(low)];
    }
    const middle = inside(low, high);
    const rest = withoutRoot(p, middle);
    return [...isolate(rest, low, middle), ...rootAt(p, middle), ...isolate(rest, middle, high)];
  };
  if (whole.length < 2) return [];
  const inner = [from, to, Rational.ZERO].reduce(withoutRoot, whole);
  const simple = isBlurred ? inner : squareFree(inner);
  const spansZero = (from?.sign ?? -1) < 0 && (to?.sign ?? 1) > 0;
  const ends = spansZero ? [from, Rational.ZERO, to] : [from, to];
  return ends
    .flatMap((end, k) => [
      ...(k > 0 ? isolate(simple, ends[k - 1], end) : []),
      ...rootAt(whole, end),
    ])
    .filter((root, k, all) => k === 0 || !isBlurred || root.compare(all[k - 1]) !== 0);
};
