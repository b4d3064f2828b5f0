/** Division of multivariate polynomials. */
import { spend } from '../fuel/meter';
import { TERM_OPERATION } from '../fuel/prices';
import {
  compareMonomials,
  divides,
  monomialProduct,
  monomialQuotient,
  type Monomial,
} from './monomial';
import { Polynomial } from './polynomial';
import { Rational } from './rational';

/** dividend = Σ quotients[i]·divisors[i] + remainder */
export interface Division {
  readonly quotients: readonly Polynomial[];
  readonly remainder: Polynomial;
}

/** Inserts into a list that is sorted in rising order. */
const insert = (sorted: Monomial[], m: Monomial): void => {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareMonomials(sorted[middle], m) < 0) low = middle + 1;
    else high = middle;
  }
  sorted.splice(low, 0, m);
};

/** No term of the remainder is a multiple of a divisor's leading term. */
export const divide = (dividend: Polynomial, divisors: readonly Polynomial[]): Division => {
  const leads = divisors.map((d) => (d.isZero ? undefined : d.leading));
  const quotients = divisors.map((): [Monomial, Rational][] => []);
  const remainder: [Monomial, Rational][] = [];
  const rest = new Map(dividend.terms);
  const queue = [...rest.keys()].sort(compareMonomials);
  for (let m = queue.pop(); m !== undefined; m = queue.pop()) {
    const c = rest.get(m) as Rational;
    if (c.isZero) continue;
    spend((2 + leads.length / 10) * TERM_OPERATION);
    const i = leads.findIndex((lead) => lead !== undefined && divides(lead[0], m));
    const lead = leads[i];
    if (lead === undefined) {
      remainder.push([m, c]);
      continue;
    }
    const [shift, factor] = [monomialQuotient(m, lead[0]), c.div(lead[1])];
    quotients[i].push([shift, factor]);
    spend(2 * divisors[i].terms.size * TERM_OPERATION);
    for (const [n, d] of divisors[i].terms) {
      const target = monomialProduct(n, shift);
      if (!rest.has(target)) insert(queue, target);
      rest.set(target, (rest.get(target) ?? Rational.ZERO).sub(factor.mul(d)));
    }
  }
  return {
    quotients: quotients.map((q) => Polynomial.from(q)),
    remainder: Polynomial.from(remainder),
  };
};

/** dividend/divisor, when that is a polynomial. */
export const exactQuotient = (
  dividend: Polynomial,
  divisor: Polynomial,
): Polynomial | undefined => {
  const { quotients, remainder } = divide(dividend, [divisor]);
  return remainder.isZero ? quotients[0] : undefined;
};
