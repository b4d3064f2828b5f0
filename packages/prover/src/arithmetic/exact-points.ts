/** Solutions with exact coordinates, from cells and from numerical solutions. */
import { signHolds, type Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { RealRoot } from '../algebra/real-roots';
import { indeterminatesOf } from '../algebra/renaming';
import { coordinatesOn } from '../algebra/scaling';
import type { Fuel } from '../fuel/fuel';
import { satisfy, type SatisfyOptions, type Solution } from '../numerics/satisfy';
import { extremeUnits } from '../numerics/units';
import { isExact, Sample } from './search/cells/sample';
import { decide } from './search/cells/decide';

/** A solution; the sample has its exact coordinates, even if they are irrational. */
export interface State extends Solution {
  readonly sample?: Sample;
}

export const stateOf = (sample: Sample): State => {
  const values = Array.from(sample.values, (value) => value ?? Rational.ZERO);
  return {
    sample,
    approximate: values.map((value) => value.toNumber()),
    exact: sample.coordinates.every(({ root }) => isExact(root)) ? values : undefined,
  };
};

/** A numerical solution, sought in units that suit the constraints. */
export const solutionOf = (
  constraints: readonly Constraint[],
  options: SatisfyOptions,
): Solution | undefined => {
  const units = extremeUnits(constraints.map((c) => c.polynomial));
  const { express } = coordinatesOn([...units].map(([x, unit]) => [x, { unit }]));
  const found = satisfy(
    constraints.map((c) => ({ ...c, polynomial: express(c.polynomial) })),
    options,
  );
  if (found === undefined || units.size === 0) return found;
  const unitOf = (x: number): Rational => units.get(x) ?? Rational.ONE;
  return {
    approximate: found.approximate.map((value, x) => value * unitOf(x).toNumber()),
    exact: found.exact?.map((value, x) => value.mul(unitOf(x))),
  };
};

/** Whole numbers are tried first, and then these parts of one. */
const DENOMINATORS = [1, 2, 10, 100, 1000];

/** A rational solution, with each coordinate in turn rounded as far as the constraints allow. */
export const shortened = (
  constraints: readonly Constraint[],
  exact: readonly Rational[],
): Sample => {
  const xs = indeterminatesOf(constraints.map((c) => c.polynomial));
  let point = exact;
  for (const denominator of DENOMINATORS)
    for (const x of xs) {
      const scaled = point[x].toNumber() * denominator;
      if (point[x].denominator <= denominator || !Number.isFinite(scaled)) continue;
      const own = constraints.filter(({ polynomial }) => polynomial.degreeIn(x) > 0);
      const rounded = [Math.floor(scaled), Math.ceil(scaled)]
        .map((n) => point.with(x, Rational.of(n, denominator)))
        .find((at) => own.every((c) => signHolds(c.sign, c.polynomial.evaluate(at).sign)));
      point = rounded ?? point;
    }
  return xs.reduce((sample, x) => sample.with({ x, root: new RealRoot(point[x]) }), Sample.EMPTY);
};

const TOLERANCES = [1e-2, 1e-5, 1e-9];

/** Near an approximate solution: each equation is solved for its steepest indeterminate, and the rest are rounded. */
export const sampleNear = (
  constraints: readonly Constraint[],
  approximate: readonly number[],
  fuel: Fuel,
): Sample | undefined => {
  const point = approximate.map((value) => Rational.near(value, 1e-12 * Math.abs(value)));
  const solved = new Set<number>();
  for (const { polynomial: p } of constraints.filter(({ sign }) => sign === '=')) {
    const slope = (x: number): Rational => p.derivative(x).evaluate(point).abs();
    const free = p.indeterminates.filter((x) => !solved.has(x));
    solved.add(free.sort((x, y) => slope(y).compare(slope(x)))[0]);
  }
  const rounded = indeterminatesOf(constraints.map((c) => c.polynomial)).filter(
    (x) => !solved.has(x),
  );
  const units = extremeUnits(constraints.map((c) => c.polynomial));
  for (const tolerance of TOLERANCES) {
    const near = (x: number): Rational => {
      const unit = units.get(x) ?? Rational.ONE;
      return Rational.near(approximate[x] / unit.toNumber(), tolerance).mul(unit);
    };
    const values = rounded.map((x) => [x, near(x)] as const);
    const images = new Map(values.map(([x, value]) => [x, Polynomial.constant(value)]));
    const rest = constraints.map((c) => ({ ...c, polynomial: c.polynomial.substitute(images) }));
    const found = decide(rest, fuel.share(0.3));
    if (found instanceof Sample)
      return values.reduce(
        (sample, [x, value]) => sample.with({ x, root: new RealRoot(value) }),
        found,
      );
  }
  return undefined;
};
