/** The command line of odecert-check. */
import { parseArgs } from 'node:util';
import { DEFAULT_LIMITS, type Limits } from '@odecert/certificate';
import { isFolder, refuseInputAsOutput } from './files';

const LIMITS = Object.entries(DEFAULT_LIMITS);

export const HELP = `Usage: odecert-check MODEL.kyx... [CERTIFICATE|DIR]... [options]
       odecert-check CERTIFICATE...

Checks each entry of a model against its certificate, by default in MODEL.certs/.
Without a model, prints the claim that each certificate establishes.

Options:
  --entry NAME        check only this entry (repeatable)
  --json              print one JSON object a line
  --receipt FILE      write an in-toto Statement of the verdicts
  --junit FILE        write JUnit XML
${LIMITS.map(([name, n]) => `  ${`--max-${name} N`.padEnd(20)}limit on ${name} (${n})`).join('\n')}
  -V, --version       print the version
  -h, --help          print this text

Exit status: 0 all proved; 1 something is rejected, missing or unsupported;
2 wrong usage or a malformed model; 3 something is disproved.

Examples:
  odecert-check brake.kyx
  odecert-check brake.kyx certs/ --entry Stopping --receipt receipt.json
  odecert-check brake.certs/Stopping.odecert
`;

export interface Arguments {
  readonly models: readonly string[];
  /** Certificates, and folders of them. */
  readonly places: readonly string[];
  readonly limits: Limits;
  readonly entry?: readonly string[];
  readonly json?: boolean;
  readonly receipt?: string;
  readonly junit?: string;
  readonly help?: boolean;
  readonly version?: boolean;
}

const OPTIONS = {
  entry: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  receipt: { type: 'string' },
  junit: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
  ...(Object.fromEntries(LIMITS.map(([name]) => [`max-${name}`, { type: 'string' }])) as object),
} as const;

/** The limits, given the text of each `--max-` flag. */
export const limitsFrom = (flag: (name: string) => unknown): Limits => {
  const limit = ([name, fallback]: [string, number]): [string, number] => {
    const value = Number(flag(name) ?? fallback);
    if (Number.isSafeInteger(value) && value > 0) return [name, value];
    throw new Error(`--max-${name} takes a positive whole number`);
  };
  return Object.fromEntries(LIMITS.map(limit)) as Limits;
};

const isModel = (path: string, position: number): boolean =>
  /\.kyx$/i.test(path) || (position === 0 && !/\.(odecert|json)$/i.test(path) && !isFolder(path));

export const readArguments = (args: string[]): Arguments => {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  [values.receipt, values.junit].forEach((path) => refuseInputAsOutput(path ?? ''));
  return {
    ...values,
    models: positionals.filter(isModel),
    places: positionals.filter((path, position) => !isModel(path, position)),
    limits: limitsFrom((name) => (values as Record<string, unknown>)[`max-${name}`]),
  };
};
