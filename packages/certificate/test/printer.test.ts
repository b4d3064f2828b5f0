import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as S from '../src';
import { numeral, print, printable, readModel } from '../src';

const [x, y] = [...'xy'].map(S.variable);
const inv = (a) => S.builtin('inv', a);
const DEFINITIONS = `Definitions Real k; Real f(Real a, Real b); Bool p(Real a); import kyx.math.pi;
  implicit Real h(Real t) = {h:=1; {h'=t*h}}; End.`;
const read = (text) => readModel(`${DEFINITIONS} Problem ${text} End.`, 'm')[0].claim;
const [chain] = read('h(x)>0').args[0].args;

/** Every kind of tree that the reader can give. */
const { formula } = fc.letrec((tie) => {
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

it('reads back to the same tree', () =>
  fc.assert(
    fc.property(formula, (p) => read(print(p)) === p),
    { seed: 1, numRuns: 1500 },
  ));

it.each([
  '-(x^2+y^2)/2=x-(y-1)',
  'x*(-y)<x^-2+0.05',
  'x>0 & y>0 | !x=1 -> y>0 -> (x>0 <-> y>0)',
  "[x:=1; {y:=*; ++ ?x>0;} {{x'=y & x>0}}*](x>0 | y>0)",
])('adds no bracket to %s', (text) => expect(print(read(text))).toBe(text));

it.each([
  ['1/3', numeral(1, 3n)],
  ['-0.125', numeral(-1, 8n)],
  ['(-2)^2', S.power(numeral(-2), 2)],
  ['(2/3)^2', S.power(numeral(2, 3n), 2)],
  ['x-2/3*y-1', S.sum([x, S.product([numeral(-2, 3n), y]), numeral(-1)])],
  ['-(-2*y)', S.negate(S.product([numeral(-2), y]))],
  ['x/(1/3)', S.product([x, inv(numeral(1, 3n))])],
  ['pow(x, 2)', S.builtin('pow', x, numeral(2))],
  ['(1/x)*y', S.product([inv(x), y])],
  ["{{h:=1; t:=0;}; {h'=t*h, t'=1}}", chain],
])('prints %s', (text, node) => expect(print(node)).toBe(text));

it('stops on a tree of exponential size', () => {
  let huge = x;
  for (let i = 0; i < 100; i++) huge = S.sum([huge, huge]);
  expect(print(huge, 300)).toMatch(/^[(x+)]{300}…$/);
  expect(print(S.sum([x, y]), 3)).toBe('x+y');
});

it('escapes what could forge terminal output', () =>
  expect(printable('é 名\n\u001b[2K\u009b\u202e\u2028\ud800')).toBe(
    'é 名\\u{a}\\u{1b}[2K\\u{9b}\\u{202e}\\u{2028}\\u{d800}',
  ));
