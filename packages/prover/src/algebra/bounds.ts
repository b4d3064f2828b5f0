/** The constant bounds that constraints put on single indeterminates. */
import type { Constraint } from './constraint';
import type { Rational } from './rational';

/** a·x + b ≥ 0, or > 0. */
export const isBound = ({ polynomial, sign }: Constraint): boolean =>
  (sign === '>' || sign === '>=') &&
  polynomial.degree === 1 &&
  polynomial.indeterminates.length === 1;

/** The value -b/a at which a bound is tight. */
const endOf = ({ polynomial }: Constraint): Rational =>
  polynomial.constantTerm.div(polynomial.leading[1]).neg();

export interface Interval {
  readonly low?: Rational;
  readonly high?: Rational;
}

export const intervalOf = (x: number, constraints: readonly Constraint[]): Interval => {
  const bounds = constraints.filter((c) => c.polynomial.degreeIn(x) === 1 && isBound(c));
  const tightest = (side: number): Rational | undefined =>
    bounds
      .filter(({ polynomial }) => polynomial.leading[1].sign === side)
      .map(endOf)
      .sort((a, b) => side * b.compare(a))[0];
  return { low: tightest(1), high: tightest(-1) };
};
