import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { DECAY, entry, PROVER, workspace } from './workspace';

it('proves again what an edit changes, and keeps the report current', async () => {
  const model = (claim) => entry('Edited', claim) + DECAY;
  const w = workspace({ 'm.kyx': model('x>1 -> x>0') });
  const child = spawn(process.execPath, [PROVER, 'prove', w.at('m.kyx'), '--watch', '--json']);
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));

  /** The results of the next pass. */
  const pass = async (count) => {
    const rows = () => output.stdout.split('\n').slice(0, -1);
    await expect
      .poll(() => output.stderr.includes('watching') && rows().length >= count, { timeout: 60_000 })
      .toBe(true);
    const results = rows().map((line) => JSON.parse(line));
    Object.assign(output, { stdout: '', stderr: '' });
    return results.map(({ entry, verdict }) => `${entry} ${verdict}`);
  };
  const report = () => `${w.read('m.certs/m.html')}`;

  expect(await pass(2)).toEqual(['Edited proved', 'Decay proved']);
  expect(report()).not.toContain('>disproved<');

  w.write('m.kyx', model('x>'));
  expect(await pass(1)).toEqual(['Edited error']);

  // Many editors save to another file, and rename that.
  w.write('saved', model('x>1 -> x>2'));
  renameSync(w.at('saved'), w.at('m.kyx'));
  expect(await pass(1)).toEqual(['Edited disproved']);
  expect(report()).toContain('>disproved<');
  expect(report()).toContain('Decay');

  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
});
