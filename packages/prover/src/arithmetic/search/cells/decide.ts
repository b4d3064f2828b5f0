/**
 * Decides polynomial constraints by cylindrical cells that a sample chooses, as NLSAT and cylindrical
 * algebraic coverings do. The indeterminates get values in turn. When one has none, the refutation of its
 * line assumes some signs of polynomials in the earlier ones, and so rules out a cell around their values.
 */
import type { Constraint } from '../../../algebra/constraint';
import { factor } from '../../../algebra/factor';
import type { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { between, RealRoot } from '../../../algebra/real-roots';
import { Fuel } from '../../../fuel/fuel';
import { cutOffAfter } from '../../../fuel/meter';
import type { Refutation } from '../../refutation';
import { productOf } from '../cone';
import { assumptionsOf, constraintKey, isInequality } from '../identity';
import { perPolynomial } from '../../../algebra/memo';
import { factoredAt, learnedClause, modulo, unitClause, type Clause } from './clauses';
import { refuteByCovering, type Crowding } from './covering';
import { denial, Evidence } from './evidence';
import { Line, Stalled, type Bound } from './line';
import { compareEdges, gapsIn, isPoint, obstacleAt, spanOf } from './obstacles';
import type { Obstacle, Span } from './obstacles';
import { ordersFor } from './orders';
import { Ranges } from './ranges';
import { Sample, type Coordinate } from './sample';

export type Decision = Refutation | Sample;

/** A bound from a clause with one option, which is linear. */
interface Wall extends Bound {
  readonly clause: Clause;
}

/** The tightest lower and upper bound. */
const wallsOf = (line: Line, clauses: readonly Clause[]): { low?: Wall; high?: Wall } => {
  const walls = (slope: number): Wall[] =>
    clauses.flatMap((clause) => {
      const [c] = clause.options;
      const isWall =
        isInequality(c) && line.isLinear(c.polynomial) && line.leadingSign(c.polynomial) === slope;
      return isWall ? [{ ...line.bound(c), clause }] : [];
    });
  return {
    low: walls(1).sort((a, b) => compareEdges(spanOf({ low: b }).from, spanOf({ low: a }).from))[0],
    high: walls(-1).sort((a, b) => compareEdges(spanOf({ high: a }).to, spanOf({ high: b }).to))[0],
  };
};

/** A number a little outside a bound, on this side. */
const beyond = (wall: Bound | undefined, side: number): Rational | undefined => {
  if (wall === undefined || !wall.root.isBlurred) return wall?.root.low;
  const { root } = wall;
  const far = new RealRoot(root.low.add(root.low.abs().add(Rational.ONE).mul(Rational.of(side))));
  return side < 0 ? between(far, root) : between(root, far);
};

/** A short rational where there is room, and otherwise a root. */
const coordinateIn = (x: number, gaps: readonly Span[]): Coordinate => {
  const size = ({ numerator, denominator }: Rational): number =>
    Math.abs(Number(numerator)) + Number(denominator);
  const [value] = gaps
    .filter((gap) => !isPoint(gap))
    .map(({ from, to }) => between(from.root, to.root))
    .sort((a, b) => size(a) - size(b));
  if (value !== undefined) return { x, root: new RealRoot(value) };
  const [{ root, option }] = gaps
    .flatMap(({ from, to }) => [from, to])
    .sort(
      (a, b) => (a.option?.polynomial.degreeIn(x) ?? 0) - (b.option?.polynomial.degreeIn(x) ?? 0),
    );
  return { x, root: root as RealRoot, zeroOf: option?.polynomial };
};

/** The roots of two polynomials are parted by bounds this often before their resultant is tried. */
const PATIENCE = 2;

const crowding = (): Crowding => {
  const counts = new Map<string, number>();
  return (f, g) => {
    const key = `${f.key};${g.key}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return (counts.get(key) as number) > PATIENCE;
  };
};

const FACTORING_FUEL = 10;

const isWorthFactoring = ({ indeterminates, degree, terms }: Polynomial): boolean =>
  indeterminates.length > 1 && degree <= 12 && terms.size <= 40;

const searchInOrder = (
  constraints: readonly Constraint[],
  order: readonly number[],
  isFactoring: boolean,
): Decision => {
  const [evidence, isCrowded] = [new Evidence(constraints), crowding()];
  const factorsOf = perPolynomial((p) =>
    isWorthFactoring(p) ? factor(p, Fuel.of(FACTORING_FUEL)) : [],
  );
  const given = new Set(constraints.map(constraintKey));
  const levelOf = (p: Polynomial): number => order.findLastIndex((x) => p.degreeIn(x) > 0);
  const levels = order.map((y, level) =>
    constraints
      .filter(({ polynomial }) => levelOf(polynomial) === level)
      .sort((a, b) => a.polynomial.degreeIn(y) - b.polynomial.degreeIn(y)),
  );

  const extend = (sample: Sample): Decision => {
    const level = sample.coordinates.length;
    if (level === order.length) return sample;
    const y = order[level];
    const own = levels[level];
    const whole = new Ranges(new Line(sample, y), evidence);
    const equation = own.find(
      ({ sign, polynomial: p }) => sign === '=' && whole.line.degree(p) === p.degreeIn(y),
    );
    const reduced = (clause: Clause): Clause =>
      equation ? modulo(whole, equation, clause) : clause;
    const clauses = own.map(unitClause).map(reduced);
    const isFalseEverywhere = ({ options }: Clause): boolean =>
      options.every((c) => c.polynomial.degreeIn(y) === 0 && !sample.satisfies(c));
    const absurd = clauses.find(isFalseEverywhere);
    if (absurd !== undefined) return absurd.resolve((h) => whole.refute(h, {}));

    const range = wallsOf(whole.line, clauses);
    const [{ low, high }, span] = [range, spanOf(range)];
    const withinWalls = (refutation: Refutation): Refutation =>
      [low, high].reduce((rest, wall) => wall?.clause.resolve(() => rest) ?? rest, refutation);
    if (low && high && compareEdges(span.from, span.to) >= 0)
      return withinWalls(whole.refuteEmpty(low.constraint, high.constraint));

    const line = new Line(sample, y, beyond(low, -1), beyond(high, 1));
    const obstacles: Obstacle[] = [];
    for (let gaps = [span]; gaps.length > 0; gaps = gapsIn(span, obstacles)) {
      const coordinate = coordinateIn(y, gaps);
      const isFalse = ({ options }: Clause): boolean =>
        options.every((c) => !line.holds(c, coordinate.root));
      let clause = clauses.find(isFalse);
      if (clause === undefined) {
        const found = extend(sample.with(coordinate));
        if (found instanceof Sample) return found;
        const assumed = [...assumptionsOf(found)]
          .filter(([key, c]) => !given.has(key) && c.polynomial.degreeIn(y) > 0)
          .map(([, c]) => c);
        if (assumed.length === 0) return found;
        clauses.push((clause = reduced(learnedClause(found, assumed))));
        if (!isFalse(clause)) throw new Stalled();
        if (isFalseEverywhere(clause)) return clause.resolve((h) => whole.refute(h, {}));
      }
      if (isFactoring) clause = factoredAt(line, coordinate.root, clause, factorsOf);
      obstacles.push(obstacleAt(line, clause, coordinate.root));
    }
    return withinWalls(refuteByCovering(new Ranges(line, evidence), range, obstacles, isCrowded));
  };

  const absurd = constraints.find((c) => c.polynomial.isConstant && !Sample.EMPTY.satisfies(c));
  if (absurd === undefined) return extend(Sample.EMPTY);
  const proof = evidence.against(Sample.EMPTY, absurd.sign, absurd.polynomial);
  return denial(absurd, { scale: productOf(), ...proof });
};

/** The fuel for the first try in the best order. Each later order has less, and each round more. From the second round on,
 * polynomials are factored, as common and repeated factors may be what holds the search up. */
const FIRST_TRY = 50;

/** A refutation or a solution. The order of the indeterminates matters much, so several take turns. */
export const decide = (constraints: readonly Constraint[], fuel: Fuel): Decision | undefined => {
  let orders = ordersFor(constraints);
  for (let amount = FIRST_TRY; orders.length > 0; amount *= 4)
    for (const [rank, order] of orders.entries()) {
      if (fuel.isSpent) return undefined;
      const share = Math.min(order.length > 1 ? amount / (rank + 1) : Infinity, fuel.left);
      try {
        const decision = cutOffAfter(share, () =>
          searchInOrder(constraints, order, amount > FIRST_TRY),
        );
        if (decision !== undefined) return decision;
      } catch (error) {
        if (!(error instanceof Stalled)) throw error;
        orders = orders.filter((other) => other !== order);
      }
    }
  return undefined;
};
