/**
 * One piece of a flowpipe. Over its times, with s from -1 to 1, each coordinate is x = c(s,r)+R·z for a
 * polynomial centre c and a triangular R, and z lies in an ellipsoid |W(s)·z|<=1 inside the unit box.
 */
import { compare, minus, ZERO, type Term, type Variable } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import type { Fuel } from '../fuel/fuel';
import { assume, type Fact } from '../proof/fact';
import type { Wall } from '../rules/chain';
import { centreOf } from './centre';
import { evaluated, type Dynamics, type Valuation } from './dynamics';
import {
  axesAround,
  axesOf,
  ellipsoidFor,
  extentsOf,
  mapEntries,
  matrixProduct,
  shapeMatrix,
  transposed,
  typicalShape,
  type Axes,
  type Ellipsoid,
  type Matrix,
} from './ellipsoid';
import {
  applied,
  crossedInwards,
  enclosesBox,
  enclosesEllipsoid,
  insideBox,
  inwardsAlong,
  linearIn,
  termsOf,
} from './ellipsoid-lemmas';
import {
  coefficientOf,
  constant,
  derivative,
  difference,
  equalTo,
  lazy,
  magnitude,
  noise,
  polynomial,
  scaled,
  total,
  variableOf,
  type Atom,
  type Frame,
  type Part,
  type Quantity,
} from './quantity';
import { longProduct } from './long-product';
import { shortened, type Shortened } from './remainder';
import {
  added,
  atTime,
  hasParameters,
  mapTerms,
  mass,
  roundedUp,
  stretched,
  timeDegree,
  truncated,
  withoutParameters,
  type Series,
} from './series';
import { skewFor, type Skew } from './skew';
import type { Precision } from './state';
import { byNormalForm, inUnitBall, multiple, numberTerm } from './witnesses';

/** What the pieces of a flowpipe have in common. */
export interface Setting extends Precision {
  readonly dynamics: Dynamics;
  readonly fuel: Fuel;
  /** Has the parameters, and no time. */
  readonly frame: Frame;
  /** The clock that starts at 0. */
  readonly time: Variable;
  /** The values of the constants and the model's clocks, given that of `time`. */
  readonly steady: (time: Quantity) => Valuation;
  /** The unit of each coordinate. */
  readonly scales: readonly number[];
}

/** What is known over a piece, or at a moment. */
export interface View {
  readonly frame: Frame;
  readonly values: Valuation;
  /** The z and the u=W·z, unless the view is of an initial box. */
  readonly ellipsoid?: { readonly zs: readonly Atom[]; readonly us: readonly Quantity[] };
}

export interface Interval {
  readonly start: Rational;
  readonly end: Rational;
}

export interface Piece extends Interval, Required<View> {
  readonly centre: readonly Series[];
  readonly radii: readonly number[];
  /** Whether a longer piece might do as well. */
  readonly isShort: boolean;
  /** Estimates the checker's work on it. */
  readonly work: number;
  /** The view where s has this value, assuming that equation and the piece's set. */
  readonly at: (s: Rational) => Required<View>;
  /** 1-s²>=0 and 1-|u|²>=0 */
  readonly walls: () => Wall[];
  /** The ellipsoid's wall is crossed inwards, assuming the piece's set and that the state is on the wall. */
  readonly inwards: () => Fact;
  /** 1-|u|²>=0, assuming s=-1 and what the view before does. */
  readonly entered: () => Fact;
}

const HALF = Rational.of(1, 2);
export const FIRST = Rational.ONE.neg();

const halfOf = ({ start, end }: Interval): Rational => end.sub(start).mul(HALF);
const middleOf = ({ start, end }: Interval): Rational => end.add(start).mul(HALF);

/** The value of s at a time. */
export const momentIn = (interval: Interval, time: Rational): Rational =>
  time.sub(middleOf(interval)).div(halfOf(interval));

const frameOver = ({ frame, time }: Setting, interval: Interval): Frame => {
  const term = lazy(() =>
    multiple(halfOf(interval).inverse(), minus(time, numberTerm(middleOf(interval)))),
  );
  return { ...frame, time: { term, bounded: () => assume(inUnitBall([term()])) } };
};

const frameAt = (frame: Frame, at: Rational): Frame => ({
  ...frame,
  moment: { at, equation: () => assume(compare((frame.time as Atom).term(), '=', numberTerm(at))) },
});

/** An atom of the model whose value is the quantity by definition. */
const defined = (x: Term, value: Quantity, opaque: () => Term[]): Quantity =>
  equalTo(value, () => byNormalForm(x, value.exact().term, opaque()));

const steadyIn = (setting: Setting, frame: Frame, interval: Interval): Valuation =>
  setting.steady(
    defined(
      setting.time,
      total([constant(middleOf(interval)), scaled(halfOf(interval), variableOf(frame, 0))]),
      () => [],
    ),
  );

/** matrix·vector, without the zeros. */
const mapped = (matrix: Matrix<Rational>, vector: readonly Quantity[]): Quantity[] =>
  matrix.map((row) => total(row.flatMap((c, j) => (c.isZero ? [] : [scaled(c, vector[j])]))));

/** x-c. Its term always has s, so that two pieces never have the same z. */
const offset = (frame: Frame, x: Quantity, centre: Series): Quantity =>
  total([
    x,
    scaled(-1, polynomial(frame, centre)),
    ...(timeDegree(centre) === 0 ? [scaled(0, variableOf(frame, 0))] : []),
  ]);

/** The box about the ellipsoid: x-c = L·diag(radii)·z. */
interface Box extends Skew {
  readonly radii: readonly number[];
}

const inFloats = (matrix: Matrix<Rational>): number[][] => mapEntries(matrix, (c) => c.toNumber());

/** The matrix that takes z to x-c. */
const spanOf = ({ lower, radii }: Box): Matrix<Rational> =>
  mapEntries(lower, (c, _, k) => c.mul(Rational.fromNumber(radii[k])));

/** A term of which nothing is known, to build other terms with. */
const unknown = (term: Term): Quantity => ({
  model: [],
  size: 0,
  exact: () => ({ term, image: term, parts: [], links: [], opaque: [] }),
});

/** Terms of z times parameters are kept down to this share of all that a product has of z. */
const COUPLING = 1 / 100;
/** The terms of the linearisation that are kept. */
const JACOBIAN_PRECISION = 2 ** -12;

/** What a product keeps: the terms above the threshold that are at most linear in z. */
const linearPart = (
  g: Quantity,
  zs: readonly Atom[],
  threshold: number,
): ((part: Part<Series>) => Series | undefined) => {
  const least = COUPLING * zs.reduce((all, z) => all + mass(coefficientOf(g, z)), 0);
  const isKept = (key: number, c: number): boolean => !hasParameters(key) || Math.abs(c) > least;
  return ({ noise: [first, second], coefficient }) =>
    first === undefined
      ? truncated(coefficient, threshold)
      : second === undefined && zs.includes(first)
        ? truncated(
            mapTerms(coefficient, (key, c) => (isKept(key, c) ? [key, c] : undefined)),
            threshold,
          )
        : undefined;
};

/** The checker's work, as measured: for a piece, for a square about the rates, and for a term of W in each row. */
const WORK = { piece: 350_000, square: 850, shape: 3_000 };

/** All of a piece that does not depend on its radii. */
interface Draft {
  readonly setting: Setting;
  readonly before: View;
  readonly interval: Interval;
  readonly frame: Frame;
  readonly centre: readonly Series[];
  readonly thresholds: readonly number[];
  /** At the start, in units of the scales. */
  readonly axes: Axes;
}

/** How far the ellipsoid stays from the box, and from the ellipsoid before. */
const [BOX_MARGIN, ENTRY_MARGIN] = [1.02, 0.001];

/** The ellipsoid that the box leads to, and the piece if that fits into it. */
const within = (
  draft: Draft,
  box: Box,
  care: number,
): { ellipsoid: Ellipsoid; piece: () => Piece | undefined } | undefined => {
  const { setting, before, interval, frame, centre, thresholds } = draft;
  const [{ ring, coordinates, rates }, half] = [setting.dynamics, halfOf(interval)];
  let inBox: (() => Fact[]) | undefined;
  const [{ radii }, span] = [box, spanOf(box)];
  const toBox = (vector: readonly Quantity[]): Quantity[] =>
    mapped(box.inverse, vector).map((y, j) => scaled(Rational.fromNumber(radii[j]).inverse(), y));
  const named = lazy(() =>
    termsOf(toBox(coordinates.map((x, j) => offset(frame, unknown(x), centre[j])))),
  );
  const zs = coordinates.map((_, j): Atom => ({
    term: () => named()[j],
    bounded: () => (inBox as () => Fact[])()[j],
  }));
  const offsets = mapped(span, zs.map(noise));
  const valuesIn = (view: Frame): Valuation =>
    new Map([
      ...steadyIn(setting, view, interval),
      ...coordinates.map((x, j): [Term, Quantity] => {
        const c = polynomial(view, centre[j]);
        const opaque = (): Term[] =>
          termsOf(centre.map((p) => polynomial(frame, p))).filter(({ kind }) => kind !== 'number');
        return [x, defined(x, total([c, offsets[j]]), opaque)];
      }),
    ]);
  const values = valuesIn(frame);
  const tolerances = thresholds.map((threshold) => threshold / half.toNumber());
  const products: Shortened[] = [];
  const counted = (g: Shortened): Shortened => products[products.push(g) - 1];
  const field = evaluated(
    ring,
    rates,
    tolerances,
    values,
    (g, threshold) => counted(shortened(frame, g, linearPart(g, zs, threshold))),
    (a, b, threshold) =>
      longProduct(frame, a, b, threshold, (tail) => counted(shortened(frame, tail))),
  );
  const drifts = toBox(
    field.map((rate, j) => difference(scaled(half, rate), derivative(frame, centre[j]))),
  ).map((drift) =>
    shortened(frame, drift, ({ noise: [first, second], coefficient }) =>
      second === undefined && zs.includes(first)
        ? truncated(withoutParameters(coefficient), JACOBIAN_PRECISION)
        : undefined,
    ),
  );
  const ellipsoid = ellipsoidFor(
    {
      linear: drifts.map((drift) => zs.map((z) => coefficientOf(drift, z))),
      disturbances: drifts.map(({ radius }) => radius),
      outwards: mapEntries(inFloats(span), (c, j) => c / setting.scales[j]),
    },
    draft.axes,
    setting.rounding,
    care,
  );

  if (ellipsoid === undefined) return undefined;

  const piece = (): Piece | undefined => {
    const through = (view: Frame, vector: readonly Quantity[]): Quantity[] =>
      applied(ellipsoid.shape, (p) => polynomial(view, p), vector);
    const us = through(frame, zs.map(noise));
    const turning = applied(ellipsoid.shape, (p) => derivative(frame, p), zs.map(noise));
    const slopes = through(frame, drifts).map((moving, i) => total([turning[i], moving]));
    const first = frameAt(frame, FIRST);
    const arriving = through(
      first,
      toBox(coordinates.map((x, j) => offset(first, before.values.get(x) as Quantity, centre[j]))),
    );
    inBox = insideBox(frame, ellipsoid, zs, us);
    const inwards = inBox && crossedInwards(frame, ellipsoid, us, slopes, drifts, half);
    const entered =
      inwards &&
      (before.ellipsoid
        ? enclosesEllipsoid(setting.frame, arriving, before.ellipsoid.zs, before.ellipsoid.us)
        : enclosesBox(setting.frame, arriving));
    if (inwards === undefined || entered === undefined) return undefined;
    const walls = (): Wall[] => {
      const [s, u] = [(frame.time as Atom).term(), termsOf(us)];
      return [
        {
          inside: inUnitBall([s]),
          inwards: compare(multiple(Rational.of(-2).div(half), s), '>', ZERO),
          opaque: [s],
        },
        {
          inside: inUnitBall(u),
          inwards: inwardsAlong(us, slopes, half),
          opaque: [s, ...zs.map(({ term }) => term()), ...u],
        },
      ];
    };
    const at = (s: Rational): Required<View> => {
      const view = frameAt(frame, s);
      return {
        frame: view,
        values: valuesIn(view),
        ellipsoid: { zs, us: through(view, zs.map(noise)) },
      };
    };
    const squares = [...products, ...drifts].reduce((all, g) => all + g.squares, 0);
    const terms = ellipsoid.shape.flat().reduce((all, { size }) => all + size, 0);
    const work = WORK.piece + WORK.square * squares + WORK.shape * zs.length * terms;
    const isShort =
      centre.every((p) => timeDegree(p) < setting.order) &&
      ellipsoid.shape.flat().every((p) => timeDegree(p) < setting.order + 2);
    return {
      ...interval,
      frame,
      values,
      ellipsoid: { zs, us },
      centre,
      radii,
      isShort,
      work,
      at,
      walls: lazy(walls),
      inwards,
      entered,
    };
  };
  return { ellipsoid, piece };
};

/** The axes of what is known about the offsets from the view's own centre, in units of the scales. */
const axesIn = (
  { dynamics, scales }: Setting,
  view: View,
  gaps: readonly number[],
): Axes | undefined => {
  const xs = dynamics.coordinates.map((x) => view.values.get(x) as Quantity);
  if (view.ellipsoid === undefined)
    return axesAround(
      xs.map((x, j) => (magnitude(x) - mass(coefficientOf(x)) + gaps[j]) / scales[j]),
    );
  const { zs, us } = view.ellipsoid;
  const span = mapEntries(linearIn(zs, xs), (c, j) => c / scales[j]);
  const shape = shapeMatrix(linearIn(zs, us));
  if (shape === undefined) return undefined;
  const { directions, lengths } = axesOf(
    matrixProduct(span, matrixProduct(shape, transposed(span))),
  );
  const shifts = directions.map((direction) =>
    direction.reduce((all, c, j) => all + (Math.abs(c) * gaps[j]) / scales[j], 0),
  );
  const growth = 1 + Math.hypot(...shifts.map((shift, i) => shift / lengths[i]));
  return { directions, lengths: lengths.map((length) => growth * length) };
};

/** The radii that rounding leads to, in thresholds. */
const FIRST_GUESS = 200;
/** In more dimensions, products over a leaning box lose more than its thinness gains. */
const MOST_LEANING = 3;
const MOST_ROUNDS = 6;

/** The piece over the interval that starts from what the view knows, unless the interval is too long. */
export const pieceOver = (
  setting: Setting,
  before: View,
  interval: Interval,
): Piece | undefined => {
  const { dynamics, scales, tolerance, order } = setting;
  const n = scales.length;
  const start = dynamics.coordinates.map((x) => coefficientOf(before.values.get(x) as Quantity));
  const known = axesIn(
    setting,
    before,
    scales.map((scale) => scale * tolerance * setting.remainder),
  );
  if (known === undefined) return undefined;
  const thresholds = scales.map(
    (scale) => scale * Math.max(tolerance, setting.remainder * Math.hypot(...known.lengths)),
  );
  const frame = frameOver(setting, interval);
  const centre = centreOf(
    dynamics,
    frame,
    steadyIn(setting, frame, interval),
    start,
    halfOf(interval).toNumber(),
    thresholds,
    order,
  );
  if (centre === undefined) return undefined;
  const gaps = centre.map(
    (p, j) => mass(added([atTime(p, -1), stretched(start[j], -1)])) + thresholds[j] / 8,
  );
  const { directions, lengths } = axesIn(setting, before, gaps) as Axes;

  const columns = mapEntries(transposed(directions), (c, j, i) => c * lengths[i] * scales[j]);
  const guess = mapEntries(matrixProduct(columns, transposed(columns)), (c, j, k) =>
    j === k ? c + (FIRST_GUESS * thresholds[j]) ** 2 : c,
  );
  const skewOf = (shape: Matrix): Skew =>
    skewFor(mapEntries(shape, (c, j, k) => (j === k || n <= MOST_LEANING ? c : 0)));
  const skew = skewOf(guess);
  const leaning = matrixProduct(
    inFloats(skew.inverse),
    matrixProduct(guess, transposed(inFloats(skew.inverse))),
  );
  let box: Box = { ...skew, radii: leaning.map((row, j) => roundedUp(1.5 * Math.sqrt(row[j]), 6)) };
  for (let round = 0, care = 1, need = Infinity; round < MOST_ROUNDS; round++) {
    const margin = before.ellipsoid ? 1 + (care - 1) * ENTRY_MARGIN : BOX_MARGIN;
    const axes = { directions, lengths: lengths.map((length) => margin * length) };
    const draft = { setting, before, interval, frame, centre, thresholds, axes };
    const trial = within(draft, box, care);
    if (trial === undefined) return undefined;
    const { ellipsoid, piece } = trial;
    const span = inFloats(spanOf(box));
    const next = round === 0 ? skewOf(typicalShape(ellipsoid, span)) : box;
    const radii = extentsOf(ellipsoid, matrixProduct(inFloats(next.inverse), span)).map(
      (extent) => BOX_MARGIN * extent,
    );
    const needs = radii.map((radius, j) => radius / box.radii[j]);
    if (
      !needs.every((factor) => factor > 0 && factor < 1e6) ||
      ellipsoid.shape.flat().some((p) => timeDegree(p) > order + 3)
    )
      return undefined;
    // Radii that fall further behind what they lead to will never catch up.
    if (round > 1 && Math.max(...needs) > Math.max(1, need)) return undefined;
    need = Math.max(...needs);
    if (round > 0 && need <= 1 && (Math.min(...needs) > 0.8 || round > 1)) {
      const found = piece();
      if (found !== undefined) return found;
      care *= 3;
    }
    box = { ...next, radii: radii.map((radius) => roundedUp(radius * (1.04 + round / 30), 6)) };
  }
  return undefined;
};
