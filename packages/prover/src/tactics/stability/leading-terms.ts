/** Definiteness near the centre, from the quadratic part alone. */
import type { Formula, Term } from '@odecert/certificate';
import { UNIT } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { callsIn, withTangents } from '../../candidates/stability/plant';
import type { Definite } from '../../rules/stability/comparison';
import { byLeadingTerms, type Remainder } from '../../rules/stability/definiteness';
import { atMost } from '../../rules/stability/estimates';
import { coefficientsBy, type Expansion } from '../../rules/stability/frame';
import { byArithmetic } from './margins';
import type { Signs } from './signs';
import { bySquares } from './squares';

/** p as a polynomial, plus a cofactor times what each product of functions has beyond its tangent. */
const withoutCalls = (
  signs: Signs,
  p: Polynomial,
): { polynomial: Polynomial; calls: Omit<Remainder, 'bounds'>[] } | undefined => {
  const { frame, ring } = signs.estimates;
  const xs = callsIn(frame, p).map((f) => ring.indexOf(f));
  const calls = [...coefficientsBy(p, xs)]
    .filter(([m]) => m !== UNIT)
    .map(([m, cofactor]) => {
      const f = Polynomial.monomial(m);
      const tangent = frame
        .expansion(withTangents(frame, f))
        .filter(({ factors }) => factors.length < 2);
      return { cofactor, rest: f.sub(frame.collected(tangent)) };
    });
  const isSmall = ({ coefficient, factors }: Expansion): boolean =>
    factors.length > 0 && signs.isFixed(coefficient);
  const polynomial = p.sub(Polynomial.sum(calls.map(({ cofactor, rest }) => cofactor.mul(rest))));
  return calls.every(({ cofactor }) => frame.expansion(cofactor).every(isSmall))
    ? { polynomial, calls }
    : undefined;
};

/** The remainder, scaled down until it is at most N. */
const remainderOf = (
  signs: Signs,
  { cofactor, rest }: Omit<Remainder, 'bounds'>,
  known: readonly Formula[],
): Remainder | undefined => {
  const { frame, ring } = signs.estimates;
  return signs.onSomeBall(known.filter(signs.isParameter), (near, radius) => {
    const scaled = rest.scale(radius);
    const above = signs.prove(near, atMost(ring.term(scaled), frame.norm));
    const below = above && signs.prove(near, atMost(ring.term(scaled.neg()), frame.norm));
    return (
      below && {
        cofactor: cofactor.scale(radius.inverse()),
        rest: scaled,
        bounds: [above, below],
      }
    );
  });
};

export const byQuadraticPart = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
): Definite | undefined => {
  const { frame, ring } = signs.estimates;
  const parts = signs.isLocal ? withoutCalls(signs, ring.polynomial(value)) : undefined;
  if (parts === undefined) return undefined;
  const terms = frame.expansion(parts.polynomial);
  const low = terms.filter(({ factors }) => factors.length <= 2);
  const isRegular = ({ coefficient, factors }: Expansion): boolean =>
    factors.length >= 2 && signs.isFixed(coefficient);
  if ((low.length === terms.length && parts.calls.length === 0) || !terms.every(isRegular))
    return undefined;
  const quadratic = ring.term(frame.collected(low));
  const leading = bySquares(signs, quadratic, known) ?? byArithmetic(signs, quadratic, known, true);
  const remainders = leading && parts.calls.map((call) => remainderOf(signs, call, known));
  if (leading === undefined || !remainders?.every((remainder) => remainder !== undefined))
    return undefined;
  const { definite, radius } = byLeadingTerms(signs.estimates, value, leading, remainders);
  signs.radii.push(radius);
  return definite;
};
