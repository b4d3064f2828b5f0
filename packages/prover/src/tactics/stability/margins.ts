/** Definiteness with a number for its factor, which arithmetic confirms. */
import { product, type Formula, type Term } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import { withTangents, withValues } from '../../candidates/stability/plant';
import { rationalTerm } from '../../proof/ring';
import type { Definite } from '../../rules/stability/comparison';
import { atMost } from '../../rules/stability/estimates';
import type { Expansion } from '../../rules/stability/frame';
import type { Signs } from './signs';

/** The factors tried, as fractions of a typical coefficient. */
const FRACTIONS = [1 / 2, 1 / 128, 1 / 65_536];

/** A binary exponent that floating point can still hold. */
const EXTREME = 1_000;

/** For each variable, its lowest even power. */
export const purePowers = (
  signs: Signs,
  terms: readonly Expansion[],
): (Expansion | undefined)[] => {
  return signs.estimates.frame.variables.map((_, i) =>
    terms
      .filter(({ factors }) => factors.length % 2 === 0 && factors[0] === i && factors.at(-1) === i)
      .sort((s, t) => s.factors.length - t.factors.length)
      .at(0),
  );
};

const modelOf = (signs: Signs, value: Term, known: readonly Formula[]): Expansion[] => {
  const { frame, ring } = signs.estimates;
  return frame.expansion(withTangents(frame, ring.polynomial(withValues(frame, known, value))));
};

/** A power of 2 below the coefficients of the pure powers, or else of all terms. */
const typical = (signs: Signs, terms: readonly Expansion[]): number => {
  const pure = purePowers(signs, terms).flatMap((term) => term ?? []);
  const sizes = (pure.length > 0 ? pure : terms).map(({ coefficient }) =>
    Math.abs(coefficient.leading[1].toNumber()),
  );
  const exponent = Math.floor(Math.log2(sizes.length > 0 ? Math.min(...sizes) : 1));
  return 2 ** Math.max(-EXTREME, Math.min(exponent, EXTREME));
};

/** The least of the factors that `byArithmetic` tries. */
export const leastMargin = (signs: Signs, value: Term, known: readonly Formula[]): Rational =>
  Rational.fromNumber(typical(signs, modelOf(signs, value, known)) * Math.min(...FRACTIONS));

export const byArithmetic = (
  signs: Signs,
  value: Term,
  known: readonly Formula[],
  isQuadratic: boolean,
): Definite | undefined => {
  const { frame } = signs.estimates;
  const terms = modelOf(signs, value, known);
  const degrees = terms.map(({ factors }) => Math.max(1, Math.ceil(factors.length / 2)));
  const [lowest, highest] = [Math.min(...degrees, Infinity), Math.max(...degrees, 1)];
  const pure = purePowers(signs, terms);
  const own = pure.map((term) => (term ? term.factors.length / 2 : highest));
  const options = isQuadratic
    ? [own.map(() => 1)]
    : [own, own.map(() => Math.min(lowest, highest)), own.map(() => highest)];
  const size = typical(signs, terms);
  for (const exponents of new Map(options.map((option) => [option.join(), option])).values())
    for (const fraction of FRACTIONS) {
      const a = Rational.fromNumber(size * fraction);
      const bound = signs.prove(
        known,
        atMost(product([rationalTerm(a), frame.powerSum(exponents)]), value),
      );
      if (bound !== undefined)
        return { value, exponents, factor: signs.estimates.number(a), bound };
    }
  return undefined;
};
