/** odecert polynomialize */
import { Command } from 'commander';
import { readHints } from '../hints';
import { entryOption, withLimits } from './flags';
import { printEach } from './transform';

const POLES =
  '/* The same solutions as the original, from where its denominators are not zero until one is. */\n';

const run = async (path: string, _options: unknown, command: Command): Promise<void> => {
  const { polynomialize } = await import('../report/polynomialization');
  const { printEntry } = await import('../report/archive-entry');
  printEach(path, command, (entry) => {
    const result = polynomialize(entry.claim, readHints(entry).hints);
    if ('obstacle' in result) return result;
    return (result.divides ? POLES : '') + printEntry(entry.name, result.claim, result.hints);
  });
};

export const polynomializeCommand = (): Command =>
  withLimits(
    new Command('polynomialize')
      .description('print a model whose ODEs are polynomial, with a variable for each function')
      .argument('<model>')
      .addOption(entryOption())
      .action(run),
    ['flight.kyx > flight-polynomial.kyx'],
  );
