/** What is known about one indeterminate: clauses, of whose options at least one must hold. */
import { complement, type Constraint } from '../../../algebra/constraint';
import { exactQuotient } from '../../../algebra/division';
import type { Factor } from '../../../algebra/factor';
import { Polynomial } from '../../../algebra/polynomial';
import { pseudoDivide } from '../../../algebra/pseudo-division';
import type { RealRoot } from '../../../algebra/real-roots';
import type { Refutation } from '../../refutation';
import { productOf } from '../cone';
import { isInequality, split } from '../identity';
import { denial, powerOf } from './evidence';
import type { Line } from './line';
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

/** The clause with each option replaced by a clause that follows from it. */
const rewritten = (clause: Clause, weakened: (option: Constraint) => Clause): Clause => {
  const parts = new Map(clause.options.map((g) => [g, weakened(g)]));
  return {
    options: [...parts.values()].flatMap(({ options }) => options),
    resolve: (each) => clause.resolve((g) => (parts.get(g) as Clause).resolve(each)),
  };
};

/** For a clause that is false at the point: an option can hold only where one of its factors has another sign. */
export const factoredAt = (
  line: Line,
  point: RealRoot,
  clause: Clause,
  factorsOf: (p: Polynomial) => readonly Factor[],
): Clause =>
  rewritten(clause, (g) => {
    const factors = factorsOf(g.polynomial);
    if (factors.length <= 1 && (factors[0]?.multiplicity ?? 1) === 1) return unitClause(g);
    const zero = factors.find(({ polynomial }) => line.sign(polynomial, point) === 0);
    if (zero !== undefined) {
      const equation: Constraint = { polynomial: zero.polynomial, sign: '=' };
      const ideal = [
        { equation, cofactor: exactQuotient(g.polynomial, zero.polynomial) as Polynomial },
      ];
      return learnedClause(denial(g, { scale: productOf(), sign: 0, cone: [], ideal }), [equation]);
    }
    const units = factors.map(({ polynomial: f }): Constraint => ({
      polynomial: line.sign(f, point) > 0 ? f : f.neg(),
      sign: g.sign === '>' ? '>=' : '>',
    }));
    const product = {
      weight: g.polynomial.content,
      factors: units.flatMap((unit, k) => Array<Constraint>(factors[k].multiplicity).fill(unit)),
    };
    const sign = line.sign(g.polynomial, point);
    return learnedClause(
      denial(g, { scale: productOf(), sign, cone: [product], ideal: [] }),
      units,
    );
  });

/** The clause with each option replaced by its remainder modulo an equation: lᵏ·g = Q·f + R. */
export const modulo = (ranges: Ranges, equation: Constraint, clause: Clause): Clause => {
  const [{ line }, f] = [ranges, equation.polynomial];
  const orientation = Polynomial.constant(line.leadingSign(f));
  const divisor = f.mul(orientation);
  return rewritten(clause, (g) => {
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
  });
};
