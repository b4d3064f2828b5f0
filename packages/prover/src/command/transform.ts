/** What `reduce` and `polynomialize` share: each entry of a model becomes a text, or a complaint. */
import { printable } from '@odecert/certificate';
import { requireNames } from '@odecert/checker';
import type { Command } from 'commander';
import type { Claimed } from '../hints';
import { limitsOf } from './flags';
import { loadModel } from './inputs';
import { unreadable } from './reading';

/** The exit status is 2 after a malformed entry, and 1 after one that has no such text. */
export const printEach = (
  path: string,
  command: Command,
  transform: (entry: Claimed) => string | { readonly obstacle: string },
): void => {
  const wanted: readonly string[] | undefined = command.getOptionValue('entry');
  const model = loadModel(path, limitsOf(command));
  const { entries } = model;
  requireNames(wanted ?? [], entries);
  let status = 0;
  for (const entry of entries.filter(({ name }) => wanted?.includes(name) ?? true)) {
    const result =
      entry.status === 'claim' ? transform(entry) : { obstacle: unreadable(model, entry).reason };
    if (typeof result === 'string') process.stdout.write(`${result}\n`);
    else {
      const lines = `${entry.name.replaceAll('\n', ' ')}: ${result.obstacle}`.split('\n');
      process.stderr.write(`${lines.map(printable).join('\n  ')}\n`);
      status = Math.max(status, entry.status === 'error' ? 2 : 1);
    }
  }
  process.exitCode = status;
};
