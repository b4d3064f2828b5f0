/** Reads text that is no part of the claim, with the names that an entry defines. */
import { Reader } from '@odecert/certificate';
import type { Diagnostic, Entry, Formula, Node, Program, Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';

export type Claimed = Extract<Entry, { status: 'claim' }>;

/** The names in force at some place of an entry. */
export type Scope = Reader.Scope;

export type Parsed<A> = E.Either<Diagnostic, A>;

/** The scope, with an allowance of its own, so that no reading depends on an earlier one. */
export const afresh = (scope: Scope): Scope => ({
  ...scope,
  spend: Reader.allowance(scope.limits),
  warnings: new Map(),
  expanded: new Set(),
  observe: undefined,
});

/** Reads all of a span, in which `old(x)` is the symbol `old` applied to x. */
export const parseSpan = <A>(
  scope: Scope,
  span: Reader.Span,
  read: (context: Reader.Context) => A,
): Parsed<A> =>
  Reader.attempt<Parsed<A>>(
    span.from,
    () => E.right(Reader.readSpan({ ...scope, inHint: true }, span, read)),
    ({ problem }) => E.left(problem),
  );

const parser =
  <N extends Node>(read: (context: Reader.Context) => N) =>
  (entry: Claimed, text: string): Parsed<N> => {
    const from = Reader.after(Reader.startOf(text, true));
    return parseSpan(afresh(entry.source.context), { from }, (context) =>
      Reader.admitted(context, from, read(context)),
    );
  };

/** Definitions are expanded, and a name that the entry does not declare is a variable. */
export const parseFormula = parser<Formula>(Reader.formula);
export const parseTerm = parser<Term>(Reader.term);
export const parseProgram = parser<Program>(Reader.program);

export interface Definition {
  readonly name: string;
  readonly line: number;
  readonly sort: 'Real' | 'Bool' | 'HP' | 'implicit';
  readonly parameters: readonly string[];
  /** Whether the claim is read through it. */
  readonly used: boolean;
}

/** The definitions that have a body, the shared ones first, in the order written. */
export const definitionsOf = ({ source: { context } }: Claimed): Definition[] => {
  const { declared, shared } = context.declarations;
  return [...(shared?.declared.values() ?? []), ...declared.values()].flatMap(
    ({ name, sort, parameters, body }) =>
      sort === 'variable' || body === undefined
        ? []
        : { name: name.text, line: name.line, sort, parameters, used: context.expanded.has(body) },
  );
};

/** A definition's body at the names of its own parameters: `lyap(x, y)` for `lyap(Real x, Real y)`. */
export const bodyOf = (entry: Claimed, { name, sort, parameters }: Definition): Parsed<Node> => {
  if (sort === 'HP') return parseProgram(entry, `${name};`);
  return (sort === 'Bool' ? parseFormula : parseTerm)(entry, `${name}(${parameters.join()})`);
};
