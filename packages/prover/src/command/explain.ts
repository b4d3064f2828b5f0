/** odecert explain */
import { Command } from 'commander';
import { limitsOf, withLimits } from './flags';
import { loadChecked } from './inputs';

const explain = async (
  path: string,
  { steps = false }: { steps?: boolean },
  command: Command,
): Promise<void> => {
  const { explanation } = await import('../report/explanation');
  process.stdout.write(explanation(loadChecked(path, limitsOf(command)), steps));
};

export const explainCommand = (): Command =>
  withLimits(
    new Command('explain')
      .description('check a certificate, and tell its proof')
      .argument('<certificate>')
      .option('--steps', 'list every axiom instance')
      .action(explain),
    ['brake.certs/Stopping.odecert', 'brake.certs/Stopping.odecert --steps | less'],
  );
