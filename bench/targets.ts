/** npm run bench:targets: every performance target, as Markdown. */
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Certificate } from '@odecert/certificate';
import { checkCertificate, type Result } from '@odecert/checker';
import { Command } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { smtScript } from '../packages/prover/src/report/smt';
import { buildCommands, type Commands } from './commands';
import { checkEntries, checkSteps } from './growth';
import { table, type Row } from './markdown';
import { median, total } from './statistics';
import { isInstalled, measured, medianSeconds, timed, type Measured } from './timing';

interface Options {
  readonly timeout: string;
  readonly z3Timeout: string;
  readonly entry?: readonly string[];
}

interface Proof {
  readonly entry: string;
  readonly certificate: Certificate;
  readonly bytes: number;
  readonly provingSeconds: number;
  readonly checkingSeconds: number;
}

const SMALL_MODEL = "ProgramVariables Real x; End. Problem x>0 -> [{x'=-x}] x>0 End.";
const ROUNDS = 15;
/** Runs with two workers and with one take turns, so that a busy spell slows both. */
const PAIRS = 3;

const round = (x: number): string => `${Number(x.toPrecision(3))}`;
const seconds = (x: number): string => (x < 1 ? `${round(1_000 * x)} ms` : `${round(x)} s`);

const target = (
  name: string,
  value: number,
  bound: `${'≤' | '≥'} ${number}`,
  unit: string,
  detail: string = '',
): Row => {
  const met = bound.startsWith('≤')
    ? value <= Number(bound.slice(2))
    : value >= Number(bound.slice(2));
  return [name, bound + unit, round(value) + unit, met ? 'yes' : '**no**', detail];
};

const ratio = (
  name: string,
  a: number,
  b: number,
  bound: Parameters<typeof target>[2],
  more: string = '',
): Row => target(name, a / b, bound, '×', `${seconds(a)} / ${seconds(b)}${more}`);

const unmeasured = (name: string, why: string): Row => [name, '', 'not measured', '', why];

const stage = <A>(name: string, work: () => A): A => {
  console.error(`${name}…`);
  return work();
};

const proofOf = (result: Result, checking: Measured): Proof[] => {
  if (result.verdict !== 'proved' || result.certificate === null) return [];
  const bytes = readFileSync(result.certificate);
  const [checked, found] = [
    checkCertificate(bytes),
    checking.results.find((r) => r.certificate === result.certificate),
  ];
  if (E.isLeft(checked) || found?.verdict !== 'proved')
    throw new Error(`${result.certificate} is not accepted`);
  // The command rounds to milliseconds.
  const times = { provingSeconds: result.seconds, checkingSeconds: Math.max(found.seconds, 0.001) };
  return [
    { entry: checked.right.entry, certificate: checked.right, bytes: bytes.length, ...times },
  ];
};

const againstZ3 = (
  { scratch }: Commands,
  proofs: readonly Proof[],
  checking: Measured,
  limit: string,
): Row[] => {
  if (!isInstalled('z3'))
    return [unmeasured('Checking and proving against z3', 'z3 is not installed')];
  const runs = proofs.map((proof) => {
    const script = join(scratch, 'queries.smt2');
    writeFileSync(script, smtScript(proof.certificate));
    const run = timed('z3', [`-T:${limit}`, script]);
    if (/^(sat|\(error)/m.test(run.stdout))
      throw new Error(`z3 disagrees on ${proof.entry}:\n${run.stdout}`);
    return { ...proof, z3: run.seconds, finished: /^(unsat\n)*$/.test(run.stdout) };
  });
  const finished = runs.filter((run) => run.finished);
  const middle = round(median(runs.map((run) => run.z3 / run.checkingSeconds)));
  const more = `; median ratio ${middle}×; ${runs.length - finished.length} time-outs at ${limit} s`;
  return [
    ratio(
      'z3 on the arithmetic / checking the set',
      total(runs.map((r) => r.z3)),
      checking.seconds,
      '≥ 10',
      more,
    ),
    ratio(
      'Proving / z3, where z3 finishes',
      total(finished.map((r) => r.provingSeconds)),
      total(finished.map((r) => r.z3)),
      '≤ 5',
      `; ${finished.length} entries`,
    ),
  ];
};

const againstCsdp = (model: string, names: readonly string[], timeout: string): Row => {
  const name = 'The SDP solver / csdp, on the ten largest programs';
  if (!isInstalled('csdp')) return unmeasured(name, 'csdp is not installed');
  const pattern = `^(${names.map((entry) => entry.replace(/\W/g, '\\$&')).join('|')})$`;
  const script = fileURLToPath(new URL('sdp.ts', import.meta.url));
  const flags = ['--timeout', timeout, '--match', pattern];
  const { stdout, stderr } = timed(process.execPath, ['--import', 'tsx', script, model, ...flags]);
  const [, overall, middle] = /totals (\S+), median ratio (\S+)/.exec(stdout) ?? [];
  if (overall === undefined) throw new Error(`bench/sdp.ts gave no ratio:\n${stdout}${stderr}`);
  if (Number.isNaN(Number(overall))) return unmeasured(name, 'no proof needs the solver');
  return target(name, Number(overall), '≤ 3', '×', `totals; median ratio ${middle}×`);
};

const startUp = ({ prover, checker, scratch }: Commands, proofs: readonly Proof[]): Row[] => {
  const model = join(scratch, 'small.kyx');
  writeFileSync(model, SMALL_MODEL);
  const [bare, proving, checking] = medianSeconds(
    [
      ['-e', '0'],
      [prover, 'prove', model, '--force'],
      [checker, model],
    ],
    ROUNDS,
  );
  return [
    ratio('odecert-check on a small model / `node -e 0`', checking, bare, '≤ 3'),
    ratio('odecert prove on a small model / `node -e 0`', proving, bare, '≤ 8'),
    ratio(
      'Median entry, warm / `node -e 0`',
      median(proofs.map((p) => p.provingSeconds)),
      bare,
      '≤ 5',
    ),
  ];
};

const growth = (commands: Commands, proofs: readonly Proof[]): Row[] => {
  const certificates = proofs.toSorted((a, b) => a.bytes - b.bytes).map((p) => p.certificate);
  const middle = certificates[certificates.length >> 1];
  // The larger certificate then has 100,000 steps, or a few more.
  const n = Math.ceil(10_000 / middle.steps.length);
  const [short, long] = [n, 10 * n].map((k) => checkSteps(commands, middle, k));
  const tenfold = (what: string, [few, many]: readonly Measured[]): Row[] => [
    ratio(`Checking ten times the ${what}: time`, many.seconds, few.seconds, '≤ 12'),
    target(
      `Checking ten times the ${what}: memory`,
      many.megabytes / few.megabytes,
      '≤ 12',
      '×',
      `${round(many.megabytes)} MB / ${round(few.megabytes)} MB`,
    ),
  ];
  return [
    ...tenfold(`${n * middle.steps.length} steps`, [short, long]),
    target(
      `The checker's peak memory for ${10 * n * middle.steps.length} steps`,
      long.megabytes,
      '≤ 300',
      ' MB',
    ),
    ...tenfold(
      `${proofs.length} entries`,
      [1, 10].map((k) => checkEntries(commands, certificates, k)),
    ),
  ];
};

const targets = async (model: string, options: Options): Promise<void> => {
  const commands = await buildCommands();
  const out = join(commands.scratch, 'certificates');
  const only = (names: readonly string[]): string[] => names.map((name) => `--entry=${name}`);
  const prove = (jobs: number, names: readonly string[]): Measured =>
    stage(`Proving ${names.length || 'all'} entries with ${jobs} worker(s)`, () =>
      measured([
        commands.prover,
        'prove',
        model,
        '--out',
        out,
        '--force',
        '--timeout',
        options.timeout,
        '--jobs',
        `${jobs}`,
        ...only(names),
      ]),
    );

  const all = prove(2, options.entry ?? []).results;
  const names = all.flatMap(({ verdict, entry }) => (verdict === 'proved' ? (entry ?? []) : []));
  if (names.length === 0) throw new Error('no entry was proved');
  const pairs = Array.from({ length: PAIRS }, () => [prove(2, names), prove(1, names)]);
  const [twoSeconds, oneSeconds] = [0, 1].map((i) => median(pairs.map((pair) => pair[i].seconds)));
  const one = pairs[PAIRS - 1][1];
  const checking = stage('Checking', () =>
    measured([commands.checker, model, out, ...only(names)]),
  );
  const proofs = one.results.flatMap((result) => proofOf(result, checking));
  const kilobytes = proofs.map(({ bytes }) => bytes / 1_000);

  const rows = [
    ['measure', 'target', 'result', 'met', 'detail'],
    ...stage('Running z3', () => againstZ3(commands, proofs, checking, options.z3Timeout)),
    ...stage('Timing start-up', () => startUp(commands, proofs)),
    stage('Running csdp', () => againstCsdp(model, names, options.timeout)),
    ratio('One worker / two workers', oneSeconds, twoSeconds, '≥ 1.6'),
    ...stage('Checking copies', () => growth(commands, proofs)),
    target('Median certificate', median(kilobytes), '≤ 20', ' kB'),
    target('Largest certificate', Math.max(...kilobytes), '≤ 2000', ' kB'),
    target("The checker's peak memory", checking.megabytes, '≤ 256', ' MB'),
    target("The prover's peak memory, with one worker", one.megabytes, '≤ 1024', ' MB'),
  ];
  const machine = `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`;
  const scope = `${proofs.length} of ${all.length} entries proved, with ${options.timeout} s for each`;
  console.log([`${scope}. ${machine}.`, table(rows)].join('\n\n'));
};

const program = new Command('npm run bench:targets --')
  .argument('<model>')
  .option('--timeout <seconds>', 'for each entry', '60')
  .option('--z3-timeout <seconds>', 'for each certificate', '10')
  .option('--entry <name>', 'only this entry (repeatable)', (n, ns: string[] = []) => [...ns, n])
  .action(targets);
await program.parseAsync().catch((error: Error) => program.error(error.message));
