/** Several conditions as one identity: the kth is multiplied by tᵏ, for a new indeterminate t. */
import { singlePower, monomialProduct, UNIT, type Monomial } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Condition } from './conditions';
import type { Unknown } from './form';
import { gramSystemOf, type GramSystem } from './gram-system';

/** The greatest indeterminate that a monomial can hold. */
const TAG = 0xffff;
const MINUS_ONE = Rational.ONE.neg();

export interface JointSystem {
  readonly system: GramSystem;
  /** The unknowns that are the first summands, and those that are the first multiples. */
  readonly signed: readonly Unknown[];
  readonly free: readonly Unknown[];
}

export const jointSystem = (conditions: readonly Condition[]): JointSystem => {
  const tags = conditions.map((_, k): Monomial => singlePower(TAG, k));
  const parts = new Map<Unknown, Polynomial[]>();
  conditions.forEach(({ form }, k) => {
    for (const [unknown, p] of form.terms)
      parts.set(unknown, [...(parts.get(unknown) ?? []), p.scale(MINUS_ONE, tags[k])]);
  });
  const imageOf = (unknown: Unknown): Polynomial => Polynomial.sum(parts.get(unknown) ?? []);
  const signed = [...parts.keys()].filter(({ isNonnegative }) => isNonnegative);
  const free = [...parts.keys()].filter(({ isNonnegative }) => !isNonnegative);
  const numbers = signed.map((unknown) => ({ factor: imageOf(unknown), basis: [Polynomial.ONE] }));
  const squares = conditions.flatMap(({ summands }, k) =>
    summands.map(({ factor, basis }) => ({
      factor: factor.scale(Rational.ONE, tags[k]),
      basis: basis.map((m) => Polynomial.monomial(m)),
    })),
  );
  const ideal = conditions.flatMap(({ multiples }, k) =>
    multiples.map(({ polynomial, shift }) => ({
      polynomial,
      shift: monomialProduct(shift, tags[k]),
    })),
  );
  const system = gramSystemOf({
    summands: [...numbers, ...squares].map((summand) => ({ ...summand, isEssential: true })),
    multiples: [
      ...free.map((unknown) => ({ polynomial: imageOf(unknown), shift: UNIT })),
      ...ideal,
    ],
  });
  return { system, signed, free };
};
