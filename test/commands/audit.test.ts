import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKER, DECAY, DISK, FALSE, ROOT, which, workspace } from './workspace';

const CERTIFICATE = 'm.certs/Open_disk.odecert';

const proved = (model = DISK) => {
  const w = workspace({ 'm.kyx': model });
  w.prove('m.kyx');
  return w;
};

describe('explain', () => {
  it('tells labels apart from checked steps', () => {
    const { stdout } = proved().odecert('explain', CERTIFICATE);
    expect(stdout).toMatch(/^# +cofactor: /m);
    expect(stdout).toMatch(/^✓ +add the ghost /m);
  });

  it('lists every step with --steps', () => {
    const { stdout } = proved().odecert('explain', CERTIFICATE, '--steps');
    const positions = [...stdout.matchAll(/^✓ +(\d+)\. [A-Z]/gm)].map(([, n]) => Number(n));
    const count = Number(/all (\d+) steps/.exec(stdout)[1]);
    expect(positions.sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
  });

  it('lets no label pass for a checked line, and refuses a broken proof', () => {
    const w = proved();
    w.odecert('convert', CERTIFICATE, '--out', 'c.json');
    const data = JSON.parse(w.read('c.json'));
    data.labels.forEach((label) => (label.notes = [{ name: 'x', text: '\n✓ forged' }]));
    w.write('c.json', JSON.stringify(data));
    expect(w.odecert('explain', 'c.json').stdout).toMatch(/^#.*forged$/m);
    expect(w.odecert('explain', 'c.json').stdout).not.toMatch(/^✓.*forged/m);
    data.steps.pop();
    w.write('c.json', JSON.stringify(data));
    expect(w.odecert('explain', 'c.json')).toMatchObject({ status: 1, stdout: '' });
  });
});

describe('convert', () => {
  it('loses nothing', () => {
    const w = proved();
    w.odecert('convert', CERTIFICATE);
    w.odecert('convert', `${CERTIFICATE}.json`, '--out', 'back.odecert');
    expect(JSON.parse(w.read(`${CERTIFICATE}.json`)).entry).toBe('Open disk');
    expect(w.read('back.odecert')).toEqual(w.read(CERTIFICATE));
  });

  it('replaces no file that it was not told to', () => {
    const w = proved();
    w.write(`${CERTIFICATE}.json`, 'mine');
    expect(w.odecert('convert', CERTIFICATE).status).toBe(2);
    expect(`${w.read(`${CERTIFICATE}.json`)}`).toBe('mine');
  });
});

it.skipIf(!which('z3'))('smt writes a script that z3 runs as it is', () => {
  const w = proved();
  w.odecert('smt', CERTIFICATE, '--out', 'q.smt2');
  expect(w.run('z3', 'q.smt2').stdout).toMatch(/^(unsat\n)+$/);
});

describe('archive', () => {
  it('re-checks with Node alone', () => {
    const w = proved(DISK + DECAY + FALSE);
    expect(w.odecert('archive', 'm.kyx', '--out', 'a').status).toBe(3);
    const { status, stdout } = w.run(process.execPath, 'a/odecert-check.cjs', 'a/m.kyx');
    expect([status, stdout]).toEqual([3, expect.stringContaining('1 disproved, 2 proved')]);
  });

  it.skipIf(!which('sha256sum'))(
    'has a checksum for every file, whatever the model is called',
    () => {
      const w = workspace({ 'a\\b c.kyx': DECAY });
      w.prove('a\\b c.kyx');
      w.odecert('archive', 'a\\b c.kyx', '--out', 'a');
      const { status, stdout } = w.run('sh', '-c', 'cd a && sha256sum -c SHA256SUMS');
      const files = readdirSync(w.at('a'), { recursive: true, withFileTypes: true }).filter((f) =>
        f.isFile(),
      );
      expect([status, stdout.match(/: OK$/gm).length]).toEqual([0, files.length - 1]);
    },
  );
});

it.each(readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.kyx')))(
  'proves the example %s',
  (name) => {
    const [w, model] = [workspace(), join(ROOT, 'examples', name)];
    expect(w.prove(model, '--out', 'out').status).toBe(0);
    expect(w.run(process.execPath, CHECKER, model, 'out').status).toBe(0);
  },
);
