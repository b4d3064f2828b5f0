/** Exact solutions with short coordinates, near approximate ones. */
import { signHolds, type Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { violation, type CompiledConstraint } from './descent';

const TOLERANCES = [0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-13];

const solves = (constraints: readonly Constraint[], point: readonly Rational[]): boolean =>
  constraints.every(({ polynomial, sign }) => signHolds(sign, polynomial.evaluate(point).sign));

const shortened = (x: number, tolerance: number): Rational =>
  Math.abs(x - Math.round(x)) <= tolerance
    ? Rational.of(Math.round(x))
    : Rational.near(x, tolerance);

/** Rounds one coordinate at a time, and solves each equation that has become linear in its last. */
const alongEquations = (
  equations: readonly Polynomial[],
  rounded: readonly Rational[],
): Rational[] => {
  const point = [...rounded];
  for (let open = equations; open.length > 0;) {
    const linear = open.find((p) => p.degree === 1 && p.indeterminates.length === 1);
    const nonlinearity = (i: number): number =>
      open.reduce((sum, p) => sum + p.degreeIn(i) ** 3, 0);
    const fewest = open.reduce((a, b) =>
      b.indeterminates.length < a.indeterminates.length ? b : a,
    );
    const x = (linear ?? fewest).indeterminates.reduce((i, j) =>
      nonlinearity(j) > nonlinearity(i) ? j : i,
    );
    if (linear !== undefined) point[x] = linear.constantTerm.neg().div(linear.leading[1]);
    const image = new Map([[x, Polynomial.constant(point[x])]]);
    open = open.map((p) => p.substitute(image)).filter((p) => !p.isConstant);
  }
  return point;
};

/**
 * An exact solution near x. With `keepEquations`, the equations and the inequalities that are tight
 * at x are also solved exactly, which costs more than rounding alone.
 */
export const rationalPoint = (
  constraints: readonly Constraint[],
  compiled: readonly CompiledConstraint[],
  x: Float64Array,
  keepEquations: boolean,
): Rational[] | undefined => {
  const isTight = ({ polynomial, sign }: CompiledConstraint): boolean =>
    sign === '=' || (sign === '>=' && Math.abs(polynomial.at(x)) <= 1e-9 * polynomial.magnitude);
  const equations = constraints
    .filter((c, k) => keepEquations && !c.polynomial.isConstant && isTight(compiled[k]))
    .map((c) => c.polynomial);
  const isSolution = (point: readonly Rational[]): boolean =>
    violation(
      compiled,
      Float64Array.from(point, (c) => c.toNumber()),
    ) < 1e-12 && solves(constraints, point);
  let previous: Rational[] = [];
  for (const tolerance of TOLERANCES) {
    const rounded = Array.from(x, (value) => shortened(value, tolerance));
    if (previous.length > 0 && rounded.every((c, i) => c.equals(previous[i]))) continue;
    previous = rounded;
    if (isSolution(rounded)) return rounded;
    if (equations.length === 0) continue;
    const point = alongEquations(equations, rounded);
    if (isSolution(point)) return point;
  }
  return undefined;
};
