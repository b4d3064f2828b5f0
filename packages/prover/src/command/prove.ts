/** odecert prove */
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { printable, type Limits } from '@odecert/certificate';
import { complaint, exitStatus, summary, withdraw, writeAtomically } from '@odecert/checker';
import { Command, InvalidArgumentError, Option } from 'commander';
import * as flags from './flags';
import { loadModel, modelPaths, type Model } from './inputs';
import type { Job } from './job';
import { DEFAULT_TIMEOUT_SECONDS, defaultJobs, timeoutFor } from './pool';
import { proveAll, type Done, type Settings } from './proving';
import * as T from './targets';
import { DEFAULT_MEMORY_MEGABYTES } from './thread';
import { watch } from './watch';

type Options = T.Selection &
  Job['search'] &
  Omit<Settings, 'search' | 'limits'> & {
    readonly strict?: boolean;
    readonly watch?: boolean;
    readonly report?: string;
  };

const readShard = (text: string): T.Shard => {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
};

/** A failure is reported, and does not stop the other work. */
const attempt = <A>(work: () => readonly A[]): readonly A[] => {
  try {
    return work();
  } catch (error) {
    process.stderr.write(complaint('odecert', (error as Error).message));
    process.exitCode = 2;
    return [];
  }
};

const targetsIn = (
  places: readonly string[],
  options: Options,
  limits: Limits,
): readonly T.Target[] => {
  const paths = places.flatMap((place) => attempt(() => modelPaths(place)));
  const models = paths.flatMap((path) => attempt(() => [loadModel(path, limits, options.strict)]));
  if (options.report !== undefined && models.length > 1)
    throw new Error('--report takes one model');
  const targets = models.length === 0 ? [] : T.targetsOf(models, options);
  if (models.length > 0 && targets.length === 0)
    process.stderr.write('this shard has no entries\n');
  targets.forEach((target) => T.prepareFolder(target, options.format));
  return targets;
};

/** Aborts on Ctrl-C or a request to end, with the shell's exit status for it as the reason. */
const interruption = (): AbortSignal => {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const)
    process.once(name, () => controller.abort(128 + constants.signals[name]));
  return controller.signal;
};

type Dossier = typeof import('./dossier').dossier;

const writeReport = (
  dossier: Dossier,
  model: Model,
  all: readonly Done[],
  options: Options,
  limits: Limits,
): void => {
  const own = all.filter(({ target }) => target.model === model);
  const { folder } = own[0].target;
  const path =
    options.report ?? join(folder, `${basename(model.path).replace(/\.kyx$/i, '')}.html`);
  const answers = new Map(own.map(({ target, answer }) => [target.entry, answer]));
  writeAtomically(path, dossier(model, folder, { answers }, limits).page);
  process.stderr.write(`wrote ${printable(path)}\n`);
};

const prove = async (places: string[], options: Options, command: Command): Promise<void> => {
  const [limits, signal] = [flags.limitsOf(command), interruption()];
  const { fuel, ignoreHints, ignoreTactics, without } = options;
  const search = { timeout: timeoutFor(options), fuel, ignoreHints, ignoreTactics, without };
  const settings = { ...options, search, limits };
  if (options.report !== undefined) withdraw(options.report);
  const dossier = options.watch || options.report ? (await import('./dossier')).dossier : undefined;
  const conclude = (all: readonly Done[]): void => {
    const verdicts = all.map(({ answer }) => answer.verdict);
    if (!options.json && all.length > 1) process.stdout.write(`${summary(verdicts)}\n`);
    if (all.length > 0) process.exitCode ??= exitStatus(verdicts);
    if (dossier !== undefined)
      for (const model of new Set(all.map(({ target }) => target.model)))
        attempt(() => [writeReport(dossier, model, all, options, limits)]);
  };

  if (options.watch) {
    const targets = (): readonly T.Target[] => attempt(() => targetsIn(places, options, limits));
    await watch(
      places,
      { targets, prove: (some, edit) => proveAll(some, settings, edit), conclude },
      signal,
    );
  } else {
    const targets = targetsIn(places, options, limits);
    const done = await proveAll(targets, settings, signal);
    if (!signal.aborted) return conclude(done);
    const message = `interrupted after ${done.length} of ${targets.length} entries; every certificate written so far is whole`;
    process.stderr.write(complaint('odecert', message));
  }
  process.exitCode = signal.reason as number;
};

export const proveCommand = (): Command =>
  flags.withLimits(
    new Command('prove')
      .description('prove or disprove each entry, and write its certificate')
      .argument('<models...>', '.kyx files, or folders of them')
      .addOption(flags.entryOption())
      .option('--out <dir>', 'the folder for certificates (default: MODEL.certs)')
      .addOption(flags.formatOption().default('proto'))
      .option(
        '--timeout <seconds>',
        `for each entry (default: ${DEFAULT_TIMEOUT_SECONDS}, or none with --fuel)`,
        flags.positiveNumber,
      )
      .option(
        '--fuel <n>',
        'work for each entry, counted alike on every machine',
        flags.positiveNumber,
      )
      .option('--jobs <n>', 'entries to work on at once', flags.positiveInteger, defaultJobs())
      .option('--ignore-hints', 'drop every annotation, and all other advice')
      .option('--ignore-tactics', 'drop the advice in Tactic blocks')
      .option('--strict', 'make an entry an error if the checker would warn of it')
      .option('--force', 'search even if an earlier certificate still checks')
      .option('--shard <i/n>', 'take every nth entry, starting at the ith', readShard)
      .option('--json', 'print one JSON object a line')
      .option('--trace', 'print which tactics ran on which goals, to standard error')
      .option('--report <file>', 'also write the HTML report, with the open goals')
      .option('--watch', 'prove again what an edit changes, and keep the report current')
      .option(
        '--max-memory <mb>',
        "each worker's heap",
        flags.positiveInteger,
        DEFAULT_MEMORY_MEGABYTES,
      )
      .addOption(
        new Option('--without <tactic>', 'drop a row of the table')
          .argParser(flags.repeated)
          .hideHelp(),
      )
      .action(prove),
    [
      'brake.kyx',
      'brake.kyx --watch',
      'brake.kyx --entry Stopping --fuel 5000 --trace',
      'models/ --shard 2/4 --json',
    ],
  );
