/** npm run bench:ablation: drops each row of the table in turn, and prints the entries that are lost. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeText, printable, readModel } from '@odecert/certificate';
import { Command } from 'commander';
import type { Claimed } from '../packages/prover/src/hints';
import { settle, type SettleOptions } from '../packages/prover/src/settle';
import { TABLE } from '../packages/prover/src/tactics/table';

interface Options {
  readonly fuel: string;
  readonly most: string;
  readonly rows: string;
  readonly quick?: boolean;
  readonly ignoreHints?: boolean;
  readonly ignoreTactics?: boolean;
}

/** An entry that the whole table settles. */
interface Baseline {
  readonly entry: Claimed;
  readonly options: SettleOptions;
  readonly fuel: number;
  /** The search is a fixed sequence, so a row that never ran cannot be missed. */
  readonly ran: ReadonlySet<string>;
  readonly proved: ReadonlySet<string>;
}

const baselinesOf = (path: string, { fuel, ignoreHints, ignoreTactics }: Options): Baseline[] =>
  readModel(decodeText(readFileSync(path)), basename(path, '.kyx')).flatMap((entry, i, all) => {
    if (entry.status !== 'claim') return [];
    const options = { fuel: Number(fuel), ignoreHints, ignoreTactics, before: all.slice(0, i) };
    const [ran, proved] = [new Set<string>(), new Set<string>()];
    const outcome = settle(entry, {
      ...options,
      onEvent: ({ method, outcome }) => {
        ran.add(method);
        if (outcome === 'built') proved.add(method);
      },
    });
    return outcome.verdict === 'unknown'
      ? []
      : [{ entry, options, fuel: outcome.fuel, ran, proved }];
  });

const lostWithout = (row: string, baselines: readonly Baseline[], most: number): string[] => {
  const lost: string[] = [];
  for (const { entry, options } of baselines) {
    if (lost.length >= most) break;
    if (settle(entry, { ...options, without: [row] }).verdict === 'unknown') lost.push(entry.name);
  }
  return lost;
};

const ablate = (models: readonly string[], options: Options): void => {
  const baselines = models.flatMap((path) => baselinesOf(path, options));
  console.log(`${baselines.length} entries are settled with the whole table`);
  for (const { name } of TABLE.filter((row) => new RegExp(options.rows).test(row.name))) {
    const atRisk = baselines
      .filter(({ ran, proved }) => (options.quick ? proved : ran).has(name))
      .sort((a, b) => Number(b.proved.has(name)) - Number(a.proved.has(name)) || a.fuel - b.fuel);
    const lost = lostWithout(name, atRisk, Number(options.most));
    const losses = lost.length === 0 ? 'nothing' : printable(lost.join('; '));
    console.log(`${name} (${atRisk.length} at risk) loses ${losses}`);
  }
};

new Command('npm run bench:ablation --')
  .argument('<models...>')
  .option('--fuel <n>', 'for each entry', '10000')
  .option('--most <n>', 'go on to the next row after this many losses', '3')
  .option('--rows <pattern>', 'only rows whose names match this regular expression', '')
  .option(
    '--quick',
    'only entries in which the row proved a goal, not those that it only gave cuts',
  )
  .option('--ignore-hints', 'drop all advice')
  .option('--ignore-tactics', 'drop the advice in Tactic blocks')
  .action(ablate)
  .parse();
