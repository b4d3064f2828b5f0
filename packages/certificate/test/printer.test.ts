import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as S from '../src';
import { numeral, print, printable } from '../src';
import { chain, formula, inv, read, x, y } from './claims';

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
