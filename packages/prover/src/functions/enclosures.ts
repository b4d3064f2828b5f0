/** Polynomial bounds on a Noetherian function over an interval, and its value at a point, to any precision. */
import { implies, minus, not, variable, type Term } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { DerivationError, infer, labelled, type Fact } from '../proof/fact';
import { Ring } from '../proof/ring';
import {
  above,
  below,
  centreOf,
  coefficientsOf,
  fromBounds,
  inside,
  nonNegative,
  polynomialIn,
  radiusOf,
  shifted,
  within,
} from './bands';
import type { Band, Range } from './bands';
import { greatest, least, magnitude, roundNearest, shortAbove } from './dyadic';
import { tanhBounds } from './laws';
import { LemmaStore } from './lemma-store';
import { equationsAround, familyOf, March, startOf, valueAt } from './march';
import { argumentOf, deviation, extentOf, type Piece } from './piece';
import { reciprocalSeries, solutionSeries, type Precision } from './series';
import { TaylorModels, type TaylorModel } from './taylor-models';

/** For an application h(a): |h(a) - Σ coefficients[k]·(a-centre)ᵏ| ≤ error, where a is in the interval. */
export interface Enclosure {
  readonly centre: Rational;
  readonly coefficients: readonly Rational[];
  readonly error: Rational;
  /** a>=low & a<=high, which `above` and `below` give. */
  readonly domain: Range;
  /** h(a)-polynomial>=-error & h(a)-polynomial<=error, likewise. */
  readonly band: Range;
  /** The theorem `domain -> band`. Steps are built only here. */
  readonly derive: () => Fact;
}

/** The precisions of the marches. Requests share a march, and each costs about twice the one before. */
const BITS = [20, 32, 52, 84, 136, 220, 356];
const MOST_PIECES = 64;

/** Each piece is proved once, however many enclosures rest on it. */
export class Enclosures {
  private readonly ring = new Ring();
  private readonly store = new LemmaStore(this.ring);
  private readonly z = variable('z');
  private readonly marches = new Map<Term, Map<number, March>>();

  /**
   * The polynomial has the least degree that meets the tolerance, or else the most degree allowed, and
   * then a greater error. The interval is a point only if the argument is that number. There is no
   * result if the interval is out of reach.
   */
  over(f: Term, low: Rational, high: Rational, precision: Precision): Enclosure | undefined {
    const domain = { term: argumentOf(f), low, high };
    const pieces = this.cover(f, domain, precision.tolerance.div(Rational.of(4)));
    if (pieces === undefined) return undefined;
    const centre = centreOf(domain);
    const guess = this.taylorPolynomial(f, domain, pieces, precision);
    const parts = pieces.map((piece) => {
      const extent = extentOf(piece, domain.term);
      const part = { ...domain, low: greatest(low, extent.low), high: least(high, extent.high) };
      const q = shifted(guess, centreOf(part).sub(centre), radiusOf(part));
      return { part, ...deviation(piece, f, part, q) };
    });
    const [under, over] = [0, 1].map((i) => least(...parts.map(({ sides }) => sides[i].bound)));
    const spread = { low: under, high: over.neg() };
    const lift = roundNearest(centreOf(spread), magnitude(radiusOf(spread)) - 6);
    const error = shortAbove(greatest(lift.sub(spread.low), spread.high.sub(lift)));
    const coefficients = guess.with(0, guess[0].add(lift));
    const offset = polynomialIn([centre.neg(), Rational.ONE], domain.term);
    const band = within(minus(f, polynomialIn(coefficients, offset)), error);

    const derive = (): Fact => {
      const opaque = low.equals(high) ? [] : [domain.term];
      const cases = parts.map(({ part, sides: [lower, upper], lemmas }) => {
        const lifted = [
          { ...lower, bound: lower.bound.sub(lift) },
          { ...upper, bound: upper.bound.add(lift) },
        ];
        return infer(implies(inside(part), inside(band)), [
          ...lemmas(),
          ...fromBounds(band, lifted, opaque),
        ]);
      });
      const joints = parts
        .slice(1)
        .map(({ part }, k) =>
          nonNegative(above(part), { cone: [{ factors: [not(below(parts[k].part))] }], opaque }),
        );
      const theorem = implies(inside(domain), inside(band));
      return labelled('enclosure', {}, infer(theorem, [...cases, ...joints]));
    };
    return { centre, coefficients, error, domain, band, derive };
  }

  /** Bounds on the value of a function whose argument is a number. */
  value(f: Term, tolerance: Rational): Band | undefined {
    const x = this.ring.polynomial(argumentOf(f)).constantTerm;
    const found = this.over(f, x, x, { tolerance, mostDegree: 0 });
    if (found === undefined) return undefined;
    const {
      coefficients: [c],
      error,
      domain,
      band,
      derive,
    } = found;
    const range = { term: f, low: c.sub(error), high: c.add(error) };
    const lemmas = (): Fact[] => [
      derive(),
      ...[above, below].flatMap((side) => [
        nonNegative(side(domain), {}),
        nonNegative(side(range), { cone: [{ factors: [side(band)] }] }),
      ]),
    ];
    return { ...range, lemmas };
  }

  /** Pieces from left to right that cover the interval, from the coarsest marches that are fine enough. */
  private cover(f: Term, { term, low, high }: Range, tolerance: Rational): Piece[] | undefined {
    const start = startOf(this.ring, f);
    const towards = (direction: 1 | -1, near: Rational, far: Rational): Piece[] | undefined => {
      const passes = (piece: Piece, x: Rational): number =>
        direction * extentOf(piece, term)[direction > 0 ? 'high' : 'low'].compare(x);
      for (const bits of BITS.filter((n) => n > 2 - magnitude(tolerance))) {
        const [march, found] = [this.march(f, direction, bits), [] as Piece[]];
        for (let position = 0; ; position++) {
          const piece = position < MOST_PIECES ? march.at(position) : undefined;
          if (piece === undefined) return undefined;
          if (piece.error.compare(tolerance) > 0) break;
          if (passes(piece, far) >= 0) return [...found, piece];
          if (passes(piece, near) > 0) found.push(piece);
        }
      }
      return undefined;
    };
    const left = low.compare(start) < 0 ? towards(-1, high, low) : [];
    const right = high.compare(start) > 0 || left?.length === 0 ? towards(1, low, high) : [];
    return left && right && [...left.reverse(), ...right];
  }

  private march(f: Term, direction: 1 | -1, bits: number): March {
    const [key] = familyOf(f, this.z);
    const own = this.marches.get(key) ?? new Map<number, March>();
    const modelsTo = (precision: Precision): TaylorModels =>
      key.kind === 'builtin' && key.name === 'tanh'
        ? new TaylorModels(this.ring, this.z, (atom) => this.roughTanh(atom))
        : this.modelsTo(precision);
    const march = own.get(direction * bits) ?? new March(key, direction, bits, modelsTo);
    this.marches.set(key, own.set(direction * bits, march));
    return march;
  }

  /** Its coefficients, in the distance from the interval's centre. */
  private taylorPolynomial(
    f: Term,
    domain: Range,
    pieces: readonly Piece[],
    precision: Precision,
  ): Rational[] {
    const [centre, radius] = [centreOf(domain), radiusOf(domain)];
    const piece = pieces.find((p) => extentOf(p, domain.term).high.compare(centre) >= 0) as Piece;
    const values = piece.polynomials.map((p) =>
      valueAt(p, centre.sub(piece.centre).div(piece.radius)),
    );
    const member = piece.functions.findIndex(({ name }) => name === f.name);
    const grid = magnitude(precision.tolerance) - 7;
    if (radius.isZero) return [roundNearest(values[member], grid)];
    const models = this.modelsTo(precision);
    const { functions, plain } = equationsAround(models, f, centre, radius);
    const [z, ...ys] = [this.z, ...functions].map((atom) => this.ring.indexOf(atom));
    const finer = { ...precision, tolerance: precision.tolerance.div(Rational.of(4)) };
    const { polynomials } = solutionSeries(z, ys, plain, values, finer);
    return coefficientsOf(polynomials[member], z).map((c, k) =>
      roundNearest(c.div(radius.pow(k)), grid - magnitude(radius.pow(k))),
    );
  }

  private modelsTo(precision: Precision): TaylorModels {
    return new TaylorModels(this.ring, this.z, (atom, models) =>
      this.modelOf(atom, models, precision),
    );
  }

  /** The Jacobian of tanh's ODE has tanh in it, of which |tanh|≤1 is enough to know. */
  private roughTanh(f: Term): TaylorModel {
    const range = within(f, Rational.ONE);
    const lemmas = (): Fact[] =>
      tanhBounds(f).flatMap((bound, i) => [
        ...this.store.along(bound),
        nonNegative([above, below][i](range), { cone: [{ factors: [bound.goal] }] }),
      ]);
    return { ...range, lemmas };
  }

  /** The other functions in a family's derivatives are arctan's 1/(1+x²) and a chain's coefficients. */
  private modelOf(atom: Term, models: TaylorModels, precision: Precision): TaylorModel {
    if (atom.kind === 'builtin' && atom.name === 'inv') {
      const [z, [divisor]] = [this.ring.indexOf(this.z), atom.args];
      const series = reciprocalSeries(z, this.ring.polynomial(divisor), precision);
      const x = divisor.args[1]?.args[0] as Term;
      return models.ofReciprocal(atom, x, polynomialIn(coefficientsOf(series, z), this.z));
    }
    const argument = models.range(argumentOf(atom));
    const found = this.over(atom, argument.low, argument.high, precision);
    if (found === undefined) throw new DerivationError('a coefficient of a chain is out of reach');
    return { ...found.band, lemmas: () => [...argument.lemmas(), found.derive()] };
  }
}
