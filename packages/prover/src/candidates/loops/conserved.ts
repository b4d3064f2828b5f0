/** The polynomials of low degree that a loop's body leaves as they are. */
import {
  descendants,
  evolving,
  rightHandSides,
  type Program,
  type Term,
} from '@odecert/certificate';
import { conservedCombinations, type Change } from '../../algebra/conservation';
import { exponentIn, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { indeterminatesOf } from '../../algebra/renaming';
import { Fuel } from '../../fuel/fuel';
import type { Ring } from '../../proof/ring';
import { boundVariables, isName, mentions } from '../../proof/variables';
import { Field } from '../../rules/field';
import { independent } from '../../algebra/kernel';
import { discretePathsOf } from './discrete-paths';

const MOST_MONOMIALS = 120;

/** Monomials in the variables and the parameters, but not in the parameters alone. */
const templateFor = (ring: Ring, body: Program): Polynomial[] => {
  const names = [...descendants([body])].filter(isName).map((name) => ring.indexOf(name));
  const changing = [...boundVariables(body)].map((x) => ring.indexOf(x));
  const fitting = [
    [names, 3],
    [names, 2],
    [changing, 2],
    [changing, 1],
  ] as const;
  const monomials = fitting
    .filter(([indices, degree]) => indices.length ** degree <= 10 * MOST_MONOMIALS)
    .map(([indices, degree]) =>
      monomialsUpTo(indices, degree).filter((m) => changing.some((i) => exponentIn(m, i) > 0)),
    )
    .find((found) => found.length <= MOST_MONOMIALS);
  return (monomials ?? []).map((m) => Polynomial.monomial(m));
};

const unchanged = (
  ring: Ring,
  body: Program,
  basis: readonly Polynomial[],
  changes: readonly Change[],
): Polynomial[] => {
  const states = indeterminatesOf(basis).filter((i) =>
    mentions(ring.atoms[i], [...boundVariables(body)]),
  );
  return conservedCombinations(basis, changes, states, Fuel.UNLIMITED);
};

const fieldsIn = (ring: Ring, body: Program): Field[] =>
  [...descendants([body])]
    .filter((node) => node.kind === 'ode')
    .map((system) => new Field(ring, system));

/** The functions of evolving terms in the rates, with those in their own rates. */
const functionsIn = (field: Field): Term[] => {
  const atoms = new Set<Term>(evolving(field.system));
  for (const atom of atoms)
    if (!field.isConstant(atom) && field.isSmooth(atom))
      field.ring.atomsOf(field.rate(atom)).forEach((other) => atoms.add(other));
  return [...atoms].filter((f) => !isName(f) && !field.isConstant(f) && field.isSmooth(f));
};

/** A potential: a function such as cos(a), times the parameters of one of the rates' terms. */
const potentials = (field: Field): Polynomial[] => {
  const { ring, system } = field;
  const weights = rightHandSides(system)
    .flatMap((rate) => [...ring.polynomial(rate).terms.keys()])
    .map((m) => Polynomial.monomial(m))
    .map((m) => {
      const moving = m.indeterminates.filter((i) => !field.isConstant(ring.atoms[i]));
      return m.substitute(new Map(moving.map((i) => [i, Polynomial.ONE])));
    });
  return functionsIn(field).flatMap((f) => weights.map((c) => c.mul(ring.polynomial(f))));
};

/** The Lie derivative, as it would be if no variable's rate depended on that variable. */
const undampedLie = (field: Field, p: Polynomial): Polynomial => {
  const { ring, system } = field;
  const damping = evolving(system).map((x) => {
    const [i, rate] = [ring.indexOf(x), field.rate(x)];
    return p.derivative(i).mul(rate.sub(rate.coefficientsIn(i)[0] ?? Polynomial.ZERO));
  });
  return field.lie(p).sub(Polynomial.sum(damping));
};

/**
 * What all the body's ODEs conserve, or else would conserve without their damping. Its assignments may
 * still change such a quantity, perhaps one way only.
 */
export const flowIntegrals = (ring: Ring, body: Program): Polynomial[] => {
  const fields = fieldsIn(ring, body);
  const basis = independent([...templateFor(ring, body), ...fields.flatMap(potentials)]);
  const integralsBy = (lie: (field: Field, p: Polynomial) => Polynomial): Polynomial[] =>
    unchanged(
      ring,
      body,
      basis,
      fields.map((field) => (p) => lie(field, p)),
    ).filter((p) => fields.some((field) => !field.isConstant(ring.term(p))));
  const integrals = integralsBy((field, p) => field.lie(p));
  const inputs = [...boundVariables(body)].filter((x) =>
    fields.every((field) => field.isConstant(x)),
  );
  const isEnergy = (p: Polynomial): boolean => p.terms.size > 1 && !mentions(ring.term(p), inputs);
  return integrals.length > 0 ? integrals : integralsBy(undampedLie).filter(isEnergy).slice(0, 1);
};

export const conservedQuantities = (ring: Ring, body: Program): Polynomial[] => {
  const basis = templateFor(ring, body);
  const jumps = discretePathsOf(body).map(({ xs, values }): Change => {
    const images = new Map(xs.map((x, k) => [ring.indexOf(x), ring.polynomial(values[k])]));
    return (p) => p.substitute(images).sub(p);
  });
  const flows = fieldsIn(ring, body).map(
    (field): Change =>
      (p) =>
        field.lie(p),
  );
  return unchanged(ring, body, basis, [...jumps, ...flows]);
};
