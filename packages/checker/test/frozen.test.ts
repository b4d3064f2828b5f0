import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { FORMAT_VERSION, readModel, RULES } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../src/check';

const FROZEN = new URL('../../../fixtures/frozen/', import.meta.url);
const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, i) => `v${i + 1}`);
const DISPROVED = [
  ...['Fails after a round', 'Left at its rim'],
  ...['Passes its bound later', 'Values of symbols', 'Zero divisor', 'Outside every domain'],
];

const accepted = (version) => {
  const folder = new URL(`${version}/proto/`, FROZEN);
  return readdirSync(folder).map(
    (name) => checkCertificate(readFileSync(new URL(name, folder))).right,
  );
};

describe.each(VERSIONS)('the frozen certificates of %s', (version) => {
  const read = (path) => readFileSync(new URL(`${version}/${path}`, FROZEN));
  const entries = readModel(read('claims.kyx').toString(), 'claims');
  const certificates = (encoding) =>
    readdirSync(new URL(`${version}/${encoding}`, FROZEN)).map((name) =>
      read(`${encoding}/${name}`),
    );

  it('are unchanged', () => {
    for (const line of read('SHA256SUMS').toString().trim().split('\n')) {
      const [digest, path] = line.split('  ');
      expect(createHash('sha256').update(read(path)).digest('hex'), path).toBe(digest);
    }
  });

  it.each(['proto', 'json'])('settle every claim, as %s', (encoding) => {
    const files = certificates(encoding);
    const verdictOf = ({ claim }) =>
      files.map((bytes) => checkCertificate(bytes, claim).right?.verdict).find(Boolean);
    expect(entries.map(verdictOf)).toEqual(
      entries.map(({ name }) => (DISPROVED.includes(name) ? 'disproved' : 'proved')),
    );
  });

  it('are of that version', () =>
    expect(new Set(accepted(version).map((found) => `v${found.version}`))).toEqual(
      new Set([version]),
    ));
});

it('the frozen certificates use every rule', () => {
  const steps = VERSIONS.flatMap(accepted).flatMap((found) => found.steps);
  expect(new Set(steps.map(({ rule }) => rule))).toEqual(new Set(RULES));
});
