/** Definiteness of a polynomial whose coefficients depend on parameters, by completing squares. */
import type { Formula, Term } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { callsIn } from '../../candidates/stability/plant';
import type { Definite } from '../../rules/stability/comparison';
import {
  byCompletingSquares,
  type Reduction,
  type Square,
} from '../../rules/stability/definiteness';
import { atMost } from '../../rules/stability/estimates';
import { purePowers } from './margins';
import type { Signs } from './signs';

/** Completes the square of every variable but the target. */
const reductionTo = (
  signs: Signs,
  matrix: readonly (readonly Polynomial[])[],
  powers: readonly Polynomial[],
  target: number,
  known: readonly Formula[],
): Reduction | undefined => {
  const squares: Square[] = [];
  let rest = matrix;
  for (const k of [...powers.keys()].filter((i) => i !== target)) {
    const [row, pivot] = [rest[k], signs.positive(rest[k][k], known)];
    if (pivot === undefined) return undefined;
    const isAlone = row.every((c, j) => j === k || c.isZero);
    squares.push({
      pivot,
      isAlone,
      row: isAlone ? powers[k] : Polynomial.sum(row.map((c, j) => c.mul(powers[j]))),
    });
    if (!isAlone)
      rest = rest.map((other, i) => other.map((c, j) => c.mul(row[k]).sub(row[i].mul(row[j]))));
  }
  const last = signs.positive(rest[target][target], known);
  return last && { squares, last };
};

export const bySquares = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
): Definite | undefined => {
  const { frame, ring } = signs.estimates;
  const whole = ring.polynomial(value);
  const terms = frame.expansion(whole).filter(({ coefficient }) => signs.isFixed(coefficient));
  const pure = purePowers(signs, terms);
  const isNumeric = terms.every(({ coefficient }) => coefficient.isConstant);
  if (isNumeric || callsIn(frame, whole).length > 0 || !pure.every((term) => term !== undefined))
    return undefined;
  const exponents = pure.map(({ factors }) => factors.length / 2);
  const powers = frame.powers(exponents);
  const matrix = powers.map((z, i) =>
    powers.map((w, j) => {
      const term = terms.find(({ factors }) => frame.monomial(factors).equals(z.mul(w)));
      return term?.coefficient.scale(Rational.of(1, i === j ? 1 : 2)) ?? Polynomial.ZERO;
    }),
  );
  const reductions: Reduction[] = [];
  for (const target of powers.keys()) {
    const reduction = reductionTo(signs, matrix, powers, target, known);
    if (reduction === undefined) return undefined;
    reductions.push(reduction);
  }
  const form = Polynomial.sum(
    matrix.flatMap((row, i) => row.map((c, j) => c.mul(powers[i]).mul(powers[j]))),
  );
  const excess = signs.prove(known, atMost(ring.term(form), value));
  return excess && byCompletingSquares(signs.estimates, value, exponents, excess, reductions);
};
