/** tsx bench/sdp.ts MODEL.kyx: the semidefinite solver against csdp, on the model's largest programs. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeText, readModel } from '@odecert/certificate';
import { Command } from 'commander';
import { readHints } from '../packages/prover/src/hints';
import { sdpListeners, solveSdp, type SdpProblem } from '../packages/prover/src/numerics/sdp';
import { settle } from '../packages/prover/src/settle';
import { hasCsdp, solveByCsdp } from './csdp';
import { median, total } from './statistics';

interface Options {
  readonly count: string;
  readonly timeout: string;
  readonly match: string;
  readonly hintedOnly?: boolean;
}

const sizeOf = ({ equations, blocks, free }: SdpProblem): number =>
  (equations.length - free) ** 3 + equations.length * total(blocks.map((n) => n ** 3));

/** The largest programs of different sizes that proving the model gives the solver. */
const collect = async (model: string, options: Options): Promise<SdpProblem[]> => {
  let largest: SdpProblem[] = [];
  const listener = (problem: SdpProblem): void => {
    const others = largest.filter((other) => sizeOf(other) !== sizeOf(problem));
    largest = [...others, problem]
      .sort((a, b) => sizeOf(b) - sizeOf(a))
      .slice(0, Number(options.count));
  };
  sdpListeners.add(listener);
  for (const entry of readModel(decodeText(readFileSync(model)), basename(model, '.kyx'))) {
    if (entry.status !== 'claim' || !new RegExp(options.match, 'i').test(entry.name)) continue;
    if (options.hintedOnly && readHints(entry).hints.size === 0) continue;
    await settle(entry, { timeout: Number(options.timeout), ignoreHints: false });
  }
  sdpListeners.delete(listener);
  return largest;
};

const line = (cells: readonly (string | number)[]): void =>
  console.log(cells.map((cell) => `${cell}`.padStart(11)).join(''));

const compare = async (model: string, options: Options): Promise<void> => {
  if (!hasCsdp()) throw new Error('csdp is not installed');
  const problems = await collect(model, options);
  line(['equations', 'blocks', 'largest', 'own s', 'csdp s', 'ratio', 'difference', 'status']);
  const times = problems.map((problem) => {
    const start = performance.now();
    const { primalObjective, status } = solveSdp(problem);
    const own = (performance.now() - start) / 1000;
    const { objective, seconds } = solveByCsdp(problem);
    const difference =
      objective === undefined
        ? 'csdp fails'
        : Math.abs(objective - primalObjective).toExponential(0);
    const shape = [problem.equations.length, problem.blocks.length, Math.max(...problem.blocks)];
    line([
      ...shape,
      own.toFixed(3),
      seconds.toFixed(3),
      (own / seconds).toFixed(2),
      difference,
      status,
    ]);
    return { own, seconds };
  });
  const overall = total(times.map(({ own }) => own)) / total(times.map(({ seconds }) => seconds));
  const middle = median(times.map(({ own, seconds }) => own / seconds));
  console.log(`ratio of the totals ${overall.toFixed(2)}, median ratio ${middle.toFixed(2)}`);
};

await new Command('bench/sdp')
  .argument('<model>')
  .option('--count <n>', 'programs to compare', '10')
  .option('--timeout <seconds>', 'for proving each entry', '60')
  .option('--match <pattern>', 'only entries whose names match', '')
  .option('--hinted-only', 'only entries with an @invariant')
  .action(compare)
  .parseAsync();
