/**
 * The three facts about a piece's ellipsoid |u|<=1, where u=W(s)·z: it lies in the box of the z, 1-|u|² falls
 * by no more than a share of itself, and it takes in what comes before. Each function tests in floating point,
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
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { total } from '../functions/dyadic';
import { cholesky } from '../numerics/dense';
import { assume, type Fact } from '../proof/fact';
import { atLeastZero, positive } from '../rules/signs';
import { Bounds, type Remainder } from './bounds';
import {
  mapEntries,
  matrixProduct,
  shapeMatrix,
  transposed,
  type Ellipsoid,
  type Matrix,
} from './ellipsoid';
import { atomsOf, lazy, type Atom, type Scope } from './scope';
import { constantOf, roundedUp, slopeIn, variation } from './series';
import { applied, scaled, written } from './terms';
import {
  byIdentity,
  byNormalForm,
  DEFINITE_MARGIN,
  inUnitBall,
  multiple,
  quadraticForm,
  type Square,
} from './witnesses';

const HALF = Rational.of(1, 2);

/** What has been tested, with the checker's work on its BOUND step. */
export interface Lemma<A> {
  readonly derive: () => A;
  readonly work: number;
}

/** An ellipsoid in terms. */
export interface Shape extends Ellipsoid {
  readonly zs: readonly Term[];
  /** W */
  readonly entries: Matrix<Term>;
  /** W' */
  readonly rates: Matrix<Term>;
  /** The lower triangle of Ω. */
  readonly turns: Matrix<Term>;
  /** W·z */
  readonly us: readonly Term[];
}

const termsOf = (remainders: readonly Remainder[]): Term[] => remainders.map(({ term }) => term);

/** Each polynomial that `insideBox` bounds loses only terms below this. */
const BOX_PRECISION = 2 ** -12;

/**
 * Each 1-zⱼ²>=0, assuming |u|<=1. For the row m of nearly W⁻¹, |u-zⱼ·m|²>=0 gives |u|² >= zⱼ·e with
 * e = 2·m·u-zⱼ·|m|², which is above (1+nε)·zⱼ²-ε·|z|². Summing these bounds |z|², and then each zⱼ².
 */
export const insideBox = (
  scope: Scope,
  { inverse, entries, zs, us }: Shape,
): Lemma<Fact[]> | undefined => {
  const n = zs.length;
  const rows = mapEntries(inverse, (p) => written(scope, p).term);
  const squared = rows.map((ms) => applied([ms], ms)[0]);
  // The coefficient of zₖ in e.
  const cs = rows.map((ms, j) =>
    applied(transposed(entries), ms).map((c, k) =>
      j === k ? minus(scaled(2, c), squared[j]) : scaled(2, c),
    ),
  );
  const bounds = Bounds.for(
    scope,
    cs.flat(),
    cs.flat().map(() => BOX_PRECISION),
  );
  const leads = cs.map((row, j) =>
    roundedUp(Math.abs(constantOf(bounds.enclose(row[j]))) + 2 ** -10, 10),
  );
  if (!cs.flat().every((c) => variation(bounds.enclose(c)) < 1)) return undefined;
  const errors = mapEntries(cs, (c, j, k) =>
    bounds.remainder(c, j === k ? scaled(leads[j], ONE) : ZERO),
  );
  const most = Math.max(
    2 ** -20,
    ...mapEntries(errors, (d, j, k) => (j === k ? 0 : d.radius)).flat(),
  );
  const spares = errors.map((row, j) =>
    row.reduce((left, { radius }) => left - radius / 2, leads[j] - row[j].radius / 2),
  );
  if (!spares.every((spare) => spare > 1.0001 + (n * most) / 2)) return undefined;

  const derive = (): Fact[] => {
    const small = bounds.prove(termsOf(errors.flat()));
    const epsilon = Rational.fromNumber(most / 2);
    const stretch = Rational.ONE.add(epsilon.mul(Rational.of(n)));
    const norm = multiple(epsilon, sum(zs.map((z) => power(z, 2))));
    const levels = rows.map((ms, j) => {
      const [z, ds] = [zs[j], termsOf(errors[j])];
      const halves = errors[j].map(({ radius }) => Rational.fromNumber(radius / 2));
      const equation = byNormalForm(
        minus(scaled(2, applied([ms], us)[0]), product([z, squared[j]])),
        sum([
          scaled(leads[j], z),
          ...errors[j].map(({ radius, term }, k) => scaled(radius, product([term, zs[k]]))),
        ]),
        [...zs, ...ms, ...entries.flat()],
      );
      const own = Rational.fromNumber(leads[j]).sub(stretch).sub(total(halves));
      const goal = compare(minus(multiple(stretch, power(z, 2)), norm), '<=', ONE);
      // 2·z·d·zₖ = (z+d·zₖ)² + zₖ²·(1-d²) - z² - zₖ²
      const squares = ds.flatMap((d, k): Square[] => [
        { weight: halves[k], base: sum([z, product([d, zs[k]])]) },
        { weight: halves[k], base: zs[k], factor: inUnitBall([d]) },
        { weight: epsilon.sub(halves[k]).add(k === j ? own : Rational.ZERO), base: zs[k] },
        { weight: Rational.ONE, base: minus(us[k], product([ms[k], z])) },
      ]);
      return byIdentity(goal, [small, equation, assume(inUnitBall(us))], {
        weight: Rational.ONE,
        strict: not(goal),
        squares: [...squares, { weight: Rational.ONE, factor: inUnitBall(us) }],
        multiples: [{ equation: equation.formula, cofactor: z, coefficient: Rational.ONE }],
        opaque: [...zs, ...us, ...ms, ...ds],
      });
    });
    return zs.map((z, j) =>
      byIdentity(inUnitBall([z]), levels, {
        weight: stretch,
        strict: not(inUnitBall([z])),
        squares: levels.map(({ formula }, k) => ({
          weight: k === j ? epsilon.add(Rational.ONE) : epsilon,
          factor: formula,
        })),
        opaque: zs,
      }),
    );
  };
  return { derive: lazy(derive), work: bounds.work };
};

const boundsOn = (errors: readonly Remainder[], weights: readonly Rational[]): Square[] =>
  errors.map(({ term }, i) => ({ weight: weights[i], factor: inUnitBall([term]) }));

const squaredRadius = ({ radius }: Remainder): Rational => Rational.fromNumber(radius).pow(2);

/** The derivatives of the z by s: linear+radius·remainder. */
export interface Drifts {
  readonly linear: readonly Term[];
  readonly remainders: readonly Remainder[];
  /** That the remainders lie between -1 and 1. */
  readonly bounded: () => Fact;
}

/** e'+loss·e>=0 for e=1-|u|². */
export interface Slope extends Lemma<Fact> {
  /** e', in a form that DI takes without expanding W, z or u. */
  readonly derivative: Term;
  readonly loss: Rational;
}

/** The weight 8s+9 makes up for this much of e, lost in a quarter of a piece. */
const MOST_LOSS = 4 / 17;

/**
 * The `Slope`, assuming |u|<=1. Let y=Wᵀ·u, and let the drifts have the
 * remainders β·d. Then u' = Ω·u - μ·u + W·(β·d-q·y) + g for a small g, and for any k>0
 * -u·u' = (μ-k)·|u|² + Σ q·(y-β·d/(2q))² - Σ (β·d)²/(4q) + k·|u-g/(2k)|² - |g|²/(4k).
 */
export const slopeOf = (
  scope: Scope,
  { spreads, growth, entries, rates, turns, zs, us }: Shape,
  drifts: Drifts,
  half: Rational,
): Slope | undefined => {
  const ys = applied(transposed(entries), us);
  const pulls = ys.map((y, j) => scaled(spreads[j], y));
  const changing = applied(rates, zs);
  const [forth, back] = [applied(turns, us), applied(transposed(turns), us)];
  const gs = applied(
    entries,
    pulls.map((pull, j) => sum([drifts.linear[j], pull])),
  ).map((moving, i) => sum([changing[i], moving, scaled(growth, us[i]), minus(back[i], forth[i])]));
  const bounds = Bounds.for(
    scope,
    gs,
    gs.map(() => growth / (16 * zs.length ** 2)),
  );
  const errors = gs.map((g) => bounds.remainder(g));
  const k = roundedUp(Math.hypot(...errors.map(({ radius }) => radius)) / 2, 6);
  const [all, divisors] = [
    [...drifts.remainders, ...errors],
    [...spreads, ...errors.map(() => k)],
  ];
  const lost = all.reduce((sofar, { radius }, i) => sofar + radius ** 2 / (4 * divisors[i]), k);
  const share = Math.min(growth - k, roundedUp(1.001 * (lost - k), 6));
  if (!(lost < 0.9999 * growth && share < MOST_LOSS)) return undefined;

  const seconds = all.map(({ radius, term }) => scaled(radius, term));
  const slopes = applied(
    entries,
    pulls.map((pull, j) => minus(seconds[j], pull)),
  ).map((pushed, i) => sum([pushed, seconds[zs.length + i], scaled(-growth, us[i])]));
  const derivative = multiple(Rational.of(-2).div(half), applied([us], slopes)[0]);
  const loss = Rational.fromNumber(2 * share).div(half);
  const derive = (): Fact => {
    const [firsts, weights] = [[...ys, ...us], divisors.map((q) => Rational.fromNumber(q))];
    const goal = atLeastZero(sum([derivative, multiple(loss, inUnitBall(us).args[0])]));
    const losses = all.map((error, i) => squaredRadius(error).div(weights[i].mul(Rational.of(4))));
    const [mu, spent, allowed] = [growth, k, share].map((c) => Rational.fromNumber(c));
    return byIdentity(goal, [drifts.bounded(), bounds.prove(termsOf(errors))], {
      weight: half.mul(HALF),
      strict: not(goal),
      squares: [
        { weight: allowed.sub(total(losses)) },
        ...us.map((base) => ({ weight: mu.sub(spent).sub(allowed), base })),
        ...weights.map((weight, i) => ({
          weight,
          base: minus(firsts[i], multiple(HALF.div(weight), seconds[i])),
        })),
        ...boundsOn(all, losses),
      ],
      opaque: [...us, ...entries.flat(), ...termsOf(all)],
    });
  };
  return { derivative, loss, derive: lazy(derive), work: bounds.work };
};

const inOpenBall = (vs: readonly Term[]): Formula => positive(inUnitBall(vs).args[0]);

/** |v|<1, since the box about 0 that has v is small enough. */
export const enclosesBox = (bounds: Bounds, vs: readonly Term[]): Lemma<Fact> | undefined => {
  const errors = vs.map((v) => bounds.remainder(v));
  if (!(Math.hypot(...errors.map(({ radius }) => radius)) < 0.9999)) return undefined;
  const derive = (): Fact => {
    const weights = errors.map(squaredRadius);
    return byIdentity(inOpenBall(vs), [bounds.prove(termsOf(errors))], {
      weight: Rational.ONE.sub(total(weights)),
      squares: [
        ...boundsOn(errors, weights),
        { weight: Rational.ONE, factor: not(inOpenBall(vs)) },
      ],
      opaque: vs,
    });
  };
  return { derive: lazy(derive), work: bounds.work };
};

/** The matrix of a vector that is linear in the z. */
export const linearIn = (
  bounds: Bounds,
  zs: readonly Atom[],
  vector: readonly Term[],
): number[][] => {
  const positions = zs.map((z) => atomsOf(bounds.scope).indexOf(z));
  return vector.map((v) => positions.map((i) => slopeIn(bounds.enclose(v), i)));
};

const GRID = 2 ** -16;

/**
 * |v|<1 assuming |u|<=1, where v=G·u+g for a small g. Then |v|² <= (1+ε)·|G·u|² + (1+1/ε)·|g|², and
 * the first summand is at most what the second leaves of 1.
 */
export const enclosesEllipsoid = (
  bounds: Bounds,
  vs: readonly Term[],
  zs: readonly Atom[],
  us: readonly Term[],
): Lemma<Fact> | undefined => {
  const old = linearIn(bounds, zs, us);
  const shape = shapeMatrix(old);
  if (shape === undefined) return undefined;
  const matrix = matrixProduct(linearIn(bounds, zs, vs), matrixProduct(shape, transposed(old))).map(
    (row) => row.map((c) => Math.round(c / GRID) * GRID),
  );
  const images = matrix.map((row) => sum(row.map((c, k) => scaled(c, us[k]))));
  const gs = vs.map((v, i) => minus(v, images[i]));
  const errors = gs.map((g) => bounds.remainder(g));
  const size = Math.hypot(...errors.map(({ radius }) => radius));
  const epsilon = roundedUp(Math.max(GRID, size / Math.abs(1 - size)), 4);
  const room = 1 - GRID - (1 + 1 / epsilon) * size ** 2;
  const rest = matrixProduct(transposed(matrix), matrix).flatMap((row, i) =>
    row.map((c, k) => (i === k ? room - DEFINITE_MARGIN : 0) - (1 + epsilon) * c),
  );
  if (!cholesky(Float64Array.from(rest), us.length)) return undefined;

  const derive = (): Fact => {
    const e = Rational.fromNumber(epsilon);
    const weights = errors.map((error) => squaredRadius(error).mul(Rational.ONE.add(e.inverse())));
    const left = Rational.fromNumber(1 - GRID).sub(total(weights));
    const columns = transposed(matrix).map((column) => column.map((c) => Rational.fromNumber(c)));
    const form = columns.map((a, i) =>
      columns.map((b, k) =>
        (i === k ? left : Rational.ZERO).sub(
          total(a.map((c, j) => c.mul(b[j]))).mul(Rational.ONE.add(e)),
        ),
      ),
    );
    return byIdentity(inOpenBall(vs), [assume(inUnitBall(us)), bounds.prove(termsOf(errors))], {
      weight: Rational.fromNumber(GRID),
      squares: [
        { weight: Rational.ONE, factor: not(inOpenBall(vs)) },
        ...images.map((x, i) => ({ weight: e.inverse(), base: minus(multiple(e, x), gs[i]) })),
        ...boundsOn(errors, weights),
        ...quadraticForm(form, us),
        { weight: left, factor: inUnitBall(us) },
      ],
      opaque: [...us, ...vs],
    });
  };
  return { derive: lazy(derive), work: bounds.work };
};
