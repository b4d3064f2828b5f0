import * as S from '@odecert/certificate';
import { DEFAULT_LIMITS, limitMessage } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { asProtobuf } from '../../certificate/test/writer';
import { checkCertificate } from '../src/check';
import { HOSTILE } from './hostile';
import { certificate, step, term } from './notation';

const SCALE = 1 / 100;

it.each(HOSTILE)('refuses $name', ({ limit, bytes }) => {
  const limits = { ...DEFAULT_LIMITS, work: DEFAULT_LIMITS.work * SCALE };
  expect(checkCertificate(bytes(SCALE), undefined, limits).left.message).toContain(
    limitMessage(limit, limits),
  );
});

describe('within the limits', () => {
  const verdict = (steps) => checkCertificate(asProtobuf(certificate(steps))).right?.verdict;
  const equal = (a, b) => {
    const differ = S.compare(a, '!=', b);
    return [step('REAL', { formulas: differ, witness: { strict: [0] } }, S.not(differ))];
  };

  it('checks a long proof', () => {
    const first = step('PROP', {});
    expect(
      verdict([first, ...Array.from({ length: 20_000 }, (_, i) => ({ ...first, premises: [i] }))]),
    ).toBe('proved');
  });

  it('checks polynomials of thousands of terms', () => {
    const xs = Array.from({ length: 5000 }, (_, i) => S.variable(`x${i}`));
    expect(verdict(equal(S.sum(xs), S.sum(xs.toReversed())))).toBe('proved');
    expect(verdict(equal(term('(1+a+b+c+d)^14'), term('((d+c+b+a+1)^7)^2')))).toBe('proved');
  });

  it('checks a chain of equations far longer than the stack is deep', () => {
    const xs = Array.from({ length: 20_000 }, (_, i) => S.variable(`x${i}`));
    const formulas = xs.map((x, i) => S.compare(x, '=', xs[i - 1] ?? S.ONE));
    const small = S.compare(S.minus(S.ONE, S.power(xs.at(-1), 2)), '>=', S.ZERO);
    const data = { terms: [S.ZERO, xs.at(-1)], formulas };
    const only = step('BOUND', data, S.implies(S.and(formulas), small));
    expect(checkCertificate(asProtobuf(certificate([only], { version: 2 }))).left).toBeUndefined();
  });

  it('checks the deepest terms and the highest powers', () => {
    let deep = S.variable('x');
    for (let i = 0; i < 490; i++) deep = S.negate(deep);
    expect(verdict(equal(S.power(deep, 1000), term('x^1000')))).toBe('proved');
  });
});
