/** Constant terms that may bound a changing one: a rate of progress from below, a norm from above. */
import { builtin, numeral, type Formula, type Term, type Variable } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { comparisonsIn } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { freshVariables, mentions, substitute } from '../../proof/variables';
import type { Start } from './start';

export const atStart = (ring: Ring, { xs, ys }: Start, p: Polynomial): Polynomial =>
  ring.polynomial(substitute(ring.term(p), xs, ys));

/** The terms of p in which nothing changes. */
export const constantPart = (ring: Ring, { xs }: Start, p: Polynomial): Polynomial => {
  const changing = p.indeterminates.filter((i) => mentions(ring.atoms[i], xs));
  return p.substitute(new Map(changing.map((i) => [i, Polynomial.ZERO])));
};

/** The indeterminates of the variables in which the leading coefficient of e is a number. */
const pivotsOf = (ring: Ring, { xs }: Start, e: Polynomial): number[] =>
  xs
    .map((x) => ring.indexOf(x))
    .filter((i) => e.degreeIn(i) > 0 && e.coefficientsIn(i).at(-1)?.isConstant);

/** The remainder of p on division by e, as polynomials in one of e's pivots. */
const reduced = (p: Polynomial, e: Polynomial, i: number): Polynomial => {
  const excess = p.degreeIn(i) - e.degreeIn(i);
  if (excess < 0) return p;
  const [top, lead] = [p, e].map((q) => q.coefficientsIn(i).at(-1) as Polynomial);
  const multiple = top.mul(Polynomial.indeterminate(i).pow(excess)).mul(e);
  return reduced(p.sub(multiple.scale(lead.constantTerm.inverse())), e, i);
};

const MOST_EQUATIONS = 4;

/** The constant coefficients of an h such that q=h(p) by the known equations, if division finds one. */
export const inTermsOf = (
  ring: Ring,
  start: Start,
  q: Polynomial,
  p: Polynomial,
  known: readonly Formula[],
): Polynomial[] | undefined => {
  const [level] = freshVariables(['level'], [...known, ring.term(q), ring.term(p)]);
  const changes = (e: Polynomial): boolean => mentions(ring.term(e), start.xs);
  const eliminated = (rest: Polynomial, equations: readonly Polynomial[]): Polynomial[] =>
    changes(rest)
      ? equations.flatMap((e) =>
          pivotsOf(ring, start, e)
            .filter((i) => rest.degreeIn(i) >= e.degreeIn(i))
            .flatMap((i) => {
              const others = equations.filter((other) => other !== e);
              return eliminated(
                reduced(rest, e, i),
                others.map((other) => reduced(other, e, i)),
              );
            }),
        )
      : [rest];
  const equations = known
    .flatMap((formula) => ring.constraint(formula) ?? [])
    .flatMap(({ polynomial, sign }) => (sign === '=' && changes(polynomial) ? [polynomial] : []));
  const [h] = eliminated(q, [p.sub(ring.polynomial(level)), ...equations.slice(0, MOST_EQUATIONS)]);
  return h?.coefficientsIn(ring.indexOf(level));
};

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
  const ends = pivotsOf(ring, start, boundary)
    .map((i) => reduced(rate, boundary, i))
    .filter((p) => p !== rate);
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
