/** The sign of a form on a set, as an identity with unknown sums of squares (Putinar). */
import { mapConstraints, solvedForms, type Conjunction } from '../algebra/conjunction';
import { divides, monomialsUpTo, type Monomial } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { indeterminatesOf } from '../algebra/renaming';
import { balanced } from '../algebra/scaling';
import { Form } from './form';
import type { Multiple } from './gram-system';

/** form = Σ (an unknown sum of squares over the basis)·factor + a combination of the multiples */
export interface Condition {
  readonly form: Form;
  /** The first has the factor 1. */
  readonly summands: readonly {
    readonly factor: Polynomial;
    readonly basis: readonly Monomial[];
  }[];
  readonly multiples: readonly Multiple[];
  /** Of a strict condition: a sum of non-negative numbers, one of which must be positive. */
  readonly gap?: Form;
}

export interface Degrees {
  /** The least degree of the identity; by default, that of the form. */
  readonly degree?: number;
  /** How far the degree may rise, to admit the set's constraints; 3 by default. Higher ones are left out. */
  readonly raise?: number;
}

const FEW_FACES = 4;

export const evenAbove = (degree: number): number => degree + (degree % 2);

/** Products of linear inequalities give the even terms that bound a polynomial on a polyhedron. */
const factorsOn = (inequalities: readonly Polynomial[], degree: number): Polynomial[] => {
  const faces = inequalities.filter((p) => p.degree === 1);
  const pairs = faces.flatMap((p, i) => faces.slice(0, i).map((q) => [p, q]));
  const slabs = pairs.filter(([p, q]) => isSlab(p, q));
  const loose = faces.filter((p) => !slabs.flat().includes(p));
  const corners =
    loose.length <= FEW_FACES ? pairs.filter((pair) => pair.every((p) => loose.includes(p))) : [];
  return [
    ...inequalities.filter((p) => p.degree > 1),
    ...(degree <= 2 || faces.length <= FEW_FACES ? faces : loose),
    ...[...slabs, ...corners].map(([p, q]) => balanced(p.mul(q))),
  ].filter((p) => p.degree <= degree);
};

const isSlab = (p: Polynomial, q: Polynomial): boolean =>
  p.scale(p.leading[1].abs().inverse()).add(q.scale(q.leading[1].abs().inverse())).isConstant;

const conditionOn = (
  given: Form,
  on: Conjunction,
  { degree: least = 0, raise = 3 }: Degrees,
  isStrict: boolean,
): Condition => {
  const forms = solvedForms(on, (_, image) => image.degree <= 1);
  const form = given.map((p) => p.substitute(forms));
  const set = mapConstraints(on, (p) => p.substitute(forms));
  const highest = Math.max(0, ...set.map((c) => c.polynomial.degree));
  const degree = evenAbove(Math.max(least, form.degree, Math.min(highest, form.degree + raise)));
  const usable = set.filter(({ polynomial, sign }) => polynomial.degree <= degree && sign !== '!=');
  const having = (...signs: readonly string[]): Polynomial[] =>
    usable.filter(({ sign }) => signs.includes(sign)).map((c) => c.polynomial);
  const xs = indeterminatesOf([...form.polynomials, ...usable.map((c) => c.polynomial)]);
  const equations = having('=');
  const summands = [Polynomial.ONE, ...factorsOn(having('>', '>='), degree)].map((factor) => ({
    factor,
    basis: monomialsUpTo(xs, (degree - factor.degree) >> 1).filter(
      (m) => !equations.some((h) => divides(h.leading[0], m)),
    ),
  }));
  const multiples = equations.flatMap((polynomial) =>
    monomialsUpTo(xs, degree - polynomial.degree).map((shift) => ({ polynomial, shift })),
  );
  if (!isStrict) return { form, summands, multiples };
  const positives = [Polynomial.ONE, ...having('>')];
  const weights = positives.map(() => Form.nonnegativeNumber());
  const spare = Form.sum(weights.map((weight, k) => weight.times(positives[k])));
  return { form: spare.neg().add(form), summands, multiples, gap: Form.sum(weights) };
};

export const nonnegative = (form: Form, on: Conjunction = [], degrees: Degrees = {}): Condition =>
  conditionOn(form, on, degrees, false);

/** At least a positive number, or a positive multiple of one of the set's strict inequalities. */
export const positive = (form: Form, on: Conjunction = [], degrees: Degrees = {}): Condition =>
  conditionOn(form, on, degrees, true);

export const vanishing = (form: Form): Condition => ({ form, summands: [], multiples: [] });
