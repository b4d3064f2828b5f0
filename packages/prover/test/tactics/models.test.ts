import { readFileSync } from 'node:fs';
import { readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { encodeCertificate } from '../../src/encoding';
import { settle } from '../../src/settle';
import { TABLE } from '../../src/tactics/table';
import { expectAccepted, settled } from '../derivation';

const entriesOf = (name) =>
  readModel(
    readFileSync(new URL(`../../../../fixtures/models/${name}.kyx`, import.meta.url), 'utf8'),
    name,
  );

describe.each([
  ['darboux', 'proved'],
  ['arithmetic', 'proved'],
  ['complete', 'proved'],
  ['functions', 'proved'],
  ['liveness', 'proved'],
  ['programs', 'proved'],
  ['quotients', 'proved'],
  ['sampled-loops', 'proved'],
  ['disprove', 'disproved'],
  ['refutations', 'disproved'],
])('%s.kyx', (name, verdict) => {
  it.each(entriesOf(name))(`$name is ${verdict}`, async (entry) => {
    const outcome = await settled(entry);
    expect(outcome.verdict, outcome.reason).toBe(verdict);
    expectAccepted(outcome.certificate, entry.claim, 'json');
  });
});

describe('never.kyx', () => {
  it.each(entriesOf('never').filter(({ status }) => status === 'claim'))(
    '$name is not proved, by any method',
    async (entry) => {
      const { verdict, stopped } = await settled(entry);
      expect(['disproved', 'exhausted']).toContain(stopped ?? verdict);
    },
  );
});

describe('the search is one fixed sequence', () => {
  const entries = ['darboux', 'disprove', 'programs'].flatMap(entriesOf);
  const resultOf = async (entry, options) => {
    const { certificate, fuel } = await settled(entry, options);
    return { fuel, bytes: certificate && encodeCertificate(certificate, 'proto') };
  };

  it('gives the same bytes for the same fuel, whatever was proved before and whatever the limit', async () => {
    const first = new Map();
    for (const entry of entries) first.set(entry, await resultOf(entry));
    for (const [entry, result] of [...first].reverse())
      expect(await resultOf(entry, { fuel: result.fuel }), entry.name).toEqual(result);
  });

  it('only ends sooner with less fuel', () => {
    const [entry] = entriesOf('textbook');
    const traceWith = (fuel) => {
      const lines = [];
      const outcome = settle(entry, { fuel, onTrace: (line) => lines.push(line) });
      return { lines, ...outcome };
    };
    const whole = traceWith(Infinity);
    const part = traceWith(whole.fuel - 1);
    expect([whole.verdict, part.stopped]).toEqual(['proved', 'fuel']);
    expect(part.lines).toEqual(whole.lines.slice(0, part.lines.length));
    expect(part.lines).toContainEqual(
      expect.stringMatching(/wave 0, goal \d+, implication: refined/),
    );
  });
});

it('has one row of each name', () => {
  expect(new Set(TABLE.map(({ name }) => name)).size).toBe(TABLE.length);
});
