/** npm run bench:z3: verdicts and times against z3's, on claims of polynomial arithmetic. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decodeText, printable, readModel } from '@odecert/certificate';
import type { Result } from '@odecert/checker';
import { Command } from 'commander';
import { buildCommands, results } from './commands';
import { table } from './markdown';
import { negationQuery, verdictOf } from './smt-lib';
import { median, total } from './statistics';
import { isInstalled, timed } from './timing';

interface Run {
  readonly verdict: string;
  readonly seconds: number;
}

const isSettled = ({ verdict }: Run): boolean => verdict === 'proved' || verdict === 'disproved';

const compare = async (model: string, { timeout }: { readonly timeout: string }): Promise<void> => {
  if (!isInstalled('z3')) throw new Error('z3 is not installed');
  const entries = readModel(decodeText(readFileSync(model)), basename(model, '.kyx'));
  const { prover, scratch } = await buildCommands();
  const flags = ['--out', join(scratch, 'certs'), '--timeout', timeout, '--jobs', '1', '--force'];
  const ours = new Map<Result['entry'], Run>();
  for await (const result of results([prover, 'prove', model, ...flags]))
    ours.set(result.entry, result);

  const pairs = entries.flatMap((entry): (readonly [Run, Run])[] => {
    const query = entry.status === 'claim' ? negationQuery(entry.claim) : undefined;
    const own = ours.get(entry.name);
    if (query === undefined || own === undefined) return [];
    const script = join(scratch, 'query.smt2');
    writeFileSync(script, query);
    const { stdout, seconds } = timed('z3', [`-T:${timeout}`, script]);
    const theirs = { verdict: verdictOf(stdout), seconds };
    if (own.verdict !== theirs.verdict)
      console.log(`${printable(entry.name)}: odecert ${own.verdict}, z3 ${theirs.verdict}`);
    return [[own, theirs]];
  });
  if (pairs.length === 0) throw new Error(`${model} has no claim of polynomial arithmetic`);

  const both = pairs.filter((pair) => pair.every(isSettled));
  const rows = ['odecert', 'z3'].map((tool, k) => {
    const seconds = both.map((pair) => pair[k].seconds);
    const settled = pairs.filter((pair) => isSettled(pair[k])).length;
    return [
      tool,
      `${settled}`,
      `${total(seconds).toFixed(2)} s`,
      `${(1_000 * median(seconds)).toFixed(0)} ms`,
    ];
  });
  const head = [
    'tool',
    `settled, of ${pairs.length}`,
    `total on the ${both.length} that both settle`,
    'median',
  ];
  console.log(table([head, ...rows]));
  if (both.some(([own, theirs]) => own.verdict !== theirs.verdict))
    throw new Error('the verdicts disagree');
};

const program = new Command('npm run bench:z3 --')
  .argument('<model>')
  .option('--timeout <seconds>', 'for each entry and tool', '10')
  .action(compare);
await program.parseAsync().catch((error: Error) => program.error(error.message));
