import * as S from '@odecert/certificate';
import { DEFAULT_LIMITS, print } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { ending } from '../src/ending';
import { stepMeters } from '../src/meter';
import { certificate, formula, step, term } from './notation';

/** The refusal of steps with these conclusions, as settling the claim p(x). */
const refusal = (verdict, ...conclusions) => {
  const steps = conclusions.map((conclusion) => step('PROP', {}, conclusion));
  const { left } = ending(
    certificate(steps, { verdict, claim: 'p(x)' }),
    stepMeters(DEFAULT_LIMITS)(),
  );
  return (
    left &&
    `${left.condition}: ${left.parts.map((part) => (part.kind ? print(part) : part)).join('')}`
  );
};

it('a proof ends in its claim', () => {
  expect(refusal('proved', 'true', 'true', 'p(x)')).toBeUndefined();
  expect(refusal('proved', 'p(x)', 'true')).toBe('claim: the proof ends in true, not in p(x)');
  expect(refusal('proved', '\\forall x p(x)')).toMatch(/^claim/);
  expect(refusal('proved')).toBe('claim: the certificate has no steps');
});

it.each([
  'true -> !p(x)',
  'x=1 -> !p(x)',
  'x=-1/2 & k=sh(pi) & y=2^(1/2) -> !p(x)',
  'k=0 -> !\\forall x \\forall y p(x)',
])('a disproof may end in %s', (last) => expect(refusal('disproved', last)).toBeUndefined());

it.each([
  'p(x)',
  '!p(x)',
  'true -> p(x)',
  'true -> !q(x)',
  'true -> !!p(x)',
  'true -> !\\exists x p(x)',
  'true -> !\\forall x q(x)',
  'true -> ![x:=1;]p(x)',
  'true -> p(x) & true',
  'true | !p(x)',
])('a disproof may not end in %s', (last) =>
  expect(refusal('disproved', last)).toBe(
    `claim: the disproof ends in ${last}, which does not refute p(x)`,
  ),
);

it.each([
  'false',
  'x<1',
  'x!=1',
  '1=x',
  '0=1',
  'x+0=1',
  'f(0)=1',
  'p(0)',
  'x=y',
  'x=k()',
  'x=1+f(0)',
  'x=sh(x)',
  'x=1 | y=1',
])('a counterexample may not be %s', (state) => {
  const expected = `counterexample: ${state} is not a free choice of a value`;
  expect(refusal('disproved', `${state} -> !p(x)`)).toBe(expected);
  expect(refusal('disproved', `z=0 & (${state}) -> !p(x)`)).toBe(expected);
});

it('a counterexample gives each name one value', () =>
  expect(refusal('disproved', 'x=0 & y=0 & x=1 -> !p(x)')).toBe(
    'counterexample: x=0 & y=0 & x=1 gives one name two values',
  ));

describe('from version 2 on, a counterexample', () => {
  const at = (name, ...points) => S.builtin(name, ...points.map((n) => S.numeral(n)));
  const root = S.builtin('pow', S.numeral(-8), S.numeral(1, 3n));
  const is = (b, c = S.numeral(-1, 2n)) => S.compare(b, '=', c);
  const accepts = (state, version = 2) => {
    const last = step('PROP', {}, S.implies(formula(state), formula('!p(x)')));
    const disproof = certificate([last], { version, verdict: 'disproved', claim: 'p(x)' });
    return ending(disproof, stepMeters(DEFAULT_LIMITS)()).left === undefined;
  };
  const named = (states) => states.map((state) => [print(formula(state)), state]);

  it.each(
    named([
      'f(0)=1 & f(0.5)=1 & g(0, 1)=2 & x=1/0',
      'p(0)',
      '!p(0) & p(1) & q(0)',
      ...[at('inv', 0), at('sqrt', -1), at('ln', 0), at('ln', -1), root].map((b) => is(b)),
    ]),
  )('may be %s', (_, state) => expect([accepts(state), accepts(state, 1)]).toEqual([true, false]));

  it.each(
    named([
      ...['f(x)=1', 'f(1-1)=1', 'g(0, x)=1', 'f(0)=x', 'f(0)=1+1', 'f(0)>1', 'sh(0)=1', '0=1'],
      ...['p(x)', '!!p(0)', '!x=0', '!true', 'false', 'p(0) & !p(0)', 'f(0)=0 & f(0)=1'],
      ...[at('inv', 1), at('inv', -1), at('sqrt', 0), at('sqrt', 1), at('ln', 1)].map((b) => is(b)),
      ...[at('pow', 0, 1), at('pow', 1, -1), at('abs', -1), at('exp', 0), at('pi')].map((b) =>
        is(b),
      ),
      ...[at('pow', -2, 2), at('pow', -2, -1), at('pow', 0, 0), at('pow', 0, -1)].map((b) => is(b)),
      ...[0, 1].map((n) => is(S.builtin('pow', S.numeral(n), S.numeral(1, 3n)))),
      is(at('inv', 0), term('1/0')),
      is(S.negate(S.ZERO)),
    ]),
  )('may not be %s', (_, state) => expect(accepts(state)).toBe(false));
});
