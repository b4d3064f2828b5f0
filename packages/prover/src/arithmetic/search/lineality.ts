/** Removing directions along which no hypothesis changes, as when only x - y matters. */
import type { Monomial } from '../../algebra/monomial';
import { rref } from '../../algebra/matrix';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { mapPolynomials } from './identity';
import { normalise } from './normalisation';
import { andThen, type Hypothesis, type Reduction } from './reduction';

/** An indeterminate can take part only if each term of each derivative by it can cancel. */
const linkedIndeterminates = (
  polynomials: readonly Polynomial[],
  xs: readonly number[],
): [number[], Rational[][]] => {
  const rows = polynomials.flatMap((p) => {
    const byMonomial = new Map<Monomial, Map<number, Rational>>();
    for (const x of p.indeterminates)
      for (const [m, c] of p.derivative(x).terms)
        byMonomial.set(m, (byMonomial.get(m) ?? new Map()).set(x, c));
    return [...byMonomial.values()];
  });
  const linked = new Set(xs);
  for (let size = Infinity; linked.size < size;) {
    size = linked.size;
    for (const row of rows) {
      const present = [...row.keys()].filter((x) => linked.has(x));
      if (present.length === 1) linked.delete(present[0]);
    }
  }
  const columns = [...linked];
  const matrix = rows.map((row) => columns.map((x) => row.get(x) ?? Rational.ZERO));
  return [columns, matrix.filter((row) => row.some((c) => !c.isZero))];
};

/**
 * The gradients of the hypotheses span the rows of an echelon form, so the hypotheses are
 * polynomials in those rows' linear forms. Each form takes the name of its leading indeterminate.
 */
export const eliminateByInvariance = (hypotheses: readonly Hypothesis[]): Reduction | undefined => {
  const polynomials = hypotheses.map((h) => h.polynomial);
  const [xs, matrix] = linkedIndeterminates(polynomials, indeterminatesOf(polynomials));
  if (matrix.length * xs.length ** 2 > 2e5) return undefined;
  const { rows, pivots } = rref(matrix);
  if (pivots.length === xs.length) return undefined;
  const zeros = new Map(xs.filter((_, k) => !pivots.includes(k)).map((x) => [x, Polynomial.ZERO]));
  const forms = new Map(
    rows.map((row, i) => [
      xs[pivots[i]],
      Polynomial.sum(row.map((c, k) => Polynomial.indeterminate(xs[k]).scale(c))),
    ]),
  );
  const section: Reduction = {
    hypotheses: hypotheses.map((h) => ({ ...h, polynomial: h.polynomial.substitute(zeros) })),
    lift: (refutation) => mapPolynomials(refutation, (p) => p.substitute(forms)),
  };
  return andThen(section, normalise(section.hypotheses));
};
