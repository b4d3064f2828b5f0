/** Polynomials as terms that the rule BOUND reads, in which equal products are one node. */
import { numeral, ONE, sum, ZERO, type Term } from '@odecert/certificate';
import { exponentsOf as exponentsIn } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';
import { lazy, type Atom, type Scope } from './scope';
import { byTimePower, exponentsOf, type Series } from './series';
import { multiple, productOf } from './witnesses';

const monomial = (exponents: readonly number[], atomAt: (i: number) => Term): Term =>
  exponents.reduce<Term>(
    (lower, e, i) =>
      Array.from({ length: e }).reduce<Term>((m) => productOf([m, atomAt(i)]), lower),
    ONE,
  );

/** The i-th indeterminate stands for the i-th of the atoms. */
export const termFor = (p: Polynomial, atoms: readonly (Term | undefined)[]): Term =>
  sum(
    p.sortedTerms.map(([m, c]) =>
      multiple(
        c,
        monomial(exponentsIn(m), (i) => atoms[i] as Term),
      ),
    ),
  );

/** Σ coefficient·term, without the zeros. */
export const combination = (coefficients: readonly Rational[], terms: readonly Term[]): Term =>
  sum(coefficients.flatMap((c, j) => (c.isZero ? [] : [multiple(c, terms[j])])));

export const scaled = (c: number, e: Term): Term => multiple(Rational.fromNumber(c), e);

/** unit·Σ sᵃ·coefficients[a], whose coefficients have short integers. */
export interface Written {
  readonly term: Term;
  /** By s. It has the same coefficients. */
  readonly derivative: () => Term;
  readonly coefficients: readonly Term[];
}

/** The greatest power of 2 of which all the numbers are multiples. */
const unitOf = (cs: readonly number[]): number => {
  let unit = 2 ** Math.ceil(Math.log2(cs.reduce((most, c) => Math.max(most, Math.abs(c)), 0)));
  for (const c of cs) while (!Number.isInteger(c / unit)) unit /= 2;
  return unit;
};

/** The monomials of a scope's time and parameters, by their keys. */
const MONOMIALS = new WeakMap<Scope, Map<number, Term>>();

const monomialsOf = (scope: Scope): ((key: number) => Term) => {
  const [{ time, parameters }, known] = [scope, MONOMIALS.get(scope) ?? new Map<number, Term>()];
  MONOMIALS.set(scope, known);
  const atomAt = (i: number): Term => (i === 0 ? (time as Atom) : parameters[i - 1]).term;
  return (key) => {
    if (!known.has(key)) known.set(key, monomial(exponentsOf(key), atomAt));
    return known.get(key) as Term;
  };
};

/** A series in the time and the parameters, whose coefficients are taken as exact. */
export const written = (scope: Scope, p: Series): Written => {
  if (p.size === 0) return { term: ZERO, derivative: () => ZERO, coefficients: [] };
  spend(8 * (2 + p.size) * NODE_VISIT);
  const [unit, monomialFor] = [unitOf([...p.values()]), monomialsOf(scope)];
  const termOf = ([key, c]: readonly [number, number]): Term =>
    productOf([numeral(c / unit), monomialFor(key)]);
  const coefficients = byTimePower(p).map((part) => sum([...part].map(termOf)));
  const withPowers = (powerAt: (a: number) => Term): Term => {
    const summands = coefficients.flatMap((c, a) => {
      const power = c === ZERO ? ZERO : powerAt(a);
      return power === ZERO ? [] : [productOf([power, c])];
    });
    const all = sum(summands);
    // A number has no parts, so it is never kept opaque where another polynomial's derivative equals it.
    return all.kind === 'number' ? scaled(unit * Number(all.name), ONE) : scaled(unit, all);
  };
  return {
    term: withPowers((a) => monomialFor(2 ** a)),
    derivative: lazy(() =>
      withPowers((a) => (a === 0 ? ZERO : scaled(a, monomialFor(2 ** (a - 1))))),
    ),
    coefficients,
  };
};

/** matrix·vector, without the zeros. */
export const applied = (matrix: readonly (readonly Term[])[], vector: readonly Term[]): Term[] =>
  matrix.map((row) =>
    sum(
      row.flatMap((e, j) => (e === ZERO || vector[j] === ZERO ? [] : [productOf([e, vector[j]])])),
    ),
  );
