/** The built commands, as the benchmarks run them. */
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Result } from '@odecert/checker';
import { buildChecker, buildProver, ROOT } from '../scripts/bundle';

export interface Commands {
  readonly prover: string;
  readonly checker: string;
  /** A folder that is removed when the process ends. */
  readonly scratch: string;
}

/** A private build of the sources as they are now, which later edits and builds leave alone. */
export const buildCommands = async (): Promise<Commands> => {
  const cache = join(ROOT, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(join(cache, 'odecert-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
  const dist = join(scratch, 'dist');
  await Promise.all([buildProver(dist), buildChecker(join(dist, 'checker'))]);
  writeFileSync(join(scratch, 'package.json'), '{"type":"module"}');
  return {
    prover: join(dist, 'odecert.js'),
    checker: join(dist, 'checker/odecert-check.cjs'),
    scratch,
  };
};

/** The results of `node ARGS --json`, as they come. */
export async function* results(
  args: readonly string[],
  warnings: 'inherit' | 'ignore' = 'ignore',
): AsyncGenerator<Result> {
  const child = spawn(process.execPath, [...args, '--json'], {
    stdio: ['ignore', 'pipe', warnings],
  });
  const end = (): boolean => child.kill();
  process.on('exit', end);
  for await (const line of createInterface(child.stdout)) yield JSON.parse(line) as Result;
  process.off('exit', end);
}
