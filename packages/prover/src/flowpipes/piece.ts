/**
 * One piece of a flowpipe. Over its times, with s from -1 to 1, each coordinate is x = c(s,r)+R·z for a
 * polynomial centre c and a triangular R, and z lies in an ellipsoid |W(s)·z|<=1 inside the unit box.
 */
import { minus, sum, type Term, type Variable } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import type { Fuel } from '../fuel/fuel';
import type { Fact } from '../proof/fact';
import { Bounds } from './bounds';
import type { Dynamics } from './dynamics';
import { ellipsoidFor, mapEntries, type Axes, type Ellipsoid, type Matrix } from './ellipsoid';
import {
  slopeOf,
  enclosesBox,
  enclosesEllipsoid,
  insideBox,
  type Drifts,
  type Lemma,
  type Slope,
} from './ellipsoid-lemmas';
import {
  assumedAtom,
  assumedValue,
  defining,
  identicalValue,
  lazy,
  type Atom,
  type Scope,
} from './scope';
import { timeCoefficient, timeDegree, truncated, type Series } from './series';
import { inFloats, spanOf, type Box } from './skew';
import type { Precision } from './state';
import { applied, combination, scaled, written, type Written } from './terms';
import { multiple, numberTerm } from './witnesses';

/** What the pieces of a flowpipe have in common. */
export interface Setting extends Precision {
  readonly dynamics: Dynamics;
  readonly fuel: Fuel;
  /** The clock that starts at 0. */
  readonly time: Variable;
  /** Defines the constants, and the model's clocks by `time`. */
  readonly steady: Scope;
  /** The unit of each coordinate. */
  readonly scales: readonly number[];
}

/** What is known over a piece, or at a moment. */
export interface View {
  readonly scope: Scope;
  /** The z and the u=W·z, unless the view is of an initial box. */
  readonly ellipsoid?: { readonly zs: readonly Atom[]; readonly us: readonly Term[] };
}

export interface Interval {
  readonly start: Rational;
  readonly end: Rational;
}

export interface Piece extends Interval, Required<View> {
  readonly s: Term;
  readonly centre: readonly Series[];
  /** R */
  readonly span: Matrix;
  /** Whether a longer piece might do as well. */
  readonly isShort: boolean;
  /** Estimates the checker's work on it. */
  readonly work: number;
  /** The view where s has this value, assuming that equation and the piece's set. */
  readonly at: (s: Rational) => Required<View>;
  readonly slope: Slope;
  /** The terms that DI need not expand. */
  readonly opaque: readonly Term[];
  /** 1-|u|²>0, assuming s=-1 and what the view before does. */
  readonly entered: () => Fact;
}

const HALF = Rational.of(1, 2);
export const FIRST = Rational.ONE.neg();

export const halfOf = ({ start, end }: Interval): Rational => end.sub(start).mul(HALF);
const middleOf = ({ start, end }: Interval): Rational => end.add(start).mul(HALF);

/** The value of s at a time. */
export const momentIn = (interval: Interval, time: Rational): Rational =>
  time.sub(middleOf(interval)).div(halfOf(interval));

/** What is known over the interval, but for the coordinates. */
export const scopeOver = ({ steady, time }: Setting, interval: Interval): Scope => {
  const [half, middle] = [halfOf(interval), numberTerm(middleOf(interval))];
  const s = multiple(half.inverse(), minus(time, middle));
  return defining({ ...steady, time: assumedAtom(s) }, [
    identicalValue(time, sum([middle, multiple(half, s)])),
  ]);
};

/** All of a piece that does not depend on its box. */
export interface Draft {
  readonly setting: Setting;
  readonly before: View;
  readonly interval: Interval;
  /** From `scopeOver`. */
  readonly scope: Scope;
  readonly centre: readonly Series[];
  readonly terms: readonly Written[];
  readonly thresholds: readonly number[];
}

/** A draft in a box, and the ellipsoid that this leads to. */
export interface Trial {
  readonly ellipsoid: Ellipsoid;
  /** The piece, if the ellipsoid fits into the box. */
  readonly piece: () => Piece | undefined;
}

/** The terms of the linearisation that are kept. */
const JACOBIAN_PRECISION = 2 ** -12;
/** Products keep pairs of terms down to this share of the centre's threshold. */
const PAIR_PRECISION = 1 / 4;

/** The checker's work besides BOUND, as measured: for a piece, for n³, and for a term of the centre and of W. */
const WORK = { piece: 60_000, cube: 1_000, centre: 100, shape: 700 };

/** The z, for the offsets from the centre. Their terms always have s, so that two pieces never share one. */
const offsetsIn = ({ setting, scope, centre, terms }: Draft, box: Box): Term[] =>
  toBox(
    box,
    setting.dynamics.coordinates.map((x, j) => {
      const offset = minus(x, terms[j].term);
      return timeDegree(centre[j]) > 0
        ? offset
        : sum([offset, scaled(0, (scope.time as Atom).term)]);
    }),
  );

const toBox = ({ inverse, radii }: Box, vector: readonly Term[]): Term[] =>
  inverse.map((row, j) =>
    multiple(Rational.fromNumber(radii[j]).inverse(), combination(row, vector)),
  );

const driftsIn = (
  { setting, interval, terms, thresholds }: Draft,
  box: Box,
  scope: Scope,
  zs: readonly Term[],
): Drifts & { readonly jacobian: Matrix<Series>; readonly work: number } => {
  const { coordinates, velocities } = setting.dynamics;
  const defects = velocities.map((f, j) =>
    minus(multiple(halfOf(interval), f), terms[j].derivative()),
  );
  const bounds = Bounds.for(
    scope,
    [...defects, ...coordinates],
    [...thresholds.map((threshold) => PAIR_PRECISION * threshold), ...thresholds],
  );
  const drifts = toBox(box, defects);
  const jacobian = drifts.map((drift) =>
    zs.map((_, k) =>
      truncated(
        timeCoefficient(bounds.enclose(drift), 1 + scope.parameters.length + k),
        JACOBIAN_PRECISION,
      ),
    ),
  );
  const linear = applied(
    mapEntries(jacobian, (p) => written(scope, p).term),
    zs,
  );
  const remainders = drifts.map((drift, j) => bounds.remainder(drift, linear[j]));
  const bounded = (): Fact => bounds.prove(remainders.map(({ term }) => term));
  return { jacobian, linear, remainders, bounded, work: bounds.work };
};

/** |u|<1 at the start of the piece. */
const entering = (
  { setting, before, scope, thresholds }: Draft,
  us: readonly Term[],
): Lemma<Fact> | undefined => {
  const bounds = Bounds.for(
    defining(before.scope, [assumedValue((scope.time as Atom).term, numberTerm(FIRST))]),
    setting.dynamics.coordinates,
    thresholds.map((threshold) => threshold / 8),
  );
  return before.ellipsoid
    ? enclosesEllipsoid(bounds, us, before.ellipsoid.zs, before.ellipsoid.us)
    : enclosesBox(bounds, us);
};

const termCount = (ps: readonly Series[]): number => ps.reduce((all, { size }) => all + size, 0);

/** The axes are those of the ellipsoid at the start, in units of the scales. */
export const trialOf = (draft: Draft, box: Box, axes: Axes, care: number): Trial | undefined => {
  const { setting, interval, centre, terms } = draft;
  const [s, half, span] = [(draft.scope.time as Atom).term, halfOf(interval), spanOf(box)];
  const zs = offsetsIn(draft, box);
  let inBox: Lemma<Fact[]> | undefined;
  const atoms = zs.map((term, j) => ({
    term,
    bounded: () => (inBox as Lemma<Fact[]>).derive()[j],
  }));
  const scope = defining(
    { ...draft.scope, noise: [...atoms, ...draft.scope.noise] },
    setting.dynamics.coordinates.map((x, j) =>
      identicalValue(
        x,
        sum([terms[j].term, combination(span[j], zs)]),
        terms.slice(0, j + 1).map(({ term }) => term),
      ),
    ),
  );
  const drifts = driftsIn(draft, box, scope, zs);
  const disturbances = drifts.remainders.map(({ radius }) => radius);
  if (!disturbances.every(Number.isFinite)) return undefined;
  const outwards = mapEntries(inFloats(span), (c, j) => c / setting.scales[j]);
  const isInherited = draft.before.ellipsoid !== undefined;
  const variation = { linear: drifts.jacobian, disturbances, outwards, isInherited };
  const ellipsoid = ellipsoidFor(variation, axes, setting.rounding, care);
  if (ellipsoid === undefined) return undefined;

  const piece = (): Piece | undefined => {
    const matrix = mapEntries(ellipsoid.shape, (p) => written(scope, p));
    const entries = mapEntries(matrix, ({ term }) => term);
    const us = applied(entries, zs);
    const rates = mapEntries(matrix, ({ derivative }) => derivative());
    const turns = mapEntries(ellipsoid.spin, (p) => written(scope, p).term);
    const shape = { ...ellipsoid, entries, rates, turns, zs, us };
    inBox = insideBox(scope, shape);
    const slope = inBox && slopeOf(scope, shape, drifts, half);
    const entered = slope && entering(draft, us);
    if (inBox === undefined || slope === undefined || entered === undefined) return undefined;
    const whole = [
      s,
      ...zs,
      ...us,
      ...entries.flat(),
      ...turns.flat(),
      ...terms.flatMap((c) => c.coefficients),
    ];
    const view = { scope, ellipsoid: { zs: atoms, us } };
    return {
      ...interval,
      ...view,
      s,
      centre,
      span: inFloats(span),
      isShort:
        centre.every((p) => timeDegree(p) < setting.order) &&
        ellipsoid.shape.flat().every((p) => timeDegree(p) < 10),
      work:
        WORK.piece +
        WORK.centre * termCount(centre) +
        WORK.cube * zs.length ** 3 +
        WORK.shape * termCount(ellipsoid.shape.flat()) +
        [drifts, inBox, slope, entered].reduce((all, { work }) => all + work, 0),
      at: (moment) => ({
        ...view,
        scope: defining({ ...scope, time: undefined }, [assumedValue(s, numberTerm(moment))]),
      }),
      slope,
      opaque: [...new Set(whole)].filter(({ args }) => args.length > 0),
      entered: entered.derive,
    };
  };
  return { ellipsoid, piece: lazy(piece) };
};
