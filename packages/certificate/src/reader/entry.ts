/** One entry's claim and hints, from its blocks. */
import { symbol } from '../constructors';
import type { Limits } from '../limits';
import type { Diagnostic, Entry } from '../model';
import {
  admitted,
  readSpan,
  tokenCost,
  type Context,
  type PendingHint,
  type Spend,
} from './context';
import { open } from './cursor';
import { readDeclarations, type Block, type Declarations } from './declarations';
import { formula } from './expressions';
import { attempt, fail, raise } from './fault';
import { readHints } from './hints';
import { applied, namedProgram } from './names';
import type { Token } from './tokens';

/** What the entries of one file have in common. Hints have an allowance apart from the claim's. */
export interface Archive {
  readonly limits: Limits;
  readonly claimAllowance: () => Spend;
  readonly hintAllowance: () => Spend;
  readonly shared?: Declarations;
}

/** Reads the definitions that the claim does not use, so that a malformed one is not overlooked. */
const readUnused = (context: Context): void => {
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
  name: string,
  at: Token,
  blocks: readonly Block[],
  file: Archive,
): Entry => {
  const [problem, second] = blocks.filter(({ keyword }) => keyword === 'Problem');
  if (!problem || second) fail(second?.from ?? at, 'an entry must have exactly one Problem');
  const [{ limits, shared }, spend] = [file, file.claimAllowance()];
  const declarations = readDeclarations(blocks, tokenCost(spend), shared);
  const found = {
    warnings: new Map<string, Diagnostic>(),
    pending: [] as PendingHint[],
    expanded: new Set<never>(),
  };
  const outermost = { nesting: 0, inHint: false, quantified: [], calls: [], locals: new Map() };
  const context = { cursor: open(problem), limits, spend, declarations, ...found, ...outermost };
  const claim = admitted(context, problem.from, readSpan(context, problem, formula));
  readUnused({
    ...context,
    pending: [],
    inHint: true,
    warnings: new Map(),
    expanded: new Set(found.expanded),
  });
  const hints = readHints(
    found.pending.map((p) => ({ ...p, context: { ...p.context, warnings: new Map() } })),
    file.hintAllowance(),
    (n) => admitted(context, at, n),
  );
  const warnings = [...found.warnings.values()];
  return {
    name,
    line: at.line,
    warnings,
    status: 'claim',
    claim,
    hints,
    source: { blocks, context },
  };
};
