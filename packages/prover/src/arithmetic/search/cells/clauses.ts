/** What is known about one indeterminate: clauses, of whose options at least one must hold. */
import { complement, type Constraint } from '../../../algebra/constraint';
import { Polynomial } from '../../../algebra/polynomial';
import { pseudoDivide } from '../../../algebra/pseudo-division';
import type { Refutation } from '../../refutation';
import { productOf } from '../cone';
import { isInequality, split } from '../identity';
import { denial, powerOf } from './evidence';
import type { Ranges } from './ranges';

/** Refutes one option, and may assume it. */
export type OptionRefuter = (option: Constraint) => Refutation;

export interface Clause {
  readonly options: readonly Constraint[];
  /** A refutation without the options, from one of each. */
  readonly resolve: (each: OptionRefuter) => Refutation;
}

export const unitClause = (constraint: Constraint): Clause => ({
  options: [constraint],
  resolve: (each) => each(constraint),
});

/** One of the assumptions of a refutation must fail. */
export const learnedClause = (
  refutation: Refutation,
  assumptions: readonly Constraint[],
): Clause => {
  const options = assumptions.map(complement);
  return {
    options,
    resolve: (each) =>
      assumptions.reduce((rest, c, i) => split(c, rest, each(options[i])), refutation),
  };
};

/** The clause with each option replaced by its remainder modulo an equation: lᵏ·g = Q·f + R. */
export const modulo = (ranges: Ranges, equation: Constraint, clause: Clause): Clause => {
  const [{ line }, f] = [ranges, equation.polynomial];
  const orientation = Polynomial.constant(line.leadingSign(f));
  const divisor = f.mul(orientation);
  const rewritten = (g: Constraint): Clause => {
    if (g === equation || g.polynomial.degreeIn(line.y) < f.degreeIn(line.y)) return unitClause(g);
    const { exponent, quotient, remainder } = pseudoDivide(g.polynomial, divisor, line.y);
    const r: Constraint = { polynomial: remainder.primitive, sign: g.sign };
    const follows = (): Refutation => {
      const [fails, weight] = [complement(r), remainder.content];
      const scale = powerOf(ranges.positive(line.lead(divisor)), exponent);
      const multiple = { equation, cofactor: quotient.mul(orientation) };
      if (isInequality(g))
        return denial(g, {
          scale,
          sign: -1,
          cone: [{ weight, factors: [fails] }],
          ideal: [multiple],
        });
      const zero = { sign: 0, cone: [] };
      if (g.sign === '!=') {
        const ideal = [multiple, { equation: fails, cofactor: Polynomial.constant(weight) }];
        return denial(g, { ...zero, scale, ideal });
      }
      const ideal = [
        { equation, cofactor: multiple.cofactor.neg() },
        { equation: g, cofactor: line.lead(divisor).pow(exponent) },
      ];
      return denial(fails, { ...zero, scale: { ...productOf(), weight }, ideal });
    };
    return { options: [r], resolve: (each) => split(r, each(r), follows()) };
  };
  const parts = new Map(clause.options.map((g) => [g, rewritten(g)]));
  return {
    options: [...parts.values()].flatMap(({ options }) => options),
    resolve: (each) => clause.resolve((g) => (parts.get(g) as Clause).resolve(each)),
  };
};
