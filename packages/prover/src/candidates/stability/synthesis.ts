/**
 * Lyapunov functions by sums of squares, after Prajna and Papachristodoulou: a common one, or one for
 * each mode that no switch raises.
 */
import { keyOf, type Conjunction } from '../../algebra/conjunction';
import type { Constraint } from '../../algebra/constraint';
import { monomialDegree, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import { refute } from '../../arithmetic/search/refute';
import { Fuel } from '../../fuel/fuel';
import { Form, nonnegative, positive, solveProgram, type Condition } from '../../sos/program';
import {
  derivativeAlong,
  isFar,
  isHomogeneous,
  type Dynamics,
  type Jump,
  type Plant,
} from './plant';

export interface Shape {
  readonly degree: number;
  readonly isCommon: boolean;
  /** Whether the derivatives are negative definite. */
  readonly isStrict: boolean;
}

/** Σ εᵢⱼ·yᵢ^(2j) <= form on the set, where some εᵢⱼ is positive for each i. */
export const definite = (
  { states }: Plant,
  form: Form,
  set: Conjunction,
  least: number,
): Condition[] => {
  const degrees = Array.from({ length: form.degree + 2 }, (_, d) => d).filter(
    (d) => d >= least && d % 2 === 0,
  );
  const weights = states.map(() => degrees.map(() => Form.nonnegativeNumber()));
  const margins = states.flatMap((x, i) =>
    degrees.map((d, j) => weights[i][j].times(Polynomial.indeterminate(x).pow(d))),
  );
  return [
    nonnegative(form.sub(Form.sum(margins)), set),
    ...weights.map((row) => positive(Form.sum(row))),
  ];
};

/** A homogeneous system has a homogeneous Lyapunov function, if any. */
export const leastDegree = (plant: Plant, degree: number): number =>
  isHomogeneous(plant) ? degree : 2;

export const unknownFunction = (
  plant: Plant,
  degree: number,
  least: number = leastDegree(plant, degree),
): Form =>
  Form.unknown(
    monomialsUpTo(plant.states, degree)
      .filter((m) => monomialDegree(m) >= least)
      .map((m) => Polynomial.monomial(m)),
  );

const isEmpty = (set: Conjunction): boolean =>
  refute(set, { effort: 0, fuel: Fuel.UNLIMITED }) !== undefined;

/** After each jump, the function is at most its `gain` times what it was. */
export const acrossJumps = (
  jumps: readonly Jump[],
  functions: readonly Form[],
  gain?: (index: number) => Rational,
): Condition[] => {
  const conditions = new Map<string, Condition>();
  jumps.forEach(({ from, to, guard, images }, i) => {
    const factor = gain ? Polynomial.constant(gain(i)) : Polynomial.ONE;
    const drop = functions[from].times(factor).sub(functions[to].map((p) => p.substitute(images)));
    const key = [
      from,
      to,
      factor.key,
      keyOf(guard),
      ...[...images].map(([x, p]) => `${x}:${p.key}`),
    ];
    if (drop.terms.size > 0 && !isEmpty(guard))
      conditions.set(key.join(' '), nonnegative(drop, guard));
  });
  return [...conditions.values()];
};

/** Roughly the fuel of a program: the cube of the number of its equations. */
const programPrice = (plant: Plant, degree: number): number => {
  const rates = plant.modes.flatMap((mode) => mode.rates);
  const xs = new Set([...plant.states, ...rates.flatMap((p) => p.indeterminates)]);
  const highest = degree - 1 + Math.max(...rates.map((p) => p.degree));
  const monomials = [...xs].reduce((count, _, i) => (count * (highest + i + 1)) / (i + 1), 1);
  return (plant.modes.length * monomials ** 2) / 4_000;
};

/** A function for each mode. */
export const synthesise = (
  plant: Plant,
  { degree, isCommon, isStrict }: Shape,
  fuel: Fuel,
): Polynomial[] | undefined => {
  if (!fuel.affords(programPrice(plant, degree))) return undefined;
  const [least, common] = [leastDegree(plant, degree), unknownFunction(plant, degree)];
  // A mode that stays away from the centre may have an affine part, and need only fall at a steady rate.
  const functions = plant.modes.map(({ region }) =>
    isCommon ? common : unknownFunction(plant, degree, isFar(region, plant.states) ? 0 : least),
  );
  const falling = (v: Form, mode: Dynamics): Condition[] => {
    const fall = v.map((p) => derivativeAlong(plant, mode, p).neg());
    if (isEmpty(mode.domain)) return [];
    if (!isStrict) return [nonnegative(fall, mode.domain)];
    return isFar(mode.domain, plant.states)
      ? [positive(fall, mode.domain)]
      : definite(plant, fall, mode.domain, least);
  };
  const inModes = plant.modes.flatMap((mode, i) => [
    ...definite(plant, functions[i], mode.region, least),
    ...(mode.pieces ?? [mode]).flatMap((piece) => falling(functions[i], piece)),
  ]);
  const solution = solveProgram([...inModes, ...acrossJumps(plant.jumps, functions)], fuel);
  return solution && functions.map(solution.valueOf);
};

/**
 * Quadratic functions whose coefficients are polynomials in timers, for periodic and sampled control. The
 * timers are the last of the plant's states.
 */
export const synthesiseTimed = (
  plant: Plant,
  timerCount: number,
  order: number,
  fuel: Fuel,
): Polynomial[] | undefined => {
  if (!fuel.affords(programPrice(plant, 2 + order))) return undefined;
  const [states, timers] = [plant.states.slice(0, -timerCount), plant.states.slice(-timerCount)];
  const ys = states.map((x) => Polynomial.indeterminate(x));
  const template = ys
    .flatMap((y, i) => ys.slice(i).map((z) => y.mul(z)))
    .flatMap((p) => monomialsUpTo(timers, order).map((m) => p.mul(Polynomial.monomial(m))));
  const functions = plant.modes.map(() => Form.unknown(template));
  const norm = Form.known(Polynomial.sum(ys.map((y) => y.mul(y))));
  const running = timers.map((s): Constraint => ({
    polynomial: Polynomial.indeterminate(s),
    sign: '>=',
  }));
  const inModes = plant.modes.flatMap((mode, i) => {
    const fall = functions[i].map((p) => derivativeAlong(plant, mode, p).neg());
    return [
      nonnegative(functions[i].sub(norm), [...mode.region, ...running]),
      nonnegative(fall.sub(norm), [...mode.domain, ...running]),
    ];
  });
  const jumps = plant.jumps.map((jump) => ({ ...jump, guard: [...jump.guard, ...running] }));
  const solution = solveProgram([...inModes, ...acrossJumps(jumps, functions)], fuel);
  return solution && functions.map(solution.valueOf);
};
