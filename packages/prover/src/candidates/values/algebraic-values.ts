/** Terms for the coordinates of a sample: fractions, square roots, and names for the other roots. */
import { type Node, type Term } from '@odecert/certificate';
import { factor } from '../../algebra/factor';
import { Polynomial } from '../../algebra/polynomial';
import { between, type RealRoot } from '../../algebra/real-roots';
import { withSimpleRoot } from '../../arithmetic/search/cells/bridges';
import { Line } from '../../arithmetic/search/cells/line';
import { isExact, Sample } from '../../arithmetic/search/cells/sample';
import { Fuel } from '../../fuel/fuel';
import { rationalTerm, type Ring } from '../../proof/ring';
import { freshVariables } from '../../proof/variables';
import type { BracketedRoot } from '../../rules/intermediate-value';
import { rootOf } from './guesses';

const FACTORING_FUEL = 100;

/** Of p's factors and their derivatives, one that has this simple root, without the terms that vanish. */
export const leastWithRoot = (line: Line, p: Polynomial, root: RealRoot): Polynomial => {
  const factors = p.degreeIn(line.y) > 1 ? factor(p, Fuel.of(FACTORING_FUEL)) : [];
  const least = factors
    .map(({ polynomial }) => polynomial)
    .find((f) => line.degree(f) > 0 && line.sign(f, root) === 0);
  const simple = withSimpleRoot(line, least ?? p, root);
  const coefficients = simple.coefficientsIn(line.y).slice(0, line.degree(simple) + 1);
  return Polynomial.sum(coefficients.map((c, k) => c.mul(line.power(k))));
};

/** The simple root of f as a polynomial in the ring's atoms, if f's degree is 1 or 2. */
export const byRadicals = (
  ring: Ring,
  line: Line,
  f: Polynomial,
  root: RealRoot,
  images: ReadonlyMap<number, Polynomial> = new Map(),
): Polynomial | undefined => {
  const coefficients = f.coefficientsIn(line.y).map((c) => c.substitute(images));
  return coefficients.length > 3
    ? undefined
    : rootOf(ring, coefficients, line.sign(f.derivative(line.y), root));
};

export interface AlgebraicValues {
  /** By indeterminate. They may mention the roots' variables. */
  readonly values: ReadonlyMap<number, Term>;
  /** Each may mention those before it. */
  readonly roots: readonly BracketedRoot[];
}

export const algebraicValues = (
  ring: Ring,
  sample: Sample,
  avoid: readonly Node[],
): AlgebraicValues => {
  const images = new Map<number, Polynomial>();
  const roots: BracketedRoot[] = [];
  const imageOf = (line: Line, zeroOf: Polynomial, root: RealRoot): Polynomial => {
    const numbers = new Map([...images].filter(([, image]) => image.isConstant));
    const f = leastWithRoot(line, zeroOf.substitute(numbers), root);
    const radical = byRadicals(ring, line, f, root, images);
    if (radical !== undefined) return radical;
    const [x] = freshVariables(['root'], [...avoid, ...roots.map((earlier) => earlier.x)]);
    const falling = line.sign(f.derivative(line.y), root) < 0 ? f : f.neg();
    const all = line.roots(f);
    const k = all.findIndex((other) => other.compare(root) === 0);
    const [low, high] = [between(all[k - 1], root), between(root, all[k + 1])].map(rationalTerm);
    const e = ring.term(falling.substitute(new Map(images).set(line.y, ring.polynomial(x))));
    roots.push({ x, e, low, high });
    return ring.polynomial(x);
  };
  let below = Sample.EMPTY;
  for (const coordinate of sample.coordinates) {
    const { x, root, zeroOf } = coordinate;
    images.set(
      x,
      zeroOf === undefined || isExact(root)
        ? Polynomial.constant(root.low)
        : imageOf(new Line(below, x), zeroOf, root),
    );
    below = below.with(coordinate);
  }
  return { values: new Map([...images].map(([x, image]) => [x, ring.term(image)])), roots };
};
