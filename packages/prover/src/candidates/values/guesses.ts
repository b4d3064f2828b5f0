/** Terms worth trying for a variable: where the polynomials that mention it change sign or turn. */
import { builtin, type Formula, type Term, type Variable } from '@odecert/certificate';
import { Fuel } from '../../fuel/fuel';
import { divide, exactQuotient } from '../../algebra/division';
import { factor } from '../../algebra/factor';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { comparisonsIn } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { mentions } from '../../proof/variables';

const HALF = Rational.of(1, 2);
const FACTORING_FUEL = 200;

/** With 1 for each d*inv(d). A guess need not be right where d is 0. */
const cancelled = (ring: Ring, p: Polynomial): Polynomial => {
  const units = ring
    .atomsOf(p)
    .flatMap((atom) =>
      atom.kind === 'builtin' && atom.name === 'inv'
        ? [ring.polynomial(atom).mul(ring.polynomial(atom.args[0])).sub(Polynomial.ONE)]
        : [],
    );
  return divide(p, units).remainder;
};

/** a/b in lowest terms, with an inv for each irreducible factor, so that one serves all its multiples. */
const quotient = (ring: Ring, a: Polynomial, b: Polynomial): Polynomial => {
  const factors = factor(b, Fuel.of(FACTORING_FUEL)).flatMap(({ polynomial, multiplicity }) =>
    Array<Polynomial>(multiplicity).fill(polynomial),
  );
  const number = b.leading[1].div(Polynomial.product(factors).leading[1]);
  const over = (p: Polynomial, d: Polynomial): Polynomial =>
    exactQuotient(p, d) ?? p.mul(ring.polynomial(builtin('inv', ring.term(d))));
  return cancelled(ring, factors.reduce(over, a.scale(number.inverse())));
};

/** For each comparison of this degree in x, its coefficients, the constant one first. */
const ofDegree = (ring: Ring, x: Term, condition: Formula, degree: number): Polynomial[][] =>
  comparisonsIn([condition])
    .flatMap((p) => ring.constraint(p)?.polynomial ?? [])
    .map((p) => cancelled(ring, p).coefficientsIn(ring.indexOf(x)))
    .filter((row) => row.length === degree + 1);

const vertex = (ring: Ring, [, b, a]: readonly Polynomial[]): Polynomial =>
  quotient(ring, b.neg().scale(HALF), a);

/** The root of a linear or quadratic polynomial with these coefficients, at which its slope has this sign. */
export const rootOf = (ring: Ring, row: readonly Polynomial[], slope: number): Polynomial => {
  const [c, b, a] = row;
  if (a === undefined) return quotient(ring, c.neg(), b);
  const discriminant = b.mul(b).scale(HALF.mul(HALF)).sub(a.mul(c));
  const size = a.isConstant ? a.constantTerm.abs() : Rational.ONE;
  const radical = ring.polynomial(builtin('sqrt', ring.term(discriminant.scale(size.pow(-2)))));
  return vertex(ring, row).add(quotient(ring, radical.scale(size.mul(Rational.of(slope))), a));
};

const quadraticRoots = (ring: Ring, x: Term, condition: Formula): Polynomial[] =>
  ofDegree(ring, x, condition, 2).flatMap(([c, b, a]) => {
    const discriminant = b.mul(b).sub(a.mul(c).scale(Rational.of(4)));
    if (discriminant.isConstant && discriminant.constantTerm.sign < 0) return [];
    return [1, -1].map((slope) => rootOf(ring, [c, b, a], slope));
  });

/** The simplest first. None mentions x or one of the `hidden` variables. */
export const guesses = (
  ring: Ring,
  x: Variable,
  condition: Formula,
  hidden: readonly Variable[] = [],
): Term[] => {
  const roots = ofDegree(ring, x, condition, 1).map(([c, b]) => quotient(ring, c.neg(), b));
  const vertices = ofDegree(ring, x, condition, 2).map((row) => vertex(ring, row));
  const radicals = quadraticRoots(ring, x, condition);
  const beside = roots.flatMap((root) => [root.add(Polynomial.ONE), root.sub(Polynomial.ONE)]);
  const between = roots.flatMap((a, i) => roots.slice(0, i).map((b) => a.add(b).scale(HALF)));
  const all = [
    ...vertices,
    ...roots,
    ...beside,
    ...between,
    ...radicals,
    Polynomial.ZERO,
    Polynomial.ONE,
  ];
  return [...new Map(all.map((p) => [p.key, p])).values()]
    .map((p) => ring.term(p))
    .filter((e) => !mentions(e, [x, ...hidden]));
};
