import { readFileSync } from 'node:fs';
import { encodeCertificate, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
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
  ['programs', 'proved'],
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
    '$name is not proved',
    async (entry) => {
      expect((await settled(entry, { timeout: 3 })).verdict).not.toBe('proved');
    },
  );
});

it('gives the same bytes again, whatever was proved in between', async () => {
  const entries = [...entriesOf('darboux'), ...entriesOf('disprove')];
  const bytes = async (entry) => encodeCertificate((await settled(entry)).certificate, 'proto');
  const first = new Map();
  for (const entry of entries) first.set(entry, await bytes(entry));
  for (const entry of entries.toReversed()) expect(await bytes(entry)).toEqual(first.get(entry));
});
