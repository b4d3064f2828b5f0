/** odecert reduce */
import { print, printable } from '@odecert/certificate';
import { Command } from 'commander';
import { Fuel } from '../fuel/fuel';
import { entryOption, positiveNumber, withLimits } from './flags';
import { printEach } from './transform';

const run = async (
  path: string,
  { timeout }: { timeout: number },
  command: Command,
): Promise<void> => {
  const { reduce } = await import('../report/reduction');
  printEach(path, command, ({ name, claim }) => {
    const reduction = reduce(claim, Fuel.of(1_000 * timeout));
    if ('obstacle' in reduction) return reduction;
    const { heading, condition, details } = reduction;
    return [`${printable(name)}: ${heading}`, print(condition), ...details].join('\n  ') + '\n';
  });
};

export const reduceCommand = (): Command =>
  withLimits(
    new Command('reduce')
      .description('print the arithmetic that an invariance claim is equivalent to')
      .argument('<model>')
      .addOption(entryOption())
      .option('--timeout <seconds>', 'for the ranks of each entry', positiveNumber, 60)
      .action(run),
    ['oscillator.kyx', 'oscillator.kyx --entry Disk'],
  );
