/** What is sent to a worker, and what comes back. Nodes cannot cross threads, so bytes do. */
import type { MessagePort } from 'node:worker_threads';
import type { Encoding, Limits, Verdict } from '@odecert/certificate';
import type { Counterexample } from '@odecert/checker';
import type { OpenGoal } from '../diagnosis/diagnosis';
import type { Discoveries } from '../diagnosis/discoveries';
import type { Progress, SettleOptions } from '../settle';

export interface Job {
  readonly path: string;
  readonly model: Uint8Array;
  /** The entry's position in the model. */
  readonly position: number;
  readonly format: Encoding;
  readonly search: Pick<
    SettleOptions,
    'timeout' | 'fuel' | 'ignoreHints' | 'ignoreTactics' | 'without'
  >;
  readonly limits: Limits;
  readonly force: boolean;
  readonly trace: boolean;
  /** Certificates from earlier runs. If one still checks, only `force` starts a search. */
  readonly earlier: readonly Earlier[];
  /** Where the worker posts its notices. */
  readonly port?: MessagePort;
}

/** What a worker says while it searches. */
export type Notice = Progress | { readonly trace: string };

export interface Earlier {
  readonly format: Encoding;
  readonly bytes: Uint8Array;
}

interface Remarks {
  readonly warnings: readonly string[];
  /** The fuel of the search; absent if there was none, or its worker was lost. */
  readonly fuel?: number;
}

/** A settled entry, whose certificate the checker has accepted in each encoding given. */
export interface Settled extends Remarks, Pick<Discoveries, 'invariants' | 'found'> {
  readonly verdict: Verdict;
  readonly certificate: Uint8Array;
  /** The same certificate, to replace a stale one in the other encoding. */
  readonly replacement?: Earlier;
  readonly kept: boolean;
  readonly counterexample?: Counterexample;
}

export type Stop = 'timeout' | 'fuel' | 'memory' | 'exhausted';

export interface Unsettled extends Remarks {
  readonly verdict: 'unknown' | 'unsupported' | 'error';
  readonly reason: string;
  /** These two come with `unknown`. */
  readonly stopped?: Stop;
  readonly open?: readonly OpenGoal[];
}

export type Answer = Settled | Unsettled;

export const unknown = (reason: string, stopped: Stop = 'exhausted'): Unsettled => ({
  verdict: 'unknown',
  reason,
  stopped,
  open: [],
  warnings: [],
});

/** What `--json` and the library both tell of an answer. */
export interface Summary extends Omit<Unsettled, 'verdict' | 'reason'> {
  readonly reason: string | null;
  readonly counterexample?: Counterexample;
  readonly found?: Discoveries['found'];
}

export const summaryOf = (answer: Answer): Summary => {
  if ('reason' in answer) {
    const { verdict, ...rest } = answer;
    return rest;
  }
  const { warnings, fuel, counterexample } = answer;
  const invariants = answer.invariants.map(({ program, text }) => ({
    what: `invariant of ${program}`,
    text,
  }));
  const found = [...invariants, ...answer.found];
  return { reason: null, warnings, fuel, ...(counterexample && { counterexample }), found };
};
