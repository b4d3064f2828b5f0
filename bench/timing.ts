/** Wall time and peak memory of whole processes. */
import { spawnSync } from 'node:child_process';
import type { Result } from '@odecert/checker';
import { median } from './statistics';

export interface Timed {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number | null;
}

/** Extra certificates would slow the start of every Node process, and flatter each ratio to it. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const timed = (program: string, args: readonly string[]): Timed => {
  const start = performance.now();
  const run = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.error !== undefined) throw new Error(`cannot run ${program}: ${run.error.message}`);
  return { ...run, seconds: (performance.now() - start) / 1_000 };
};

export const isInstalled = (program: string): boolean =>
  spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;

/** The median time of each Node command line. They take turns, so that a busy spell slows all. */
export const medianSeconds = (
  commands: readonly (readonly string[])[],
  rounds: number,
): number[] => {
  const once = (args: readonly string[]): number => {
    const { seconds, status, stdout, stderr } = timed(process.execPath, args);
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
    return seconds;
  };
  const times = Array.from({ length: rounds }, () => commands.map(once));
  return commands.map((_, i) => median(times.map((round) => round[i])));
};

export interface Measured {
  readonly seconds: number;
  readonly megabytes: number;
  readonly results: readonly Result[];
}

const REPORT_PEAK = new URL('peak-memory.js', import.meta.url).href;

/** One run of either command. */
export const measured = (args: readonly string[]): Measured => {
  const { seconds, stdout, stderr } = timed(process.execPath, [
    '--import',
    REPORT_PEAK,
    ...args,
    '--json',
  ]);
  if (stdout === '')
    throw new Error(`node ${args.slice(0, 3).join(' ')} gave no results:\n${stderr}`);
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Result);
  return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1_024, results };
};
