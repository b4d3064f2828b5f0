/** Polynomials compiled for fast evaluation in floating point. */
import { perPolynomial } from '../algebra/memo';
import { powersOf } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { coordinatesOn, depressingCentre } from '../algebra/scaling';
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION, TERM_OPERATION } from '../fuel/prices';

/** Below this degree the expansion of a power such as (x-c)ⁿ cancels harmlessly. */
const HIGH_DEGREE = 6;

export class CompiledPolynomial {
  /** The non-zero coordinates of the point about which the polynomial is expanded, to lose few digits. */
  readonly centre = new Map<number, number>();
  private readonly coefficients: Float64Array;
  /** The indeterminates of each term in turn, each as often as its exponent says. */
  private readonly factors: Int32Array;
  private readonly ends: Int32Array;
  private readonly partial: Float64Array;
  /** The sum of the terms' sizes at the latest point, to which rounding errors are proportional. */
  magnitude = 0;

  constructor(given: Polynomial) {
    let p = given;
    for (const x of given.degree < HIGH_DEGREE ? [] : given.indeterminates) {
      const centre = p.degreeIn(x) < HIGH_DEGREE ? undefined : depressingCentre(p, x);
      if (centre === undefined) continue;
      p = coordinatesOn([[x, { centre }]]).express(p);
      this.centre.set(x, centre.toNumber());
    }
    spend(4 * ALLOCATION + 2 * p.terms.size * TERM_OPERATION);
    const factors: number[] = [];
    this.ends = Int32Array.from(p.terms.keys(), (m) => {
      for (const [i, e] of powersOf(m)) for (let k = 0; k < e; k++) factors.push(i);
      return factors.length;
    });
    this.factors = Int32Array.from(factors);
    this.partial = new Float64Array(factors.length);
    this.coefficients = Float64Array.from(p.terms.values(), (c) => c.toNumber());
  }

  /** The value at x. The gradient is written to `gradient`, if that is given. */
  at(point: Float64Array, gradient?: Float64Array): number {
    const { coefficients, factors, ends, partial, centre } = this;
    const x = centre.size === 0 ? point : this.centred(point);
    spend((20 + 3 * factors.length) * FLOAT_OPERATION);
    if (gradient !== undefined) for (let i = 0; i < gradient.length; i++) gradient[i] = 0;
    let value = 0;
    let magnitude = 0;
    for (let t = 0, start = 0; t < ends.length; start = ends[t++]) {
      const end = ends[t];
      let term = coefficients[t];
      if (gradient === undefined) for (let k = start; k < end; k++) term *= x[factors[k]];
      else
        for (let k = start; k < end; k++) {
          partial[k] = term;
          term *= x[factors[k]];
        }
      value += term;
      magnitude += Math.abs(term);
      if (gradient === undefined) continue;
      for (let k = end - 1, rest = 1; k >= start; k--) {
        gradient[factors[k]] += partial[k] * rest;
        rest *= x[factors[k]];
      }
    }
    this.magnitude = magnitude;
    return value;
  }

  private centred(point: Float64Array): Float64Array {
    return point.map((c, i) => c - (this.centre.get(i) ?? 0));
  }
}

export const compiled = perPolynomial((p) => new CompiledPolynomial(p));
