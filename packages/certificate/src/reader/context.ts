/** What is known at one place in a claim while it is read. */
import type { Limits } from '../limits';
import type { Diagnostic } from '../model';
import { memoised, type Node, type Term } from '../syntax';
import { open, type Cursor, type Span, type Spend } from './cursor';
import type { Declaration, Declarations } from './declarations';
import { diagnostic, expected, within } from './fault';
import type { Token } from './tokens';

/** Allows a multiple of the limit on expansion, and charges a larger allowance too if given one. */
export const allowance = (limits: Limits, multiple: number = 1, outer?: Spend): Spend => {
  let spent = 0;
  return (at, amount) => {
    within(at, 'expansion', (spent += amount) / multiple, limits);
    outer?.(at, amount);
  };
};

export type Call = Readonly<{ callee: Declaration; args: readonly Term[] }>;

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
  const cursor = open(span, outer.spend);
  const result = read({ ...outer, cursor });
  return cursor.token.kind === 'end' ? result : expected(cursor.token, 'an operator or the end');
};
