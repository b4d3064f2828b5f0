/** Random claims, for property tests. */
import fc from 'fast-check';
import * as S from '../src';
import { numeral, readModel } from '../src';

export const [x, y] = [...'xy'].map(S.variable);
export const inv = (a) => S.builtin('inv', a);
const DEFINITIONS = `Definitions Real k; Real f(Real a, Real b); Bool p(Real a); import kyx.math.pi;
  implicit Real h(Real t) = {h:=1; {h'=t*h}}; End.`;
export const read = (text) => readModel(`${DEFINITIONS} Problem ${text} End.`, 'm')[0].claim;
export const [chain] = read('h(x)>0').args[0].args;

/** Every kind of tree that the reader can give. */
export const { formula } = fc.letrec((tie) => {
  const [a, p, alpha, v] = [tie('term'), tie('formula'), tie('program'), fc.constantFrom(x, y)];
  const of = (make, ...parts) => fc.tuple(...parts).map((args) => make(...args));
  const some = (item) => fc.array(item, { minLength: 2, maxLength: 3 });
  const nested = (...choices) => fc.oneof({ maxDepth: 5, depthIdentifier: 'tree' }, ...choices);
  const decimal = of((n, places) => numeral(n, 10n ** BigInt(places)), fc.nat(2000), fc.nat(4));
  return {
    term: nested(
      fc.oneof(v, decimal, fc.constantFrom(S.symbol('k'), S.builtin('pi'))),
      of(S.sum, some(a)),
      of(S.product, some(a)),
      of((b, c, d) => S.product([b, inv(c), d]), a, a, a),
      of(S.negate, a),
      of(S.power, a, fc.nat(3)),
      of((b, n) => inv(S.power(b, n + 1)), a, fc.nat(2)),
      of(S.builtin, fc.constantFrom('sqrt', 'abs', 'sin', 'ln'), a),
      of((b) => inv(S.builtin('sqrt', b)), a),
      of((b, n) => S.builtin('pow', b, numeral(3 * n + 1, 3n)), a, fc.nat(2)),
      of((b) => inv(S.builtin('pow', b, numeral(7, 5n))), a),
      of((b, c) => S.symbol('f', [b, c]), a, a),
      of((b) => S.implicit('h', chain, b), a),
    ),
    formula: nested(
      of(S.compare, a, fc.constantFrom(...S.RELATIONS), a),
      fc.constantFrom(S.TRUE, S.FALSE, S.predicate('p', [x])),
      of(S.not, p),
      ...[S.and, S.or].map((make) => of(make, some(p))),
      ...[S.implies, S.iff].map((make) => of(make, p, p)),
      ...[S.forall, S.exists].map((make) => of(make, v, p)),
      ...[S.box, S.diamond].map((make) => of(make, alpha, p)),
    ),
    program: nested(
      of(S.assign, v, a),
      of(S.havoc, v),
      of(S.test, p),
      of((f, g, q) => S.ode([S.equation(x, f), S.equation(y, g)], q), a, a, p),
      ...[S.sequence, S.choice].map((make) => of(make, alpha, alpha)),
      of(S.loop, alpha),
    ),
  };
});
