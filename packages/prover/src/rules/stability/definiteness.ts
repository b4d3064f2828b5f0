/** Reasons why a polynomial is positive definite, which hold for symbolic coefficients too. */
import { FALSE, not, product, type Term } from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import type { Bound, Comparisons, Definite } from './comparison';
import { atMost, HALF, type Positive, type Summand } from './estimates';
import { smallStart } from './levels';

/** One square of Lagrange's reduction: pivot·F = row² + F', or F = pivot·row² + F' if it is alone. */
export interface Square {
  readonly pivot: Positive;
  readonly row: Polynomial;
  readonly isAlone: boolean;
}

/** After the squares, what is left of a form is last·z². */
export interface Reduction {
  readonly squares: readonly Square[];
  readonly last: Positive;
}

/**
 * F is definite, if it exceeds a quadratic form in the zᵢ=yᵢ^dᵢ by `excess`, and that form has a
 * reduction to each zᵢ².
 */
export const byCompletingSquares = (
  estimates: Comparisons,
  value: Term,
  exponents: readonly number[],
  excess: Fact,
  reductions: readonly Reduction[],
): Definite => {
  const powers = estimates.frame.powers(exponents);
  const parts = reductions.map(({ squares, last }, i) => {
    const pivots = (from: number): Positive[] =>
      squares.slice(from).flatMap(({ pivot, isAlone }) => (isAlone ? [] : [pivot]));
    const scale = estimates.product(pivots(0));
    const ratio = estimates.quotient(last, scale);
    const summands = squares.map(({ pivot, row, isAlone }, k): Summand => [
      ...pivots(k + 1),
      ...(isAlone ? [pivot] : []),
      row,
    ]);
    const goal = atMost(product([ratio.term, estimates.ring.term(powers[i].pow(2))]), value);
    const all = [[scale, excess], ...summands, [ratio.atMost, powers[i]]];
    return { ratio, fact: estimates.bySum(goal, all, scale) };
  });
  const least = estimates.least(parts.map(({ ratio }) => ratio));
  const share = Rational.of(1, parts.length);
  const factor = estimates.scaled(share, least);
  const bound = estimates.bySum(
    atMost(product([factor.term, estimates.frame.powerSum(exponents)]), value),
    parts.flatMap(({ fact }, i) => [
      [share, fact],
      [share, least.below[i], powers[i]],
    ]),
  );
  return { value, exponents, factor, bound };
};

/** cofactor·ρ, where the cofactor vanishes at the centre, with ρ<=N and -ρ<=N. */
export interface Remainder {
  readonly cofactor: Polynomial;
  readonly rest: Polynomial;
  readonly bounds: readonly Fact[];
}

/**
 * Lyapunov's indirect method: F+H is definite where N<=radius, if a·N<=F and H consists of remainders and
 * terms of degree 3 or more. Write H as m terms c·u·v with u²<=N and v²<=N². Then each -a·c·u·v is at
 * most a²u²/4m + m·c²v².
 */
export const byLeadingTerms = (
  estimates: Comparisons,
  value: Term,
  leading: Definite,
  remainders: readonly Remainder[],
): { readonly definite: Definite; readonly radius: Positive } => {
  const { frame, ring, one } = estimates;
  const [a, normSign] = [ring.polynomial(leading.factor.term), estimates.normSign()];
  const known = [
    ring.polynomial(leading.value),
    ...remainders.map(({ cofactor, rest }) => cofactor.mul(rest)),
  ];
  const terms = [
    ...frame
      .expansion(ring.polynomial(value).sub(Polynomial.sum(known)))
      .map(({ coefficient, factors }) => {
        const [u, v] = [factors.slice(0, 1), factors.slice(1)];
        return { coefficient, u, v: frame.monomial(v), gaps: estimates.gapAbove(v, 2, one) };
      }),
    ...remainders.flatMap(({ cofactor, rest, bounds }) =>
      frame
        .expansion(cofactor)
        .map(({ coefficient, factors }) => ({ coefficient, u: factors, v: rest, gaps: [bounds] })),
    ),
  ];
  const [m, share] = [Rational.of(terms.length), Rational.of(1, 4 * terms.length)];
  const gaps = terms.flatMap(({ coefficient: c, u, v, gaps: aboveV }): Summand[] => {
    const mixed = a.mul(frame.monomial(u)).add(c.mul(v).scale(m.add(m)));
    return [
      [share, mixed],
      ...estimates.gapAbove(u, 1, one).map((gap) => [share, a, ...gap]),
      ...aboveV.map((gap) => [m, c, ...gap]),
    ];
  });
  const weights = terms.map(({ coefficient }): Summand => [m, coefficient]);
  const size = estimates.total(weights);
  const spare = ring.polynomial(size.term).sub(estimates.valueOfSum(weights));
  const factor = estimates.scaled(HALF, leading.factor);
  const ratio = estimates.quotient(estimates.product([factor, factor]), size);
  const radius = estimates.least([one, ratio]);
  const near = assume(atMost(frame.norm, radius.term));
  const bound = estimates.bySum(
    atMost(product([factor.term, frame.norm]), value),
    [
      [leading.factor, leading.bound],
      ...gaps,
      ...[near, radius.below[1]].map((gap) => [size, gap, normSign]),
      [ratio.atMost, normSign],
      [spare, ring.polynomial(frame.norm)],
    ],
    leading.factor,
  );
  const small: Fact = estimates.bySum(atMost(frame.norm, one.term), [[near], [radius.below[0]]]);
  const closer = radius.term === one.term ? bound : cut(bound, [small]);
  return { definite: { ...leading, value, factor, bound: closer }, radius };
};

/** A contradiction between p-c>=0 and N<=r, for a p that vanishes at the centre. There p²<=b·N<c². */
export const outOfReach = (estimates: Comparisons, constraint: Fact, c: Positive): Bound => {
  const { ring } = estimates;
  const p = (ring.constraint(constraint.formula) as Constraint).polynomial.add(
    ring.polynomial(c.term),
  );
  const [square, half] = [ring.term(p.mul(p)), estimates.scaled(HALF, estimates.product([c, c]))];
  const { radius, facts } = smallStart(estimates, [square], half, []);

  const large = estimates.bySum(not(facts[0].formula), [
    [half],
    [constraint, constraint],
    [Rational.of(2), constraint, c],
  ]);
  return { constant: radius, fact: infer(FALSE, [large, ...facts]) };
};
