import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { blocks, CHECKER, DECAY, ROOT, workspace } from './workspace';

/** A project with odecert in it, and only the dependencies that odecert declares. */
const installed = (files) => {
  const w = workspace({ ...files, 'package.json': '{"type":"module"}' });
  for (const path of ['package.json', 'dist', 'examples'])
    fs.cpSync(join(ROOT, path), w.at(`node_modules/odecert/${path}`), { recursive: true });
  for (const name of Object.keys(manifest.dependencies))
    fs.symlinkSync(join(ROOT, 'node_modules', name), w.at(`node_modules/${name}`));
  return w;
};

it("runs the README's library example, which also passes the type checker", () => {
  const [code] = blocks('README.md', 'js');
  const w = installed({ 'example.js': code, 'example.ts': code });
  const promised = [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(w.run(process.execPath, 'example.js')).toMatchObject({
    status: 0,
    stdout: promised.join(''),
  });
  const flags = '--strict --noEmit --module nodenext --target es2022 example.ts'.split(' ');
  expect(
    w.run(process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags),
  ).toMatchObject({ status: 0, stdout: '' });
});

it('rejects a call of prove when its signal aborts', () => {
  const code = `import { prove } from 'odecert';
    const stop = new AbortController();
    const proving = prove(${JSON.stringify(DECAY)}, { signal: stop.signal });
    stop.abort('enough');
    await proving.catch(console.log);`;
  expect(installed({ 'a.js': code }).run(process.execPath, 'a.js').stdout).toBe('enough\n');
});

it('installs the checker alone, offline', () => {
  const w = workspace({ 'm.kyx': DECAY, 'package.json': '{}' });
  w.prove('m.kyx');
  w.run('npm', 'pack', join(ROOT, 'dist/checker'));
  w.run('npm', 'install', '--offline', '--no-audit', `./odecert-check-${manifest.version}.tgz`);
  expect(w.list('node_modules').filter((name) => !name.startsWith('.'))).toEqual(['odecert-check']);
  expect(w.run(w.at('node_modules/.bin/odecert-check'), 'm.kyx').status).toBe(0);
});

it('builds the checker reproducibly, from no prover code', () => {
  const w = workspace();
  const build = `import(${JSON.stringify(join(ROOT, 'scripts/bundle.ts'))}).then((m) => m.buildChecker('again'))`;
  w.run(join(ROOT, 'node_modules/.bin/tsx'), '--eval', build);
  const text = fs.readFileSync(CHECKER, 'utf8');
  expect(`${w.read('again/odecert-check.cjs')}` === text).toBe(true);
  expect([ROOT, 'packages/prover'].filter((part) => text.includes(part))).toEqual([]);
});

it('gives one version everywhere', () => {
  const w = workspace();
  expect(w.odecert('--version').stdout).toBe(`${manifest.version}\n`);
  expect(w.run(process.execPath, CHECKER, '--version').stdout).toBe(`${manifest.version}\n`);
});

it("accepts the format document's example", () => {
  const w = workspace({ 'Square.odecert.json': blocks('docs/format.md', 'json')[0] });
  expect(w.check('Square.odecert.json').results).toMatchObject([
    { verdict: 'proved', claim: 'x*x>=0' },
  ]);
});
