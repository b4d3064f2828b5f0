/** A .kyx archive as a list of entries. */
import { symbol } from '../constructors';
import { DEFAULT_LIMITS, type Limits } from '../limits';
import type { Diagnostic, Entry } from '../model';
import { memoised, type Node } from '../syntax';
import { readBlocks, section } from './archive';
import { readSpan, tokenCost, type Context, type Spend } from './context';
import { open } from './cursor';
import { readDeclarations, type Block, type Declarations } from './declarations';
import { formula } from './expressions';
import { attempt, fail, within, type Fault } from './fault';
import { readHints } from './hints';
import { applied, namedProgram } from './names';
import { after, firstToken, type Token } from './tokens';

/** A whole file may cost this many times what one entry may. */
const ENTRIES_AT_THE_LIMIT = 4;

/** Gives each entry an allowance of its own, out of one for the whole file. */
const allowances = (limits: Limits): (() => Spend) => {
  let total = 0;
  return () => {
    let spent = 0;
    return (at, amount) => {
      within(at, 'expansion', (spent += amount), limits);
      within(at, 'expansion', (total += amount) / ENTRIES_AT_THE_LIMIT, limits);
    };
  };
};

/** Reads the definitions that the claim does not use, so that a malformed one is not overlooked. */
const readUnused = (context: Context): void => {
  for (const callee of context.declarations.declared.values()) {
    const { name, sort, body, parameters } = callee;
    if (body === undefined || context.expanded.has(body)) continue;
    const args = parameters.map((parameter) => symbol(parameter));
    attempt<unknown>(
      name,
      () => (sort === 'HP' ? namedProgram(context, name) : applied(context, name, callee, args)),
      (cause) => {
        if (cause.status === 'error') throw new Error(cause.problem.message, { cause });
      },
    );
  }
};

export const readModel = (
  text: string,
  fallbackName: string,
  limits: Limits = DEFAULT_LIMITS,
): readonly Entry[] => {
  const [claimAllowance, hintAllowance] = [allowances(limits), allowances(limits)];
  const entries: Entry[] = [];
  const lines = new Map<string, number>();

  const failed =
    (name: string, { line }: Token) =>
    (fault: Fault): Entry => ({ name, line, warnings: [], ...fault });

  const entry = (
    name: string,
    at: Token,
    blocks: readonly Block[],
    shared?: Declarations,
  ): Entry => {
    const [problem, second] = blocks.filter(({ keyword }) => keyword === 'Problem');
    if (!problem || second) fail(second?.from ?? at, 'an entry must have exactly one Problem');
    const spend = claimAllowance();
    const declarations = readDeclarations(
      blocks.filter((block) => block !== problem),
      tokenCost(spend),
      shared,
    );
    const context: Context = {
      ...{ cursor: open(problem), limits, spend, declarations, nesting: 0, inHint: false },
      ...{ quantified: [], calls: [], locals: new Map(), pending: [], expanded: new Set() },
      warnings: new Map<string, Diagnostic>(),
    };
    const size = memoised<Node, number>(({ args }, recur) =>
      (args as readonly Node[]).reduce((n, arg) => n + recur(arg), 1),
    );
    const admit = (node: Node): void => within(problem.from, 'expansion', size(node), limits);
    const claim = readSpan(context, problem, formula);
    admit(claim);
    readUnused({ ...context, pending: [] });
    const hints = readHints(context.pending, hintAllowance(), (hint) => admit(hint.formula));
    return {
      name,
      line: at.line,
      warnings: [...context.warnings.values()],
      status: 'claim',
      claim,
      hints,
    };
  };

  const start = firstToken(text.length > limits.bytes ? '' : text);
  const head = section(start);
  let shared: Declarations | undefined;
  const readHead = (): Entry[] => {
    within(start, 'bytes', text.length, limits);
    const blocks = readBlocks(head, false);
    const common = blocks.filter(({ keyword }) => keyword === 'SharedDefinitions');
    shared = readDeclarations(common, tokenCost(claimAllowance()));
    const own = blocks.filter(({ keyword }) => keyword !== 'SharedDefinitions');
    if (own.length === 0 && head.to.kind === 'end') fail(start, 'the model has no entry');
    if (own.length === 0) return [];
    lines.set(fallbackName, start.line);
    return [entry(fallbackName, start, own, shared)];
  };
  entries.push(...attempt(start, readHead, (fault) => [failed(fallbackName, start)(fault)]));
  const sharedIsLost =
    shared === undefined && head.from.source.slice(0, head.to.start).includes('SharedDefinitions');

  for (let at = head.to; at.kind !== 'end';) {
    const title = after(at);
    const [name, span] = [title.text.slice(1, -1), section(after(title))];
    const read = (): Entry => {
      if (lines.has(name)) fail(title, `the entry on line ${lines.get(name)} has the same name`);
      lines.set(name, at.line);
      if (sharedIsLost) fail(at, 'the shared definitions cannot be read');
      const blocks = readBlocks(span, true);
      const late = blocks.find(({ keyword }) => keyword === 'SharedDefinitions');
      if (late) fail(late.from, 'SharedDefinitions must come before the entries');
      return entry(name, at, blocks, shared);
    };
    entries.push(attempt(at, read, failed(name, at)));
    at = span.to;
  }
  return entries;
};
