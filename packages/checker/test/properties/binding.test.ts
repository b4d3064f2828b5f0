/** The axioms about connectives, quantifiers and programs, decided in a finite structure. */
import * as S from '@odecert/certificate';
import fc from 'fast-check';
import { it } from 'vitest';
import {
  allStates,
  connectives,
  expectSound,
  integers,
  of,
  relations,
  ringOperations,
  trees,
  variables,
} from './instances';
import { FINITE } from './structures';

const x = variables('xyz');
const application = (make, e) => of(make, fc.constantFrom('f', 'g'), fc.tuple(e));
const e = trees(
  fc.oneof(x, integers(0, 2)),
  (a) => [...ringOperations(a), application(S.symbol, a)],
  1,
);
const atom = fc.oneof(
  of(S.compare, x, relations, integers(0, 2)),
  of(S.compare, e, relations, e),
  application(S.predicate, e),
);
const ode = of(
  (v, f, q) => S.ode([S.equation(v, f)], q),
  x,
  e,
  fc.oneof(fc.constant(S.TRUE), atom),
);
const program = trees(
  fc.oneof(of(S.assign, x, e), of(S.havoc, x), of(S.test, atom), ode),
  (a) => [of(S.sequence, a, a), of(S.choice, a, a), of(S.loop, a)],
  2,
);
const binders = (p) => [
  ...[S.forall, S.exists].map((make) => of(make, x, p)),
  ...[S.box, S.diamond].map((make) => of(make, program, p)),
];
const p = trees(atom, (q) => binders(q), 1).chain((first) =>
  fc.oneof(fc.constant(first), ...connectives(fc.oneof(fc.constant(first), atom))),
);
const letters = fc.constantFrom(...[...'xyz'].map((v) => S.compare(S.variable(v), '>', S.ZERO)));
const proposition = trees(letters, connectives, 2);
/** True in every state, and with free variables. */
const theorem = of((q, v) => S.implies(S.forall(v, q), q), p, x);

const data = (lists) =>
  fc.record(
    Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, fc.tuple(...items)])),
  );
const [first, second] = [S.variable('x'), S.variable('y')];
const commuted = of((a) => [S.ode([S.equation(first, S.sum([a, second]))], S.TRUE), a], e);

it.each(
  Object.entries({
    PROP: fc.record({
      conclusion: of(
        (a, b, c) => S.implies(S.and([a, b]), c),
        proposition,
        proposition,
        proposition,
      ),
    }),
    SWAP: data({ premises: [theorem], variables: [x, x] }),
    GENERALISE: data({ premises: [theorem], variables: [x] }),
    INSTANTIATE: data({ variables: [x], formulas: [p] }),
    DISTRIBUTE: data({ variables: [x], formulas: [p, p] }),
    VACUOUS: data({ variables: [x], formulas: [fc.oneof(p, of(S.box, program, atom))] }),
    EXISTS: data({ variables: [x], formulas: [p] }),
    EXISTS_VALUE: data({ variables: [x], terms: [e] }),
    LEIBNIZ: data({ variables: [x, x], formulas: [p] }),
    CONGRUENCE: fc.oneof(
      data({ terms: [application(S.symbol, e), application(S.symbol, e)] }),
      data({ formulas: [application(S.predicate, e), application(S.predicate, e)] }),
    ),
    DIAMOND: data({ programs: [program], formulas: [p] }),
    K: data({ programs: [program], formulas: [atom, p] }),
    G: data({ programs: [program], premises: [theorem] }),
    V: data({ programs: [program], formulas: [p] }),
    ASSIGN: data({ variables: [x, x], terms: [e], formulas: [p] }),
    HAVOC: data({ variables: [x], formulas: [p] }),
    TEST: data({ formulas: [p, p] }),
    CHOICE: data({ programs: [program, program], formulas: [atom] }),
    SEQUENCE: data({ programs: [program, program], formulas: [atom] }),
    ITERATE: data({ programs: [program], formulas: [atom] }),
    I: data({ programs: [program], formulas: [atom] }),
    DW: data({ programs: [ode] }),
    DX: data({ programs: [ode], formulas: [p] }),
    DMP: data({ programs: [ode], formulas: [atom, p] }),
    DC: data({ programs: [ode], formulas: [atom, p] }),
    BARCAN: data({ programs: [ode], variables: [x], formulas: [p] }),
    UNIQ: data({ programs: [ode], formulas: [atom, p] }),
    DG_EXISTS: data({
      programs: [ode],
      variables: [x],
      terms: [x, integers(0, 2)],
      formulas: [atom],
    }),
    DG_FORALL: data({
      programs: [ode],
      variables: [x],
      terms: [integers(0, 2), x],
      formulas: [atom],
    }),
    RHS: of(
      ([system, a], b, post) => ({ programs: [system], terms: [S.sum([b, a])], formulas: [post] }),
      commuted,
      x,
      atom,
    ),
  }),
)('%s', (rule, instances) =>
  expectSound(rule, FINITE, instances, allStates('xyz', FINITE.range), 200),
);
