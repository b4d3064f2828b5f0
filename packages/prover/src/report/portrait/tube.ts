/** A certificate's flowpipes, as boxes of states and as the area that they sweep. */
import type { Certificate } from '@odecert/certificate';
import { flowpipePieces } from '../../flowpipes/notes';
import type { State } from '../../numerics/runs/evaluation';
import { TIME, type Problem } from '../../numerics/runs/problem';
import type { Point } from './paths';

/** The least and the greatest corner. */
export type Box = readonly [State, State];

const MOST_PIECES = 1_500;

/** Each piece's boxes, in order of time. What the labels leave out is a clock, or as at the start. */
export const tubeOf = (
  certificate: Certificate,
  { names, evolving }: Problem,
  start: State,
): Box[][] =>
  flowpipePieces(certificate)
    .slice(0, MOST_PIECES)
    .map((sections) =>
      sections.map(({ time, ranges }) => {
        const corner = (side: 0 | 1): State =>
          names.map((x, i) => {
            const isClock = x === TIME || evolving.includes(x);
            return ranges.get(x.name)?.[side] ?? start[i] + (isClock ? time : 0);
          });
        return [corner(0), corner(1)];
      }),
    );

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;

/** The convex hull of two upright rectangles, each given by opposite corners, in clockwise order. */
export const sweep = (...rectangles: readonly (readonly Point[])[]): Point[] =>
  CORNERS.flatMap(([sx, sy]) => {
    const [p, q] = rectangles.map((corners): Point => [
      sx * Math.max(...corners.map(([x]) => sx * x)),
      sy * Math.max(...corners.map(([, y]) => sy * y)),
    ]);
    const [dx, dy] = [sx * (q[0] - p[0]), sy * (q[1] - p[1])];
    if (dx * dy >= 0) return [dx + dy > 0 ? q : p];
    return sx * sy * dx < 0 ? [p, q] : [q, p];
  });
