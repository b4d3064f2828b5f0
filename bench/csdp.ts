/** Debian's csdp, as a reference for the prover's own semidefinite solver. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LinearForm, MatrixEntry, SdpProblem } from '../packages/prover/src/numerics/sdp';
import { BlockLayout } from '../packages/prover/src/numerics/sdp-blocks';
import { presolve } from '../packages/prover/src/numerics/sdp-presolve';

export const hasCsdp = (): boolean => spawnSync('csdp').error === undefined;

/** The sparse SDPA format, which maximises. The problem must have no free variables. */
const sdpaText = ({ blocks, objective, equations }: SdpProblem): string => {
  const lines = ({ entries }: LinearForm, k: number): string[] =>
    entries.map(({ block, row, column, value }) =>
      [
        k,
        block + 1,
        Math.min(row, column) + 1,
        Math.max(row, column) + 1,
        k === 0 ? -value : value,
      ].join(' '),
    );
  const head = [
    equations.length,
    blocks.length,
    blocks.join(' '),
    equations.map(({ target }) => target).join(' '),
  ];
  return `${[...head, ...[objective, ...equations].flatMap(lines)].join('\n')}\n`;
};

const withoutFreeVariables = (original: SdpProblem): { problem: SdpProblem; offset: number } => {
  const { blocks, objective } = original;
  const { groups, rows, targets, cost, offset } = presolve(original, new BlockLayout(blocks));
  const entriesOf = (row: ReadonlyMap<number, number>): MatrixEntry[] =>
    [...row].flatMap(([g, factor]) => groups[g].map((e) => ({ ...e, value: factor * e.value })));
  const merged = new Map<string, MatrixEntry>();
  for (const e of [...objective.entries, ...entriesOf(cost)]) {
    const key = [e.block, Math.min(e.row, e.column), Math.max(e.row, e.column)].join();
    merged.set(key, { ...e, value: e.value + (merged.get(key)?.value ?? 0) });
  }
  const equations = rows.map((row, k) => ({ entries: entriesOf(row), target: targets[k] }));
  return {
    problem: { blocks, free: 0, objective: { entries: [...merged.values()] }, equations },
    offset,
  };
};

export interface Reference {
  /** Absent unless csdp reports success, at full or reduced accuracy. */
  readonly objective?: number;
  readonly seconds: number;
}

export const solveByCsdp = (original: SdpProblem): Reference => {
  const { problem, offset } = withoutFreeVariables(original);
  const cwd = mkdtempSync(join(tmpdir(), 'odecert-csdp-'));
  try {
    writeFileSync(join(cwd, 'problem.dat-s'), sdpaText(problem));
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const start = performance.now();
    const { stdout, status } = spawnSync('csdp', ['problem.dat-s'], { cwd, env, encoding: 'utf8' });
    const seconds = (performance.now() - start) / 1000;
    const value = /Primal objective value: (\S+)/.exec(stdout)?.[1];
    return {
      objective: value && (status === 0 || status === 3) ? offset - Number(value) : undefined,
      seconds,
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
};
