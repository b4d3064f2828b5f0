/**
 * The zeros of a non-negative polynomial, to hundreds of bits. Every square in a sum for it vanishes at
 * them, and if its coefficients are rational then at their conjugates too, which integer relations reveal.
 */
import type { Constraint } from '../algebra/constraint';
import { powersOf } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { productPrice } from '../algebra/integer';
import { absolute } from '../algebra/univariate';
import type { Fuel } from '../fuel/fuel';
import { spend } from '../fuel/meter';
import { compiled } from './compiled-polynomial';
import { cholesky, solveCholesky } from './dense';
import { sample } from './satisfy';

/** Each coordinate is an integer over 2^BITS. */
export type PrecisePoint = readonly bigint[];

export const BITS = 1024n;
/** What rounding may have cost. */
const NOISE = 1n << 100n;

const MOST_ZEROS = 6;
const MOST_STEPS = 80;
/** In bits for each step. */
const LEAST_GAIN = 4;

export const preciseValue = (p: Polynomial, point: PrecisePoint): bigint => {
  spend(p.terms.size * (1 + p.degree) * productPrice(Number(BITS) / 64));
  let sum = 0n;
  for (const [m, c] of p.terms) {
    let value = (c.numerator << BITS) / c.denominator;
    for (const [x, e] of powersOf(m))
      for (let k = 0; k < e; k++) value = (value * point[x]) >> BITS;
    sum += value;
  }
  return sum;
};

export const isNoise = (value: bigint): boolean => absolute(value) < NOISE;

const fixed = (x: number, bits: bigint): bigint => {
  const { numerator, denominator } = Rational.fromNumber(x);
  return (numerator << bits) / denominator;
};

/** Newton's method on the gradient, which is exact, with the Hessian at the start, which is not. */
const sharpened = (
  gradient: readonly Polynomial[],
  start: readonly number[],
): PrecisePoint | undefined => {
  const [n, at] = [gradient.length, Float64Array.from(start)];
  const hessian = Float64Array.from(
    gradient.flatMap((g) => start.map((_, j) => compiled(g.derivative(j)).at(at))),
  );
  // Along a curve of zeros the Hessian is singular.
  const ridge = 1e-7 * Math.max(...hessian);
  for (let i = 0; i < n; i++) hessian[i * n + i] += ridge;
  cholesky(hessian, n, 0);
  let point = start.map((x) => fixed(x, BITS));
  for (let [count, last] = [0, Number(BITS)]; count < MOST_STEPS; count++) {
    const residual = gradient.map((g) => preciseValue(g, point));
    if (residual.every((value) => isNoise(value << 60n))) return point;
    const length = Math.max(...residual.map((value) => value.toString(2).length));
    // Without a steady gain the zero is degenerate, and the steps may diverge.
    if (length > last - LEAST_GAIN) return undefined;
    last = length;
    const shift = BigInt(Math.max(0, length - 60));
    const step = Float64Array.from(residual, (value) => Number(value >> shift));
    solveCholesky(hessian, n, step);
    if (!step.every(Number.isFinite)) return undefined;
    point = point.map((x, i) => x - fixed(step[i], shift));
  }
  return undefined;
};

/** Some of the zeros at which p is convex. */
export const preciseZeros = (p: Polynomial, fuel: Fuel): PrecisePoint[] => {
  const size = Math.max(...p.indeterminates) + 1;
  const gradient = Array.from({ length: size }, (_, x) => p.derivative(x));
  const low: Constraint = { polynomial: Polynomial.constant(1e-3).sub(p), sign: '>=' };
  const flat = gradient.map((polynomial): Constraint => ({ polynomial, sign: '=' }));
  return sample([low, ...flat], MOST_ZEROS, { fuel })
    .flatMap((start) => [sharpened(gradient, start) ?? []])
    .filter((point) => point.length > 0 && isNoise(preciseValue(p, point)));
};
