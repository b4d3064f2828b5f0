/** odecert archive */
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import {
  DEFAULT_LIMITS,
  defaultFolder,
  printable,
  stemOf,
  type Limits,
} from '@odecert/certificate';
import { cause, exitStatus, isFolder, summary } from '@odecert/checker';
import { Command } from 'commander';
import { version } from '../../package.json';
import { limitsOf, withLimits } from './flags';
import { loadModel } from './inputs';

type Files = ReadonlyMap<string, string | Uint8Array>;

/** Names in the archive, and where an installed odecert has each, seen from `dist/`. */
const ENCLOSURES = {
  'odecert-check.cjs': 'checker/odecert-check.cjs',
  'odecert-check.html': 'checker/odecert-check.html',
  'docs/format.md': '../docs/format.md',
  'docs/language.md': '../docs/language.md',
  'docs/trust.md': '../docs/trust.md',
  'schema/certificate.proto': '../schema/certificate.proto',
  'schema/certificate.schema.json': '../schema/certificate.schema.json',
};

const instructions = (model: string, verdicts: readonly string[], limits: Limits): string => {
  const raised = (Object.keys(limits) as (keyof Limits)[])
    .filter((name) => limits[name] !== DEFAULT_LIMITS[name])
    .map((name) => ` --max-${name} ${limits[name]}`);
  return `This folder holds the model ${printable(model)} and its certificates.
When odecert ${version} gathered it, the verdicts were: ${summary(verdicts)}.

To check it again, with Node 20 or later and nothing else:

    sha256sum -c SHA256SUMS
    node odecert-check.cjs ./*.kyx${raised.join('')}

Without Node, open odecert-check.html in a browser and drop the model and the certificates on it.
report.html shows the claims and proofs. docs/ and schema/ say what a verdict means and describe the
model language and the certificate format, fully enough to write another checker.
`;
};

/** sha256sum marks a line with a backslash when the name in it is escaped. */
const checksumLine = (name: string, digest: string): string => {
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === name ? '' : '\\'}${digest}  ${escaped}\n`;
};

/** The folder appears whole or not at all. */
const writeFolder = (out: string, files: Files): void => {
  const draft = join(dirname(resolve(out)), `.${crypto.randomUUID()}.draft`);
  try {
    for (const [name, contents] of files) {
      fs.mkdirSync(dirname(join(draft, name)), { recursive: true });
      fs.writeFileSync(join(draft, name), contents);
    }
    if (!isFolder(out)) fs.renameSync(draft, out);
    // An empty folder may be someone's working directory, so it is filled and not replaced.
    else fs.readdirSync(draft).forEach((name) => fs.renameSync(join(draft, name), join(out, name)));
  } catch (error) {
    throw new Error(`cannot write ${out}: ${cause(error)}`);
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft, { recursive: true });
  }
};

const archive = async (
  path: string,
  folder: string | undefined,
  { out }: { out: string },
  command: Command,
): Promise<void> => {
  if (fs.existsSync(out) && !(isFolder(out) && fs.readdirSync(out).length === 0))
    throw new Error(`${out} already holds something; name a new or empty folder`);
  const [limits, { dossier, sha256 }] = [limitsOf(command), await import('./dossier')];
  const model = loadModel(path, limits);
  const { page, verdicts, certificates } = dossier(model, folder, undefined, limits);
  if (certificates.size === 0)
    throw new Error(`${path} has no certificates; run odecert prove first`);
  const name = `${basename(path).replace(/\.kyx$/i, '')}.kyx`;
  const stored = (file: string): string =>
    `${defaultFolder(name)}/${basename(file)}${stemOf(file) === undefined ? '.odecert' : ''}`;
  const files = new Map<string, string | Uint8Array>([
    ['README.txt', instructions(name, verdicts, limits)],
    [name, model.bytes],
    ...[...certificates].map(([file, bytes]) => [stored(file), bytes] as const),
    ['report.html', page],
    ...Object.entries(ENCLOSURES).map(
      ([copy, source]) => [copy, fs.readFileSync(new URL(source, import.meta.url))] as const,
    ),
  ]);
  files.set(
    'SHA256SUMS',
    [...files].map(([file, bytes]) => checksumLine(file, sha256(bytes))).join(''),
  );
  writeFolder(out, files);
  process.stderr.write(`wrote ${printable(out)}: ${summary(verdicts)}\n`);
  process.exitCode = exitStatus(verdicts);
};

export const archiveCommand = (): Command =>
  withLimits(
    new Command('archive')
      .description('gather a model, its certificates, the checker and a report in one folder')
      .argument('<model>')
      .argument('[dir]', 'the folder of certificates (default: MODEL.certs)')
      .requiredOption('--out <dir>', 'a new or empty folder')
      .action(archive),
    ['brake.kyx --out brake-archive'],
  );
