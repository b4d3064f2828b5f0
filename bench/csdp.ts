/** Debian's csdp, as a reference for the prover's own semidefinite solver. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LinearForm, SdpProblem } from '../packages/prover/src/numerics/sdp';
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

export interface Reference {
  /** Absent unless csdp reports success, at full or reduced accuracy. */
  readonly objective?: number;
  readonly seconds: number;
}

export const solveByCsdp = (original: SdpProblem): Reference => {
  const { problem, offset } = presolve(original);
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
