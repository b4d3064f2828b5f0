/** The modal axioms, and the axioms of discrete programs. */
import * as S from '@odecert/certificate';
import { and, box, compare, forall, iff, implies, not } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { provided } from '../refusal';
import { boundVariables, fresh, notFree, swap } from '../static-semantics';
import { axiom, type Axiom } from './axiom';

/** <α>P <-> ![α]!P */
export const DIAMOND: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }) => E.right(iff(S.diamond(a, p), not(box(a, not(p))))),
);

/** [α](P -> Q) -> ([α]P -> [α]Q) */
export const K: Axiom = axiom({ programs: 1, formulas: 2 }, ({ programs: [a], formulas: [p, q] }) =>
  E.right(implies(box(a, implies(p, q)), implies(box(a, p), box(a, q)))),
);

/** From P, [α]P */
export const G: Axiom = axiom({ premises: 1, programs: 1 }, ({ premises: [p], programs: [a] }) =>
  E.right(box(a, p)),
);

/** P -> [α]P, where α binds no free variable of P */
export const V: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }, meter) =>
    provided(
      [...boundVariables(a, meter)].map((x) => notFree(x, p, meter)),
      () => implies(p, box(a, p)),
    ),
);

/** [x:=e]P <-> \forall y (y=e -> P[x↔y]), where y is not x and is in neither e nor P */
export const ASSIGN: Axiom = axiom(
  { variables: 2, terms: 1, formulas: 1 },
  ({ variables: [x, y], terms: [e], formulas: [p] }, meter) =>
    provided([fresh([y], [x, e, p], meter)], () =>
      iff(box(S.assign(x, e), p), forall(y, implies(compare(y, '=', e), swap(p, [x], [y], meter)))),
    ),
);

/** [x:=*]P <-> \forall x P */
export const HAVOC: Axiom = axiom(
  { variables: 1, formulas: 1 },
  ({ variables: [x], formulas: [p] }) => E.right(iff(box(S.havoc(x), p), forall(x, p))),
);

/** [?Q]P <-> (Q -> P) */
export const TEST: Axiom = axiom({ formulas: 2 }, ({ formulas: [q, p] }) =>
  E.right(iff(box(S.test(q), p), implies(q, p))),
);

/** [α ++ β]P <-> [α]P & [β]P */
export const CHOICE: Axiom = axiom(
  { programs: 2, formulas: 1 },
  ({ programs: [a, b], formulas: [p] }) =>
    E.right(iff(box(S.choice(a, b), p), and([box(a, p), box(b, p)]))),
);

/** [α; β]P <-> [α][β]P */
export const SEQUENCE: Axiom = axiom(
  { programs: 2, formulas: 1 },
  ({ programs: [a, b], formulas: [p] }) =>
    E.right(iff(box(S.sequence(a, b), p), box(a, box(b, p)))),
);

/** [α*]P <-> P & [α][α*]P */
export const ITERATE: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }) =>
    E.right(iff(box(S.loop(a), p), and([p, box(a, box(S.loop(a), p))]))),
);

/** [α*]P <-> P & [α*](P -> [α]P) */
export const I: Axiom = axiom({ programs: 1, formulas: 1 }, ({ programs: [a], formulas: [p] }) =>
  E.right(iff(box(S.loop(a), p), and([p, box(S.loop(a), implies(p, box(a, p)))]))),
);
