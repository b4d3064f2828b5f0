import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DECAY, DISK, entry, FALSE, PROVER, workspace } from './workspace';

it.each([
  ['proto', 'm.certs/Open_disk.odecert'],
  ['json', 'm.certs/Open_disk.odecert.json'],
])('writes a %s certificate that the checker finds and accepts', (format, certificate) => {
  const w = workspace({ 'm.kyx': DISK });
  const seconds = expect.any(Number);
  const result = {
    model: 'm.kyx',
    entry: 'Open disk',
    verdict: 'proved',
    certificate,
    seconds,
    reason: null,
    warnings: [],
  };
  const [proved, checked] = [w.prove('m.kyx', '--format', format), w.check('m.kyx')];
  expect([proved.status, checked.status]).toEqual([0, 0]);
  expect(proved.results).toEqual([{ ...result, fuel: expect.any(Number), found: [] }]);
  expect(checked.results).toEqual([
    { ...result, claim: expect.stringMatching(/^x\^2\+y\^2<1 -> /) },
  ]);
});

it('handles every entry, and exits with the first status that applies', () => {
  const [malformed, primed] = [entry('Bad', 'x>'), entry('Primed', "x'>0")];
  const w = workspace({
    'a.kyx': malformed + DECAY,
    'b.kyx': primed + FALSE,
    'c.kyx': FALSE + DECAY,
  });
  const first = w.prove('a.kyx');
  expect(first).toMatchObject({ status: 2, verdicts: ['error', 'proved'] });
  expect(first.results[0].reason).toMatch(/^a\.kyx:3:\d+: /);
  expect(w.prove('b.kyx')).toMatchObject({ status: 1, verdicts: ['unsupported', 'disproved'] });
  expect(w.prove('c.kyx')).toMatchObject({ status: 3, verdicts: ['disproved', 'proved'] });
  expect(w.prove('absent.kyx', 'c.kyx')).toMatchObject({
    status: 2,
    verdicts: ['disproved', 'proved'],
  });
});

it('gives the same bytes whatever was proved before, and on whichever worker', () => {
  const w = workspace({ 'm.kyx': FALSE + DECAY + DISK });
  w.prove('m.kyx', '--jobs', '1', '--out', 'all');
  w.prove('m.kyx', '--entry', 'Open disk', '--out', 'one');
  expect(w.read('one/Open_disk.odecert')).toEqual(w.read('all/Open_disk.odecert'));
});

it('keeps a certificate that still checks, and replaces stale ones in both encodings', () => {
  const w = workspace({ 'm.kyx': DECAY });
  const isKept = (...flags) => w.odecert('prove', 'm.kyx', ...flags).stdout.includes('kept');
  expect([isKept(), isKept(), isKept('--format', 'json'), isKept('--force')]).toEqual([
    false,
    true,
    true,
    false,
  ]);
  w.write('m.kyx', DECAY.replace('-x', '-2*x'));
  expect(isKept()).toBe(false);
  expect(w.list('m.certs')).toEqual(['Decay.odecert', 'Decay.odecert.json']);
  expect(w.check('m.kyx').status).toBe(0);
});

it('leaves an earlier certificate whole when a run fails', () => {
  const w = workspace({ 'm.kyx': DECAY });
  w.prove('m.kyx');
  const before = w.read('m.certs/Decay.odecert');
  expect(w.prove('m.kyx', '--force', '--max-work', '1').verdicts).toEqual(['unknown']);
  expect(w.prove('m.kyx', '--force', '--max-memory', '1').results[0].reason).toContain(
    '--max-memory',
  );
  expect(w.read('m.certs/Decay.odecert')).toEqual(before);
});

it('goes on after a certificate that it cannot write', () => {
  const w = workspace({ 'm.kyx': DECAY + DISK });
  mkdirSync(w.at('m.certs/Decay.odecert'), { recursive: true });
  const { verdicts, results } = w.prove('m.kyx');
  expect(verdicts).toEqual(['unknown', 'proved']);
  expect(results[0].reason).toContain('cannot write m.certs/Decay.odecert');
});

it.skipIf(process.platform !== 'linux')('says so when the disk is full', () => {
  const w = workspace({ 'm.kyx': DECAY });
  mkdirSync(w.at('m.certs'));
  symlinkSync('/dev/full', w.at('m.certs/Decay.odecert'));
  expect(w.prove('m.kyx').results[0].reason).toContain('no space left');
});

it('keeps awkward names apart, also across models that share a folder', () => {
  const names = ['a/b', 'A/B', '../up', '安全', 'Same', 'same'];
  const w = workspace({
    'models/m.kyx': names.map((name, i) => entry(name, `x>${i} -> x>-1`)).join(''),
    'models/deeper/n.kyx': entry('a/b', 'x>9 -> x>0'),
  });
  expect(w.prove('models', '--out', 'out').status).toBe(0);
  expect(new Set(w.list('out').map((name) => name.toLowerCase())).size).toBe(7);
  expect(w.check('models/m.kyx', 'models/deeper/n.kyx', 'out').verdicts).toEqual(
    Array(7).fill('proved'),
  );
});

it('gives each entry to one shard', () => {
  const w = workspace({ 'm.kyx': ['a', 'b', 'c'].map((name) => entry(name, 'x=x')).join('') });
  const names = (shard) => w.prove('m.kyx', '--shard', shard).results.map((result) => result.entry);
  expect([names('1/2'), names('2/2')]).toEqual([['a', 'c'], ['b']]);
});

it('stops on Ctrl-C, and leaves only whole certificates', async () => {
  const many = Array.from({ length: 500 }, (_, i) => DISK.replace('Open disk', `d${i}`));
  const w = workspace({ 'm.kyx': many.join('') });
  const child = spawn(process.execPath, [PROVER, 'prove', w.at('m.kyx')]);
  const message = once(child.stderr, 'data');
  child.stdout.once('data', () => child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(`${await message}`).toContain('interrupted');
  expect(new Set(w.check('m.kyx').verdicts)).toEqual(new Set(['proved', 'missing']));
  expect(w.list('m.certs').filter((name) => !name.endsWith('.odecert'))).toEqual([]);
});

it.each([
  [[], 'Usage'],
  [['prove'], 'missing required argument'],
  [['prove', 'm.kyx', '--timeout', 'soon'], 'positive number'],
  [['prove', 'm.kyx', '--format', 'xml'], 'proto, json'],
  [['prove', 'm.kyx', '--shard', '3/2'], 'from 1 to N'],
  [['prove', 'm.kyx', '--entry', 'open disc'], 'nearest names are\n    Open disk'],
  [['prove', 'm.kyx', '--out', 'm.kyx/certs'], 'cannot write to m.kyx/certs'],
  [['prove', 'empty.kyx'], 'empty.kyx'],
  [['report', 'm.kyx', '--out', 'm.kyx'], 'will not write'],
  [['explain', 'm.kyx'], 'a model, not a certificate'],
  [['archive', 'm.kyx', '--out', '.'], 'already holds something'],
  [['archive', 'm.kyx', '--out', 'new'], 'no certificates'],
])('answers %j with status 2 and no stack trace', (args, message) => {
  const w = workspace({ 'm.kyx': DECAY + DISK, 'empty.kyx': '' });
  const { status, stdout, stderr } = w.odecert(...args);
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n +at /);
  expect(existsSync(w.at('m.certs'))).toBe(false);
});
