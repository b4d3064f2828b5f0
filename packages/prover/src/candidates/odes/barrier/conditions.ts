/**
 * The conditions on a barrier certificate B: B ≥ 0 initially, B ≤ 0 on the unsafe set, one of these
 * strictly, and L(B) ≥ g·B on the domain (Prajna and Jadbabaie; Kong et al.).
 */
import type { Conjunction } from '../../../algebra/conjunction';
import type { Constraint } from '../../../algebra/constraint';
import { monomialsUpTo } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import type { Fuel } from '../../../fuel/fuel';
import { evenAbove } from '../../../sos/conditions';
import { Form, nonnegative, positive, solveProgram, type Condition } from '../../../sos/program';
import { lie } from '../subsystem';
import type { Chart } from './chart';

/** B is a combination of the template. */
export interface Ansatz {
  readonly template: readonly Polynomial[];
  /** Without it, the template consists of Darboux polynomials with one cofactor. */
  readonly cofactor?: Polynomial;
}

export interface BarrierProgram {
  /** One for each location. */
  readonly barriers: readonly Form[];
  /** B > 0 and B < 0, of which one side may turn out weak. */
  readonly initial: readonly Condition[];
  readonly unsafe: readonly Condition[];
  readonly flows: readonly Condition[];
  readonly auxiliary: readonly Condition[];
}

/** A majorant M ≥ |change| on the domain, with its conditions. */
const majorantOf = (change: Form, domain: Conjunction): [Form, Condition[]] => {
  const xs = indeterminatesOf(change.polynomials);
  const monomials = monomialsUpTo(xs, evenAbove(change.degree));
  const majorant = Form.unknown(monomials.map((m) => Polynomial.monomial(m)));
  const set = domain.filter((c) => c.polynomial.indeterminates.some((x) => xs.includes(x)));
  return [majorant, [change, change.neg()].map((side) => nonnegative(majorant.add(side), set))];
};

/** For each deviation d of the field, the flow condition has a majorant of |∇B·d| to spare. */
export const barrierProgram = (chart: Chart, { template, cofactor }: Ansatz): BarrierProgram => {
  const barrier = Form.unknown(template);
  const separation = {
    barriers: [barrier],
    initial: chart.initial.map((part) => positive(barrier, part)),
    unsafe: [positive(barrier.neg(), chart.unsafe)],
  };
  if (cofactor === undefined) return { ...separation, flows: [], auxiliary: [] };
  const along = (rates: readonly Polynomial[]): Form => barrier.map((p) => lie(rates, p));
  const majorants = chart.deviations.map((rates) => majorantOf(along(rates), chart.domain));
  const spent = Form.sum([barrier.times(cofactor), ...majorants.map(([majorant]) => majorant)]);
  return {
    ...separation,
    flows: [nonnegative(along(chart.rates).sub(spent), chart.domain, { raise: 0 })],
    auxiliary: majorants.flatMap(([, conditions]) => conditions),
  };
};

/** The barriers, and the sign that the separating ones keep: `>` unless the unsafe set is strictly below zero. */
export const solveBarriers = (
  { barriers, initial, unsafe, flows, auxiliary }: BarrierProgram,
  fuel: Fuel,
): { polynomials: Polynomial[]; sign: Constraint['sign'] } | undefined => {
  const solution = solveProgram(
    [...unsafe, ...initial, ...flows, ...auxiliary],
    fuel,
    (isStrict) => unsafe.every(isStrict) || initial.every(isStrict),
  );
  if (solution === undefined) return undefined;
  return {
    polynomials: barriers.map(solution.valueOf),
    sign: unsafe.every(solution.isStrict) ? '>=' : '>',
  };
};

/** A certificate in the subsystem's coordinates, if one is found. */
export const certificatesOf = (chart: Chart, ansatz: Ansatz, fuel: Fuel): Constraint[] => {
  const solution = solveBarriers(barrierProgram(chart, ansatz), fuel);
  if (solution === undefined || solution.polynomials[0].isConstant) return [];
  return [{ polynomial: chart.restore(solution.polynomials[0]).primitive, sign: solution.sign }];
};
