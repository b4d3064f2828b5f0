/** Positivstellensatz search at rising degree. */
import type { Constraint } from '../../../algebra/constraint';
import type { Deadline } from '../../../algebra/deadline';
import type { Rational } from '../../../algebra/rational';
import { indeterminatesOf } from '../../../algebra/renaming';
import { attempts } from '../../../numerics/satisfy';
import type { Refutation } from '../../refutation';
import type { Budget } from '../budget';
import { isInequality, isStrict } from '../identity';
import type { Hypothesis } from '../reduction';
import { ansatzOf, monomialCount, type Shape } from './ansatz';
import { balancedUnits } from './scaling';
import { solveAnsatz } from './solve';

const LARGEST_BASIS = 500;

/** Exact points with short coordinates at which the constraints hold weakly. */
export const zerosOf = (constraints: readonly Constraint[], deadline: Deadline): Rational[][] => {
  if (!constraints.some(isStrict)) return [];
  const closure = constraints
    .filter(({ sign }) => sign !== '!=')
    .map(({ polynomial, sign }): Constraint => ({ polynomial, sign: sign === '>' ? '>=' : sign }));
  const length = Math.max(...indeterminatesOf(constraints.map((c) => c.polynomial))) + 1;
  const zeros = new Map<string, Rational[]>();
  for (const solution of attempts(closure, { deadline, tries: 6 }))
    if (solution?.exact?.length === length && solution.exact.every((c) => c.denominator < 1000n))
      zeros.set(solution.exact.join(), solution.exact);
  return [...zeros.values()];
};

/** From the least degree that admits every polynomial, each degree without products and with them. */
export const shapesFrom = (
  least: number,
  raise: number,
  inequalities: number,
  dimension: number,
): Shape[] =>
  Array.from({ length: raise + 1 + (least % 2) }, (_, k) => least + k)
    .filter((degree) => monomialCount(dimension, degree >> 1) <= LARGEST_BASIS)
    .flatMap((degree) => (inequalities > 1 ? [1, 3] : [2]).map((factors) => ({ degree, factors })));

export const refuteBySquares = (
  hypotheses: readonly Hypothesis[],
  raise: number,
  budget: Budget,
): Refutation | undefined => {
  const polynomials = hypotheses.map((h) => h.polynomial);
  const least = Math.max(2, ...polynomials.map((p) => p.degree));
  const units = balancedUnits(polynomials);
  const zeros = zerosOf(hypotheses, budget.deadline);
  const shapes = shapesFrom(
    least,
    raise,
    hypotheses.filter(isInequality).length,
    indeterminatesOf(polynomials).length,
  );
  for (const shape of shapes) {
    const outcome = solveAnsatz(ansatzOf(hypotheses, shape), { units, zeros }, budget);
    if (typeof outcome === 'object') return outcome;
    if (outcome === 'unaffordable' && shape.factors < 3) break;
  }
  return undefined;
};
