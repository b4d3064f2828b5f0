/** Polynomials in floating point, expanded where that loses the fewest digits. */
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { CompiledPolynomial } from '../../numerics/compiled-polynomial';
import type { Evaluator } from '../../numerics/descent';

/** Below this degree the expansion of a power such as (x-c)ⁿ cancels harmlessly. */
const HIGH_DEGREE = 6;

export class Expansion implements Evaluator {
  /** The non-zero coordinates of the point about which the polynomial is expanded. */
  readonly centre = new Map<number, number>();
  private readonly polynomial: CompiledPolynomial;

  /** A shift that removes the second-highest power (Tschirnhaus) is taken if it saves more terms. */
  constructor(p: Polynomial) {
    let expanded = p;
    for (const x of p.indeterminates.filter((i) => p.degreeIn(i) >= HIGH_DEGREE)) {
      const [top, next] = expanded.coefficientsIn(x).reverse();
      if (!top.isConstant || !next.isConstant || next.isZero) continue;
      const root = next.constantTerm.div(top.constantTerm.mul(Rational.of(-p.degreeIn(x))));
      const image = Polynomial.indeterminate(x).add(Polynomial.constant(root));
      const shifted = expanded.substitute(new Map([[x, image]]));
      if (shifted.terms.size >= expanded.terms.size - 1) continue;
      expanded = shifted;
      this.centre.set(x, root.toNumber());
    }
    this.polynomial = new CompiledPolynomial(expanded);
  }

  get magnitude(): number {
    return this.polynomial.magnitude;
  }

  at(x: Float64Array, gradient?: Float64Array): number {
    const offset = this.centre.size === 0 ? x : x.map((c, i) => c - (this.centre.get(i) ?? 0));
    return this.polynomial.at(offset, gradient);
  }
}

const expansions = new WeakMap<Polynomial, Expansion>();

export const compiled = (p: Polynomial): Expansion => {
  const known = expansions.get(p) ?? new Expansion(p);
  expansions.set(p, known);
  return known;
};
