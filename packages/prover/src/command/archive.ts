/** odecert archive */
import * as fs from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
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
  'docs/commands.md': '../docs/commands.md',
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

/** The checksums are written last, and a failure takes back what was written. */
const writeFolder = (out: string, files: Files): void => {
  let created: string | undefined;
  try {
    created = fs.mkdirSync(out, { recursive: true });
    for (const [name, contents] of files) {
      fs.mkdirSync(dirname(join(out, name)), { recursive: true });
      fs.writeFileSync(join(out, name), contents);
    }
  } catch (error) {
    const written = [...files.keys()].map((name) => join(out, name.split('/')[0]));
    for (const path of created === undefined ? written : [created])
      if (fs.existsSync(path)) fs.rmSync(path, { recursive: true });
    throw new Error(`cannot write ${out}: ${cause(error)}`);
  }
};

/** A document, with plain text in place of each link to something that the archive lacks. */
const enclosure = (name: string, source: string): string | Uint8Array => {
  const bytes = fs.readFileSync(new URL(source, import.meta.url));
  if (!name.endsWith('.md')) return bytes;
  return `${bytes}`.replace(
    /\[([^[\]]*)\]\(([\w./-]+\.[a-z]+|[\w./-]+\/)(?:#[\w-]*)?\)/g,
    (link, text, target) => (posix.join('docs', target) in ENCLOSURES ? link : text),
  );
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
  const { page, verdicts, certificates } = dossier(model, folder, {}, limits);
  if (certificates.size === 0)
    throw new Error(`${path} has no certificates; run odecert prove first`);
  const name = `${basename(path).replace(/\.kyx$/i, '')}.kyx`;
  const stored = (file: string): string =>
    `${defaultFolder(name)}/${basename(file)}${stemOf(file) === undefined ? '.odecert' : ''}`;
  const files = new Map<string, string | Uint8Array>([
    ['README.txt', instructions(name, verdicts, limits)],
    // Git must not convert line ends, which would change the checksums.
    ['.gitattributes', '* -text\n'],
    [name, model.bytes],
    ...[...certificates].map(([file, bytes]) => [stored(file), bytes] as const),
    ['report.html', page],
    ...Object.entries(ENCLOSURES).map(([copy, source]) => [copy, enclosure(copy, source)] as const),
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
