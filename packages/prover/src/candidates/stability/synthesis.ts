/**
 * Lyapunov functions by sums of squares, after Prajna and Papachristodoulou: a common one, or one for
 * each mode that no switch raises.
 */
import { keyOf, type Conjunction } from '../../algebra/conjunction';
import { monomialDegree, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import type { Fuel } from '../../fuel/fuel';
import { Form, nonnegative, positive, solveProgram, type Condition } from '../../sos/program';
import { derivativeAlong, isHomogeneous, type Jump, type Plant } from './plant';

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

export const unknownFunction = (plant: Plant, degree: number): Form =>
  Form.unknown(
    monomialsUpTo(plant.states, degree)
      .filter((m) => monomialDegree(m) >= leastDegree(plant, degree))
      .map((m) => Polynomial.monomial(m)),
  );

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
    if (drop.terms.size > 0) conditions.set(key.join(' '), nonnegative(drop, guard));
  });
  return [...conditions.values()];
};

/** Roughly the fuel of a program: the cube of the number of its equations. */
export const programPrice = (plant: Plant, degree: number): number => {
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
  const functions = plant.modes.map(() => (isCommon ? common : unknownFunction(plant, degree)));
  const inModes = plant.modes.flatMap((mode, i) => {
    const fall = functions[i].map((p) => derivativeAlong(plant, mode, p).neg());
    return [
      ...definite(plant, functions[i], mode.region, least),
      ...(isStrict ? definite(plant, fall, mode.domain, least) : [nonnegative(fall, mode.domain)]),
    ];
  });
  const solution = solveProgram([...inModes, ...acrossJumps(plant.jumps, functions)], fuel);
  return solution && functions.map(solution.valueOf);
};
