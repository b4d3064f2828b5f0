import * as S from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { asProtobuf } from '../../certificate/test/writer';
import { auditFile, auditModel } from '../src/audit';
import { certificate, step } from './notation';

const CLAIMS = { A: 'x>0 -> x>0', B: 'true', Twin: 'true', Broken: 'x>', Primed: "x'>0" };
const entries = S.readModel(
  Object.entries(CLAIMS)
    .map(([name, claim]) => `Lemma "${name}" Problem ${claim} End. End.`)
    .join('\n'),
  'model',
);

/** A file in a folder that proves `claim`, and says that it is for `entry`. */
const file = (path, claim, entry = 'none') => {
  const bytes = asProtobuf(certificate([step('PROP', {}, claim)], { entry }));
  return { path, named: false, read: () => E.right(bytes) };
};
const named = (...args) => ({ ...file(...args), named: true });
const unreadable = (path) => ({ path, named: true, read: () => E.left('no such file') });

const findings = (names, files) =>
  auditModel(
    entries,
    entries.filter(({ name }) => names.includes(name)),
    files,
    S.DEFAULT_LIMITS,
  ).map((check) => check());
const outline = (names, ...files) =>
  findings(names.split(' '), files).map((f) => `${f.entry} ${f.verdict} ${f.certificate}`);

it('audits a file alone', () => {
  expect(auditFile(file('f', 'true', 'E'), S.DEFAULT_LIMITS)).toMatchObject({
    entry: 'E',
    verdict: 'proved',
    reason: null,
    accepted: { claim: S.TRUE },
  });
  expect(auditFile(unreadable('f'), S.DEFAULT_LIMITS)).toEqual({
    entry: null,
    verdict: 'rejected',
    certificate: 'f',
    reason: 'no such file',
    claim: null,
    warnings: [],
  });
});

it('says why an entry has no verdict', () =>
  expect(findings(['A', 'Broken', 'Primed'], [])).toMatchObject([
    { entry: 'A', verdict: 'missing', certificate: null, reason: 'no certificate found' },
    { verdict: 'error', reason: expect.stringMatching(/^line 4, column 27: expected.*\nLemma/) },
    { verdict: 'unsupported' },
  ]));

describe('a file belongs', () => {
  it.each(['A.odecert', 'a/b/A.odecert.json', 'c:\\new\nfolder\\A.odecert'])(
    'to the entry that %j is named after',
    (path) =>
      expect(outline('A B', file(path, 'true', 'B'))).toEqual([
        `A rejected ${path}`,
        'B missing null',
      ]),
  );

  it('to every entry with its claim', () =>
    expect(outline('A B Twin', file('f', 'true', 'A'))).toEqual([
      'A missing null',
      'B proved f',
      'Twin proved f',
    ]));

  it('to the one of those that it names', () =>
    expect(outline('B Twin', file('f', 'true', 'Twin'))).toEqual([
      'B missing null',
      'Twin proved f',
    ]));

  it('to the entry that it names with another claim, if the user gave the file', () => {
    expect(outline('A B', named('f', '!false', 'A'))).toEqual(['A rejected f', 'B missing null']);
    expect(outline('A B', named('f', '!false', 'B'))).toEqual(['A missing null', 'B rejected f']);
    expect(outline('A', file('f', '!false', 'A'))).toEqual(['A missing null']);
  });

  it('to the only selected entry, if the user gave that file alone', () => {
    expect(outline('A', named('B.odecert', 'true', 'B'))).toEqual(['A rejected B.odecert']);
    expect(outline('A', named('B.odecert', 'true'), named('f', CLAIMS.A))).toEqual(['A proved f']);
  });
});

it('rejects an entry for one bad file beside a good one', () =>
  expect(outline('B', file('B.odecert', 'true'), unreadable('B.odecert.json'))).toEqual([
    'B rejected B.odecert.json',
  ]));

it('rejects a file that the user gave and that belongs to no entry', () =>
  expect(findings([], [named('f', '!false'), unreadable('g')])).toMatchObject([
    { verdict: 'rejected', certificate: 'f', reason: 'it belongs to no entry of the model' },
    { verdict: 'rejected', certificate: 'g', reason: 'no such file' },
  ]));
