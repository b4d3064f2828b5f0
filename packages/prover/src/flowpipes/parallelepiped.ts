/**
 * New parameters for a set of states, after Lohner. The set becomes x = c+B·r with r in the unit box, where
 * B is the old linear part made just larger. So remainders do not pile up from one ODE to the next.
 */
import { compare, minus, not, type Term } from '@odecert/certificate';
import { nullspace } from '../algebra/matrix';
import { Rational } from '../algebra/rational';
import { assume, cut, type Fact } from '../proof/fact';
import { letValue } from '../rules/quantifiers';
import { witnessed } from '../rules/signs';
import type { Valuation } from './dynamics';
import {
  coefficientOf,
  constant,
  difference,
  scaled,
  total,
  variableOf,
  type Frame,
} from './quantity';
import { shortened } from './remainder';
import { constantOf, mass, slopeIn, truncated, type Series } from './series';
import { boundedVariable, equationFor, namedAtom, type Attempt, type State } from './state';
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

/** The state, and how a proof about it becomes one that assumes what the values do. */
export const parallelepiped = (
  { fresh }: Attempt,
  old: Frame,
  values: Valuation,
): { state: State; discharge: (fact: Fact) => Fact } | undefined => {
  const entries = [...values];
  if (entries.length !== old.parameters.length || entries.length === 0) return undefined;
  const linear = entries.map(([, g]): Series => {
    const p = coefficientOf(g);
    return truncated(p, COARSENESS * (mass(p) - Math.abs(constantOf(p))) || 1);
  });
  const centres = linear.map((p) => constant(Rational.fromNumber(constantOf(p))));
  const matrix = linear.map((p) =>
    old.parameters.map((_, j) => Rational.fromNumber(slopeIn(p, j + 1))),
  );
  const offsets = entries.map(([, g], k) => difference(g, centres[k]));
  const ys = inverseOf(matrix)?.map((row) =>
    shortened(old, total(row.map((c, k) => scaled(c, offsets[k])))),
  );
  if (ys === undefined || ys.some(({ radius }) => radius > MOST_WIDENING)) return undefined;

  const rs = ys.map(() => fresh('start'));
  const frame: Frame = { parameters: rs.map(boundedVariable), lemmas: new Map() };
  const span = matrix.map((row) => row.map((c, j) => c.mul(Rational.fromNumber(ys[j].radius))));
  const images = span.map((row, k) =>
    total([centres[k], ...row.map((c, j) => scaled(c, variableOf(frame, j + 1)))]),
  );
  const discharge = (fact: Fact): Fact => {
    const ds = ys.map(({ remainder }): Term => remainder.term());
    const definitions = rs.map((r, j) => compare(r, '=', ds[j]));
    const equations = entries.map(([x], k) => {
      const [goal, gap] = [equationFor(x, images[k]), minus(x, images[k].exact().term)];
      return witnessed(goal, definitions.map(assume), {
        strict: [not(goal)],
        ideal: definitions.map((definition, j) => [definition, multiple(span[k][j], gap)]),
      });
    });
    const bounds = rs.map((r, j) => namedAtom(r, ys[j].remainder));
    return rs.reduce(
      (inner, r, j) => letValue(r, ds[j], inner),
      cut(fact, [...equations, ...bounds]),
    );
  };
  return { state: { frame, values: new Map(entries.map(([x], k) => [x, images[k]])) }, discharge };
};
