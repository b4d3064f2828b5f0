import { DEFAULT_LIMITS, print } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { ending } from '../src/ending';
import { stepMeters } from '../src/meter';
import { certificate, step } from './notation';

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
  'x=y',
  'x=k()',
  'x=1+f(0)',
  'x=sh(x)',
  'x=1 | y=1',
])('a counterexample may not be %s', (state) => {
  const expected = `counterexample: ${state} does not give a variable or constant a fixed value`;
  expect(refusal('disproved', `${state} -> !p(x)`)).toBe(expected);
  expect(refusal('disproved', `z=0 & (${state}) -> !p(x)`)).toBe(expected);
});

it('a counterexample gives each name one value', () =>
  expect(refusal('disproved', 'x=0 & y=0 & x=1 -> !p(x)')).toBe(
    'counterexample: x=0 & y=0 & x=1 gives one name two values',
  ));
