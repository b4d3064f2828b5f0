/** What is sent to a worker, and what comes back. Nodes cannot cross threads, so bytes do. */
import type { Encoding, Entry, Limits, Verdict } from '@odecert/certificate';
import { readHints } from '../hints';

export interface Job {
  readonly path: string;
  readonly model: Uint8Array;
  /** The entry's position in the model. */
  readonly position: number;
  readonly format: Encoding;
  /** Seconds. */
  readonly timeout: number;
  readonly ignoreHints: boolean;
  readonly limits: Limits;
  readonly force: boolean;
  /** Certificates from earlier runs. If one still checks, only `force` starts a search. */
  readonly earlier: readonly Earlier[];
}

export interface Earlier {
  readonly format: Encoding;
  readonly bytes: Uint8Array;
}

/** A settled entry, whose certificate the checker has accepted in each encoding given. */
export interface Settled {
  readonly verdict: Verdict;
  readonly certificate: Uint8Array;
  /** The same certificate, to replace a stale one in the other encoding. */
  readonly replacement?: Earlier;
  readonly kept: boolean;
  readonly invariants: readonly { readonly program: string; readonly text: string }[];
  readonly counterexample?: string;
  readonly warnings: readonly string[];
}

export interface Unsettled {
  readonly verdict: 'unknown' | 'unsupported' | 'error';
  readonly reason: string;
  readonly warnings: readonly string[];
}

export type Answer = Settled | Unsettled;

export const unknown = (reason: string): Unsettled => ({
  verdict: 'unknown',
  reason,
  warnings: [],
});

/** The answer for an entry that has no claim. */
export const unreadable = (path: string, entry: Exclude<Entry, { status: 'claim' }>): Unsettled => {
  const { line, column, message, excerpt } = entry.problem;
  const reason = `${path}:${line}:${column}: ${message}\n${excerpt}`;
  return { verdict: entry.status, reason, warnings: [] };
};

export const readingWarnings = (path: string, entry: Entry): string[] =>
  [...entry.warnings, ...(entry.status === 'claim' ? readHints(entry).warnings : [])].map(
    ({ line, column, message }) => `${path}:${line}:${column}: ${message}`,
  );
