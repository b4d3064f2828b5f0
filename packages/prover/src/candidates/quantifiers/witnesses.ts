/**
 * Values that make a body true at a sample, as terms in its parameters, so that they serve around the
 * sample too. For degrees 1 and 2 they are the finitely many test points of virtual substitution.
 */
import { builtin, type Term, type Variable } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { between, type RealRoot } from '../../algebra/real-roots';
import type { Line } from '../../arithmetic/search/cells/line';
import type { Coordinate, Sample } from '../../arithmetic/search/cells/sample';
import type { Ring } from '../../proof/ring';
import type { BracketedRoot } from '../../rules/intermediate-value';
import { byRadicals, leastWithRoot } from '../values/algebraic-values';
import type { Existence } from './sentences';
import type { Truth } from './truth';

/** A term, or a root once it has a variable; and the value at the sample. */
export interface Witness {
  readonly value: Term | ((x: Variable) => BracketedRoot);
  readonly root: RealRoot;
  /** Equal witnesses share it. */
  readonly key: string;
}

/** A term for a point of the line. */
interface Mark {
  readonly value: Polynomial;
  readonly root: RealRoot;
}

const HALF = Rational.of(1, 2);

/** The marks, and one more between each two neighbours and on either side. */
const withIntervals = (marks: readonly Mark[]): Polynomial[] => {
  const sorted = marks
    .toSorted((a, b) => a.root.compare(b.root))
    .filter(({ root }, k, all) => k === 0 || root.compare(all[k - 1].root) !== 0)
    .map(({ value }) => value);
  return [
    ...marks.map(({ value }) => value),
    ...sorted.slice(1).map((value, k) => value.add(sorted[k]).scale(HALF)),
    ...sorted.slice(-1).map((last) => last.add(Polynomial.ONE)),
    ...sorted.slice(0, 1).map((first) => first.sub(Polynomial.ONE)),
  ];
};

/** 2 + Σ (cₖ/cₙ)² is beyond every root. */
const rootBound = (ring: Ring, line: Line, p: Polynomial): Polynomial => {
  const inverse = ring.polynomial(builtin('inv', ring.term(line.lead(p))));
  const ratios = p
    .coefficientsIn(line.y)
    .slice(0, line.degree(p))
    .map((c) => c.mul(inverse));
  return Polynomial.sum([Polynomial.constant(2), ...ratios.map((ratio) => ratio.mul(ratio))]);
};

/** The simplest first, after those that the model advises. */
export function* witnessesOf(
  truth: Truth,
  s: Existence,
  sample: Sample,
  advised: readonly Term[],
): Generator<Witness> {
  const { ring } = truth;
  const rootAt = (extended: Sample): RealRoot => (extended.coordinates.at(-1) as Coordinate).root;
  const tried = new Set<string>();
  function* among(values: readonly Polynomial[]): Generator<Witness> {
    for (const value of values) {
      if (tried.has(value.key)) continue;
      tried.add(value.key);
      const extended = truth.at(s.y, value, sample);
      if (truth.holds(s.body, extended))
        yield { value: ring.term(value), root: rootAt(extended), key: value.key };
    }
  }
  const cells = [...truth.solutions(s, sample)];
  if (cells.length === 0) return;
  if (s.only !== undefined) return yield* among([s.only]);
  yield* among([...advised.map((e) => ring.polynomial(e)), Polynomial.ZERO]);

  const { line, polynomials } = truth.lineOf(s, sample);
  const numbers = cells.flatMap(({ root, zeroOf }) =>
    zeroOf ? [] : [Polynomial.constant(root.low)],
  );
  const hasParameters = polynomials.some((p) => p.indeterminates.length > 1);
  if (!hasParameters) yield* among(numbers);
  const marksOf = (ps: readonly Polynomial[]): Mark[] =>
    ps.flatMap((p) =>
      line.roots(p).flatMap((root) => {
        const value = byRadicals(ring, line, leastWithRoot(line, p, root), root);
        return value === undefined ? [] : [{ value, root }];
      }),
    );
  const ofDegree = (n: number): Polynomial[] => polynomials.filter((p) => line.degree(p) === n);
  const slopes = (ps: readonly Polynomial[]): Polynomial[] => ps.map((p) => p.derivative(s.y));
  const linear = marksOf(ofDegree(1));
  yield* among(withIntervals(linear));
  const rational = [...linear, ...marksOf(slopes(ofDegree(2)))];
  yield* among(withIntervals(rational));
  const marks = [...rational, ...marksOf([...ofDegree(2), ...slopes(ofDegree(3))])];
  yield* among(withIntervals(marks));
  const far = polynomials
    .filter((p) => line.degree(p) > 2 && hasParameters)
    .map((p) => rootBound(ring, line, p))
    .flatMap((bound) => [bound, bound.neg()]);
  yield* among(far);

  const farMarks = far.map((value) => ({ value, root: rootAt(truth.at(s.y, value, sample)) }));
  function* bracketed(isNear: boolean): Generator<Witness> {
    for (const { root, zeroOf } of cells) {
      if (zeroOf === undefined) continue;
      const f = leastWithRoot(line, zeroOf, root);
      const radical = byRadicals(ring, line, f, root);
      if (radical !== undefined) yield* among([radical]);
      const falling = line.sign(f.derivative(s.y), root) < 0 ? f : f.neg();
      const roots = line.roots(f);
      const k = roots.findIndex((other) => other.compare(root) === 0);
      const [low, high] = isNear
        ? [between(roots[k - 1], root), between(root, roots[k + 1])].map((c) =>
            Polynomial.constant(c),
          )
        : [-1, 1].map(
            (side) =>
              [...farMarks, ...marks].find(
                (mark) =>
                  mark.root.compare(root) === side && line.sign(falling, mark.root) === -side,
              )?.value,
          );
      if (low === undefined || high === undefined || radical !== undefined) continue;
      const value = (x: Variable): BracketedRoot => ({
        x,
        e: ring.term(falling.substitute(new Map([[s.y, ring.polynomial(x)]]))),
        low: ring.term(low),
        high: ring.term(high),
      });
      yield { value, root, key: [falling, low, high].map(({ key }) => key).join(';') };
    }
  }
  if (hasParameters) yield* bracketed(false);
  yield* among(numbers);
  yield* bracketed(true);
}
