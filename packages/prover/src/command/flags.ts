/** Flags that several subcommands take, and the reading of their values. */
import { DEFAULT_LIMITS, type Limits } from '@odecert/certificate';
import { Command, InvalidArgumentError, Option } from 'commander';

export const positiveNumber = (text: string): number => {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
};

export const positiveInteger = (text: string): number => {
  if (Number.isSafeInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive whole number.');
};

export const repeated = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  text,
];

export const entryOption = (): Option =>
  new Option('--entry <name>', 'only this entry (repeatable)').argParser(repeated);

export const formatOption = (): Option =>
  new Option('--format <encoding>', 'the encoding to write').choices(['proto', 'json']);

/** Adds a `--max-` flag for each limit, and examples below the flags. */
export const withLimits = (command: Command, examples: readonly string[]): Command => {
  for (const [name, value] of Object.entries(DEFAULT_LIMITS))
    command.option(`--max-${name} <n>`, `limit on ${name}`, positiveInteger, value);
  const lines = examples.map((example) => `  odecert ${command.name()} ${example}`);
  return command.addHelpText('after', ['\nExamples:', ...lines].join('\n'));
};

export const limitsOf = (command: Command): Limits => {
  const flag = (name: string): number =>
    command.getOptionValue(`max${name[0].toUpperCase()}${name.slice(1)}`);
  return Object.fromEntries(
    Object.keys(DEFAULT_LIMITS).map((name) => [name, flag(name)]),
  ) as Limits;
};
