/** odecert prove */
import { constants } from 'node:os';
import type { Encoding, Limits } from '@odecert/certificate';
import {
  cause,
  complaint,
  exitStatus,
  indented,
  plainResult,
  secondsSince,
  summary,
  type Result,
} from '@odecert/checker';
import { Command, InvalidArgumentError } from 'commander';
import * as flags from './flags';
import { loadModel, modelPaths, type Model } from './inputs';
import { readingWarnings, unknown, unreadable, type Answer } from './job';
import { DEFAULT_TIMEOUT_SECONDS, defaultJobs, inPool, optimiseSparingly, type Run } from './pool';
import { createProgress } from './progress';
import * as T from './targets';
import { DEFAULT_MEMORY_MEGABYTES } from './thread';

interface Options extends T.Selection {
  readonly format: Encoding;
  readonly timeout: number;
  readonly jobs: number;
  readonly maxMemory: number;
  readonly ignoreHints?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

interface Report {
  readonly result: Result;
  /** Lines below the verdict, for people. */
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
}

const readShard = (text: string): T.Shard => {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
};

/** An unreadable model is reported, and does not stop the others. */
const loadModels = (places: readonly string[], limits: Limits): [Model[], failures: number] => {
  let failures = 0;
  const attempt = <A>(read: () => readonly A[]): readonly A[] => {
    try {
      return read();
    } catch (error) {
      process.stderr.write(complaint('odecert', (error as Error).message));
      failures++;
      return [];
    }
  };
  const paths = places.flatMap((place) => attempt(() => modelPaths(place)));
  return [paths.flatMap((path) => attempt(() => [loadModel(path, limits)])), failures];
};

const settleAndSave = async (
  target: T.Target,
  { format, timeout, ignoreHints = false, force = false }: Options,
  limits: Limits,
  run: Run,
): Promise<Answer> => {
  const { model, entry, position } = target;
  if (entry.status !== 'claim') return unreadable(model.path, entry);
  const earlier = T.earlierCertificates(target, limits);
  const settings = { format, timeout, ignoreHints, force, limits };
  const answer = await run({
    path: model.path,
    model: model.bytes,
    position,
    earlier,
    ...settings,
  });
  if ('reason' in answer) return answer;
  try {
    T.save(target, { format, bytes: answer.certificate }, earlier);
    if (answer.replacement !== undefined) T.save(target, answer.replacement, earlier);
    return answer;
  } catch (error) {
    return unknown(`a certificate was found, but ${cause(error)}`);
  }
};

const remarksOn = (answer: Answer): string[] =>
  'reason' in answer
    ? []
    : [
        ...(answer.kept ? ['kept: the earlier certificate still checks'] : []),
        ...answer.invariants.map(({ program, text }) => `found ${text} for ${program}`),
        ...(answer.counterexample ? [`counterexample: ${answer.counterexample}`] : []),
      ];

const reportOn = (target: T.Target, answer: Answer, format: Encoding, seconds: number): Report => ({
  result: {
    model: target.model.path,
    entry: target.entry.name,
    verdict: answer.verdict,
    certificate: 'reason' in answer ? null : T.pathOf(target, format),
    seconds,
    reason: 'reason' in answer ? answer.reason : null,
  },
  remarks: remarksOn(answer),
  warnings: [...readingWarnings(target.model.path, target.entry), ...answer.warnings],
});

const show = ({ result, remarks, warnings }: Report, { json }: Options): void => {
  const plain = plainResult(result) + remarks.map(indented).join('');
  process.stdout.write(json ? `${JSON.stringify(result)}\n` : plain);
  for (const warning of warnings)
    process.stderr.write(indented(`warning: ${json ? `${result.entry}: ` : ''}${warning}`));
};

/** Aborts on Ctrl-C or a request to end, with the shell's exit status for it as the reason. */
const interruption = (): AbortSignal => {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const)
    process.once(name, () => controller.abort(128 + constants.signals[name]));
  return controller.signal;
};

/** Results appear in the model's order, but each certificate is saved as soon as it is found. */
const proveAll = async (
  targets: readonly T.Target[],
  options: Options,
  limits: Limits,
): Promise<number> => {
  const [signal, progress] = [interruption(), createProgress(targets.length, process.stderr)];
  const reports: Report[] = [];
  let shown = 0;
  const pool = { jobs: options.jobs, memory: options.maxMemory, signal };
  if (Math.min(options.jobs, targets.length) > 1) optimiseSparingly();
  try {
    await inPool(targets, pool, async (target, i, run) => {
      const [start, finish] = [performance.now(), progress.start(target.entry.name)];
      const answer = await settleAndSave(target, options, limits, run);
      reports[i] = reportOn(target, answer, options.format, secondsSince(start));
      finish();
      progress.clear();
      while (shown in reports) show(reports[shown++], options);
    });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    progress.close();
  }
  reports.slice(shown).forEach((report) => show(report, options));
  const verdicts = reports.flatMap(({ result }) => [result.verdict]);
  if (signal.aborted) {
    const message = `interrupted after ${verdicts.length} of ${targets.length} entries; every certificate written so far is whole`;
    process.stderr.write(complaint('odecert', message));
    return signal.reason as number;
  }
  if (!options.json && targets.length > 1) process.stdout.write(`${summary(verdicts)}\n`);
  return exitStatus(verdicts);
};

const prove = async (places: string[], options: Options, command: Command): Promise<void> => {
  const limits = flags.limitsOf(command);
  const [models, failures] = loadModels(places, limits);
  const targets = models.length === 0 ? [] : T.targetsOf(models, options);
  if (targets.length === 0 && failures === 0) throw new Error('this shard has no entries');
  targets.forEach((target) => T.prepareFolder(target, options.format));
  const status = await proveAll(targets, options, limits);
  process.exitCode = failures > 0 && status < 128 ? 2 : status;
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
        'for each entry',
        flags.positiveNumber,
        DEFAULT_TIMEOUT_SECONDS,
      )
      .option('--jobs <n>', 'entries to work on at once', flags.positiveInteger, defaultJobs())
      .option('--ignore-hints', 'drop every @invariant')
      .option('--force', 'search even if an earlier certificate still checks')
      .option('--shard <i/n>', 'take every nth entry, starting at the ith', readShard)
      .option('--json', 'print one JSON object a line')
      .option(
        '--max-memory <mb>',
        "each worker's heap",
        flags.positiveInteger,
        DEFAULT_MEMORY_MEGABYTES,
      )
      .action(prove),
    ['brake.kyx', 'brake.kyx --entry Stopping --format json', 'models/ --shard 2/4 --json'],
  );
