/** Univariate polynomials modulo an odd prime, and their factors (Cantor and Zassenhaus). */
import { spend } from '../fuel/meter';
import { productPrice, wordsOf } from './integer';

/** Coefficients in [0, p), the constant first, without leading zeros. */
export type Residues = readonly bigint[];

const X: Residues = [0n, 1n];

const powerModulo = (base: bigint, exponent: bigint, modulus: bigint): bigint => {
  const bits = exponent.toString(2);
  spend(4 * bits.length * productPrice(wordsOf(modulus)));
  let result = 1n;
  for (const bit of bits) result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  return result;
};

export class PrimeField {
  private constructor(readonly prime: bigint) {}

  /** The field of the first Fermat probable prime above the bound. */
  static above(bound: bigint): PrimeField {
    let n = (bound + 1000n) | 1n;
    while (![2n, 3n, 5n, 7n].every((a) => n % a !== 0n && powerModulo(a, n - 1n, n) === 1n))
      n += 2n;
    return new PrimeField(n);
  }

  reduce(coefficients: readonly bigint[]): Residues {
    this.spendProducts(2 * coefficients.length);
    const residues = coefficients
      .map((c) => c % this.prime)
      .map((c) => (c < 0n ? c + this.prime : c));
    while (residues.at(-1) === 0n) residues.pop();
    return residues;
  }

  mul(a: Residues, b: Residues): Residues {
    this.spendProducts(a.length * b.length);
    const product = Array<bigint>(a.length + b.length).fill(0n);
    a.forEach((x, i) => b.forEach((y, j) => (product[i + j] += x * y)));
    return this.reduce(product);
  }

  /** The monic irreducible factors of f, unless it has a repeated one. */
  factors(f: Residues): Residues[] | undefined {
    let rest = this.monic(f);
    const derivative = this.reduce(rest.slice(1).map((c, i) => c * BigInt(i + 1)));
    if (this.gcd(rest, derivative).length > 1) return undefined;
    const found: Residues[] = [];
    const frobenius = this.power(X, this.prime, rest);
    for (let degree = 1, iterate = frobenius; 2 * degree < rest.length; degree++) {
      const part = this.gcd(rest, this.add(iterate, [0n, -1n]));
      if (part.length > 1) found.push(...this.split(part, degree, 0n));
      rest = this.divide(rest, part).quotient;
      iterate = this.compose(iterate, frobenius, rest);
    }
    return rest.length > 1 ? [...found, rest] : found;
  }

  /** The factors of a product of irreducibles of one degree. */
  private split(f: Residues, degree: number, shift: bigint): Residues[] {
    if (f.length === degree + 1) return [f];
    const character = this.power([shift, 1n], (this.prime ** BigInt(degree) - 1n) / 2n, f);
    const part = this.gcd(f, this.add(character, [-1n]));
    return [part, this.divide(f, part).quotient]
      .filter((g) => g.length > 1)
      .flatMap((g) => this.split(g, degree, shift + 1n));
  }

  private spendProducts(count: number): void {
    spend(2 * count * productPrice(wordsOf(this.prime)));
  }

  private add(a: Residues, b: Residues): Residues {
    const length = Math.max(a.length, b.length);
    return this.reduce(Array.from({ length }, (_, i) => (a[i] ?? 0n) + (b[i] ?? 0n)));
  }

  private monic(a: Residues): Residues {
    return this.mul(a, [powerModulo(a[a.length - 1], this.prime - 2n, this.prime)]);
  }

  private divide(a: Residues, monic: Residues): { quotient: Residues; remainder: Residues } {
    const rest = [...a];
    const quotient: bigint[] = [];
    for (let k = a.length - monic.length; k >= 0; k--) {
      const c = rest[k + monic.length - 1] % this.prime;
      this.spendProducts(monic.length);
      quotient.unshift(c);
      monic.forEach((y, j) => (rest[k + j] -= c * y));
    }
    return { quotient: this.reduce(quotient), remainder: this.reduce(rest) };
  }

  private gcd(monic: Residues, b: Residues): Residues {
    if (b.length === 0) return monic;
    const divisor = this.monic(b);
    return this.gcd(divisor, this.divide(monic, divisor).remainder);
  }

  private power(base: Residues, exponent: bigint, modulus: Residues): Residues {
    let result: Residues = [1n];
    for (const bit of exponent.toString(2)) {
      const square = this.mul(result, result);
      result = this.divide(bit === '1' ? this.mul(square, base) : square, modulus).remainder;
    }
    return result;
  }

  private compose(outer: Residues, inner: Residues, modulus: Residues): Residues {
    return outer.reduceRight<Residues>(
      (higher, c) => this.divide(this.add(this.mul(higher, inner), [c]), modulus).remainder,
      [],
    );
  }
}
