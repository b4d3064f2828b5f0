/** From obstacles that cover a range to a refutation: linear bounds cut it into a piece for each. */
import type { Constraint } from '../../../algebra/constraint';
import type { Polynomial } from '../../../algebra/polynomial';
import { between, RealRoot } from '../../../algebra/real-roots';
import type { Refutation } from '../../refutation';
import { acrossOverlap, acrossRoot, withSimpleRoot } from './bridges';
import type { Clause } from './clauses';
import { Stalled, type Bound, type Range } from './line';
import { compareEdges, farthestFrom, obstacleAt, spanOf } from './obstacles';
import type { Edge, Obstacle } from './obstacles';
import { splitAt, type Ranges } from './ranges';

/** A clause that is false up to the next piece's start. */
interface Piece {
  readonly start?: Bound;
  readonly clause: Clause;
}

/** Says whether the roots of these polynomials have been told apart so often that their resultant is due. */
export type Crowding = (f: Polynomial, g: Polynomial) => boolean;

const isBefore = (a: Edge, b: Edge): boolean =>
  a.root === undefined || b.root === undefined
    ? compareEdges(a, b) < 0
    : a.root.compare(b.root) < 0;

const earlier = (a: Edge, b: Edge): Edge => (compareEdges(a, b) <= 0 ? a : b);
const later = (a: Edge, b: Edge): Edge => (compareEdges(a, b) <= 0 ? b : a);

export const refuteByCovering = (
  ranges: Ranges,
  range: Range,
  obstacles: readonly Obstacle[],
  isCrowded: Crowding,
): Refutation => {
  const { line } = ranges;
  const span = spanOf(range);
  const after = (edge: Edge): Obstacle => {
    const obstacle = farthestFrom(obstacles, edge);
    if (obstacle === undefined) throw new Stalled();
    return obstacle;
  };
  const exactCut = (p: Polynomial, { side }: Edge): Bound => line.above(p, side > 0 ? '>' : '>=');
  const cutBetween = (from: Edge, to: Edge): Bound => {
    const polynomials = [from, to].flatMap(({ option }) => option?.polynomial ?? []);
    return line.cutAt(between(from.root, earlier(to, span.to).root), range, polynomials);
  };

  /** The pieces that lead from an obstacle, which serves from `start` on, to a later one. */
  const passage = (start: Edge, left: Obstacle): { pieces: Piece[]; right: Obstacle } => {
    const [end, next] = [left.to, after(left.to)];
    const directly = (cut: Bound): { pieces: Piece[]; right: Obstacle } => ({
      pieces: [{ start: cut, clause: next.clause }],
      right: next,
    });
    const over = (bridge: Obstacle, from: Edge, right: Obstacle): Piece[] => [
      { start: cutBetween(later(start, bridge.from), from), clause: bridge.clause },
      { start: cutBetween(end, earlier(bridge.to, right.to)), clause: right.clause },
    ];
    const linear = [end, next.from].find(({ option }) =>
      line.isLinear((option as Constraint).polynomial),
    );
    if (linear !== undefined)
      return directly(exactCut((linear.option as Constraint).polynomial, linear));
    const [f, g] = [end, next.from].map(({ option }) => (option as Constraint).polynomial);
    const root = end.root as RealRoot;

    if (isBefore(next.from, end)) {
      const middle = new RealRoot(between(next.from.root, root));
      const hasRoom = isBefore(start, next.from) && isBefore(end, earlier(next.to, span.to));
      const clause = hasRoom && isCrowded(f, g) && acrossOverlap(ranges, middle, left, next);
      const bridge = clause ? obstacleAt(line, clause, middle) : undefined;
      return bridge && isBefore(bridge.from, next.from) && isBefore(end, bridge.to)
        ? { pieces: over(bridge, next.from, next), right: next }
        : directly(cutBetween(next.from, end));
    }

    const lesser = f.degreeIn(line.y) <= g.degreeIn(line.y) ? f : g;
    const marks = [
      ...[start, span.to].flatMap(({ option }) => option?.polynomial ?? []),
      ...(lesser.coefficientsIn(line.y)[0].isZero ? [line.power(1)] : []),
    ];
    const simple =
      marks.find((p) => line.sign(p, root) === 0) ?? withSimpleRoot(line, lesser, root);
    if (line.isLinear(simple)) return directly(exactCut(simple, end));
    const [at, right] = end.side > 0 ? [left, next] : [next, after({ root, side: 1 })];
    const clause = acrossRoot(ranges, root, simple, [left.clause, at.clause, right.clause]);
    return { pieces: over(obstacleAt(line, clause, root), end, right), right };
  };

  let current = after(span.from);
  const pieces: Piece[] = [{ start: range.low, clause: current.clause }];
  while (compareEdges(current.to, span.to) < 0) {
    const step = passage(spanOf({ low: pieces[pieces.length - 1].start }).from, current);
    pieces.push(...step.pieces);
    current = step.right;
  }

  const assemble = (part: readonly Piece[], within: Range): Refutation => {
    if (part.length === 1) return part[0].clause.resolve((h) => ranges.refute(h, within));
    const middle = part.length >> 1;
    return splitAt(part[middle].start as Bound, within, (half, isAbove) =>
      assemble(isAbove ? part.slice(middle) : part.slice(0, middle), half),
    );
  };
  return assemble(pieces, range);
};
