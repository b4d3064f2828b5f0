/** Covers a half-line with pieces, each of which starts from the values at the end of the one before. */
import { builtin, implicit, membersOf, minus, numeral, ONE, type Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { labelled, type Fact } from '../proof/fact';
import { definitionOf, noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { rationalTerm, type Ring } from '../proof/ring';
import {
  above,
  below,
  coefficientsOf,
  fromBounds,
  HALF,
  nonNegative,
  polynomialIn,
  shifted,
  within,
} from './bands';
import type { Band } from './bands';
import { greatest, least, magnitude, shortAbove, twoToThe } from './dyadic';
import { errorBound, growthOf } from './gronwall';
import { deviation, exchange, type Piece } from './piece';
import { solutionSeries, type Precision } from './series';
import type { TaylorModels } from './taylor-models';

/** The functions that f's derivatives bring in, applied to x. They are the same for each of them. */
export const familyOf = (f: Term, x: Term): Term[] => {
  if (f.kind === 'implicit')
    return membersOf(f.args[0]).map(({ args: [h] }) => implicit(h.name, f.args[0], x));
  return f.name === 'sin' || f.name === 'cos'
    ? [builtin('sin', x), builtin('cos', x)]
    : [(noetherianFunction(f) as NoetherianFunction).at(x)];
};

const describe = (f: Term): NoetherianFunction => noetherianFunction(f) as NoetherianFunction;

export const startOf = (ring: Ring, f: Term): Rational =>
  ring.polynomial(describe(f).start).constantTerm;

/** A family at centre+radius·z, its derivatives with respect to z, and these without other functions. */
export const equationsAround = (
  models: TaylorModels,
  f: Term,
  centre: Rational,
  radius: Rational,
): { functions: Term[]; rates: Polynomial[]; plain: Polynomial[] } => {
  const functions = familyOf(f, polynomialIn([centre, radius], models.z));
  const rates = functions.map((y) => models.ring.polynomial(describe(y).derivative).scale(radius));
  return { functions, rates, plain: rates.map((rate) => models.approximate(rate, functions)) };
};

export const valueAt = (p: readonly Rational[], z: Rational): Rational =>
  shifted(p, z, Rational.ZERO)[0];

/** Past this, the weight in Grönwall's lemma costs more than another piece. */
const MOST_EXPONENT = 40;
const LEAST_RADIUS = twoToThe(-12);
const MINUS_ONE = Rational.of(-1);

export class March {
  private readonly pieces: Piece[] = [];

  constructor(
    /** Any application of a function of the family. */
    private readonly f: Term,
    private readonly direction: 1 | -1,
    /** The first piece's defect is 2^-bits. */
    private readonly bits: number,
    private readonly modelsTo: (precision: Precision) => TaylorModels,
  ) {}

  /** The piece in this position, or none if the functions change too fast to be followed that far. */
  at(position: number): Piece | undefined {
    while (this.pieces.length <= position) {
      const next = this.next(this.pieces.at(-1));
      if (next === undefined) return undefined;
      this.pieces.push(next);
    }
    return this.pieces[position];
  }

  /** Pieces double in width where they can. A defect far below the error so far would be wasted. */
  private next(previous: Piece | undefined): Piece | undefined {
    const defect = previous ? twoToThe(magnitude(previous.error) - 6) : twoToThe(-this.bits);
    const precision = { tolerance: defect.mul(HALF), mostDegree: 16 + (this.bits >> 1) };
    const models = this.modelsTo({ ...precision, tolerance: defect.mul(twoToThe(-6)) });
    const origin = startOf(models.ring, this.f);
    const start = previous ? previous.centre.add(previous.radius) : origin;
    const distance = greatest(Rational.ONE, start.sub(origin).abs());
    let width = least(twoToThe(magnitude(distance) - 1), previous?.radius.abs().div(HALF) ?? HALF);
    for (; width.compare(LEAST_RADIUS) >= 0; width = width.mul(HALF)) {
      const radius = width.mul(Rational.of(this.direction));
      const piece = this.attempt(models, previous, start, radius, precision);
      if (piece !== undefined) return piece;
    }
    return undefined;
  }

  private attempt(
    models: TaylorModels,
    previous: Piece | undefined,
    start: Rational,
    radius: Rational,
    precision: Precision,
  ): Piece | undefined {
    const { ring, z } = models;
    const centre = start.add(radius);
    const { functions, rates, plain } = equationsAround(models, this.f, centre, radius);
    const [i, ys] = [ring.indexOf(z), functions.map((y) => ring.indexOf(y))];
    const known = functions.map((y, j) =>
      previous
        ? valueAt(previous.polynomials[j], Rational.ONE)
        : ring.polynomial(describe(y).value).constantTerm,
    );
    const fromStart = new Map([[i, ring.polynomial(z).sub(Polynomial.ONE)]]);
    const approach = solutionSeries(
      i,
      ys,
      plain.map((rate) => rate.substitute(fromStart)),
      known,
      {
        ...precision,
        mostDegree: 3 * precision.mostDegree,
      },
    );
    if (!approach.converged) return undefined;
    const middle = approach.polynomials.map((p) => valueAt(coefficientsOf(p, i), Rational.ONE));
    const series = solutionSeries(i, ys, plain, middle, precision);
    if (!series.converged) return undefined;
    const polynomials = series.polynomials.map((p) => coefficientsOf(p, i));
    const growth = growthOf({ models, functions, rates, polynomials }, precision.tolerance);
    const isLoose = growth.defect.compare(precision.tolerance.mul(twoToThe(3))) > 0;
    if (isLoose || growth.exponent > MOST_EXPONENT) return undefined;

    const starts = functions.map((y, j): Band => {
      const value = valueAt(polynomials[j], MINUS_ONE);
      const f = describe(y).at(previous ? rationalTerm(start) : describe(y).start);
      const given = previous ? endOf(previous, f, start, value) : initially(f, known[j], value);
      const range = within(growth.errors[j], given.high);
      const carried = (): Fact[] =>
        exchange({ z, radius }, [y, f], polynomials[j], rationalTerm(MINUS_ONE), [given, range]);
      return { ...range, lemmas: () => [...given.lemmas(), ...carried()] };
    });
    const { error, theorems } = errorBound(models, growth, starts);
    let proofs: Fact[] | undefined;
    const named = (): Fact[] => theorems().map((fact) => labelled('Taylor model', {}, fact));
    return {
      z,
      centre,
      radius,
      functions,
      polynomials,
      error,
      theorems: () => (proofs ??= named()),
    };
  }
}

/** A symmetric band for f-value, where f applies a function to the end of a piece. */
const endOf = (piece: Piece, f: Term, end: Rational, value: Rational): Band => {
  const { sides, lemmas } = deviation(piece, f, { term: rationalTerm(end), low: end, high: end }, [
    value,
  ]);
  const size = shortAbove(greatest(...sides.map(({ bound }) => bound.neg())));
  const range = within(minus(f, rationalTerm(value)), size);
  return { ...range, lemmas: () => [...lemmas(), ...fromBounds(range, sides)] };
};

/** The same at the initial point, where the function's value is an axiom. */
const initially = (f: Term, exact: Rational, value: Rational): Band => {
  const gap = exact.sub(value);
  const range = within(minus(f, rationalTerm(value)), shortAbove(gap.abs()));
  const lemmas = (): Fact[] => {
    const axiom = definitionOf(f) as Fact;
    return [
      axiom,
      nonNegative(above(range), {
        ideal: [[axiom.formula, ONE]],
        cone: [{ weight: range.high.add(gap) }],
      }),
      nonNegative(below(range), {
        ideal: [[axiom.formula, numeral(-1)]],
        cone: [{ weight: range.high.sub(gap) }],
      }),
    ];
  };
  return { ...range, lemmas };
};
