/** odecert convert */
import { decodeCertificate, printable, stemOf, type Encoding } from '@odecert/certificate';
import { load, writeAtomically } from '@odecert/checker';
import { Command } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { existsSync } from 'node:fs';
import { encodeCertificate } from '../encoding';
import { EXTENSIONS } from './targets';
import { formatOption, limitsOf, withLimits } from './flags';
import { Rejected } from './inputs';

interface Options {
  readonly out?: string;
  readonly format?: Encoding;
}

const formatOf = (path: string): Encoding => (/\.json$/i.test(path) ? 'json' : 'proto');

const convert = (path: string, options: Options, command: Command): void => {
  const limits = limitsOf(command);
  const certificate = decodeCertificate(load(path, limits), limits);
  if (E.isLeft(certificate)) throw new Rejected(`${path}: ${certificate.left}`);
  const other = formatOf(path) === 'json' ? 'proto' : 'json';
  const format = options.format ?? (options.out === undefined ? other : formatOf(options.out));
  const out = options.out ?? (stemOf(path) ?? path) + EXTENSIONS[format];
  if (/\.kyx$/i.test(out)) throw new Error(`will not write to ${out}: that is the name of a model`);
  const bytes = encodeCertificate(certificate.right, format);
  if (
    options.out === undefined &&
    existsSync(out) &&
    Buffer.compare(load(out, limits), bytes) !== 0
  )
    throw new Error(`${out} holds something else; name it with --out to replace it`);
  writeAtomically(out, bytes);
  process.stderr.write(`wrote ${printable(out)}\n`);
};

export const convertCommand = (): Command =>
  withLimits(
    new Command('convert')
      .description('rewrite a certificate in the other encoding, without checking its steps')
      .argument('<certificate>')
      .option('--out <file>', 'JSON if it ends in .json (default: beside the certificate)')
      .addOption(formatOption())
      .action(convert),
    ['brake.certs/Stopping.odecert', 'Stopping.odecert.json --out Stopping.odecert'],
  );
