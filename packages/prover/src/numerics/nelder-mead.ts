/** Maximising a function that has no useful derivatives, by the simplex method of Nelder and Mead. */

type Point = readonly number[];

export interface Vertex {
  readonly point: Point;
  readonly value: number;
}

/** The best vertex after each step, without end. The first simplex has the given edges along the axes. */
export function* ascent(
  f: (point: Point) => number,
  start: Point,
  edges: Point,
): Generator<Vertex> {
  const at = (point: Point): Vertex => ({ point, value: f(point) });
  let simplex = [start, ...edges.map((edge, i) => start.with(i, start[i] + edge))].map(at);
  for (;;) {
    simplex.sort((a, b) => (a.value > b.value ? -1 : Number(a.value < b.value)));
    const [best, others, worst] = [simplex[0], simplex.slice(0, -1), simplex[start.length]];
    yield best;
    const centre = start.map(
      (_, i) => others.reduce((all, { point }) => all + point[i], 0) / others.length,
    );
    const beyond = (factor: number): Vertex =>
      at(centre.map((x, i) => x + factor * (x - worst.point[i])));
    const reflected = beyond(1);
    const isPoor = reflected.value <= others[others.length - 1].value;
    const other = reflected.value > best.value ? beyond(2) : isPoor ? beyond(-1 / 2) : reflected;
    const next = other.value > reflected.value ? other : reflected;
    simplex =
      next.value > worst.value
        ? [...others, next]
        : [
            best,
            ...simplex
              .slice(1)
              .map(({ point }) => at(point.map((x, i) => (x + best.point[i]) / 2))),
          ];
  }
}
