import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import * as S from '@odecert/certificate';
import { checkCertificate } from '@odecert/checker';
import { describe, expect, it } from 'vitest';
import { smtScript } from '../../src/report/smt';

const FIXTURES = new URL('../../../../fixtures/', import.meta.url);

const z3 = (input) => spawnSync('z3', ['-in', '-T:100'], { input, encoding: 'utf8' }).stdout;

const refuting = (text, opaque = () => []) => {
  const [{ claim }] = S.readModel(`Problem ${text} End.`, 'm');
  return {
    entry: 'm\n(check-sat)',
    steps: [{ rule: 'REAL', formulas: claim.args, opaque: opaque(claim) }],
  };
};

describe.skipIf(spawnSync('z3', ['-version']).error)('z3', () => {
  it('answers unsat to every arithmetic step of the accepted fixtures without flowpipes', () => {
    const accepted = readdirSync(FIXTURES, { recursive: true })
      .filter((path) => S.stemOf(path) !== undefined)
      .flatMap((path) => checkCertificate(readFileSync(new URL(path, FIXTURES))).right ?? [])
      // z3 does not finish on the polynomials of a flowpipe.
      .filter(({ labels }) => !labels.some(({ rule }) => rule === 'flowpipe piece'));
    const queries = accepted.flatMap(({ steps }) => steps).filter(({ rule }) => rule === 'REAL');
    expect(queries.length).toBeGreaterThan(0);
    expect(z3(accepted.map(smtScript).join(''))).toBe('unsat\n'.repeat(queries.length));
  });

  it.each([
    ['x^2<2 & x>1.41', 'sat'],
    ['x^2<2 & x>1.42', 'unsat'],
    ['x/(y-y-3)>1 & !x<-3', 'unsat'],
    ['x^0!=1 & x^1=x', 'unsat'],
    ['1/x>0 & x<0', 'sat'],
    ['abs(and)<0 & Real=and', 'sat'],
  ])('answers %s with %s', (text, answer) =>
    expect(z3(smtScript(refuting(text)))).toBe(`${answer}\n`),
  );

  it('sees an opaque term as an unknown', () => {
    const square = (claim) => [claim.args[0].args[0]];
    expect(z3(smtScript(refuting('x^2<0 & x=x', square)))).toBe('sat\n');
  });
});

it('writes a shared term once', () => {
  let term = S.variable('x');
  for (let i = 0; i < 60; i++) term = S.product([term, term]);
  const steps = [{ rule: 'REAL', formulas: [S.compare(term, '<', S.ZERO)], opaque: [] }];
  expect(smtScript({ entry: 'm', steps }).length).toBeLessThan(5_000);
});
