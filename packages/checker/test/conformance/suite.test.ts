/** Runs fixtures/conformance, and keeps it equal to its sources here. `vitest -u` rewrites it. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as S from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { asJson, asProtobuf } from '../../../certificate/test/writer';
import { checkCertificate } from '../../src/check';
import { DEFINITIONS } from '../notation';
import { FORGERIES } from './forgeries';
import { validCases } from './valid';

const at = (path) =>
  fileURLToPath(new URL(`../../../../fixtures/conformance/${path}`, import.meta.url));

const cases = [
  ...validCases().map((item) => ({ ...item, path: `valid/${item.name}.odecert.json` })),
  ...FORGERIES.map((item) => ({ ...item, path: `forged/${item.name}.odecert.json` })),
];

const jsonOf = ({ name, certificate, edit = (text) => text }) =>
  edit(asJson({ ...certificate, entry: name }));

const entryOf = ({
  name,
  certificate: { claim },
  problem = S.print(claim),
  definitions = DEFINITIONS,
}) => {
  const words = new Set(problem.match(/\w+/g));
  const needed = definitions
    .split('\n')
    .filter((line) => line.match(/\w+(?=[(;])/g).some((word) => words.has(word)));
  const variables = [...S.descendants([claim])]
    .filter(({ kind }) => kind === 'variable')
    .map((x) => x.name);
  return [
    `ArchiveEntry "${name}"`,
    ...(needed.length > 0 ? ['Definitions', ...needed, 'End.'] : []),
    ...(variables.length > 0 ? [`ProgramVariables Real ${variables.sort().join(', ')}; End.`] : []),
    `Problem\n  ${problem}\nEnd.\nEnd.\n`,
  ].join('\n');
};

const rowOf = ({ name, path, certificate, condition, step, claimIsTrue, why }) => ({
  entry: name,
  certificate: path,
  verdict: condition === undefined ? certificate.verdict : 'rejected',
  condition,
  step,
  unsound: condition && !claimIsTrue,
  why,
});

describe('the files are those of their sources', () => {
  it.each(cases)('$path', (item) => expect(jsonOf(item)).toMatchFileSnapshot(at(item.path)));

  it('claims.kyx', () =>
    expect(cases.map(entryOf).join('\n')).toMatchFileSnapshot(at('claims.kyx')));

  it('manifest.json', () =>
    expect(`${JSON.stringify(cases.map(rowOf), null, 2)}\n`).toMatchFileSnapshot(
      at('manifest.json'),
    ));

  it('and there are no others', () => {
    const found = ['valid', 'forged'].flatMap((folder) =>
      readdirSync(at(folder)).map((file) => `${folder}/${file}`),
    );
    expect(found.sort()).toEqual(cases.map(({ path }) => path).sort());
  });
});

it('has a valid use of every rule', () => {
  const used = validCases().flatMap(({ certificate }) => certificate.steps.map(({ rule }) => rule));
  expect(new Set(used)).toEqual(new Set(S.RULES));
});

describe('the manifest', () => {
  const entries = S.readModel(cases.map(entryOf).join('\n'), 'claims');

  it.each(cases.map((item) => [item.path, item]))('%s', (path, item) => {
    const { entry, verdict, condition, step } = rowOf(item);
    const { claim } = entries.find(({ name }) => name === entry);
    expect(claim).toBeDefined();
    const binary = item.edit ? [] : [asProtobuf(item.certificate)];
    for (const bytes of [readFileSync(at(path)), ...binary]) {
      const { left, right } = checkCertificate(bytes, claim);
      expect([right?.verdict ?? 'rejected', left?.condition]).toEqual([verdict, condition]);
      expect(left?.message.match(/^at step (\d+)/)?.[1]).toBe(step?.toString());
    }
  });
});
