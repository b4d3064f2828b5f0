/** Polynomials that bound a term from one side, and that are easier to study. */
import { compare, ZERO, type Formula, type Term } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { byCofactors } from '../../arithmetic/witness';
import { callsIn } from '../../candidates/stability/plant';
import type { Fact } from '../../proof/fact';
import { atMost, HALF } from '../../rules/stability/estimates';
import type { Signs } from './signs';

/** The fact compares the term with the one that it was made from. */
export interface Simpler {
  readonly term: Term;
  readonly fact: Fact;
}

/** A lower bound: the term without its parts of degree 0 and 1, if the assumptions make them 0. */
export const withoutLowTerms = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
): Simpler | undefined => {
  const { frame, ring } = signs.estimates;
  const low = frame
    .expansion(ring.polynomial(value))
    .filter(({ factors, coefficient }) => factors.length < 2 && signs.isFixed(coefficient));
  if (low.length === 0 || low.some(({ coefficient }) => coefficient.isConstant)) return undefined;
  const zeros = low.flatMap(
    ({ coefficient }) =>
      signs.prove(known.filter(signs.isParameter), compare(ring.term(coefficient), '=', ZERO)) ??
      [],
  );
  if (zeros.length < low.length) return undefined;
  const term = ring.term(ring.polynomial(value).sub(frame.collected(low)));
  const cofactors = low.map(({ factors }) => frame.monomial(factors));
  const same = byCofactors(ring, compare(value, '=', term), zeros, cofactors);
  return { term, fact: signs.estimates.bothBounds(same)[1] };
};

/** Bounds on the potentials k·(1-cos(a)), with k>0: k·a²/2 above them, and near the centre k·a²/4 below. */
export const withoutCosines = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
  side: 'below' | 'above',
): Simpler | undefined => {
  const { frame, ring } = signs.estimates;
  const v = ring.polynomial(value);
  const calls = callsIn(frame, v);
  if (calls.length === 0 || calls.some(({ name }) => name !== 'cos')) return undefined;
  const ordered = (bound: Term, exact: Term): Formula =>
    side === 'below' ? atMost(bound, exact) : atMost(exact, bound);
  const parts = calls.map((f) => {
    const k = v.derivative(ring.indexOf(f)).neg();
    const potential = Polynomial.ONE.sub(ring.polynomial(f));
    const parabola = ring
      .polynomial(f.args[0] as Term)
      .pow(2)
      .scale(side === 'below' ? Rational.of(1, 4) : HALF);
    const goal = ordered(ring.term(parabola), ring.term(potential));
    const weight = signs.isFixed(k) ? signs.positive(k, known) : undefined;
    const gap =
      weight &&
      (side === 'above'
        ? signs.prove([], goal)
        : signs.onSomeBall([], (near) => signs.prove(near, goal)));
    return weight && gap && { change: k.mul(parabola.sub(potential)), summand: [weight, gap] };
  });
  if (!parts.every((part) => part !== undefined)) return undefined;
  const term = ring.term(Polynomial.sum([v, ...parts.map(({ change }) => change)]));
  return {
    term,
    fact: signs.estimates.bySum(
      ordered(term, value),
      parts.map(({ summand }) => summand),
    ),
  };
};
