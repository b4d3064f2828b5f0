/** odecert-check */
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { defaultFolder, jsonText } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { version } from '../../package.json';
import { auditFile, auditModel, type CertificateFile, type Finding } from '../audit';
import { HELP, readArguments, type Arguments } from './arguments';
import { certificatesAt, entriesOf, isFolder, load, strictly, writeAtomically } from './files';
import { junit, receipt } from './records';
import * as R from './results';

export type Output = Readonly<Record<'out' | 'err', (text: string) => void>>;

type Task = readonly [model: string | null, check: () => Finding];

/** Told of all bytes that are read. */
type Seen = (path: string, bytes: Uint8Array) => Uint8Array;

const plan = ({ models, places, limits, strict, entry: wanted }: Arguments, seen: Seen): Task[] => {
  const filesAt = (paths: readonly string[]): CertificateFile[] =>
    paths
      .flatMap((place) => certificatesAt(place, limits))
      .map((f) => ({ ...f, read: () => E.map((b: Uint8Array) => seen(f.path, b))(f.read()) }));
  if (models.length === 0) {
    if (wanted !== undefined) throw new Error('--entry needs a model');
    return filesAt(places).map((file) => [null, () => auditFile(file, limits)]);
  }
  const read = models.map((path) => entriesOf(path, seen(path, load(path, limits)), limits));
  const contents = strict ? read.map((entries) => entries.map(strictly)) : read;
  R.requireNames(wanted ?? [], contents.flat());
  return models.flatMap((model, i) => {
    const files = filesAt(places.length > 0 ? places : [defaultFolder(model)].filter(isFolder));
    const selected = contents[i].filter(({ name }) => wanted?.includes(name) ?? true);
    return auditModel(contents[i], selected, files, limits).map((check): Task => [model, check]);
  });
};

const checkAll = async (options: Arguments, { out, err }: Output): Promise<number> => {
  const digests = new Map<string, string>();
  const tasks = plan(options, (path, bytes) => {
    if (options.receipt) digests.set(path, createHash('sha256').update(bytes).digest('hex'));
    return bytes;
  });
  if (tasks.length === 0) throw new Error('no model or certificate to check; see --help');
  const results: R.Result[] = [];
  for (const [model, check] of tasks) {
    const start = performance.now();
    const { accepted, ...finding } = check();
    const result = { model, ...finding, seconds: Math.round(performance.now() - start) / 1_000 };
    const claim = model === null && finding.claim !== null ? R.indented(finding.claim) : '';
    out(options.json ? `${jsonText(result)}\n` : R.plainResult(result) + claim);
    err(R.warningLines(result, options.json));
    results.push(result);
    // Weakly held nodes are freed only between turns of the event loop.
    await setImmediate();
  }
  const verdicts = results.map(({ verdict }) => verdict);
  if (!options.json && results.length > 1) out(`${R.summary(verdicts)}\n`);
  if (options.receipt) writeAtomically(options.receipt, receipt(results, digests, options));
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
