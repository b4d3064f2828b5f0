/** Bounds, to any precision, on the functions whose arguments the literals fix. */
import { and, builtin, not, numeral, product, type Formula, type Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byWitness } from '../arithmetic/witness';
import { infer, labelled, type Fact } from '../proof/fact';
import { definitionOf, noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { rationalTerm, type Ring } from '../proof/ring';
import { substitute } from '../proof/variables';
import { positiveOnInterval } from '../rules/throughout';
import { above, below, HALF, inside, nonNegative, type Band } from './bands';
import { PI } from './circle';
import { boundsAtNumber, NEAR, toleranceFor } from './doubling';
import { greatest, least, magnitude, roundNearest, twoToThe } from './dyadic';
import type { Enclosures } from './enclosures';
import { tanhBounds } from './laws';
import type { LemmaStore } from './lemma-store';
import { isLogarithm } from './logarithms';
import { beyond } from './monotony';
import { argumentOf } from './piece';
import { solved, unknownsIn } from './points';

/** The terms without names that equations among the literals give to unknowns. */
export const fixedValues = (
  ring: Ring,
  literals: readonly Formula[],
  known: ReadonlyMap<Term, Term> = new Map(),
): ReadonlyMap<Term, Term> => {
  for (const literal of literals.filter((p) => ring.constraint(p)?.sign === '=')) {
    const equation = substitute(literal, [...known.keys()], [...known.values()]);
    const constraint = unknownsIn([equation]).length === 1 ? ring.constraint(equation) : undefined;
    const found = constraint && solved(ring, constraint);
    if (found) return fixedValues(ring, literals, new Map(known).set(found.unknown, found.value));
  }
  return known;
};

/** Bits that an argument has beyond those of its function's value. */
const GUARD = 12;

/** Beyond 10,000, exp has thousands of digits; beyond 2¹⁰⁰, the others lose too many in doubling. */
const isOutOfReach = (f: Term, x: Rational): boolean =>
  Math.abs(x.toNumber()) > (f.name === 'exp' ? 10_000 : 2 ** 100);

/** Newton's method, until a step is below 2^-bits. */
const fixedPoint = (
  start: Rational,
  step: (x: Rational) => Rational | undefined,
  bits: number,
): Rational | undefined => {
  for (let [x, count] = [start, 0]; count < 40; count++) {
    const change = step(x);
    if (change === undefined) return undefined;
    x = roundNearest(x.add(change), -bits - 4);
    if (change.isZero || magnitude(change) < -bits) return x;
  }
  return undefined;
};

export class Constants {
  constructor(
    private readonly store: LemmaStore,
    private readonly enclosures: Enclosures,
  ) {}

  /** Theorems that bound f, which has the value of the term `closed`, to about this many bits. */
  bounds(f: Term, closed: Term, bits: number): Fact[] {
    if (f === PI) return this.piBounds(bits);
    const argument = noetherianFunction(closed)?.argument;
    const x = argument && this.approximate(argument, bits + GUARD);
    if (x === undefined || isOutOfReach(f, x)) return [];
    const { at } = noetherianFunction(f) as NoetherianFunction;
    const isConstant = (a: Term): boolean => this.store.ring.polynomial(a).isConstant;
    if (f.name === 'tanh' && x.abs().toNumber() > bits) return this.saturated(f, x.sign, bits);
    if (isConstant(argumentOf(f))) return this.atNumber(f, bits);
    // Congruence carries the bounds over to f.
    if (isConstant(argumentOf(closed)) && x.abs().compare(NEAR) > 0)
      return this.atNumber(at(rationalTerm(x)), bits);
    const [low, high] = [-1, 1].map((k) =>
      roundNearest(x, -bits - 2).add(twoToThe(-bits).mul(Rational.of(k))),
    );
    if (f.name === 'exp' && isLogarithm(argumentOf(f)))
      return [...this.past(f, low, '<=', bits + 4), ...this.past(f, high, '>=', bits + 4)];
    const finer = toleranceFor(f, x, bits + 4);
    const found = this.enclosures.over(f, low, high, { tolerance: finer, mostDegree: 1 });
    return found
      ? this.store.once(and([inside(found.domain), inside(found.band)]), found.derive)
      : [];
  }

  private valueOf(f: Term, bits: number): Band | undefined {
    return boundsAtNumber(this.store, this.enclosures, f, bits);
  }

  private atNumber(f: Term, bits: number): Fact[] {
    const value = this.valueOf(f, bits);
    return value ? this.store.once(inside(value), () => infer(inside(value), value.lemmas())) : [];
  }

  /** The bound on a rising function whose argument is on this side of the end. */
  private past(f: Term, end: Rational, side: '>=' | '<=', bits: number): Fact[] {
    const { at } = noetherianFunction(f) as NoetherianFunction;
    const value = this.valueOf(at(rationalTerm(end)), bits);
    return value ? beyond(this.store, f, value, side) : [];
  }

  /** From ±bits/2 on, tanh is ±1 to that many bits. */
  private saturated(f: Term, sign: number, bits: number): Fact[] {
    const limits = tanhBounds(f).flatMap((law) => this.store.along(law));
    return [
      ...limits,
      ...this.past(f, Rational.of(sign * Math.ceil(bits / 2)), sign > 0 ? '>=' : '<=', bits),
    ];
  }

  /** sin is positive from 3 up to a little below pi, and negative from a little above it up to 4. */
  private piBounds(bits: number): Fact[] {
    const { ring } = this.store;
    const centre = roundNearest(this.approximate(PI, bits + 4) as Rational, -bits - 2);
    const range = { term: PI, low: centre.sub(twoToThe(-bits)), high: centre.add(twoToThe(-bits)) };
    const precision = { tolerance: twoToThe(-bits - 3), mostDegree: bits };
    const found = this.enclosures.over(
      builtin('sin', PI),
      Rational.of(3),
      Rational.of(4),
      precision,
    );
    if (found === undefined) return [];
    return this.store.once(inside(range), () => {
      const { band, domain, error } = found;
      const axiom = definitionOf(PI) as Fact;
      const [three, four, root] = axiom.formula.args as readonly Formula[];
      const polynomial = ring.polynomial(builtin('sin', PI)).sub(ring.polynomial(band.term));
      const sides = [1, -1].flatMap((sign, i) => {
        const [side, far] = i === 0 ? [above, below] : [below, above];
        const excess = polynomial.scale(Rational.of(sign)).sub(Polynomial.constant(error));
        const part = i === 0 ? { ...domain, high: range.low } : { ...domain, low: range.high };
        return [
          nonNegative(side(domain), { cone: [{ factors: [[three, four][i]] }] }),
          nonNegative(far(part), { cone: [{ factors: [not(side(range))] }] }),
          positiveOnInterval(ring, excess, PI, part.low, part.high),
          byWitness({
            strict: [ring.formula({ polynomial: excess, sign: '>' })],
            cone: [{ factors: [side(band)] }],
            ideal: [[root, numeral(-sign)]],
          }),
        ];
      });
      const lemmas = [axiom, found.derive(), ...sides];
      return labelled('bound on pi', { fact: inside(range) }, infer(inside(range), lemmas));
    });
  }

  /** The value of a term without names, unless it is unspecified or out of reach. It is only a guess. */
  private approximate(term: Term, bits: number): Rational | undefined {
    const { ring } = this.store;
    const p = ring.polynomial(term);
    const point: Rational[] = [];
    for (const i of p.indeterminates) {
      const value = this.approximateAtom(ring.atoms[i], bits + GUARD);
      if (value === undefined) return undefined;
      point[i] = value;
    }
    return p.evaluate(point);
  }

  private approximateAtom(f: Term, bits: number): Rational | undefined {
    const valueAt = (g: Term, x: Rational): Rational | undefined => {
      if (isOutOfReach(g, x)) return undefined;
      const call = noetherianFunction(g)?.at(rationalTerm(x)) as Term;
      const value = this.valueOf(call, bits);
      return value?.low.add(value.high).mul(HALF);
    };
    if (f === PI)
      return fixedPoint(Rational.of(355, 113), (x) => valueAt(builtin('sin', f), x), bits);
    if (f.kind !== 'builtin' && f.kind !== 'implicit') return undefined;
    const [a, b] = (f.kind === 'implicit' ? [f.args[1]] : f.args).map((e) =>
      this.approximate(e, bits),
    );
    if (a === undefined) return undefined;
    if (noetherianFunction(f) !== undefined) return valueAt(f, roundNearest(a, -bits - 4));
    if (f.name === 'abs') return a.abs();
    if (f.name === 'min' || f.name === 'max')
      return b && (f.name === 'min' ? least : greatest)(a, b);
    if (f.name === 'inv') return a.isZero ? undefined : a.inverse();
    if (a.sign <= 0) return a.isZero && f.name !== 'ln' ? a : undefined;
    if (f.name === 'pow') {
      const [base, exponent] = f.args as readonly Term[];
      return this.approximate(
        builtin('exp', product([exponent, builtin('ln', base)])),
        bits - GUARD,
      );
    }
    if (f.name === 'sqrt')
      return fixedPoint(
        twoToThe(magnitude(a) >> 1),
        (x) => a.div(x).sub(x).mul(HALF),
        bits - Math.min(0, magnitude(a)),
      );
    const start = Rational.fromNumber(
      Math.log(a.mul(twoToThe(-magnitude(a))).toNumber()) + magnitude(a) * Math.LN2,
    );
    return fixedPoint(
      start,
      (x) => valueAt(builtin('exp', f), x)?.inverse().mul(a).sub(Rational.ONE),
      bits - 4,
    );
  }
}
