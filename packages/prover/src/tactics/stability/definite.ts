/** The order in which the reasons for a term's sign are tried. Those that hold everywhere come first. */
import { not, product, ZERO, type Formula, type Term } from '@odecert/certificate';
import { callsIn } from '../../candidates/stability/plant';
import { assume, infer, type Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import type { Definite } from '../../rules/stability/comparison';
import { outOfReach } from '../../rules/stability/definiteness';
import type { Fall } from '../../rules/stability/envelope';
import { atMost } from '../../rules/stability/estimates';
import { byQuadraticPart } from './leading-terms';
import { byArithmetic, leastMargin } from './margins';
import { RADII, type Signs } from './signs';
import { withoutCosines, withoutLowTerms } from './simplification';
import { bySquares } from './squares';

/** Where a neighbourhood will do, a term with transcendental functions is only studied there. */
const isStudiedEverywhere = (
  { isLocal, estimates: { frame, ring } }: Signs,
  value: Term,
): boolean => !isLocal || callsIn(frame, ring.polynomial(value)).length === 0;

/** Near the centre anything follows from a constraint that keeps away from it. */
const vacuously = (signs: Signs, known: readonly Formula[], goal: Formula): Fact | undefined => {
  const { frame, ring } = signs.estimates;
  for (const p of signs.isLocal ? known : []) {
    const constraint = signs.isParameter(p) ? undefined : ring.constraint(p);
    const terms = constraint?.sign.startsWith('>') ? frame.expansion(constraint.polynomial) : [];
    const atCentre = terms.find(({ factors }) => factors.length === 0)?.coefficient;
    const isPolynomial = terms.every(({ coefficient }) => signs.isFixed(coefficient));
    const distance = atCentre && isPolynomial ? signs.positive(atCentre.neg(), known) : undefined;
    if (distance === undefined) continue;
    const { constant, fact } = outOfReach(signs.estimates, assume(p), distance);
    signs.radii.push(constant);
    return infer(goal, [fact]);
  }
  return undefined;
};

const lowerBound = (signs: Signs, { value, factor, exponents }: Omit<Definite, 'bound'>): Formula =>
  atMost(product([factor.term, signs.estimates.frame.powerSum(exponents)]), value);

/** With `isQuadratic`, the term is at least a multiple of N. */
export const definite = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
  isQuadratic: boolean = false,
): Definite | undefined => {
  const { estimates } = signs;
  const simpler =
    withoutCosines(signs, value, known, 'below') ?? withoutLowTerms(signs, value, known);
  if (simpler !== undefined) {
    const found = definite(signs, simpler.term, known, isQuadratic);
    const goal = found && lowerBound(signs, { ...found, value });
    return (
      found &&
      goal && { ...found, value, bound: estimates.bySum(goal, [[found.bound], [simpler.fact]]) }
    );
  }
  const squares = bySquares(signs, value, known);
  if (squares && !(isQuadratic && squares.exponents.some((d) => d > 1))) return squares;
  const unit = { value, factor: estimates.one, exponents: estimates.frame.variables.map(() => 1) };
  const byVacuity = (): Definite | undefined => {
    const bound = vacuously(signs, known, lowerBound(signs, unit));
    return bound && { ...unit, bound };
  };
  return (
    (isStudiedEverywhere(signs, value)
      ? byArithmetic(signs, value, known, isQuadratic)
      : undefined) ??
    byVacuity() ??
    byQuadraticPart(signs, value, known) ??
    signs.onSomeBall(known, (near) => byArithmetic(signs, value, near, isQuadratic))
  );
};

export const nonnegative = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
): Fact | undefined => {
  const goal = atMost(ZERO, value);
  const signOf = (found?: Definite): Fact | undefined => found && signs.estimates.sign(found);
  const simpler = withoutLowTerms(signs, value, known);
  const below = simpler && nonnegative(signs, simpler.term, known);
  if (simpler !== undefined) return below && signs.estimates.bySum(goal, [[below], [simpler.fact]]);
  return (
    signOf(bySquares(signs, value, known)) ??
    (isStudiedEverywhere(signs, value) ? signs.prove(known, goal) : undefined) ??
    vacuously(signs, known, goal) ??
    signOf(byQuadraticPart(signs, value, known)) ??
    signs.onSomeBall(known, (near) => signs.prove(near, goal))
  );
};

/** Definite everywhere, or else within a ball, and at least a positive number beyond it. */
export const farFromZero = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
  isQuadratic: boolean,
): Omit<Fall, 'majorised'> | undefined => {
  const everywhere = definite(signs, value, known, isQuadratic);
  if (everywhere !== undefined || isQuadratic || signs.isLocal)
    return everywhere && { definite: everywhere };
  const [radius, constant] = [
    rationalTerm(RADII[0]),
    signs.estimates.number(leastMargin(signs, value, known)),
  ];
  const near = atMost(signs.estimates.frame.norm, radius);
  const fact = signs.prove([...known, not(near)], atMost(constant.term, value));
  const within = fact && byArithmetic(signs, value, [...known, near], false);
  return within && { definite: within, beyond: { radius, constant, fact } };
};
