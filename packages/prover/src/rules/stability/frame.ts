/** The variables whose distance from an equilibrium a claim of stability is about. */
import { minus, power, sum, ZERO, type Term, type Variable } from '@odecert/certificate';
import { exponentsOf, monomialOf, monomialQuotient, type Monomial } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Ring } from '../../proof/ring';

/** c·y₁·…·yₖ, with the positions of the yᵢ in the frame. The coefficient has no variable of the frame. */
export interface Expansion {
  readonly coefficient: Polynomial;
  readonly factors: readonly number[];
}

/** The coefficient of each monomial in some of the indeterminates. */
export const coefficientsBy = (p: Polynomial, xs: readonly number[]): Map<Monomial, Polynomial> => {
  const groups = new Map<Monomial, Polynomial>();
  for (const [m, c] of p.sortedTerms) {
    const own = monomialOf(exponentsOf(m).map((e, x) => (xs.includes(x) ? e : 0)));
    const part = Polynomial.monomial(monomialQuotient(m, own), c);
    groups.set(own, groups.get(own)?.add(part) ?? part);
  }
  return groups;
};

export class Frame {
  /** The ring's indeterminate for each variable. */
  readonly indices: readonly number[];
  /** yᵢ = xᵢ-cᵢ */
  readonly offsets: readonly Polynomial[];
  /** N = Σ yᵢ² */
  readonly norm: Term;

  constructor(
    readonly ring: Ring,
    readonly variables: readonly Variable[],
    readonly centre: readonly Term[],
  ) {
    const offsets = variables.map((x, i) => (centre[i] === ZERO ? x : minus(x, centre[i])));
    this.indices = variables.map((x) => ring.indexOf(x));
    this.offsets = offsets.map((y) => ring.polynomial(y));
    this.norm = sum(offsets.map((y) => power(y, 2)));
  }

  /** p as a polynomial in the offsets, each under the indeterminate of its variable. */
  centred(p: Polynomial): Polynomial {
    const { indices, centre, ring } = this;
    const moved = (x: number, i: number): Polynomial =>
      Polynomial.indeterminate(x).add(ring.polynomial(centre[i]));
    return p.substitute(new Map(indices.map((x, i) => [x, moved(x, i)])));
  }

  /** The inverse of `centred`. */
  restored(p: Polynomial): Polynomial {
    return p.substitute(new Map(this.indices.map((x, i) => [x, this.offsets[i]])));
  }

  /** The terms of p, by powers of the offsets. */
  expansion(p: Polynomial): Expansion[] {
    return [...coefficientsBy(this.centred(p), this.indices)].map(([m, coefficient]) => ({
      coefficient,
      factors: this.indices.flatMap((x, i) => Array<number>(exponentsOf(m)[x] ?? 0).fill(i)),
    }));
  }

  monomial(factors: readonly number[]): Polynomial {
    return Polynomial.product(factors.map((i) => this.offsets[i]));
  }

  collected(terms: readonly Expansion[]): Polynomial {
    return Polynomial.sum(terms.map((t) => t.coefficient.mul(this.monomial(t.factors))));
  }

  /** The yᵢ^dᵢ */
  powers(exponents: readonly number[]): Polynomial[] {
    return this.offsets.map((y, i) => y.pow(exponents[i]));
  }

  /** S = Σ yᵢ^(2dᵢ) */
  powerSum(exponents: readonly number[]): Term {
    return this.ring.term(Polynomial.sum(this.powers(exponents).map((z) => z.mul(z))));
  }
}
