/** What reading a model gives. */
import type { Scope } from './reader/context';
import type { Block } from './reader/declarations';
import type { Formula } from './syntax';

export interface Diagnostic {
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The source around that place, with a caret under it on a second line. */
  readonly excerpt: string;
}

export type Entry = {
  readonly name: string;
  readonly line: number;
  /** Places where the claim as read may not be the one that was meant. */
  readonly warnings: readonly Diagnostic[];
} & (Claim | Fault);

interface Claim {
  readonly status: 'claim';
  readonly claim: Formula;
  /** Where it was read from, for tools that read what the checker skips. */
  readonly source: { readonly blocks: readonly Block[]; readonly context: Scope };
}

export interface Fault {
  readonly status: 'unsupported' | 'error';
  readonly problem: Diagnostic;
}
