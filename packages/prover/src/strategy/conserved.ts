/** The polynomials of low degree that a loop's body leaves as they are. */
import type { Program, Term, Variable } from '@odecert/certificate';
import { nullspace } from '../algebra/matrix';
import { monomialsUpTo, UNIT } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import type { Ring } from '../proof/ring';
import { boundVariables, freshCopies, substitute } from '../proof/variables';
import { Field } from '../rules/field';

const MOST_PATHS = 64;
const MOST_MONOMIALS = 120;

/** The values of the variables, in terms of those at the start of a stretch of assignments. */
type Store = readonly Term[];

export const conservedQuantities = (ring: Ring, body: Program): Polynomial[] => {
  const xs = [...boundVariables(body)];
  const indices = xs.map((x) => ring.indexOf(x));
  const template = [3, 2, 1]
    .filter((degree) => xs.length ** degree <= 10 * MOST_MONOMIALS)
    .map((degree) => monomialsUpTo(indices, degree).filter((m) => m !== UNIT))
    .find((monomials) => monomials.length <= MOST_MONOMIALS);
  const basis = (template ?? []).map((m) => Polynomial.monomial(m));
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

  const rows = changes.flatMap((change) =>
    [...new Set(change.flatMap((p) => [...p.terms.keys()]))].map((m) =>
      change.map((p) => p.coefficient(m)),
    ),
  );
  return nullspace(rows, basis.length).map(
    (v) => Polynomial.sum(basis.map((m, i) => m.scale(v[i]))).primitive,
  );
};
