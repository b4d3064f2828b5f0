/** The polynomials of low degree that a loop's body leaves as they are. */
import { descendants, type Program, type Term, type Variable } from '@odecert/certificate';
import { divide } from '../algebra/division';
import { nullspace } from '../algebra/matrix';
import { exponentIn, monomialsUpTo } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import type { Ring } from '../proof/ring';
import { boundVariables, freshCopies, isName, substitute } from '../proof/variables';
import { Field } from '../rules/field';

const MOST_PATHS = 64;
const MOST_MONOMIALS = 120;

/** The values of the variables, in terms of those at the start of a stretch of assignments. */
type Store = readonly Term[];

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

/** What all the body's ODEs conserve. Its assignments may still change such a quantity, perhaps one way only. */
export const flowIntegrals = (ring: Ring, body: Program): Polynomial[] => {
  const fields = [...descendants([body])]
    .filter((node) => node.kind === 'ode')
    .map((system) => new Field(ring, system));
  const basis = templateFor(ring, body);
  const integrals = unchanged(
    basis,
    fields.map((field) => basis.map((m) => field.lie(m))),
  );
  return integrals.filter((p) => fields.some((field) => !field.isConstant(ring.term(p))));
};

export const conservedQuantities = (ring: Ring, body: Program): Polynomial[] => {
  const xs = [...boundVariables(body)];
  const [indices, basis] = [xs.map((x) => ring.indexOf(x)), templateFor(ring, body)];
  /** For each stretch and each ODE, how it changes each monomial of the template. */
  const changes: Polynomial[][] = [];
  const unknowns = freshCopies(xs, [body]);

  const settle = (stores: readonly Store[]): Store[] => {
    for (const store of stores) {
      const images = new Map(indices.map((i, k) => [i, ring.polynomial(store[k])]));
      changes.push(basis.map((m) => m.substitute(images).sub(m)));
    }
    return [xs];
  };
  const write = (store: Store, x: Variable, e: Term): Store =>
    store.map((old, k) => (xs[k] === x ? e : old));
  const run = (a: Program, stores: readonly Store[]): readonly Store[] => {
    switch (a.kind) {
      case 'test':
        return stores;
      case 'assign':
        return stores.map((store) => write(store, a.args[0], substitute(a.args[1], xs, store)));
      case 'havoc':
        return stores.map((store) => write(store, a.args[0], unknowns[xs.indexOf(a.args[0])]));
      case 'sequence':
        return run(a.args[1], run(a.args[0], stores));
      case 'choice': {
        const both = a.args.flatMap((branch) => run(branch, stores));
        return both.length > MOST_PATHS ? settle(both) : both;
      }
      case 'loop':
        return settle(run(a.args[0], settle(stores)));
      case 'ode': {
        const field = new Field(ring, a);
        changes.push(basis.map((m) => field.lie(m)));
        return settle(stores);
      }
    }
  };
  settle(run(body, [xs]));
  return unchanged(basis, changes);
};
