/** Signs that are evident term by term, from even powers and the known signs of indeterminates. */
import type { Constraint } from '../../algebra/constraint';
import {
  lastIndeterminate,
  monomialDegree,
  monomialProduct,
  powersOf,
  singlePower,
  UNIT,
  type Monomial,
} from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { isPositive, productOf, type ConeElement, type Product } from './cone';
import { isInequality, isStrict } from './identity';
import {
  exhaust,
  normalised,
  withConsequences,
  type Consequence,
  type Hypothesis,
  type Reduction,
} from './reduction';

/** For an indeterminate x, its best constraint of the form ±x ⋈ 0. */
export type Signs = ReadonlyMap<number, Constraint>;

const strength = (c: Constraint | undefined): number =>
  c === undefined ? 0 : 2 * Number(isInequality(c)) + Number(isStrict(c));

/** The constraints must be normalised. */
export const signsOf = (constraints: readonly Constraint[]): Signs => {
  const signs = new Map<number, Constraint>();
  for (const c of constraints) {
    if (c.polynomial.terms.size !== 1) continue;
    const [m] = c.polynomial.terms.keys();
    const x = lastIndeterminate(m);
    if (monomialDegree(m) === 1 && strength(c) > strength(signs.get(x))) signs.set(x, c);
  }
  return signs;
};

/** 1 if m ≥ 0 is evident, -1 if m ≤ 0 is, and otherwise 0. */
export const monomialSign = (m: Monomial, signs: Signs): number => {
  let sign = 1;
  for (const [x, e] of powersOf(m)) {
    if (e % 2 === 0) continue;
    const known = signs.get(x);
    if (known === undefined || known.sign === '!=') return 0;
    for (const c of known.polynomial.terms.values()) sign *= c.sign;
  }
  return sign;
};

export const isNonzero = (m: Monomial, signs: Signs): boolean =>
  powersOf(m).every(([x]) => strength(signs.get(x)) % 2 === 1);

/** weight·|m|, for a monomial of evident sign. */
export const monomialAsProduct = (m: Monomial, weight: Rational, signs: Signs): Product => {
  const factors: Constraint[] = [];
  let half = UNIT;
  const nonzero = isNonzero(m, signs);
  for (const [x, e] of powersOf(m)) {
    const known = signs.get(x);
    const copies = !nonzero ? e % 2 : known?.sign === '!=' ? e / 2 : e;
    for (let k = 0; k < copies; k++) factors.push(known as Constraint);
    half = monomialProduct(half, singlePower(x, e >> 1));
  }
  return { weight, factors, base: nonzero ? undefined : Polynomial.monomial(half) };
};

/** p as a sum of evidently non-negative terms. */
const evidentlyNonnegative = (p: Polynomial, signs: Signs): ConeElement | undefined => {
  for (const [m, c] of p.terms) if (monomialSign(m, signs) !== c.sign) return undefined;
  return [...p.terms].map(([m, c]) => monomialAsProduct(m, c.abs(), signs));
};

/** p as a positive sum: term by term, or as a multiple of one of the constraints. */
export const evidentlyPositive = (
  p: Polynomial,
  signs: Signs,
  constraints: readonly Constraint[],
): ConeElement | undefined => {
  const sum = evidentlyNonnegative(p, signs);
  if (sum?.some(isPositive)) return sum;
  const { primitive, content } = p;
  const same = constraints.find((c) => c.sign === '>' && c.polynomial.equals(primitive));
  return same && [{ weight: content, factors: [same] }];
};

/** From a·x - r ≥ 0 with a number a and evidently r ≥ 0 follows a·x ≥ 0. */
const impliedSign = (c: Hypothesis, signs: Signs): Consequence | undefined => {
  if (!isInequality(c) || c.polynomial.terms.size < 2) return undefined;
  const others = [...c.polynomial.terms].filter(([m, a]) => monomialSign(m, signs) !== -a.sign);
  if (others.length !== 1 || monomialDegree(others[0][0]) !== 1) return undefined;
  const polynomial = Polynomial.from(others);
  const rest = evidentlyNonnegative(polynomial.sub(c.polynomial), signs) as ConeElement;
  const sum = [productOf(c), ...rest];
  const hypothesis: Hypothesis = { polynomial, sign: sum.some(isPositive) ? '>' : '>=' };
  return strength(hypothesis) > strength(signs.get(lastIndeterminate(others[0][0])))
    ? normalised({ hypothesis, sum })
    : undefined;
};

/** Adds the signs of indeterminates that follow from bounds on them. */
export const withImpliedSigns = (hypotheses: readonly Hypothesis[]): Reduction =>
  exhaust(hypotheses, (current) => {
    const signs = signsOf(current);
    const found = current.flatMap((c) => impliedSign(c, signs) ?? []);
    return found.length === 0 ? undefined : withConsequences(current, found);
  });
