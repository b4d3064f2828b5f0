/** npm run bench: the verdict, times and size of each entry's proof. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decodeText, printable, readModel } from '@odecert/certificate';
import { checkCertificate, summary, type Result } from '@odecert/checker';
import { Command } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { buildCommands, results } from './commands';
import { scramble } from './scramble';
import { median, total } from './statistics';

interface Options {
  readonly entry?: readonly string[];
  readonly match?: string;
  readonly ignoreHints?: boolean;
  readonly ignoreTactics?: boolean;
  readonly fuel?: string;
  readonly timeout: string;
  readonly jobs?: string;
  readonly out?: string;
  readonly scramble?: string;
  readonly verbose?: boolean;
}

interface Row extends Result {
  readonly size?: { readonly checking: number; readonly steps: number; readonly bytes: number };
}

/** The prover has compared the claim with the model's; this times the rest of the check. */
const measure = (result: Result): Row => {
  if (result.certificate === null) return result;
  const bytes = readFileSync(result.certificate);
  const start = performance.now();
  const checked = checkCertificate(bytes);
  const checking = performance.now() - start;
  if (E.isLeft(checked)) return { ...result, verdict: 'rejected', reason: checked.left.message };
  return { ...result, size: { checking, steps: checked.right.steps.length, bytes: bytes.length } };
};

const line = (first: string, numbers: readonly (string | number)[], last: string = ''): void => {
  const cells = [0, 1, 2, 3].map((i) => `${numbers[i] ?? '-'}`.padStart(9));
  console.log(`${first.padEnd(11)}${cells.join('')}  ${printable(last)}`);
};

const figures = (rows: readonly Row[], combine: (values: number[]) => number): string[] => {
  const sizes = rows.flatMap(({ size }) => size ?? []);
  const seconds = combine(rows.map((row) => row.seconds)).toFixed(2);
  if (sizes.length === 0) return [seconds];
  const of = (key: 'checking' | 'steps' | 'bytes'): number => combine(sizes.map((s) => s[key]));
  return [seconds, of('checking').toFixed(1), of('steps').toFixed(0), of('bytes').toFixed(0)];
};

const flagsFor = (text: string, name: string, options: Options): string[] => {
  const { match, entry = [], ignoreHints, ignoreTactics, fuel, timeout, jobs } = options;
  const names = match === undefined ? [] : readModel(text, name).map((e) => e.name);
  const wanted = [...entry, ...names.filter((other) => new RegExp(match ?? '', 'i').test(other))];
  if (match !== undefined && wanted.length === 0) throw new Error(`no entry matches ${match}`);
  return [
    ...wanted.map((other) => `--entry=${other}`),
    ...(ignoreHints ? ['--ignore-hints'] : []),
    ...(jobs === undefined ? [] : ['--jobs', jobs]),
    ...(ignoreTactics ? ['--ignore-tactics'] : []),
    ...(fuel === undefined ? ['--timeout', timeout] : ['--fuel', fuel]),
    '--force',
  ];
};

const bench = async (models: readonly string[], options: Options): Promise<void> => {
  const { prover, scratch } = await buildCommands();
  for (const original of models) {
    const [text, name] = [decodeText(readFileSync(original)), basename(original, '.kyx')];
    const model = options.scramble === undefined ? original : join(scratch, `${name}.kyx`);
    if (model !== original) writeFileSync(model, scramble(text, name, Number(options.scramble)));
    const out = join(options.out ?? scratch, `${name}.certs`);
    const [rows, start] = [[] as Row[], performance.now()];
    line('verdict', ['prove s', 'check ms', 'steps', 'bytes'], original);
    const args = [prover, 'prove', model, '--out', out, ...flagsFor(text, name, options)];
    for await (const result of results(args, options.verbose ? 'inherit' : 'ignore')) {
      const row = measure(result);
      rows.push(row);
      line(row.verdict, figures([row], total), row.entry ?? '');
      const reasons = row.reason?.split('\n') ?? [];
      const shown = options.verbose ? reasons : reasons.slice(0, 1).map((r) => r.slice(0, 140));
      shown.forEach((reason) => console.log(`             ${printable(reason)}`));
    }
    if (rows.length === 0) throw new Error(`${original}: no results; run again with --verbose`);
    const settled = rows.filter(({ size }) => size !== undefined);
    line('total', figures(rows, total), 'all entries');
    if (settled.length > 0) {
      line('median', figures(settled, median), 'settled entries');
      line(
        'largest',
        figures(settled, (values) => Math.max(...values)),
        'settled entries',
      );
    }
    const wall = ((performance.now() - start) / 1_000).toFixed(1);
    console.log(`${name}: ${summary(rows.map(({ verdict }) => verdict))} in ${wall} s\n`);
  }
};

const program = new Command('npm run bench --')
  .argument('<models...>')
  .option('--entry <name>', 'only this entry (repeatable)', (n, ns: string[] = []) => [...ns, n])
  .option('--match <pattern>', 'only entries whose names match this regular expression')
  .option('--ignore-hints', 'drop all advice')
  .option('--ignore-tactics', 'drop the advice of Tactic blocks')
  .option('--fuel <n>', 'for each entry, in place of a time limit')
  .option('--timeout <seconds>', 'for each entry', '60')
  .option('--jobs <n>', 'entries to work on at once')
  .option('--out <dir>', 'keep the certificates, in DIR/MODEL.certs')
  .option('--scramble <seed>', 'rename and reorder the variables, and reorder the entries')
  .option('--verbose', 'show warnings, and reasons in full')
  .action(bench);
await program.parseAsync().catch((error: Error) => program.error(error.message));
