/** The modal axioms, and the axioms of discrete programs. */
import * as S from '@odecert/certificate';
import { and, box, compare, forall, iff, implies, not } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { provided } from '../refusal';
import { boundVariables, fresh, notFree, swap } from '../static-semantics';
import { axiom, type Axiom } from './axiom';

/** DIAMOND: <α>P <-> ![α]!P */
export const diamond: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }) => E.right(iff(S.diamond(a, p), not(box(a, not(p))))),
);

/** K: [α](P -> Q) -> ([α]P -> [α]Q) */
export const kripke: Axiom = axiom(
  { programs: 1, formulas: 2 },
  ({ programs: [a], formulas: [p, q] }) =>
    E.right(implies(box(a, implies(p, q)), implies(box(a, p), box(a, q)))),
);

/** G: from P, [α]P */
export const goedel: Axiom = axiom(
  { premises: 1, programs: 1 },
  ({ premises: [p], programs: [a] }) => E.right(box(a, p)),
);

/** V: P -> [α]P, where α binds no free variable of P */
export const vacuous: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }, meter) =>
    provided(
      [...boundVariables(a, meter)].map((x) => notFree(x, p, meter)),
      () => implies(p, box(a, p)),
    ),
);

/** ASSIGN: [x:=e]P <-> \forall y (y=e -> P[x↔y]), where y is not x and is in neither e nor P */
export const assign: Axiom = axiom(
  { variables: 2, terms: 1, formulas: 1 },
  ({ variables: [x, y], terms: [e], formulas: [p] }, meter) =>
    provided([fresh([y], [x, e, p], meter)], () =>
      iff(box(S.assign(x, e), p), forall(y, implies(compare(y, '=', e), swap(p, [x], [y], meter)))),
    ),
);

/** HAVOC: [x:=*]P <-> \forall x P */
export const havoc: Axiom = axiom(
  { variables: 1, formulas: 1 },
  ({ variables: [x], formulas: [p] }) => E.right(iff(box(S.havoc(x), p), forall(x, p))),
);

/** TEST: [?Q]P <-> (Q -> P) */
export const test: Axiom = axiom({ formulas: 2 }, ({ formulas: [q, p] }) =>
  E.right(iff(box(S.test(q), p), implies(q, p))),
);

/** CHOICE: [α ++ β]P <-> [α]P & [β]P */
export const choice: Axiom = axiom(
  { programs: 2, formulas: 1 },
  ({ programs: [a, b], formulas: [p] }) =>
    E.right(iff(box(S.choice(a, b), p), and([box(a, p), box(b, p)]))),
);

/** SEQUENCE: [α; β]P <-> [α][β]P */
export const sequence: Axiom = axiom(
  { programs: 2, formulas: 1 },
  ({ programs: [a, b], formulas: [p] }) =>
    E.right(iff(box(S.sequence(a, b), p), box(a, box(b, p)))),
);

/** ITERATE: [α*]P <-> P & [α][α*]P */
export const iterate: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }) =>
    E.right(iff(box(S.loop(a), p), and([p, box(a, box(S.loop(a), p))]))),
);

/** I: [α*]P <-> P & [α*](P -> [α]P) */
export const induction: Axiom = axiom(
  { programs: 1, formulas: 1 },
  ({ programs: [a], formulas: [p] }) =>
    E.right(iff(box(S.loop(a), p), and([p, box(S.loop(a), implies(p, box(a, p)))]))),
);
