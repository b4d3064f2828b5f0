/** odecert reduce */
import { print, printable } from '@odecert/certificate';
import { Command } from 'commander';
import { Fuel } from '../fuel/fuel';
import { metered, Stopped } from '../fuel/meter';
import { stopwatch } from '../search/clock';
import { entryOption, positiveNumber, withLimits } from './flags';
import { printEach } from './transform';

/** The result, unless it takes longer than the timeout. */
const inTime = <A>(timeout: number, work: () => A): A | { obstacle: string } => {
  const seconds = stopwatch();
  try {
    return metered({ fuel: Infinity, isLate: () => seconds() > timeout }, work);
  } catch (error) {
    if (error instanceof Stopped)
      return { obstacle: `no reduction within ${timeout} s; raise --timeout` };
    throw error;
  }
};

const run = async (
  path: string,
  { timeout }: { timeout: number },
  command: Command,
): Promise<void> => {
  const { reduce } = await import('../report/reduction');
  printEach(path, command, ({ name, claim }) => {
    const reduction = inTime(timeout, () => reduce(claim, Fuel.UNLIMITED));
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
