/** Constant terms that may bound a changing one: a rate of progress from below, a norm from above. */
import { builtin, numeral, type Formula, type Term, type Variable } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { comparisonsIn } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { mentions, substitute } from '../../proof/variables';
import type { Start } from './start';

export const atStart = (ring: Ring, { xs, ys }: Start, p: Polynomial): Polynomial =>
  ring.polynomial(substitute(ring.term(p), xs, ys));

/** The terms of p in which nothing changes. */
export const constantPart = (ring: Ring, { xs }: Start, p: Polynomial): Polynomial => {
  const changing = p.indeterminates.filter((i) => mentions(ring.atoms[i], xs));
  return p.substitute(new Map(changing.map((i) => [i, Polynomial.ZERO])));
};

/** What p equals where the boundary is 0: its remainder, for each variable that allows the division. */
const onBoundary = (ring: Ring, { xs }: Start, p: Polynomial, boundary: Polynomial): Polynomial[] =>
  xs.flatMap((x) => {
    const i = ring.indexOf(x);
    const [degree, lead] = [boundary.degreeIn(i), boundary.coefficientsIn(i).at(-1)];
    if (degree <= 0 || p.degreeIn(i) < degree || !lead?.isConstant) return [];
    const monic = boundary.scale(lead.constantTerm.inverse());
    let rest = p;
    while (rest.degreeIn(i) >= degree) {
      const shift = Polynomial.indeterminate(i).pow(rest.degreeIn(i) - degree);
      rest = rest.sub(monic.mul(shift).mul(rest.coefficientsIn(i).at(-1) as Polynomial));
    }
    return [rest];
  });

const mayBePositive = (p: Polynomial): boolean => !p.isConstant || p.constantTerm.sign > 0;

/**
 * Where a rate is often least on the way to a boundary: with the state left out, at the start, at the
 * boundary, or at whichever of these two ends is slower.
 */
export const floorsOf = (
  ring: Ring,
  start: Start,
  rate: Polynomial,
  boundary: Polynomial,
): Term[] => {
  const terms = (ps: readonly Polynomial[]): Term[] =>
    ps.filter(mayBePositive).map((p) => ring.term(p));
  const [bare, frozen] = [constantPart, atStart].map(
    (fix) => (p: Polynomial) => fix(ring, start, p),
  );
  const ends = onBoundary(ring, start, rate, boundary);
  const [first, last] = [terms([frozen(rate)]), terms(ends.flatMap((p) => [bare(p), frozen(p)]))];
  const slower = first.flatMap((a) => last.flatMap((b) => (a === b ? [] : builtin('min', a, b))));
  return [...new Set([...terms([bare(rate)]), ...first, ...last, ...slower])];
};

/** Generous bounds, from numbers alone and then from the start and the levels that the formulas name. */
export const ceilingsOf = (
  ring: Ring,
  start: Start,
  bounded: readonly Variable[],
  formulas: readonly Formula[],
): Term[] => {
  const levels = comparisonsIn(formulas)
    .filter((p) => mentions(p, bounded))
    .flatMap((p) => ring.constraint(p)?.polynomial ?? [])
    .map((p) => constantPart(ring, start, p))
    .filter((level) => level.degree <= 2);
  const starts = bounded.map((x) => atStart(ring, start, ring.polynomial(x)));
  const squares = [Polynomial.ONE, ...starts, ...levels].map((p) => p.mul(p));
  const size = Polynomial.sum(new Map(squares.map((p) => [p.key, p])).values());
  return [
    ...[100n, 1_000_000n].map((n) => numeral(n)),
    ...[1, 64].map((factor) => ring.term(size.scale(Rational.of(factor)))),
  ];
};
