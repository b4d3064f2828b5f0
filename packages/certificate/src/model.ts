/** What reading a model gives. */
import type { Context } from './reader/context';
import type { Block } from './reader/declarations';
import type { Formula, Program, Term, Variable } from './syntax';

export interface Diagnostic {
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The source around that place, with a caret under it on a second line. */
  readonly excerpt: string;
}

/** One formula of an `@invariant`. In it, `old(x)` is the symbol `old` applied to x. */
export interface Hint {
  readonly formula: Formula;
  /** `(v'=a -> F)`: the hint is for the runs in which v's right-hand side is a. */
  readonly guard?: { readonly variable: Variable; readonly rate: Term };
}

/** The hints of each loop and ODE in the claim, in the order written. */
export type Hints = ReadonlyMap<Program, readonly Hint[]>;

/** Where a claim was read from, for tools that read what the checker skips. */
export interface Source {
  readonly blocks: readonly Block[];
  readonly context: Omit<Context, 'cursor'>;
}

export type Entry = {
  readonly name: string;
  readonly line: number;
  /** Places where the claim as read may not be the one that was meant. */
  readonly warnings: readonly Diagnostic[];
} & (
  | {
      readonly status: 'claim';
      readonly claim: Formula;
      readonly source: Source;
      readonly hints: Hints;
    }
  | { readonly status: 'unsupported' | 'error'; readonly problem: Diagnostic }
);
