/**
 * New parameters for a set of states, after Lohner. The set becomes x = c+B·r with r in the unit box, where
 * B is the old linear part made just larger. So remainders do not pile up from one ODE to the next.
 */
import { compare, minus, not, ONE, sum, type Term } from '@odecert/certificate';
import { nullspace } from '../algebra/matrix';
import { Rational } from '../algebra/rational';
import { assume, cut, type Fact } from '../proof/fact';
import { letValue } from '../rules/quantifiers';
import { witnessed } from '../rules/signs';
import { Bounds } from './bounds';
import { assumedAtom, equationFor, type Scope } from './scope';
import { constantOf, slopeIn, truncated, variation, type Series } from './series';
import { namedAtom, type Attempt, type State } from './state';
import { combination, scaled } from './terms';
import { multiple } from './witnesses';

/** c and B are rounded to this share of the set's width. */
const COARSENESS = 2 ** -10;
/** A set that the new parameters would widen by more than this keeps its old ones. */
const MOST_WIDENING = 1.25;

const inverseOf = (matrix: readonly (readonly Rational[])[]): Rational[][] | undefined => {
  const n = matrix.length;
  if (nullspace(matrix, n).length > 0) return undefined;
  const columns = matrix.map((_, k) => {
    const [v] = nullspace(
      matrix.map((row, i) => [...row, Rational.of(-Number(i === k))]),
      n + 1,
    );
    return v.map((c) => c.div(v[n]));
  });
  return matrix.map((_, j) => columns.map((column) => column[j]));
};

/** A state for the names, and how a proof about it becomes one that assumes what the scope does. */
export const parallelepiped = (
  { fresh, tolerance }: Attempt,
  old: Scope,
  names: readonly Term[],
): { state: State; discharge: (fact: Fact) => Fact } | undefined => {
  if (names.length !== old.parameters.length || names.length === 0) return undefined;
  const bounds = new Bounds(old, 2 ** Math.floor(Math.log2(tolerance / 256)));
  const linear = names
    .map(bounds.enclose)
    .map((p): Series => truncated(p, COARSENESS * variation(p) || 1));
  const centres = linear.map((p) => scaled(constantOf(p), ONE));
  const matrix = linear.map((p) =>
    old.parameters.map((_, j) => Rational.fromNumber(slopeIn(p, j + 1))),
  );
  const offsets = names.map((x, k) => minus(x, centres[k]));
  const ys = inverseOf(matrix)?.map((row) => bounds.remainder(combination(row, offsets)));
  if (ys === undefined || ys.some(({ radius }) => radius > MOST_WIDENING)) return undefined;

  const rs = ys.map(() => fresh('start'));
  const span = matrix.map((row) => row.map((c, j) => c.mul(Rational.fromNumber(ys[j].radius))));
  const images = span.map((row, k) => sum([centres[k], combination(row, rs)]));
  const discharge = (fact: Fact): Fact => {
    const ds = ys.map(({ term }) => term);
    const definitions = rs.map((r, j) => compare(r, '=', ds[j]));
    const equations = names.map((x, k) => {
      const [goal, gap] = [equationFor(x, images[k]), minus(x, images[k])];
      return witnessed(goal, definitions.map(assume), {
        strict: [not(goal)],
        ideal: definitions.map((definition, j) => [definition, multiple(span[k][j], gap)]),
      });
    });
    const bounded = bounds.prove(ds);
    return rs.reduce(
      (inner, r, j) => letValue(r, ds[j], inner),
      cut(fact, [...equations, ...rs.map((r, j) => namedAtom(r, ds[j], bounded))]),
    );
  };
  const values = new Map(names.map((x, k) => [x, images[k]]));
  return { state: { parameters: rs.map(assumedAtom), values }, discharge };
};
