/**
 * Refutations by linear programming over products of hypotheses (Farkas, Handelman). A candidate
 * is a product times a monomial of evident sign, and joins only if it cancels a term of another.
 */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import {
  divides,
  monomialDegree,
  monomialProduct,
  monomialQuotient,
  monomialsUpTo,
  UNIT,
  type Monomial,
} from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { nonnegativeSolution } from '../../numerics/lp';
import type { Refutation } from '../refutation';
import { identityOf, productOf, times } from './cone';
import { factorValue, isStrict } from './identity';
import type { Hypothesis } from './reduction';
import {
  isNonzero,
  monomialAsProduct,
  monomialSign,
  signsOf,
  withImpliedSigns,
  type Signs,
} from './signs';

export interface ProductLimits {
  /** How far the degree may pass that of the hypotheses. */
  readonly raise: number;
  /** The most hypotheses in a product, not counting signs of indeterminates. */
  readonly factors: number;
  /** The most terms in all candidates together. */
  readonly terms: number;
  /** For the linear program. */
  readonly work: number;
}

/** A product of inequalities and disequations, or one equation. */
interface Generator {
  readonly factors: readonly Hypothesis[];
  readonly polynomial: Polynomial;
  readonly degree: number;
  /** The multipliers that it has among the candidates. */
  readonly shifts: Set<Monomial>;
}

/** sign·shift·generator */
interface Candidate {
  readonly generator: Generator;
  readonly shift: Monomial;
  readonly sign: number;
}

const isEquation = ({ factors }: Generator): boolean => factors[0]?.sign === '=';

const generatorOf = (factors: readonly Hypothesis[], polynomial: Polynomial): Generator => ({
  factors,
  polynomial,
  degree: polynomial.degree,
  shifts: new Set(),
});

/** The row in which the weights of the positive candidates add up to 1. */
const POSITIVITY = 0;

class Candidates {
  readonly list: Candidate[] = [];
  readonly columns: Map<number, Rational>[] = [];
  /** Each monomial once for each sign that its coefficients have, in the order of discovery. */
  readonly terms: (readonly [Monomial, number])[] = [];
  /** The number of entries in all columns. */
  size = 0;
  private readonly rows = new Map<Monomial, { index: number; signs: number }>();

  constructor(private readonly signs: Signs) {}

  add(generator: Generator, shift: Monomial): void {
    if (generator.shifts.has(shift)) return;
    generator.shifts.add(shift);
    const signs = isEquation(generator) ? [1, -1] : [monomialSign(shift, this.signs)];
    for (const sign of signs) if (sign !== 0) this.push({ generator, shift, sign });
  }

  private push(candidate: Candidate): void {
    const { generator, shift, sign } = candidate;
    const column = new Map<number, Rational>();
    for (const [n, c] of generator.polynomial.terms) {
      const [m, value] = [monomialProduct(n, shift), sign > 0 ? c : c.neg()];
      const row = this.rows.get(m) ?? { index: this.rows.size + 1, signs: 0 };
      const bit = value.sign > 0 ? 1 : 2;
      if (row.signs === 0) this.rows.set(m, row);
      if ((row.signs & bit) === 0) this.terms.push([m, value.sign]);
      row.signs |= bit;
      column.set(row.index, value);
    }
    if (generator.factors.every(isStrict) && isNonzero(shift, this.signs))
      column.set(POSITIVITY, Rational.ONE);
    this.size += column.size;
    this.list.push(candidate);
    this.columns.push(column);
  }

  /** Adds the multiples of the generator that cancel the term. */
  cancel([m, sign]: readonly [Monomial, number], generator: Generator, degree: number): void {
    for (const [n, c] of generator.polynomial.terms) {
      if (!divides(n, m)) continue;
      if (monomialDegree(m) - monomialDegree(n) + generator.degree > degree) continue;
      const shift = monomialQuotient(m, n);
      if (isEquation(generator) || monomialSign(shift, this.signs) * c.sign === -sign)
        this.add(generator, shift);
    }
  }

  solve(work: number, fuel: Fuel): Refutation | undefined {
    const target = new Map([[POSITIVITY, Rational.ONE]]);
    const weights = nonnegativeSolution(this.columns, target, work, fuel);
    if (weights === undefined) return undefined;
    const used = this.list.flatMap((c, j) =>
      weights[j].isZero ? [] : { ...c, weight: weights[j] },
    );
    return identityOf(
      used
        .filter(({ generator }) => !isEquation(generator))
        .flatMap(({ generator, shift, weight }) =>
          times([productOf(...generator.factors)], [monomialAsProduct(shift, weight, this.signs)]),
        ),
      used
        .filter(({ generator }) => isEquation(generator))
        .map(({ generator, shift, sign, weight }) => ({
          equation: generator.factors[0],
          cofactor: Polynomial.monomial(shift, sign > 0 ? weight : weight.neg()),
        })),
    );
  }
}

/** The products of two or more of the generators, the shortest first. */
const productsOf = (
  singles: readonly Generator[],
  degree: number,
  limits: ProductLimits,
): Generator[] => {
  const products: Generator[] = [];
  let terms = 0;
  let layer = singles.map((generator, last) => ({ generator, last }));
  for (let length = 2; length <= limits.factors; length++) {
    const pairs = layer.flatMap(({ generator, last }) =>
      singles.flatMap((next, i) =>
        i >= last && generator.degree + next.degree <= degree ? [{ generator, next, i }] : [],
      ),
    );
    for (const { generator, next } of pairs)
      terms += generator.polynomial.terms.size * next.polynomial.terms.size;
    if (terms > limits.terms) break;
    layer = pairs.map(({ generator, next, i }) => ({
      generator: generatorOf(
        [...generator.factors, ...next.factors],
        generator.polynomial.mul(next.polynomial),
      ),
      last: i,
    }));
    products.push(...layer.map(({ generator }) => generator));
  }
  return products;
};

const search = (
  hypotheses: readonly Hypothesis[],
  limits: ProductLimits,
  fuel: Fuel,
): Refutation | undefined => {
  const signs = signsOf(hypotheses);
  const absorbed = new Set<Constraint>(signs.values());
  const one = generatorOf([], Polynomial.ONE);
  const singles = hypotheses
    .filter((h) => !absorbed.has(h) && (h.sign !== '!=' || h.polynomial.terms.size <= 30))
    .map((h) => generatorOf([h], factorValue(h)));
  const degree = Math.max(0, ...singles.map((g) => g.degree)) + limits.raise;
  const inequalities = singles.filter((g) => !isEquation(g));
  const generators = [...singles, ...productsOf(inequalities, degree, limits)];
  const candidates = new Candidates(signs);
  const hasRoom = (): boolean => candidates.size < limits.terms;

  for (const generator of [one, ...singles]) candidates.add(generator, UNIT);
  if (limits.raise > 0) {
    const xs = indeterminatesOf(hypotheses.map((h) => h.polynomial));
    const shifts = monomialsUpTo(xs, Math.min(limits.raise, 2));
    const hasFocus = singles.some((g) => g.factors[0].focus);
    for (const generator of generators)
      if (!hasFocus || generator.factors.some((h) => h.focus))
        for (const shift of shifts)
          if (
            generator.degree + monomialDegree(shift) <= degree &&
            2 * candidates.size < limits.terms
          )
            candidates.add(generator, shift);
  }
  for (let i = 0; i < candidates.terms.length && hasRoom() && !fuel.isSpent; i++)
    for (const generator of generators) candidates.cancel(candidates.terms[i], generator, degree);
  for (const [m, sign] of [...candidates.terms])
    if (monomialSign(m, signs) === -sign) candidates.add(one, m);
  return candidates.solve(limits.work, fuel);
};

/** The hypotheses alone, with monomials of evident sign. */
export const LINEAR: ProductLimits = { raise: 0, factors: 1, terms: 0, work: 1e8 };

/** The hypotheses must be normalised. */
export const refuteByProducts = (
  hypotheses: readonly Hypothesis[],
  limits: ProductLimits,
  fuel: Fuel,
): Refutation | undefined => {
  const implied = withImpliedSigns(hypotheses);
  const refutation = search(implied.hypotheses, limits, fuel);
  return refutation && implied.lift(refutation);
};
