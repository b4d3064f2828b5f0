/** Sparse polynomials with exact coefficients, in the indeterminates 0, 1, 2, … */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import {
  compareMonomials,
  exponentIn,
  monomialProduct,
  powersOf,
  singlePower,
  UNIT,
  withExponent,
  type Monomial,
} from './monomial';
import { Rational } from './rational';
import { gcd, lcm, productPrice, wordsOf } from './integer';

const accumulate = (terms: Map<Monomial, Rational>, m: Monomial, c: Rational): void => {
  spend(TERM_OPERATION);
  const total = terms.get(m)?.add(c) ?? c;
  if (total.isZero) terms.delete(m);
  else terms.set(m, total);
};

interface Degrees {
  readonly total: number;
  /** In each indeterminate. */
  readonly partial: ReadonlyMap<number, number>;
  readonly indeterminates: readonly number[];
}

export class Polynomial {
  static readonly ZERO = new Polynomial(new Map());
  static readonly ONE = Polynomial.constant(Rational.ONE);

  private knownKey?: string;
  private knownNegation?: Polynomial;
  private knownDegrees?: Degrees;
  private knownLeading?: readonly [Monomial, Rational];

  /** No coefficient is zero. */
  private constructor(readonly terms: ReadonlyMap<Monomial, Rational>) {
    spend((1 + terms.size) * TERM_OPERATION);
  }

  static from(terms: Iterable<readonly [Monomial, Rational]>): Polynomial {
    const collected = new Map<Monomial, Rational>();
    for (const [m, c] of terms) accumulate(collected, m, c);
    return new Polynomial(collected);
  }

  static monomial(m: Monomial, c: Rational = Rational.ONE): Polynomial {
    return c.isZero ? Polynomial.ZERO : new Polynomial(new Map<Monomial, Rational>().set(m, c));
  }

  static constant(c: Rational | number): Polynomial {
    return Polynomial.monomial(UNIT, typeof c === 'number' ? Rational.fromNumber(c) : c);
  }

  static indeterminate(i: number): Polynomial {
    return Polynomial.monomial(singlePower(i));
  }

  static sum(summands: Iterable<Polynomial>): Polynomial {
    const collected = new Map<Monomial, Rational>();
    for (const p of summands) for (const [m, c] of p.terms) accumulate(collected, m, c);
    return new Polynomial(collected);
  }

  static product(factors: readonly Polynomial[]): Polynomial {
    return factors.length === 0 ? Polynomial.ONE : factors.reduce((a, b) => a.mul(b));
  }

  get isZero(): boolean {
    return this.terms.size === 0;
  }

  get isConstant(): boolean {
    return this.terms.size === Number(this.terms.has(UNIT));
  }

  get constantTerm(): Rational {
    return this.coefficient(UNIT);
  }

  /** The total degree; 0 for the zero polynomial too. */
  get degree(): number {
    return this.degrees.total;
  }

  /** The indeterminates that occur, in rising order. */
  get indeterminates(): number[] {
    return this.degrees.indeterminates.slice();
  }

  /** The greatest term of a non-zero polynomial. */
  get leading(): readonly [Monomial, Rational] {
    return (this.knownLeading ??= [...this.terms].reduce((a, b) =>
      compareMonomials(a[0], b[0]) >= 0 ? a : b,
    ));
  }

  /** The terms, the greatest first. */
  get sortedTerms(): (readonly [Monomial, Rational])[] {
    return [...this.terms].sort((a, b) => compareMonomials(b[0], a[0]));
  }

  /** The positive c for which this/c has coprime integer coefficients; 1 for zero. */
  get content(): Rational {
    let numerator = 0n;
    let denominator = 1n;
    for (const c of this.terms.values()) {
      if (numerator !== 1n) numerator = gcd(numerator, c.numerator);
      if (c.denominator !== 1n) denominator = lcm(denominator, c.denominator);
    }
    return Rational.of(numerator === 0n ? 1n : numerator, denominator);
  }

  /** The positive multiple with coprime integer coefficients. */
  get primitive(): Polynomial {
    return this.scale(this.content.inverse());
  }

  /** A text that equal polynomials share, for use as a map key. */
  get key(): string {
    if (this.knownKey === undefined && !this.isConstant)
      spend(2 * this.terms.size * TERM_OPERATION);
    return (this.knownKey ??= [...this.terms]
      .map(([m, c]) => `${m.length}:${m}${c.toString()}`)
      .sort()
      .join());
  }

  coefficient(m: Monomial): Rational {
    return this.terms.get(m) ?? Rational.ZERO;
  }

  degreeIn(i: number): number {
    return this.degrees.partial.get(i) ?? 0;
  }

  /** The coefficients of the powers 0, 1, … of indeterminate i. */
  coefficientsIn(i: number): Polynomial[] {
    const parts = Array.from({ length: this.degreeIn(i) + 1 }, () => new Map<Monomial, Rational>());
    for (const [m, c] of this.terms) {
      const e = exponentIn(m, i);
      parts[e].set(e === 0 ? m : withExponent(m, i, 0), c);
    }
    return parts.map((terms) => new Polynomial(terms));
  }

  equals(that: Polynomial): boolean {
    if (this === that) return true;
    if (this.terms.size !== that.terms.size) return false;
    for (const [m, c] of this.terms) if (!that.coefficient(m).equals(c)) return false;
    return true;
  }

  add(that: Polynomial): Polynomial {
    if (this.isZero || that.isZero) return this.isZero ? that : this;
    const terms = new Map(this.terms);
    for (const [m, c] of that.terms) accumulate(terms, m, c);
    return new Polynomial(terms);
  }

  sub(that: Polynomial): Polynomial {
    const terms = new Map(this.terms);
    for (const [m, c] of that.terms) accumulate(terms, m, c.neg());
    return new Polynomial(terms);
  }

  neg(): Polynomial {
    if (this.knownNegation !== undefined) return this.knownNegation;
    const terms = new Map<Monomial, Rational>();
    this.terms.forEach((c, m) => terms.set(m, c.neg()));
    const negation = new Polynomial(terms);
    // Constants outlive an entry, and what they remembered would change the fuel of the next.
    if (!this.isConstant) [this.knownNegation, negation.knownNegation] = [negation, this];
    return negation;
  }

  /** factor·shift·this */
  scale(factor: Rational, shift: Monomial = UNIT): Polynomial {
    if (factor.isZero) return Polynomial.ZERO;
    const isOne = factor.equals(Rational.ONE);
    if (isOne && shift === UNIT) return this;
    const terms = new Map<Monomial, Rational>();
    for (const [m, c] of this.terms)
      terms.set(monomialProduct(m, shift), isOne ? c : c.mul(factor));
    return new Polynomial(terms);
  }

  mul(that: Polynomial): Polynomial {
    if (that.terms.size === 1) for (const [m, c] of that.terms) return this.scale(c, m);
    if (this.terms.size === 1) for (const [m, c] of this.terms) return that.scale(c, m);
    // Integer arithmetic over a common denominator saves a gcd for each pair of terms.
    const [left, right] = [this.overCommonDenominator(), that.overCommonDenominator()];
    const words = right.terms.reduce((most, [, b]) => Math.max(most, wordsOf(b)), 0);
    const sums = new Map<Monomial, bigint>();
    for (const [m, a] of left.terms) {
      spend(right.terms.length * (TERM_OPERATION + productPrice(wordsOf(a), words)));
      for (const [n, b] of right.terms) {
        const key = monomialProduct(m, n);
        sums.set(key, (sums.get(key) ?? 0n) + a * b);
      }
    }
    const denominator = left.denominator * right.denominator;
    const terms = new Map<Monomial, Rational>();
    for (const [m, n] of sums) if (n !== 0n) terms.set(m, Rational.of(n, denominator));
    return new Polynomial(terms);
  }

  pow(n: number): Polynomial {
    return Polynomial.product(Array<Polynomial>(n).fill(this));
  }

  derivative(i: number): Polynomial {
    const terms = new Map<Monomial, Rational>();
    for (const [m, c] of this.terms) {
      const e = exponentIn(m, i);
      if (e > 0) terms.set(withExponent(m, i, e - 1), c.mul(Rational.of(e)));
    }
    return new Polynomial(terms);
  }

  /** Replaces indeterminates, all at once; those without an image stay. */
  substitute(images: ReadonlyMap<number, Polynomial>): Polynomial {
    const replaced = this.indeterminates.filter((i) => images.has(i));
    if (replaced.length === 0) return this;
    const horner = (p: Polynomial, next: number): Polynomial => {
      if (next === replaced.length || p.isConstant) return p;
      const image = images.get(replaced[next]) as Polynomial;
      return p
        .coefficientsIn(replaced[next])
        .map((coefficient) => horner(coefficient, next + 1))
        .reduceRight((higher, coefficient) => higher.mul(image).add(coefficient));
    };
    return horner(this, 0);
  }

  evaluate(point: readonly Rational[]): Rational {
    let total = Rational.ZERO;
    for (const [m, c] of this.terms) {
      let value = c;
      for (const [i, e] of powersOf(m)) value = value.mul(point[i].pow(e));
      total = total.add(value);
    }
    return total;
  }

  private get degrees(): Degrees {
    if (this.knownDegrees !== undefined) return this.knownDegrees;
    if (!this.isConstant) spend((2 + this.terms.size) * TERM_OPERATION);
    const partial = new Map<number, number>();
    let total = 0;
    for (const m of this.terms.keys()) {
      let degree = 0;
      for (const [i, e] of powersOf(m)) {
        degree += e;
        if (e > (partial.get(i) ?? 0)) partial.set(i, e);
      }
      total = Math.max(total, degree);
    }
    const indeterminates = [...partial.keys()].sort((a, b) => a - b);
    return (this.knownDegrees = { total, partial, indeterminates });
  }

  private overCommonDenominator(): { terms: [Monomial, bigint][]; denominator: bigint } {
    let denominator = 1n;
    for (const c of this.terms.values())
      if (c.denominator !== 1n) denominator = lcm(denominator, c.denominator);
    const terms: [Monomial, bigint][] = [];
    for (const [m, c] of this.terms) terms.push([m, c.numerator * (denominator / c.denominator)]);
    return { terms, denominator };
  }
}
