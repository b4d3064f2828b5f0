/** Sets and curves as SVG path data, in a square of `SIZE` units. */
import * as S from '@odecert/certificate';
import type { Formula, Node } from '@odecert/certificate';
import { contours } from 'd3-contour';
import { compile, TOLERANCE, type Measure, type State } from '../../numerics/runs/evaluation';
import type { Scene } from './scene';

export const SIZE = 360;

export type Point = readonly [number, number];

/** The grid has a rim of cells outside the picture, where contours close unseen. */
const [CELL, RIM] = [4, 2];
const CELLS = SIZE / CELL + 2 * RIM;
const MOST_CURVES = 6;

export const pointOf = ({ axes: [x, y] }: Scene, state: State): Point => [
  (SIZE * (state[x.slot] - x.low)) / (x.high - x.low),
  (SIZE * (y.high - state[y.slot])) / (y.high - y.low),
];

export const stateAt = ({ axes: [x, y], reference }: Scene, [left, top]: Point): State =>
  reference
    .with(x.slot, x.low + (left / SIZE) * (x.high - x.low))
    .with(y.slot, y.high - (top / SIZE) * (y.high - y.low));

const spell = (point: Point): string => point.map((v) => Math.round(10 * v) / 10).join(' ');

export const polygon = (points: readonly Point[]): string => `M${points.map(spell).join(' ')}Z`;

/** Leaves out each point that is on the line from the last one kept to the next. */
const polyline = (points: readonly Point[]): string => {
  const kept = points.slice(0, 1);
  points.slice(1).forEach(([x, y], i) => {
    const [[ax, ay], next] = [kept[kept.length - 1], points.at(i + 2)];
    const area = next && Math.abs((x - ax) * (next[1] - ay) - (y - ay) * (next[0] - ax));
    const onwards = next && (x - ax) * (next[0] - x) + (y - ay) * (next[1] - y) >= 0;
    if (!onwards || (area ?? 0) > 0.04 * Math.hypot(x - ax, y - ay)) kept.push([x, y]);
  });
  return kept.length < 2 ? '' : `M${kept.map(spell).join(' ')}`;
};

/** The stretches of a curve along which a test holds. */
export const curve = (points: readonly Point[], holds: (point: Point) => boolean): string => {
  const stretches: Point[][] = [[]];
  for (const point of points)
    if (holds(point)) stretches[stretches.length - 1].push(point);
    else stretches.push([]);
  return stretches.map(polyline).join('');
};

const rings = (scene: Scene, margin: Measure): Point[][] => {
  const values = Array.from({ length: CELLS * CELLS }, (_, i) => {
    const [column, row] = [i % CELLS, Math.floor(i / CELLS)];
    const value = margin(stateAt(scene, [(column + 0.5 - RIM) * CELL, (row + 0.5 - RIM) * CELL]));
    return Number.isNaN(value) ? -1 : Math.max(-1e12, Math.min(value, 1e12));
  });
  return contours()
    .size([CELLS, CELLS])
    .contour(values, -TOLERANCE)
    .coordinates.flat()
    .map((ring) => ring.map(([x, y]): Point => [(x - RIM) * CELL, (y - RIM) * CELL]));
};

/** Decides the comparisons that are constant in the plane. A margin stuck at 0 makes ragged edges. */
const sliced = ({ names, axes, reference }: Scene, set: Formula): Formula =>
  S.replace(set, (node) => {
    if (node.kind !== 'compare') return undefined;
    if (axes.some(({ slot }) => S.descendants([node]).has(names[slot]))) return undefined;
    const margin = compile(node, names)(reference);
    return margin > (['<', '>', '!='].includes(node.name) ? 0 : -TOLERANCE) ? S.TRUE : S.FALSE;
  });

export const region = (scene: Scene, set: Formula): string =>
  rings(scene, compile(sliced(scene, set), scene.names))
    .map((ring) => `${polyline(ring)}Z`)
    .filter((path) => path !== 'Z')
    .join('');

/** The curve on which a function has the value. */
export const levelCurve = (scene: Scene, f: Measure, value: number): string =>
  rings(scene, (state) => value - f(state))
    .map(polyline)
    .join('');

/** The parts of a set that have no area: where it holds on the curve of one of its equations. */
export const thinParts = (scene: Scene, original: Formula): string => {
  const set = sliced(scene, original);
  const whole = compile(set, scene.names);
  const isEquation = (node: Node): node is S.Comparison =>
    node.kind === 'compare' && (node.name === '=' || node.name === '!=');
  const equations = [...S.descendants([set])].filter(isEquation).slice(0, MOST_CURVES);
  const along = ({ args: [a, b] }: S.Comparison): string => {
    const onCurve = S.replace(set, (node) => {
      if (node.kind !== 'compare' || node.args[0] !== a || node.args[1] !== b) return undefined;
      return ['=', '<=', '>='].includes(node.name) ? S.TRUE : S.FALSE;
    });
    const rest = compile(onCurve, scene.names);
    const holds = (point: Point): boolean =>
      rest(stateAt(scene, point)) >= -TOLERANCE &&
      !(whole(stateAt(scene, [point[0] + 1, point[1] + 0.6])) > TOLERANCE);
    return rings(scene, compile(S.minus(a, b), scene.names))
      .map((ring) => curve(ring, holds))
      .join('');
  };
  return equations.map(along).join('');
};
