/** The intervals of a line on which a clause is false, and the gaps between them. */
import type { Constraint } from '../../../algebra/constraint';
import type { RealRoot } from '../../../algebra/real-roots';
import type { Clause } from './clauses';
import type { Line, Range } from './line';

/** The place just before (-1) or just after (1) a root; without one, that side's infinity. */
export interface Edge {
  readonly root?: RealRoot;
  readonly side: -1 | 1;
  /** The constraint whose root it is. */
  readonly option?: Constraint;
}

export interface Span {
  readonly from: Edge;
  readonly to: Edge;
}

export interface Obstacle extends Span {
  readonly clause: Clause;
}

export const compareEdges = (a: Edge, b: Edge): number =>
  a.root !== undefined && b.root !== undefined
    ? a.root.compare(b.root) || a.side - b.side
    : (a.root ? 0 : a.side) - (b.root ? 0 : b.side);

export const spanOf = ({ low, high }: Range): Span => ({
  from: {
    root: low?.root,
    side: low?.constraint.sign === '>' ? 1 : -1,
    option: low?.constraint,
  },
  to: {
    root: high?.root,
    side: high?.constraint.sign === '>' ? -1 : 1,
    option: high?.constraint,
  },
});

/** The interval around a point at which the clause is false, up to the nearest roots of its options. */
export const obstacleAt = (line: Line, clause: Clause, point: RealRoot): Obstacle => {
  let [from, to]: Edge[] = [{ side: -1 }, { side: 1 }];
  const degree = (c: Constraint): number => c.polynomial.degreeIn(line.y);
  for (const option of clause.options.toSorted((a, b) => degree(a) - degree(b))) {
    const failsAtRoots = option.sign === '>' || option.sign === '!=';
    for (const root of line.roots(option.polynomial)) {
      const order = root.compare(point);
      const before: Edge = { root, side: failsAtRoots ? -1 : 1, option };
      const after: Edge = { root, side: failsAtRoots ? 1 : -1, option };
      if (order <= 0 && compareEdges(before, from) > 0) from = before;
      if (order >= 0 && compareEdges(after, to) < 0) to = after;
      if (order >= 0) break;
    }
  }
  return { clause, from, to };
};

/** Of the obstacles that cover what comes just after an edge, the one that goes on farthest. */
export const farthestFrom = (obstacles: readonly Obstacle[], edge: Edge): Obstacle | undefined =>
  obstacles
    .filter(({ from, to }) => compareEdges(from, edge) <= 0 && compareEdges(edge, to) < 0)
    .sort((a, b) => compareEdges(b.to, a.to))[0];

/** What the obstacles leave of a span, in rising order. */
export const gapsIn = (span: Span, obstacles: readonly Obstacle[]): Span[] => {
  const gaps: Span[] = [];
  let reached = span.from;
  const last = { from: span.to, to: span.to };
  for (const { from, to } of [...obstacles, last].sort((a, b) => compareEdges(a.from, b.from))) {
    if (compareEdges(reached, span.to) >= 0) break;
    if (compareEdges(reached, from) < 0) gaps.push({ from: reached, to: from });
    if (compareEdges(reached, to) < 0) reached = to;
  }
  return gaps;
};

export const isPoint = ({ from, to }: Span): boolean =>
  from.root !== undefined && to.root !== undefined && from.root.compare(to.root) === 0;
