/**
 * The three facts about a piece's ellipsoid |u|<=1, where u=W(s)·z: it lies in the box of the z, solutions
 * cross its boundary inwards, and it takes in what comes before. Each function tests in floating point,
 * and gives the means to derive the fact.
 */
import {
  compare,
  minus,
  not,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Comparison,
  type Term,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { shortAbove, total as added } from '../functions/dyadic';
import { cholesky } from '../numerics/dense';
import { assume, type Fact } from '../proof/fact';
import { strictly } from '../rules/chain';
import { dominatedPart, joined } from './domination';
import { matrixProduct, shapeMatrix, transposed, type Ellipsoid, type Matrix } from './ellipsoid';
import {
  coefficientOf,
  difference,
  lazy,
  magnitude,
  noise,
  polynomial,
  scaled,
  times,
  total,
  type Atom,
  type Frame,
  type Quantity,
} from './quantity';
import { shortened, type Shortened } from './remainder';
import { constantOf, mass, roundedUp, type Series } from './series';
import {
  byIdentity,
  DEFINITE_MARGIN,
  inUnitBall,
  multiple,
  quadraticForm,
  type Square,
} from './witnesses';

const HALF = Rational.of(1, 2);

export const termsOf = (quantities: readonly Quantity[]): Term[] =>
  quantities.map(({ exact }) => exact().term);

/** matrix·vector, with each entry made a quantity by the function. */
export const applied = (
  matrix: Matrix<Series>,
  entry: (p: Series) => Quantity,
  vector: readonly Quantity[],
): Quantity[] =>
  matrix.map((row) =>
    total(row.flatMap((p, j) => (p.size === 0 ? [] : [times(entry(p), vector[j])]))),
  );

/**
 * Each 1-zⱼ²>=0, assuming |u|<=1. For the row m of W⁻¹, |u-zⱼ·m|²>=0 gives |u|² >= zⱼ·e with
 * e = 2·m·u-zⱼ·|m|², which is above (1+nε)·zⱼ²-ε·|z|². Summing these bounds |z|², and then each zⱼ².
 */
export const insideBox = (
  frame: Frame,
  { inverse }: Ellipsoid,
  zs: readonly Atom[],
  us: readonly Quantity[],
): (() => Fact[]) | undefined => {
  const n = zs.length;
  const rows = inverse.map((row) => row.map((p) => polynomial(frame, p)));
  const es = rows.map((ms, j) =>
    difference(
      scaled(2, total(ms.map((m, k) => times(m, us[k])))),
      times(noise(zs[j]), total(ms.map((m) => times(m, m)))),
    ),
  );
  const stray = Math.max(
    0,
    ...es.flatMap((e, j) => zs.map((z, k) => (j === k ? 0 : mass(coefficientOf(e, z))))),
  );
  if (
    !es.every((e, j) => 2 * constantOf(coefficientOf(e, zs[j])) - magnitude(e) > 1.001 + n * stray)
  )
    return undefined;

  return lazy(() => {
    const [z, u] = [zs.map(({ term }) => term()), termsOf(us)];
    const epsilon = shortAbove(Rational.fromNumber(0.51 * stray + 2 ** -20));
    const stretch = Rational.ONE.add(epsilon.mul(Rational.of(n)));
    const levels = es.map((e, j) => {
      const { term, parts, opaque } = e.exact();
      const coefficients = zs.map(
        (atom) => parts.find((part) => part.noise[0] === atom)?.coefficient ?? Polynomial.ZERO,
      );
      const lead = coefficients[j].constantTerm;
      const cones = coefficients.map((p, k) =>
        dominatedPart(frame, z[j], {
          noise: [zs[k]],
          coefficient: (k === j ? p.sub(Polynomial.constant(lead)) : p).scale(HALF.neg()),
        }),
      );
      const own = lead.sub(stretch).sub(added(cones.map((cone) => cone.mass)));
      const spare = cones.map((cone, k): Square => ({
        weight: epsilon.sub(cone.mass).add(k === j ? own : Rational.ZERO),
        base: z[k],
      }));
      const level = minus(
        multiple(stretch, power(z[j], 2)),
        multiple(epsilon, sum(z.map((x) => power(x, 2)))),
      );
      const [above, below] = [
        compare(product([z[j], term]), '>=', level),
        compare(level, '<=', ONE),
      ];
      const { squares, facts } = joined(cones);
      const dominant = byIdentity(above, facts, {
        weight: Rational.ONE,
        strict: not(above),
        squares: [...squares, ...spare],
        opaque,
      });
      const ms = termsOf(rows[j]);
      return byIdentity(below, [dominant, assume(inUnitBall(u))], {
        weight: Rational.ONE,
        strict: not(below),
        squares: [
          ...[above, inUnitBall(u)].map((factor) => ({ weight: Rational.ONE, factor })),
          ...ms.map((m, k) => ({ weight: Rational.ONE, base: minus(u[k], product([m, z[j]])) })),
        ],
        opaque: [...z, ...u, ...ms.filter(({ kind }) => kind !== 'number')],
      });
    });
    return z.map((x, j) =>
      byIdentity(inUnitBall([x]), levels, {
        weight: stretch,
        strict: not(inUnitBall([x])),
        squares: levels.map(({ formula }, k) => ({
          weight: k === j ? epsilon.add(Rational.ONE) : epsilon,
          factor: formula,
        })),
        opaque: z,
      }),
    );
  });
};

/** The time derivative of 1-|u|² is positive, where `slopes` are those of u by s. */
export const inwardsAlong = (
  us: readonly Quantity[],
  slopes: readonly Quantity[],
  half: Rational,
): Comparison => {
  const [u, slope] = [termsOf(us), termsOf(slopes)];
  return compare(
    multiple(Rational.of(-2).div(half), sum(u.map((x, i) => product([x, slope[i]])))),
    '>',
    ZERO,
  );
};

const bounds = (errors: readonly Shortened[], weights: readonly Rational[]): Square[] =>
  errors.map(({ remainder }, i) => ({
    weight: weights[i],
    factor: inUnitBall([remainder.term()]),
  }));

const factsAbout = (errors: readonly Shortened[]): Fact[] =>
  errors.map(({ remainder }) => remainder.bounded());

const squaredRadius = ({ radius }: Shortened): Rational => Rational.fromNumber(radius).pow(2);

/**
 * `inwardsAlong`, assuming |u|=1. Let y=Wᵀ·u, and let the drifts z' have the remainders β·d. Then
 * u' = -μ·u + W·(β·d-q·y) + g for a small g, and for any k>0
 * -u·u' = (μ-k)·|u|² + Σ q·(y-β·d/(2q))² - Σ (β·d)²/(4q) + k·|u-g/(2k)|² - |g|²/(4k).
 */
export const crossedInwards = (
  frame: Frame,
  { shape, spreads, growth }: Ellipsoid,
  us: readonly Quantity[],
  slopes: readonly Quantity[],
  drifts: readonly Shortened[],
  half: Rational,
): (() => Fact) | undefined => {
  const entry = (p: Series): Quantity => polynomial(frame, p);
  const ys = applied(transposed(shape), entry, us);
  const pushes = drifts.map(({ radius, remainder }) => scaled(radius, noise(remainder)));
  const pulls = applied(
    shape,
    entry,
    ys.map((y, j) => difference(scaled(spreads[j], y), pushes[j])),
  );
  const gs = slopes.map((slope, i) => total([slope, scaled(growth, us[i]), pulls[i]]));
  const errors = gs.map((g) => shortened(frame, g));
  const k = roundedUp(Math.hypot(...errors.map(({ radius }) => radius)) / 2, 6);
  const [all, divisors] = [
    [...drifts, ...errors],
    [...spreads, ...errors.map(() => k)],
  ];
  if (
    !(
      all.reduce((lost, { radius }, i) => lost + radius ** 2 / (4 * divisors[i]), k) <
      0.9999 * growth
    )
  )
    return undefined;

  return () => {
    const [u, weights] = [termsOf(us), divisors.map((q) => Rational.fromNumber(q))];
    const [goal, outside] = [inwardsAlong(us, slopes, half), not(strictly(inUnitBall(u)))];
    const [firsts, seconds] = [termsOf([...ys, ...us]), termsOf([...pushes, ...gs])];
    const losses = all.map((error, i) => squaredRadius(error).div(weights[i].mul(Rational.of(4))));
    const left = Rational.fromNumber(growth).sub(Rational.fromNumber(k));
    const entries = termsOf(shape.flat().map(entry)).filter(({ kind }) => kind !== 'number');
    return byIdentity(goal, [assume(outside), ...factsAbout(all)], {
      weight: left.sub(added(losses)),
      squares: [
        { weight: half.mul(HALF), factor: not(goal) },
        { weight: left, factor: outside },
        ...weights.map((weight, i) => ({
          weight,
          base: minus(firsts[i], multiple(HALF.div(weight), seconds[i])),
        })),
        ...bounds(all, losses),
      ],
      opaque: [
        ...u,
        ...termsOf(slopes),
        ...entries,
        ...drifts.map(({ remainder }) => remainder.term()),
      ],
    });
  };
};

/** |v|<=1, since the box about 0 that has v is small enough. */
export const enclosesBox = (frame: Frame, vs: readonly Quantity[]): (() => Fact) | undefined => {
  const errors = vs.map((v) => shortened(frame, v));
  if (!(Math.hypot(...errors.map(({ radius }) => radius)) < 0.9999)) return undefined;
  return () => {
    const [v, weights] = [termsOf(vs), errors.map(squaredRadius)];
    return byIdentity(inUnitBall(v), factsAbout(errors), {
      weight: Rational.ONE,
      strict: not(inUnitBall(v)),
      squares: [...bounds(errors, weights), { weight: Rational.ONE.sub(added(weights)) }],
      opaque: v,
    });
  };
};

/** The matrix of a vector that is linear in the z. */
export const linearIn = (zs: readonly Atom[], vector: readonly Quantity[]): number[][] =>
  vector.map((v) => zs.map((z) => constantOf(coefficientOf(v, z))));

const GRID = 2 ** -16;

/**
 * |v|<=1 assuming |u|<=1, where v=G·u+g for a small g. Then |v|² <= (1+ε)·|G·u|² + (1+1/ε)·|g|², and
 * the first summand is at most what the second leaves of 1.
 */
export const enclosesEllipsoid = (
  frame: Frame,
  vs: readonly Quantity[],
  zs: readonly Atom[],
  us: readonly Quantity[],
): (() => Fact) | undefined => {
  const old = linearIn(zs, us);
  const shape = shapeMatrix(old);
  if (shape === undefined) return undefined;
  const matrix = matrixProduct(linearIn(zs, vs), matrixProduct(shape, transposed(old))).map((row) =>
    row.map((c) => Math.round(c / GRID) * GRID),
  );
  const images = matrix.map((row) => total(row.map((c, k) => scaled(c, us[k]))));
  const gs = vs.map((v, i) => difference(v, images[i]));
  const errors = gs.map((g) => shortened(frame, g));
  const size = Math.hypot(...errors.map(({ radius }) => radius));
  const epsilon = roundedUp(Math.max(GRID, size / Math.abs(1 - size)), 4);
  const room = 1 - (1 + 1 / epsilon) * size ** 2;
  const rest = matrixProduct(transposed(matrix), matrix).flatMap((row, i) =>
    row.map((c, k) => (i === k ? room - DEFINITE_MARGIN : 0) - (1 + epsilon) * c),
  );
  if (!cholesky(Float64Array.from(rest), us.length)) return undefined;

  return () => {
    const [u, v, g, image, e] = [
      termsOf(us),
      termsOf(vs),
      termsOf(gs),
      termsOf(images),
      Rational.fromNumber(epsilon),
    ];
    const weights = errors.map((error) => squaredRadius(error).mul(Rational.ONE.add(e.inverse())));
    const left = Rational.ONE.sub(added(weights));
    const columns = transposed(matrix).map((column) => column.map((c) => Rational.fromNumber(c)));
    const form = columns.map((a, i) =>
      columns.map((b, k) =>
        (i === k ? left : Rational.ZERO).sub(
          added(a.map((c, j) => c.mul(b[j]))).mul(Rational.ONE.add(e)),
        ),
      ),
    );
    return byIdentity(inUnitBall(v), [assume(inUnitBall(u)), ...factsAbout(errors)], {
      weight: Rational.ONE,
      strict: not(inUnitBall(v)),
      squares: [
        ...image.map((x, i) => ({ weight: e.inverse(), base: minus(multiple(e, x), g[i]) })),
        ...bounds(errors, weights),
        ...quadraticForm(form, u),
        { weight: left, factor: inUnitBall(u) },
      ],
      opaque: [...u, ...v],
    });
  };
};
