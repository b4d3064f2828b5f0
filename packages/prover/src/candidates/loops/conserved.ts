/** The polynomials of low degree that a loop's body leaves as they are. */
import { descendants, type Program } from '@odecert/certificate';
import { divide } from '../../algebra/division';
import { nullspace } from '../../algebra/matrix';
import { exponentIn, monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Ring } from '../../proof/ring';
import { boundVariables, isName } from '../../proof/variables';
import { Field } from '../../rules/field';
import { stretchesOf } from './discrete-paths';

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

/** The combinations of the basis that no change affects, without those that lower ones generate. */
const unchanged = (
  basis: readonly Polynomial[],
  changes: readonly (readonly Polynomial[])[],
): Polynomial[] => {
  const rows = changes.flatMap((change) =>
    [...new Set(change.flatMap((p) => [...p.terms.keys()]))].map((m) =>
      change.map((p) => p.coefficient(m)),
    ),
  );
  return nullspace(rows, basis.length)
    .map((v) => Polynomial.sum(basis.map((m, i) => m.scale(v[i]))).primitive)
    .reduce<Polynomial[]>(
      (kept, p) => (divide(p, kept).remainder.isZero ? kept : [...kept, p]),
      [],
    );
};

const fieldsIn = (ring: Ring, body: Program): Field[] =>
  [...descendants([body])]
    .filter((node) => node.kind === 'ode')
    .map((system) => new Field(ring, system));

/** What all the body's ODEs conserve. Its assignments may still change such a quantity, perhaps one way only. */
export const flowIntegrals = (ring: Ring, body: Program): Polynomial[] => {
  const fields = fieldsIn(ring, body);
  const basis = templateFor(ring, body);
  const integrals = unchanged(
    basis,
    fields.map((field) => basis.map((m) => field.lie(m))),
  );
  return integrals.filter((p) => fields.some((field) => !field.isConstant(ring.term(p))));
};

export const conservedQuantities = (ring: Ring, body: Program): Polynomial[] => {
  const basis = templateFor(ring, body);
  const jumps = stretchesOf(body).map(({ xs, values }) => {
    const images = new Map(xs.map((x, k) => [ring.indexOf(x), ring.polynomial(values[k])]));
    return basis.map((m) => m.substitute(images).sub(m));
  });
  const flows = fieldsIn(ring, body).map((field) => basis.map((m) => field.lie(m)));
  return unchanged(basis, [...jumps, ...flows]);
};
