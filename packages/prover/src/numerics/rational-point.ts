/** Exact solutions with short coordinates, near approximate ones. */
import { signHolds } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { violation, type CompiledConstraint } from './descent';
import type { Graph } from './graph';

const TOLERANCES = [0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-13];

const shortened = (x: number, tolerance: number): Rational =>
  Math.abs(x - Math.round(x)) <= tolerance
    ? Rational.of(Math.round(x))
    : Rational.near(x, tolerance);

/** Where the line from a simple point of a quadric through the given point meets it again. */
const alongChord = (quadric: Polynomial, point: readonly Rational[]): Rational[] | undefined => {
  const xs = quadric.indeterminates;
  const base = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5]
    .flatMap((k) =>
      xs.map((x) =>
        point.map((c, i) => (i === x ? Rational.of(k) : xs.includes(i) ? Rational.ZERO : c)),
      ),
    )
    .filter((candidate) => quadric.evaluate(candidate).isZero)
    .find((candidate) => xs.some((x) => Math.abs(candidate[x].sub(point[x]).toNumber()) > 0.9));
  if (base === undefined) return undefined;
  const at = (t: Rational): Rational[] => base.map((c, i) => c.add(t.mul(point[i].sub(c))));
  const [ahead, behind] = [1, -1].map((t) => quadric.evaluate(at(Rational.of(t))));
  return ahead.add(behind).isZero ? undefined : at(behind.sub(ahead).div(ahead.add(behind)));
};

/** Fixes one coordinate at a time, and solves each equation that has become linear or a quadric. */
const alongEquations = (
  equations: readonly Polynomial[],
  rounded: readonly Rational[],
): Rational[] => {
  let point = [...rounded];
  for (let open = equations; open.length > 0;) {
    const linear = open.find((p) => p.degree === 1 && p.indeterminates.length === 1);
    const next =
      linear ?? open.reduce((a, b) => (b.indeterminates.length < a.indeterminates.length ? b : a));
    const nonlinearity = (i: number): number =>
      open.reduce((sum, p) => sum + p.degreeIn(i) ** 3, 0);
    const isQuadric = next.degree === 2 && next.indeterminates.every((i) => next.degreeIn(i) === 2);
    const onQuadric = isQuadric ? alongChord(next, point) : undefined;
    const x = next.indeterminates.reduce((i, j) => (nonlinearity(j) > nonlinearity(i) ? j : i));
    point = onQuadric ?? point;
    if (linear !== undefined) point[x] = linear.constantTerm.neg().div(linear.leading[1]);
    const images = new Map(
      (onQuadric ? next.indeterminates : [x]).map((i) => [i, Polynomial.constant(point[i])]),
    );
    open = open.map((p) => p.substitute(images)).filter((p) => !p.isConstant);
  }
  return point;
};

const withDefinitions = (
  { definitions, constraints }: Graph,
  given: readonly Rational[],
): Rational[] => {
  const point = [...given];
  for (const { x, position } of definitions) {
    const [r, a] = constraints[position].polynomial.coefficientsIn(x).map((p) => p.evaluate(point));
    if (!a.isZero) point[x] = r.div(a).neg();
  }
  return point;
};

/** The equations, and the inequalities that are tight at x, that the definitions do not see to. */
const equationsAt = (
  { constraints, compiled, definitions }: Graph,
  x: Float64Array,
): Polynomial[] => {
  const isTight = ({ polynomial, sign }: CompiledConstraint): boolean =>
    sign === '=' ||
    (sign === '>=' && Math.abs(polynomial.at(x)) <= 1e-9 * polynomial.magnitude + 1e-12);
  const defining = definitions.map(({ position }) => constraints[position].polynomial);
  const tight = constraints.filter((_, k) => isTight(compiled[k])).map((c) => c.polynomial);
  const others = tight.filter((p) => !defining.includes(p));
  return others.some((p) => definitions.some((d) => p.degreeIn(d.x) > 0)) ? tight : others;
};

/** An exact solution near x. Only a thorough search solves equations, which costs more than rounding. */
export const rationalPoint = (
  graph: Graph,
  x: Float64Array,
  isThorough: boolean,
): Rational[] | undefined => {
  const equations = isThorough ? equationsAt(graph, x) : [];
  const isSolution = (point: readonly Rational[]): boolean =>
    violation(
      graph.compiled,
      Float64Array.from(point, (c) => c.toNumber()),
    ) < 1e-12 &&
    graph.constraints.every(({ polynomial, sign }) =>
      signHolds(sign, polynomial.evaluate(point).sign),
    );
  let previous: Rational[] = [];
  for (const tolerance of TOLERANCES) {
    const rounded = Array.from(x, (value) => shortened(value, tolerance));
    if (previous.length > 0 && rounded.every((c, i) => c.equals(previous[i]))) continue;
    previous = rounded;
    if (isSolution(rounded)) return rounded;
    if (!isThorough) continue;
    for (const solved of equations.length > 0 ? [[], equations] : [[]]) {
      const point = withDefinitions(graph, alongEquations(solved, rounded));
      if (isSolution(point)) return point;
    }
  }
  return undefined;
};
