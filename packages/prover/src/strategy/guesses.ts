/** Terms worth trying for a variable: where the polynomials that mention it change sign or turn. */
import { builtin, type Formula, type Term, type Variable } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { comparisonsIn } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { mentions } from '../proof/variables';

const HALF = Rational.of(1, 2);

/** a/b, with the number and the sign taken out of b, so that one inv stands for all its multiples. */
const quotient = (ring: Ring, a: Polynomial, b: Polynomial): Polynomial => {
  const factor = b.leading[1].sign < 0 ? b.content.neg() : b.content;
  const inverse = builtin('inv', ring.term(b.scale(factor.inverse())));
  return a.mul(ring.polynomial(inverse)).scale(factor.inverse());
};

/** The simplest first. None mentions x or one of the `hidden` variables. */
export const guesses = (
  ring: Ring,
  x: Variable,
  condition: Formula,
  hidden: readonly Variable[] = [],
): Term[] => {
  const polynomials = comparisonsIn([condition]).flatMap(
    (p) => ring.constraint(p)?.polynomial ?? [],
  );
  const rows = polynomials.map((p) => p.coefficientsIn(ring.indexOf(x)));
  const roots = rows.filter((row) => row.length === 2).map(([c, b]) => quotient(ring, c.neg(), b));
  const quadratics = rows.filter((row) => row.length === 3);
  const vertices = quadratics.map(([, b, a]) => quotient(ring, b.neg().scale(HALF), a));
  const radicals = quadratics.flatMap(([c, b, a], i) => {
    const discriminant = b.mul(b).sub(a.mul(c).scale(Rational.of(4)));
    const offset = quotient(
      ring,
      ring.polynomial(builtin('sqrt', ring.term(discriminant))).scale(HALF),
      a,
    );
    return [vertices[i].add(offset), vertices[i].sub(offset)];
  });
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
