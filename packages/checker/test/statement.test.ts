import { and } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { statement } from '../src/statement';
import { formula } from './notation';

it('is the claim alone when that says everything', () =>
  expect(statement(formula('exp(f(x))>k & exp>0'), 100)).toBe('exp(f(x))>k() & exp>0'));

it.each([
  ['exp(x)>0', 'Real exp(Real a);', 'exp uninterpreted'],
  ['tan(x)>0', 'Real tan(Real a);', 'tan uninterpreted'],
  ['pi>3', '', 'pi a variable'],
])('tells %s from a claim about the built-in', (claim, definitions, remark) =>
  expect(statement(formula(claim, definitions), 100)).toBe(
    `${claim}\n  with ${remark}, not the built-in`,
  ),
);

const TWO_CHAINS =
  "implicit Real a(Real t) = {a:=1; {a'=b(t)}}; implicit Real b(Real t) = {b:=2; {b'=0}};";

it('shows each chain, and those that it mentions', () =>
  expect(statement(formula('a(x)>0', TWO_CHAINS), 100).split('\n')).toEqual([
    'a(x)>0',
    "  with the implicit functions {{a:=1; t:=0;}; {a'=b(t), t'=1}}",
    "  with the implicit functions {{b:=2; t:=0;}; {b'=0, t'=1}}",
  ]));

it('says when it is cut short', () =>
  expect(statement(formula('a(x)>0', TWO_CHAINS), 10)).toBe(
    'a(x)>0\n  with the implicit functions {{a:=1; t:…\n  …',
  ));

it('tells apart the uses of two chains with one name', () => {
  const [one, two] = [1, 2].map((n) =>
    formula('h(x)>0', `implicit Real h(Real t) = {h:=${n}; {h'=0}};`),
  );
  expect(statement(and([one, two, one]), 100).split('\n')).toEqual([
    'h(x)#1>0 & h(x)#2>0 & h(x)#1>0',
    "  with the implicit functions {{h:=1; t:=0;}; {h'=0, t'=1}}#1",
    "  with the implicit functions {{h:=2; t:=0;}; {h'=0, t'=1}}#2",
  ]);
});

it('says which chain is meant when each also defines the function used of the other', () => {
  const chain = (n) => `implicit Real h(Real t), g(Real t) = {h:=${n}; g:=${1 - n}; {h'=0, g'=0}};`;
  const claim = and([formula('h(x)>0', chain(1)), formula('g(x)>0', chain(0))]);
  expect(statement(claim, 200).split('\n')[0]).toBe('h(x)#1>0 & g(x)#2>0');
});

it("tells a built-in from the model's own function in one claim", () =>
  expect(statement(formula('sin(x)=tan(x)', 'Real sin(Real a);'), 100)).toMatch(
    /^sin\(x\)#symbol=sin\(x\)#builtin\//,
  ));
