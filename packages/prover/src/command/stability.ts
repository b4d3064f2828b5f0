/** odecert stability */
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Request } from '../report/stability-claims';
import { entryOption, withLimits } from './flags';
import { printEach } from './transform';

type Point = Request['at'];

/** `x=1,v=min(a,b)`. A comma ends a value only where the next `name=` follows. */
const withCoordinates = (text: string, earlier: Point = new Map()): Point => {
  const point = new Map(earlier);
  for (const item of text.split(/,(?=\s*\w+\s*=)/)) {
    const [, name, value] = /^\s*(\w+)\s*=([^=]*[^=\s][^=]*)$/.exec(item) ?? [];
    if (name === undefined) throw new InvalidArgumentError('It must read like x=1,v=0.');
    if (point.has(name)) throw new InvalidArgumentError(`It gives ${name} twice.`);
    point.set(name, value.trim());
  }
  return point;
};

interface Options {
  readonly at?: Point;
  readonly global?: boolean;
  readonly exponential?: boolean;
}

const run = async (path: string, options: Options, command: Command): Promise<void> => {
  const { stabilityClaims } = await import('../report/stability-claims');
  const { printEntry } = await import('../report/archive-entry');
  const { at = new Map(), global: isGlobal = false, exponential: isExponential = false } = options;
  printEach(path, command, (entry) => {
    const result = stabilityClaims(entry, { at, isGlobal, isExponential });
    if ('obstacle' in result) return result;
    return result
      .map(({ property, claim }) => printEntry(`${entry.name}: ${property}`, claim))
      .join('\n');
  });
};

export const stabilityCommand = (): Command =>
  withLimits(
    new Command('stability')
      .description(
        "print the claims that each entry's ODE or switched system is asymptotically stable",
      )
      .argument('<model>')
      .addOption(
        new Option('--at <point>', 'the equilibrium, as x=1,v=0; other variables are 0').argParser(
          withCoordinates,
        ),
      )
      .option('--global', 'claim attraction from every state, not only from nearby')
      .option('--exponential', 'also claim exponential stability')
      .addOption(entryOption())
      .action(run),
    ['cart.kyx > cart-stability.kyx', 'tank.kyx --at h=q/k --global > tank-stability.kyx'],
  );
