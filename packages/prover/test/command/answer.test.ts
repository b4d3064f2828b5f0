import * as S from '@odecert/certificate';
import { expect, it } from 'vitest';
import { answer } from '../../src/command/answer';

const read = (claim) => S.readModel(`ProgramVariables Real x; End. Problem ${claim} End.`, 'm')[0];
const job = { format: 'proto', limits: S.DEFAULT_LIMITS, earlier: [] };

/** A prover that offers one propositional step for the claim of this entry, true or not. */
const offering =
  ({ claim }, verdict = 'proved') =>
  () => {
    const lists = {
      premises: [],
      variables: [],
      terms: [],
      formulas: [],
      programs: [],
      opaque: [],
    };
    const steps = [{ ...lists, rule: 'PROP', conclusion: claim }];
    const certificate = { version: 1, entry: 'm', verdict: 'proved', claim, labels: [], steps };
    return { verdict, certificate, invariants: [], warnings: [] };
  };

const [valid, invalid] = [read('x>0 -> x>0'), read('x>0')];
const refused = { verdict: 'unknown', reason: expect.stringContaining('the checker refused') };

it('reports no verdict that the checker does not give', () => {
  expect(answer(invalid, job, offering(invalid))).toMatchObject(refused);
  expect(answer(invalid, job, offering(valid))).toMatchObject(refused);
  expect(answer(valid, job, offering(valid, 'disproved'))).toMatchObject({
    verdict: 'proved',
  });
});

it('turns a crash of the search into unknown', () => {
  const crash = () => {
    throw new RangeError('too deep');
  };
  expect(answer(valid, job, crash)).toMatchObject({
    verdict: 'unknown',
    reason: 'the prover failed: too deep',
  });
});
