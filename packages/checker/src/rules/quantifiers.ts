/** Quantifiers. Nothing here substitutes: an instance at a term comes from the equality axioms. */
import { compare, exists, forall, iff, implies, not } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { provided } from '../refusal';
import { fresh, notFree } from '../static-semantics';
import { axiom, type Axiom } from './axiom';

/** From P, \forall x P */
export const GENERALISE: Axiom = axiom(
  { premises: 1, variables: 1 },
  ({ premises: [p], variables: [x] }) => E.right(forall(x, p)),
);

/** \forall x P -> P */
export const INSTANTIATE: Axiom = axiom(
  { variables: 1, formulas: 1 },
  ({ variables: [x], formulas: [p] }) => E.right(implies(forall(x, p), p)),
);

/** \forall x (P -> Q) -> (\forall x P -> \forall x Q) */
export const DISTRIBUTE: Axiom = axiom(
  { variables: 1, formulas: 2 },
  ({ variables: [x], formulas: [p, q] }) =>
    E.right(implies(forall(x, implies(p, q)), implies(forall(x, p), forall(x, q)))),
);

/** P -> \forall x P, where x is not free in P */
export const VACUOUS: Axiom = axiom(
  { variables: 1, formulas: 1 },
  ({ variables: [x], formulas: [p] }, meter) =>
    provided([notFree(x, p, meter)], () => implies(p, forall(x, p))),
);

/** \exists x P <-> !\forall x !P */
export const EXISTS: Axiom = axiom(
  { variables: 1, formulas: 1 },
  ({ variables: [x], formulas: [p] }) => E.right(iff(exists(x, p), not(forall(x, not(p))))),
);

/** \exists y y=e, where y is not in e */
export const EXISTS_VALUE: Axiom = axiom(
  { variables: 1, terms: 1 },
  ({ variables: [y], terms: [e] }, meter) =>
    provided([fresh([y], [e], meter)], () => exists(y, compare(y, '=', e))),
);
