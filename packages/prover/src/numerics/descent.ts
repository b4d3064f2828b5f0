/** Moving a point towards the solutions of polynomial constraints, by Levenberg–Marquardt. */
import { spend } from '../fuel/meter';
import { ALLOCATION, FLOAT_OPERATION } from '../fuel/prices';
import type { Constraint, Sign } from '../algebra/constraint';
import { compiled, type CompiledPolynomial } from './compiled-polynomial';
import { cholesky, inner, norm, solveCholesky } from './dense';

export type Evaluator = Pick<CompiledPolynomial, 'at' | 'magnitude'>;

export interface CompiledConstraint {
  readonly polynomial: Evaluator;
  readonly sign: Sign;
}

export const compileConstraint = ({ polynomial, sign }: Constraint): CompiledConstraint => ({
  polynomial: compiled(polynomial),
  sign,
});

const MOST_STEPS = 50;

/** How far a value is from one that meets the sign with room to spare. */
const shortfall = (sign: Sign, value: number, room: number): number =>
  sign === '=' ? value : sign === '!=' ? 0 : Math.min(0, value - room);

/**
 * Moves x to a local minimum of the squared distances to the constraints, as their gradients
 * estimate them. Inequalities aim for `margin` times the size of their terms.
 */
export const descend = (
  constraints: readonly CompiledConstraint[],
  x: Float64Array,
  margin: number,
): void => {
  const n = x.length;
  spend(8 * ALLOCATION);
  const [gradient, slope, trial] = [x.slice(), x.slice(), x.slice()];
  const [normal, factor] = [new Float64Array(n * n), new Float64Array(n * n)];
  const [weights, rooms] = [0, 1].map(() => new Float64Array(constraints.length));
  let [damping, stalls] = [1e-3, 0];
  for (let step = 0; step < MOST_STEPS && stalls < 3; step++) {
    spend(ALLOCATION + constraints.length * (30 + (n * n) / 2) * FLOAT_OPERATION);
    normal.fill(0);
    slope.fill(0);
    let [error, isSolved] = [0, true];
    for (let k = 0; k < constraints.length; k++) {
      const { polynomial, sign } = constraints[k];
      const value = polynomial.at(x, gradient);
      const steepness = inner(gradient, gradient);
      // A constraint that vanishes identically has only rounding errors for value and gradient.
      const isVoid = value * value + steepness < (1e-13 * polynomial.magnitude) ** 2;
      weights[k] = 0;
      if (isVoid) continue;
      rooms[k] = margin * (polynomial.magnitude + 0.1 * Math.sqrt(steepness));
      weights[k] = 1 / (steepness + 1e-4 * value * value + 1e-200);
      const residual = shortfall(sign, value, rooms[k]);
      if (Math.abs(residual) > (sign === '=' ? 1e-15 * polynomial.magnitude + 1e-40 : rooms[k] / 2))
        isSolved = false;
      if (residual === 0 && sign !== '=') continue;
      error += weights[k] * residual * residual;
      for (let i = 0; i < n; i++) {
        const scaled = weights[k] * gradient[i];
        if (scaled === 0) continue;
        slope[i] += scaled * residual;
        for (let j = 0; j <= i; j++) normal[i * n + j] += scaled * gradient[j];
      }
    }
    if (isSolved || !Number.isFinite(error)) return;
    for (; ; damping *= 8) {
      if (damping > 1e6) return;
      factor.set(normal);
      for (let i = 0; i < n; i++) factor[i * n + i] += damping;
      cholesky(factor, n, 1e-15);
      trial.set(slope);
      solveCholesky(factor, n, trial);
      for (let i = 0; i < n; i++) trial[i] = x[i] - trial[i];
      let next = 0;
      for (let k = 0; k < constraints.length; k++) {
        const { polynomial, sign } = constraints[k];
        next += weights[k] * shortfall(sign, polynomial.at(trial), rooms[k]) ** 2;
      }
      if (!(next < error)) continue;
      stalls = next > 0.95 * error ? stalls + 1 : 0;
      break;
    }
    x.set(trial);
    damping = Math.max(damping / 10, 1e-12);
  }
};

/** The greatest violation at x, relative to the size of the constraint's terms and gradient. */
export const violation = (constraints: readonly CompiledConstraint[], x: Float64Array): number => {
  const gradient = new Float64Array(x.length);
  return constraints.reduce((worst, { polynomial, sign }) => {
    const missing = Math.abs(shortfall(sign, polynomial.at(x, gradient), 0));
    return Math.max(worst, missing / (polynomial.magnitude + norm(gradient) + 1e-6));
  }, 0);
};

/**
 * Whether a true solution lies near x beyond reasonable doubt: the equations are independent there,
 * and the other constraints hold by far more than rounding and a last Newton step could change.
 */
export const isConvincing = (
  constraints: readonly CompiledConstraint[],
  x: Float64Array,
): boolean => {
  const evaluated = constraints.map(({ polynomial, sign }) => {
    const gradient = new Float64Array(x.length);
    const value = polynomial.at(x, gradient);
    return { sign, value, gradient, steepness: norm(gradient), magnitude: polynomial.magnitude };
  });
  const equations = evaluated.filter(({ sign }) => sign === '=');
  const m = equations.length;
  const angles = new Float64Array(m * m);
  equations.forEach((a, i) =>
    equations.forEach((b, j) => {
      const cosine = inner(a.gradient, b.gradient) / (a.steepness * b.steepness);
      angles[i * m + j] = cosine - (i === j ? 1e-6 : 0);
    }),
  );
  const reach = m === 0 ? 0 : 1e-7 * (1 + norm(x));
  return (
    cholesky(angles, m) &&
    evaluated.every(({ sign, value, steepness, magnitude }) =>
      sign === '='
        ? Math.abs(value) <= 1e-13 * magnitude + 1e-30 * steepness &&
          magnitude < 1e4 * steepness * (1 + norm(x))
        : (sign === '!=' ? Math.abs(value) : value) > 1e-10 * magnitude + reach * steepness + 1e-30,
    )
  );
};
