/** Fitting a piece to an interval: its centre, and a box that holds the ellipsoid which the box leads to. */
import { Bounds } from './bounds';
import { centreOf } from './centre';
import {
  axesAround,
  axesOf,
  extentsOf,
  mapEntries,
  matrixProduct,
  MOST_LEANING,
  shapeMatrix,
  transposed,
  typicalShape,
  type Axes,
  type Matrix,
} from './ellipsoid';
import { linearIn } from './ellipsoid-lemmas';
import {
  halfOf,
  scopeOver,
  trialOf,
  type Interval,
  type Piece,
  type Setting,
  type View,
} from './piece';
import {
  added,
  atTime,
  inAtoms,
  mass,
  roundedUp,
  stretched,
  timeDegree,
  type Series,
} from './series';
import { inFloats, skewFor, spanOf, type Box, type Skew } from './skew';
import { written } from './terms';

/** What a view knows, in floating point. */
interface Start {
  /** The coordinates, as far as the parameters give them. */
  readonly centre: readonly Series[];
  /** The axes about the offsets from a centre that is off by these gaps, in units of the scales. */
  readonly axes: (gaps: readonly number[]) => Axes;
}

const startOf = (
  { dynamics, scales, tolerance }: Setting,
  { scope, ellipsoid }: View,
): Start | undefined => {
  const { coordinates } = dynamics;
  const thresholds = scales.map((scale) => (scale * tolerance) / 256);
  const bounds = Bounds.for(scope, coordinates, thresholds);
  const xs = coordinates.map(bounds.enclose);
  const centre = xs.map((x) => inAtoms(x, 1 + scope.parameters.length));
  if (ellipsoid === undefined) {
    const rests = xs.map((x, j) => mass(x) - mass(centre[j]));
    return {
      centre,
      axes: (gaps) => axesAround(gaps.map((gap, j) => (rests[j] + gap) / scales[j])),
    };
  }
  const span = mapEntries(linearIn(bounds, ellipsoid.zs, coordinates), (c, j) => c / scales[j]);
  const shape = shapeMatrix(linearIn(bounds, ellipsoid.zs, ellipsoid.us));
  if (shape === undefined) return undefined;
  const { directions, lengths } = axesOf(
    matrixProduct(span, matrixProduct(shape, transposed(span))),
  );
  const axes = (gaps: readonly number[]): Axes => {
    const shifts = directions.map((direction) =>
      direction.reduce((all, c, j) => all + (Math.abs(c) * gaps[j]) / scales[j], 0),
    );
    const growth = 1 + Math.hypot(...shifts.map((shift, i) => shift / lengths[i]));
    return { directions, lengths: lengths.map((length) => growth * length) };
  };
  return { centre, axes };
};

/** How far the ellipsoid stays from the box, and from the ellipsoid before. */
const [BOX_MARGIN, ENTRY_MARGIN] = [1.02, 0.001];
/** The radii that rounding leads to, in thresholds. */
const FIRST_GUESS = 200;
const [MOST_ROUNDS, MOST_CARE] = [6, 9];

/** The piece over the interval that starts from what the view knows, unless the interval is too long. */
export const pieceOver = (
  setting: Setting,
  before: View,
  interval: Interval,
): Piece | undefined => {
  const { dynamics, scales, tolerance, order } = setting;
  const n = scales.length;
  const start = startOf(setting, before);
  if (start === undefined) return undefined;
  const share = setting.noise / start.centre.reduce((all, { size }) => all + size, order * n);
  const known = start.axes(scales.map((scale) => scale * tolerance * share));
  const thresholds = scales.map(
    (scale) => scale * Math.max(tolerance, share * Math.hypot(...known.lengths)),
  );
  const scope = scopeOver(setting, interval);
  const half = halfOf(interval).toNumber();
  const centre = centreOf({ dynamics, scope, half, thresholds, order }, start.centre);
  if (centre === undefined) return undefined;
  const terms = centre.map((p) => written(scope, p));
  const draft = { setting, before, interval, scope, centre, terms, thresholds };
  const { directions, lengths } = start.axes(
    centre.map(
      (p, j) => mass(added([atTime(p, -1), stretched(start.centre[j], -1)])) + thresholds[j] / 8,
    ),
  );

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
    const trial = trialOf(draft, box, axes, care);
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
      ellipsoid.shape.flat().some((p) => timeDegree(p) > 11)
    )
      return undefined;
    // Radii that fall further behind what they lead to will never catch up.
    if (round > 1 && Math.max(...needs) > Math.max(1, need)) return undefined;
    need = Math.max(...needs);
    if (round > 0 && need <= 1 && (Math.min(...needs) > 0.8 || round > 1)) {
      const found = piece();
      if (found !== undefined) return found;
      care *= 3;
      if (care > MOST_CARE) return undefined;
    }
    box = { ...next, radii: radii.map((radius) => roundedUp(radius * (1.04 + round / 30), 6)) };
  }
  return undefined;
};
