import * as S from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { asProtobuf } from '../../certificate/test/writer';
import { checkCertificate } from '../src/check';
import { replay } from '../src/replay';
import { certificate, formula, step } from './notation';

const rejection = (steps, fields) => replay(certificate(steps, fields), S.DEFAULT_LIMITS).left;
const truth = step('PROP', {});

describe('steps', () => {
  it('may use any earlier step', () =>
    expect(rejection([truth, step('PROP', { premises: [0, 0] })])).toBeUndefined());

  it.each([[1], [2], [0, 9], [-1]].map((premises) => [premises]))(
    'may not use the steps %j',
    (premises) =>
      expect(rejection([truth, step('PROP', { premises }), truth])).toEqual({
        condition: 'premise',
        message: 'at step 1 (PROP): a premise is not an earlier step',
      }),
  );

  it('have a witness only for REAL', () =>
    expect(rejection([step('PROP', { witness: {} })])).toEqual({
      condition: 'instance',
      message: 'at step 0 (PROP): the rule takes no witness',
    }));

  it('are all checked, even if nothing uses them', () =>
    expect(rejection([step('PROP', {}, 'false'), truth]).condition).toBe('propositional'));

  it('are named with their label, which cannot forge a line', () => {
    const steps = [step('VACUOUS', { variables: 'x', formulas: 'x>0', label: 0 })];
    expect(rejection(steps, { labels: [{ rule: 'dbx\nproved', notes: [] }] }).message).toBe(
      'at step 0 (VACUOUS, in dbx\\u{a}proved): the variable x is free in x>0',
    );
  });

  it('are shown at a bounded length', () =>
    expect(rejection([step('PROP', {}, `${'x+'.repeat(999)}x>0`)]).message).toMatch(
      /: [x+]{400}… does not/,
    ));
});

it('rejects valid steps that end elsewhere', () =>
  expect(rejection([truth], { claim: 'false' })).toEqual({
    condition: 'claim',
    message: 'the proof ends in true, not in false',
  }));

describe('checkCertificate', () => {
  const bytes = asProtobuf(certificate([truth]));

  it.each([undefined, S.TRUE])('accepts a proof of the claim, or of its own', (claim) =>
    expect(checkCertificate(bytes, claim).right).toMatchObject({
      verdict: 'proved',
      claim: S.TRUE,
    }),
  );

  it('shows both claims when they differ', () =>
    expect(checkCertificate(bytes, formula('x>0')).left).toEqual({
      condition: 'claim',
      message: 'the certificate is for another claim\n  model:       x>0\n  certificate: true',
    }));

  it('rejects what it cannot decode', () =>
    expect(checkCertificate(bytes.subarray(0, -1)).left.condition).toBe('format'));
});
