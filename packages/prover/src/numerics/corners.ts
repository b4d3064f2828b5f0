/** A high corner of a box that has too many to try. */

type Point = readonly number[];

/** Moves each coordinate in turn to the ends of the samples' range, where that gives a greater height. */
export const highCorner = (
  start: Point,
  samples: readonly Point[],
  height: (point: Point) => number,
): Point => {
  let best = { point: start, value: height(start) };
  for (const i of start.keys()) {
    const xs = samples.map((sample) => sample[i]);
    for (const x of [Math.min(...xs), Math.max(...xs)].filter((end) => end !== best.point[i])) {
      const point = best.point.with(i, x);
      const value = height(point);
      if (value > best.value) best = { point, value };
    }
  }
  return best.point;
};
