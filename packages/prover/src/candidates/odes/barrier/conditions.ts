/**
 * The conditions on a vector barrier certificate B₀, B₁, …: each Bᵢ ≥ 0 initially, B₀ ≤ 0 on the
 * unsafe set, one of these strictly for B₀, and L(Bᵢ) ≥ Σ gᵢⱼ·Bⱼ on the domain, with gᵢⱼ ≥ 0 for
 * i ≠ j (Prajna and Jadbabaie; Kong et al.; Sogokon et al.).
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

/** Each Bᵢ is a combination of the template. */
export interface Ansatz {
  readonly template: readonly Polynomial[];
  /** Without them, the template consists of Darboux polynomials with one cofactor. */
  readonly cofactors?: readonly (readonly Polynomial[])[];
}

export interface BarrierProgram {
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
export const barrierProgram = (chart: Chart, { template, cofactors }: Ansatz): BarrierProgram => {
  const barriers = (cofactors ?? [[]]).map(() => Form.unknown(template));
  const auxiliary = barriers
    .slice(1)
    .flatMap((barrier) => chart.initial.map((part) => nonnegative(barrier, part)));
  const flows = (cofactors ?? []).map((row, i) => {
    const along = (rates: readonly Polynomial[]): Form => barriers[i].map((p) => lie(rates, p));
    const majorants = chart.deviations.map((rates) => majorantOf(along(rates), chart.domain));
    auxiliary.push(...majorants.flatMap(([, conditions]) => conditions));
    const spent = [...row.map((g, j) => barriers[j].times(g)), ...majorants.map(([m]) => m)];
    return nonnegative(along(chart.rates).sub(Form.sum(spent)), chart.domain, { raise: 0 });
  });
  return {
    barriers,
    initial: chart.initial.map((part) => positive(barriers[0], part)),
    unsafe: [positive(barriers[0].neg(), chart.unsafe)],
    flows,
    auxiliary,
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

/** A certificate, if one is found: its components in the subsystem's coordinates, B₀ last. */
export const certificatesOf = (chart: Chart, ansatz: Ansatz, fuel: Fuel): Conjunction[] => {
  const solution = solveBarriers(barrierProgram(chart, ansatz), fuel);
  const components = solution?.polynomials
    .map((p, i): Constraint => ({
      polynomial: chart.restore(p).primitive,
      sign: i === 0 ? solution.sign : '>=',
    }))
    .filter(({ polynomial }) => !polynomial.isConstant)
    .reverse();
  return components?.length ? [components] : [];
};
