import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PROVER = join(ROOT, 'dist/odecert.js');
export const CHECKER = join(ROOT, 'dist/checker/odecert-check.cjs');

/** The library, as it is published. */
export const library = () => import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

/** The path of an installed program, or the empty string. */
export const which = (program) =>
  spawnSync('sh', ['-c', 'command -v "$0"', program], { encoding: 'utf8' }).stdout?.trim() ?? '';

/** The fenced code of one language in a document. */
export const blocks = (path, language) =>
  fs
    .readFileSync(join(ROOT, path), 'utf8')
    .split('```')
    .filter((part, i) => i % 2 === 1 && part.startsWith(`${language}\n`))
    .map((part) => part.slice(language.length + 1));

export const entry = (name, claim) =>
  `ArchiveEntry "${name}"\nProgramVariables Real x, y; End.\nProblem ${claim} End.\nEnd.\n`;

export const DECAY = entry('Decay', "x>0 -> [{x'=-x}] x>0");
export const DISK = entry(
  'Open disk',
  "x^2+y^2<1 -> [{x'=-y+x/4*(1-x^2-y^2), y'=x+y/4*(1-x^2-y^2)}] x^2+y^2<1",
);
export const FALSE = entry('False', "x=0 -> [{x'=1}] x<=1");

/** A folder with these files, which lasts for one test. */
export const workspace = (files = {}) => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'odecert-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => join(folder, name);
  const write = (name, contents) => {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  };
  const run = (program, ...args) =>
    spawnSync(program, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const json = (...args) => {
    const { status, stdout, stderr } = run(process.execPath, ...args, '--json');
    const results = stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    return { status, stderr, results, verdicts: results.map(({ verdict }) => verdict) };
  };
  Object.entries(files).forEach(([name, contents]) => write(name, contents));
  return {
    at,
    write,
    run,
    read: (name) => fs.readFileSync(at(name)),
    list: (name) => fs.readdirSync(at(name)).sort(),
    odecert: (...args) => run(process.execPath, PROVER, ...args),
    checker: (...args) => run(process.execPath, CHECKER, ...args),
    prove: (...args) => json(PROVER, 'prove', ...args),
    check: (...args) => json(CHECKER, ...args),
  };
};
