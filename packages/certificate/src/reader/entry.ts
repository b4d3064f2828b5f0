/** One entry's claim, from its blocks. */
import { symbol } from '../constructors';
import type { Entry } from '../model';
import { admitted, readSpan, tokenCost, type Scope } from './context';
import { readDeclarations, type Block, type Declarations } from './declarations';
import { formula } from './expressions';
import { attempt, fail, raise } from './fault';
import { applied, namedProgram } from './names';
import type { Token } from './tokens';

/** Reads the definitions that the claim does not use, so that a malformed one is not overlooked. */
const readUnused = (context: Scope): void => {
  for (const callee of context.declarations.declared.values()) {
    const { name, sort, body, parameters } = callee;
    const args = parameters.map((parameter) => symbol(parameter));
    const read = (): unknown =>
      sort === 'HP' ? namedProgram(context, name) : applied(context, name, { callee, args });
    if (body && !context.expanded.has(body))
      attempt(name, read, (fault) => fault.status === 'error' && raise(fault));
  }
};

export const readEntry = (
  at: Token,
  blocks: readonly Block[],
  { limits, spend, shared }: Pick<Scope, 'limits' | 'spend'> & { readonly shared?: Declarations },
): Omit<Extract<Entry, { status: 'claim' }>, 'name' | 'line'> => {
  const [problem, second] = blocks.filter(({ keyword }) => keyword === 'Problem');
  if (!problem || second) fail(second?.from ?? at, 'an entry must have exactly one Problem');
  const declarations = readDeclarations(blocks, tokenCost(spend), shared);
  const outermost = { nesting: 0, inHint: false, quantified: [], calls: [], locals: new Map() };
  const context: Scope = {
    limits,
    spend,
    declarations,
    ...outermost,
    warnings: new Map(),
    expanded: new Set(),
  };
  const claim = admitted(context, problem.from, readSpan(context, problem, formula));
  readUnused({
    ...context,
    inHint: true,
    warnings: new Map(),
    expanded: new Set(context.expanded),
  });
  return {
    warnings: [...context.warnings.values()],
    status: 'claim',
    claim,
    source: { blocks, context },
  };
};
