/** One entry's claim, from its blocks. */
import { symbol } from '../constructors';
import type { Entry } from '../model';
import { admitted, readSpan, type Scope } from './context';
import { readDeclarations, type Block, type Declarations } from './declarations';
import { formula } from './expressions';
import { attempt, fail, raise } from './fault';
import { applied, namedProgram } from './names';
import type { Token } from './tokens';

/** Reads the definitions that the claim does not use, so that a malformed one is not overlooked. */
const readUnused = (scope: Scope): void => {
  const expanded = new Set(scope.expanded);
  const context = { ...scope, inHint: true, warnings: new Map(), expanded };
  for (const callee of context.declarations.declared.values()) {
    const { name, sort, body, parameters } = callee;
    const args = parameters.map((parameter) => symbol(parameter));
    const read = (): unknown =>
      sort === 'HP' ? namedProgram(context, name) : applied(context, name, { callee, args });
    if (body && !expanded.has(body))
      attempt(name, read, (fault) => fault.status === 'error' && raise(fault));
  }
};

type File = Pick<Scope, 'limits' | 'spend'> & Pick<Declarations, 'shared'>;

const OUTERMOST = { nesting: 0, inHint: false, quantified: [], calls: [], locals: new Map() };

export const readEntry = (name: string, at: Token, blocks: readonly Block[], file: File): Entry => {
  const [problem, second] = blocks.filter(({ keyword }) => keyword === 'Problem');
  if (!problem || second) fail(second?.from ?? at, 'an entry must have exactly one Problem');
  const declarations = readDeclarations(blocks, file.spend, file.shared);
  const collected = { warnings: new Map(), expanded: new Set<never>() };
  const context: Scope = { ...file, ...OUTERMOST, ...collected, declarations };
  const claim = admitted(context, problem.from, readSpan(context, problem, formula));
  readUnused(context);
  const warnings = [...context.warnings.values()];
  return { name, line: at.line, warnings, status: 'claim', claim, source: { blocks, context } };
};
