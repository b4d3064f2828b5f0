/** The command line of odecert-check. */
import { parseArgs } from 'node:util';
import { DEFAULT_LIMITS, isModelName, type Limits } from '@odecert/certificate';
import { certificatesAt, isFolder, modelsBelow, withdraw } from './files';

const LIMITS = Object.entries(DEFAULT_LIMITS);

export const HELP = `Usage: odecert-check MODEL.kyx|FOLDER... [CERTIFICATE|DIR]... [options]
       odecert-check CERTIFICATE...

Checks each entry of a model against its certificate, by default in MODEL.certs/.
Without a model, prints the claim that each certificate establishes.

Options:
  --entry NAME        check only this entry (repeatable)
  --strict            make an entry with a warning an error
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

const OPTIONS = {
  entry: { type: 'string', multiple: true },
  strict: { type: 'boolean' },
  json: { type: 'boolean' },
  receipt: { type: 'string' },
  junit: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
  ...(Object.fromEntries(LIMITS.map(([name]) => [`max-${name}`, { type: 'string' }])) as object),
} as const;

export type Arguments = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'] & {
  readonly models: readonly string[];
  /** Certificates, and folders of them. */
  readonly places: readonly string[];
  readonly limits: Limits;
};

const limit = (name: string, given: unknown): number => {
  if (Number.isSafeInteger(Number(given)) && Number(given) > 0) return Number(given);
  throw new Error(`--max-${name} takes a positive whole number`);
};

const isModel = (path: string, position: number): boolean =>
  isModelName(path) || (position === 0 && !/\.(odecert|json)$/i.test(path) && !isFolder(path));

/** A folder with models means those, unless it holds certificates for a model that is named. */
const sorted = (paths: readonly string[]): Pick<Arguments, 'models' | 'places'> => {
  const holdsCertificates = (path: string): boolean =>
    certificatesAt(path, DEFAULT_LIMITS).length > 0;
  const inFolder = (path: string): string[] =>
    !isFolder(path) || (paths.some(isModel) && holdsCertificates(path)) ? [] : modelsBelow(path);
  const found = paths.map((path, i) => (isModel(path, i) ? [path] : inFolder(path)));
  const isPlace = (path: string, i: number): boolean =>
    found[i].length === 0 || (isFolder(path) && holdsCertificates(path));
  return { models: found.flat(), places: paths.filter(isPlace) };
};

/** First withdraws the records that the run is to write, since even the arguments may be wrong. */
export const readArguments = (args: string[]): Arguments => {
  const loose = parseArgs({ args, options: OPTIONS, strict: false }).values;
  const records = loose.help || loose.version ? [] : [loose.receipt, loose.junit];
  for (const path of records) if (typeof path === 'string') withdraw(path);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const flags: Record<string, unknown> = values;
  const limits = LIMITS.map(([name, usual]) => [name, limit(name, flags[`max-${name}`] ?? usual)]);
  return { ...values, ...sorted(positionals), limits: Object.fromEntries(limits) };
};
