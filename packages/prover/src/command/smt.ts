/** odecert smt */
import { refuseInputAsOutput, writeAtomically } from '@odecert/checker';
import { Command } from 'commander';
import { limitsOf, withLimits } from './flags';
import { loadChecked } from './inputs';

const smt = async (path: string, { out }: { out?: string }, command: Command): Promise<void> => {
  refuseInputAsOutput(out ?? '');
  const { smtScript } = await import('../report/smt');
  const script = smtScript(loadChecked(path, limitsOf(command)));
  if (out === undefined) process.stdout.write(script);
  else writeAtomically(out, script);
};

export const smtCommand = (): Command =>
  withLimits(
    new Command('smt')
      .description("write a certificate's arithmetic as SMT-LIB queries, for a second opinion")
      .argument('<certificate>')
      .option('--out <file>', 'the script to write (default: standard output)')
      .action(smt),
    ['brake.certs/Stopping.odecert --out stopping.smt2 && z3 stopping.smt2'],
  );
