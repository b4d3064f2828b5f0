/**
 * Bounds on polynomials in z, for -1≤z≤1, and in functions of z. Each function comes with a Taylor model:
 * a polynomial, and a bound on its distance from that.
 */
import {
  minus,
  not,
  numeral,
  ONE,
  product,
  type Builtin,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byWitness } from '../arithmetic/witness';
import type { Fact } from '../proof/fact';
import { definitionOf } from '../proof/functions';
import type { Ring } from '../proof/ring';
import {
  above,
  below,
  boundByPowers,
  coefficientsOf,
  fromBounds,
  HALF,
  nonNegative,
  within,
} from './bands';
import type { Band, LowerBound, Range, Summand } from './bands';
import { greatest, magnitude, roundDown, roundUp, shortAbove } from './dyadic';

/** A symmetric band for the atom minus a polynomial, in z and in atoms that lie inside this one. */
export type TaylorModel = Band;

interface Estimate extends LowerBound {
  readonly models: readonly TaylorModel[];
}

export class TaylorModels {
  readonly unit: Range;
  private readonly known = new Map<Term, TaylorModel>();

  constructor(
    readonly ring: Ring,
    readonly z: Variable,
    private readonly find: (atom: Term, models: TaylorModels) => TaylorModel,
  ) {
    this.unit = within(z, Rational.ONE);
  }

  /** The polynomial, with each function but those that are kept replaced by its model's. */
  approximate(p: Polynomial, kept: readonly Term[]): Polynomial {
    const atom = this.outermost(p, kept);
    if (atom === undefined) return p;
    const images = new Map([[this.ring.indexOf(atom), this.approximation(atom)]]);
    return this.approximate(p.substitute(images), kept);
  }

  range(term: Term): Band {
    return this.band(term, (low, high) => {
      const grid = magnitude(high.sub(low)) - 6;
      const isExact = low.equals(high);
      return isExact
        ? { term, low, high }
        : { term, low: roundDown(low, grid), high: roundUp(high, grid) };
    });
  }

  /** A symmetric band, no narrower than `atLeast`. */
  size(term: Term, atLeast: Rational = Rational.ZERO): Band {
    return this.band(term, (low, high) =>
      within(term, shortAbove(greatest(low.neg(), high, atLeast))),
    );
  }

  /** The model of g=1/(1+x²) with the polynomial p. It is no worse than 1-(1+x²)·p, as 1+x²≥1. */
  ofReciprocal(g: Builtin, x: Term, p: Term): TaylorModel {
    const [divisor] = g.args;
    const defect = this.size(minus(ONE, product([divisor, p])));
    const range = within(minus(g, p), defect.high);
    const lemmas = (): Fact[] => {
      const definition = definitionOf(g) as Fact;
      const [nonZero, inverts] = definition.formula.args as [Formula, Formula];
      const sides = ([above, below] as const).map((side, i) =>
        nonNegative(side(range), {
          cone: [
            { factors: [side(defect)] },
            { factors: [not(side(range))], base: x },
            { weight: defect.high, base: x },
          ],
          ideal: [[inverts, numeral(1 - 2 * i)]],
        }),
      );
      const positive = byWitness({ cone: [{ base: x }], ideal: [[not(nonZero), numeral(-1)]] });
      return [...defect.lemmas(), definition, positive, ...sides];
    };
    return { ...range, lemmas };
  }

  private band(term: Term, round: (low: Rational, high: Rational) => Range): Band {
    const p = this.ring.polynomial(term);
    const sides = [p, p.neg()].map((side) => this.lowerBound(side));
    const range = round(sides[0].bound, sides[1].bound.neg());
    const models = [...new Set(sides.flatMap((side) => side.models))];
    return {
      ...range,
      lemmas: () => [...models.flatMap((m) => m.lemmas()), ...fromBounds(range, sides)],
    };
  }

  private modelOf(atom: Term): TaylorModel {
    if (!this.known.has(atom)) this.known.set(atom, this.find(atom, this));
    return this.known.get(atom) as TaylorModel;
  }

  private approximation(atom: Term): Polynomial {
    return this.ring.polynomial(atom).sub(this.ring.polynomial(this.modelOf(atom).term));
  }

  private outermost(p: Polynomial, kept: readonly Term[]): Term | undefined {
    const atoms = this.ring.atomsOf(p).filter((atom) => atom !== this.z && !kept.includes(atom));
    return atoms.sort((f, g) => g.depth - f.depth)[0];
  }

  /**
   * For an atom g=P+η with |η|≤ε, p is p(P)+η·D for some D. If |D|≤β, then
   * η·D+ε·β = (ε+η)·(β+D)/2 + (ε-η)·(β-D)/2.
   */
  private lowerBound(p: Polynomial): Estimate {
    const atom = this.outermost(p, []);
    if (atom === undefined)
      return {
        ...boundByPowers(coefficientsOf(p, this.ring.indexOf(this.z)), this.unit),
        models: [],
      };
    const [model, g, approximation] = [
      this.modelOf(atom),
      this.ring.polynomial(atom),
      this.approximation(atom),
    ];
    let [value, slope] = [Polynomial.ZERO, Polynomial.ZERO];
    for (const c of p.coefficientsIn(this.ring.indexOf(atom)).reverse())
      [value, slope] = [value.mul(approximation).add(c), slope.mul(g).add(value)];
    const [main, ...slopes] = [value, slope, slope.neg()].map((q) => this.lowerBound(q));
    const beta = greatest(...slopes.map(({ bound }) => bound.neg()));
    const products = (): Summand[] =>
      slopes.flatMap(({ bound, summands }, i) =>
        [...summands(), { weight: beta.add(bound) }].map(
          ({ factors = [], base, weight = Rational.ONE }: Summand) => ({
            factors: [[above, below][i](model), ...factors],
            base,
            weight: weight.mul(HALF),
          }),
        ),
      );
    return {
      bound: main.bound.sub(model.high.mul(beta)),
      summands: () => [...main.summands(), ...products()],
      models: [model, ...[main, ...slopes].flatMap(({ models }) => models)],
    };
  }
}
