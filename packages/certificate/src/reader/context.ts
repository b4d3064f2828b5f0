/** What is known at one place in a claim while it is read. */
import type { Limits } from '../limits';
import type { Diagnostic } from '../model';
import { memoised, type Node, type Term } from '../syntax';
import { open, type Cursor, type Span } from './cursor';
import type { Declaration, Declarations } from './declarations';
import { diagnostic, expected, within } from './fault';
import type { Token } from './tokens';

/** Charges work against the limit on expansion. */
export type Spend = (at: Token, amount: number) => void;

/** A whole file may cost this many times what one entry may. */
const ENTRIES_AT_THE_LIMIT = 4;

/** Gives each entry an allowance of its own, out of one for the whole file. */
export const allowances = (limits: Limits): (() => Spend) => {
  let total = 0;
  return () => {
    let spent = 0;
    return (at, amount) => {
      within(at, 'expansion', (spent += amount), limits);
      within(at, 'expansion', (total += amount) / ENTRIES_AT_THE_LIMIT, limits);
    };
  };
};

export interface Call {
  readonly callee: Declaration;
  readonly args: readonly Term[];
}

export interface Context {
  readonly cursor: Cursor;
  readonly limits: Limits;
  readonly spend: Spend;
  readonly declarations: Declarations;
  readonly nesting: number;
  readonly quantified: readonly string[];
  /** The definitions being expanded, outermost first, with their arguments. */
  readonly calls: readonly Call[];
  /** What the names local to the innermost definition stand for. */
  readonly locals: ReadonlyMap<string, Term>;
  readonly inHint: boolean;
  /** These two collect results for the whole entry. Warnings are keyed, to give each once. */
  readonly warnings: Map<string, Diagnostic>;
  readonly expanded: Set<Span>;
  /** Told of each expression and statement with its first token, and of a program at each `@`. */
  readonly observe?: (node: Node, at: Token, context: Context) => void;
}

/** A context apart from its place among the tokens. */
export type Scope = Omit<Context, 'cursor'>;

/** A token costs one unit, and more if it is long or has a long comment after it. */
export const tokenCost =
  (spend: Spend): Cursor['onTake'] =>
  (token, next) =>
    spend(token, 1 + (next.start - token.start) / 100);

/** Gives each warning once, where it first applies. */
export const warn = ({ warnings }: Context, at: Token, message: string): void => {
  if (!warnings.has(message)) warnings.set(message, diagnostic(at, message));
};

export const deeper = (context: Context): Context => {
  within(context.cursor.token, 'nesting', context.nesting + 1, context.limits);
  return { ...context, nesting: context.nesting + 1 };
};

/** The node, if it is within the limit when its shared parts are written out. */
export const admitted = <N extends Node>({ limits }: Scope, at: Token, node: N): N => {
  const size = memoised<Node, number>(({ args }, recur) =>
    (args as readonly Node[]).reduce((n, arg) => n + recur(arg), 1),
  );
  within(at, 'expansion', size(node), limits);
  return node;
};

/** Reads all of a span. */
export const readSpan = <A>(outer: Scope, span: Span, read: (context: Context) => A): A => {
  const cursor = open(span, tokenCost(outer.spend));
  const result = read({ ...outer, cursor });
  return cursor.token.kind === 'end' ? result : expected(cursor.token, 'an operator or the end');
};
