/** odecert report */
import { printable } from '@odecert/certificate';
import { exitStatus, refuseInputAsOutput, summary, writeAtomically } from '@odecert/checker';
import { Command } from 'commander';
import { entryOption, limitsOf, withLimits } from './flags';
import { loadModel } from './inputs';

interface Options {
  readonly out: string;
  readonly entry?: readonly string[];
}

const report = async (
  path: string,
  folder: string | undefined,
  { out, entry }: Options,
  command: Command,
): Promise<void> => {
  refuseInputAsOutput(out);
  const [limits, { dossier }] = [limitsOf(command), await import('./dossier')];
  const { page, verdicts } = dossier(loadModel(path, limits), folder, { wanted: entry }, limits);
  writeAtomically(out, page);
  process.stderr.write(`wrote ${printable(out)}: ${summary(verdicts)}\n`);
  process.exitCode = exitStatus(verdicts);
};

export const reportCommand = (): Command =>
  withLimits(
    new Command('report')
      .description("check a model's certificates, and write one HTML page about them")
      .argument('<model>')
      .argument('[dir]', 'the folder of certificates (default: MODEL.certs)')
      .requiredOption('--out <file>', 'the page to write')
      .addOption(entryOption())
      .action(report),
    ['brake.kyx --out brake.html', 'brake.kyx certs/ --entry Stopping --out stopping.html'],
  );
