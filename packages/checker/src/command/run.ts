/** odecert-check */
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { defaultFolder, type Entry } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { version } from '../../package.json';
import { auditFile, auditModel, type CertificateFile, type Finding } from '../audit';
import { statement } from '../statement';
import { HELP, readArguments, type Arguments } from './arguments';
import { certificatesAt, entriesOf, isFolder, readBytes, writeAtomically } from './files';
import { junit, receipt } from './records';
import * as R from './results';

export interface Output {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
}

type Task = readonly [model: string | null, check: () => Finding];

/** `seen` is told of all bytes that are read. */
const plan = (
  { models, places, limits, entry: wanted }: Arguments,
  seen: (path: string, bytes: Uint8Array) => Uint8Array,
): readonly Task[] => {
  const filesAt = (paths: readonly string[]): CertificateFile[] =>
    paths
      .flatMap((place) => certificatesAt(place, limits))
      .map((f) => ({ ...f, read: () => E.map((b: Uint8Array) => seen(f.path, b))(f.read()) }));
  if (models.length === 0) {
    if (wanted !== undefined) throw new Error('--entry needs a model');
    return filesAt(places).map((file) => [null, () => auditFile(file, limits)]);
  }
  const contents = models.map((model): readonly Entry[] => {
    const bytes = readBytes(model, limits);
    if (E.isLeft(bytes)) throw new Error(`${model}: ${bytes.left}`);
    const entries = entriesOf(model, seen(model, bytes.right), limits);
    if (entries.length === 0) throw new Error(`${model}: the model has no entries`);
    return entries;
  });
  R.requireNames(
    wanted ?? [],
    contents.flat().map(({ name }) => name),
  );
  return models.flatMap((model, i) => {
    const files = filesAt(places.length > 0 ? places : [defaultFolder(model)].filter(isFolder));
    const selected = contents[i].filter(({ name }) => wanted?.includes(name) ?? true);
    return auditModel(contents[i], selected, files, limits).map((check): Task => [model, check]);
  });
};

const checkAll = async (options: Arguments, { out }: Output): Promise<number> => {
  const digests = new Map<string, string>();
  const tasks = plan(options, (path, bytes) => {
    if (options.receipt) digests.set(path, createHash('sha256').update(bytes).digest('hex'));
    return bytes;
  });
  if (tasks.length === 0) throw new Error('no model or certificate to check; see --help');
  const results: R.Result[] = [];
  for (const [model, check] of tasks) {
    const start = performance.now();
    const { entry, verdict, certificate, reason, accepted } = check();
    const claim =
      model === null ? accepted && statement(accepted.claim, options.limits.bytes) : undefined;
    const seconds = R.secondsSince(start);
    const result = { model, entry, verdict, certificate, seconds, reason, claim };
    if (options.json) out(`${JSON.stringify(result)}\n`);
    else out(R.plainResult(result) + (claim === undefined ? '' : R.indented(claim)));
    results.push(result);
    // Weakly held nodes are freed only between turns of the event loop.
    await setImmediate();
  }
  const verdicts = results.map(({ verdict }) => verdict);
  if (!options.json && results.length > 1) out(`${R.summary(verdicts)}\n`);
  if (options.receipt) writeAtomically(options.receipt, receipt(results, digests));
  if (options.junit) writeAtomically(options.junit, junit(results));
  return R.exitStatus(verdicts);
};

/** The exit status. */
export const run = async (args: string[], output: Output): Promise<number> => {
  try {
    const options = readArguments(args);
    if (!options.help && !options.version) return await checkAll(options, output);
    output.out(options.help ? HELP : `${version}\n`);
    return 0;
  } catch (error) {
    output.err(R.complaint('odecert-check', (error as Error).message));
    return 2;
  }
};
