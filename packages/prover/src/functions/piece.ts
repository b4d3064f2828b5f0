/** One piece of the real line, on which a family of functions is close to polynomials. */
import { compare, implies, minus, negate, not, numeral, ONE, product } from '@odecert/certificate';
import type { Term, Variable } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { byWitness } from '../arithmetic/witness';
import { CONGRUENCE } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { rationalTerm } from '../proof/ring';
import { freshCopies, mentions, swap } from '../proof/variables';
import { letValue } from '../rules/quantifiers';
import { swapped } from '../rules/renaming';
import {
  above,
  below,
  boundByPowers,
  centreOf,
  dividedDifference,
  inside,
  moved,
  nonNegative,
  polynomialIn,
  radiusOf,
  rescaled,
  shifted,
  widened,
  within,
} from './bands';
import type { LowerBound, Range } from './bands';

/** |h(centre+radius·z) - p(z)| ≤ error for -1≤z≤1. Left of the initial point, the radius is negative. */
export interface Piece {
  readonly z: Variable;
  readonly centre: Rational;
  readonly radius: Rational;
  /** Each h(centre+radius·z) */
  readonly functions: readonly Term[];
  readonly polynomials: readonly (readonly Rational[])[];
  readonly error: Rational;
  readonly theorems: () => readonly Fact[];
}

export const argumentOf = (f: Term): Term => (noetherianFunction(f) as NoetherianFunction).argument;

export const extentOf = ({ centre, radius }: Piece, term: Term): Range => ({
  term,
  low: centre.sub(radius.abs()),
  high: centre.add(radius.abs()),
});

const memberOf = ({ functions }: Piece, f: Term): number =>
  functions.findIndex(({ name }) => name === f.name);

/**
 * The lemmas that carry a band from y-p(z) to f-p(value) or back, where z=value, and y and f apply one
 * function. The argument of y exceeds that of f by radius·(z-value).
 */
export const exchange = (
  { z, radius }: Pick<Piece, 'z' | 'radius'>,
  [y, f]: readonly [Term, Term],
  p: readonly Rational[],
  value: Term,
  [from, to]: readonly [Range, Range],
  opaque: readonly Term[] = [],
): Fact[] => {
  const [there, same] = [compare(z, '=', value), compare(argumentOf(y), '=', argumentOf(f))];
  const gap = minus(argumentOf(f), argumentOf(y));
  const slope = dividedDifference(p, z, value);
  const isForwards = from.term.args[0] === y;
  const ideal = [
    [compare(y, '=', f), numeral(isForwards ? -1 : 1)],
    [there, isForwards ? slope : negate(slope)],
  ] as const;
  return [
    byWitness({
      strict: [not(same)],
      ideal: [[there, product([rationalTerm(radius), gap])]],
      opaque,
    }),
    CONGRUENCE(y, f),
    ...moved(to, from, { ideal, opaque }),
  ];
};

/** The piece's theorem about h(a): where a is in the piece, |h(a)-p((a-centre)/radius)| ≤ error. */
const instanceOf = (piece: Piece, f: Term, band: Range, opaque: readonly Term[]): Fact => {
  const [a, j] = [argumentOf(f), memberOf(piece, f)];
  const [z] = mentions(a, [piece.z]) ? freshCopies([piece.z], [a]) : [piece.z];
  const general = piece.theorems()[j];
  const [y, p] = [swap(piece.functions[j], [piece.z], [z]), piece.polynomials[j]];
  const value = rescaled(a, piece.centre, piece.radius);
  const [extent, unit, there] = [
    extentOf(piece, a),
    within(z, Rational.ONE),
    compare(z, '=', value),
  ];
  const ends = piece.radius.sign > 0 ? [above, below] : [below, above];
  const inUnit = [above, below].map((side, i) =>
    nonNegative(side(unit), {
      cone: [{ factors: [ends[i](extent)], weight: piece.radius.abs().inverse() }],
      ideal: [[there, i === 0 ? ONE : numeral(-1)]],
      opaque,
    }),
  );
  const own = within(minus(y, polynomialIn(p, z)), piece.error);
  return letValue(
    z,
    value,
    infer(implies(inside(extent), inside(band)), [
      assume(there),
      z === piece.z ? general : swapped(general, [piece.z], [z]),
      ...inUnit,
      ...exchange({ z, radius: piece.radius }, [y, f], p, value, [own, band], opaque),
    ]),
  );
};

/** Lower bounds on a term and on its negative, and the theorems that their summands rest on. */
export interface Deviation {
  readonly sides: readonly LowerBound[];
  readonly lemmas: () => Fact[];
}

/**
 * Bounds on h(a)-q, for a in a part of the piece. The polynomial q has its coefficients in u, which runs
 * from -1 to 1 over the part. The part is a point only if a is that number.
 */
export const deviation = (
  piece: Piece,
  f: Term,
  part: Range,
  q: readonly Rational[],
): Deviation => {
  const { centre, radius, error } = piece;
  const p = piece.polynomials[memberOf(piece, f)];
  const here = shifted(p, centreOf(part).sub(centre).div(radius), radiusOf(part).div(radius));
  const gap = Array.from({ length: Math.max(here.length, q.length) }, (_, k) =>
    (here[k] ?? Rational.ZERO).sub(q[k] ?? Rational.ZERO),
  );
  const band = within(minus(f, polynomialIn(p, rescaled(part.term, centre, radius))), error);
  const sides = [gap, gap.map((c) => c.neg())].map((coefficients, i): LowerBound => {
    const { bound, summands } = boundByPowers(coefficients, part);
    return {
      bound: bound.sub(error),
      summands: () => [{ factors: [[above, below][i](band)] }, ...summands()],
    };
  });
  const lemmas = (): Fact[] => {
    const extent = extentOf(piece, part.term);
    if (!radiusOf(part).isZero)
      return [instanceOf(piece, f, band, [part.term]), ...widened(extent, part, [part.term])];
    const evident = [part.low.sub(extent.low), extent.high.sub(part.high)].map((weight, i) =>
      nonNegative([above, below][i](extent), { cone: [{ weight }] }),
    );
    return [instanceOf(piece, f, band, []), ...evident];
  };
  return { sides, lemmas };
};
