/** A .kyx archive as a list of entries. */
import { DEFAULT_LIMITS, type Limits } from '../limits';
import type { Entry } from '../model';
import { opensEntry, readBlocks, section, SHARED } from './archive';
import { allowances, tokenCost } from './context';
import { open } from './cursor';
import { declares, readDeclarations, type Declarations } from './declarations';
import { readEntry } from './entry';
import { attempt, expected, fail, within, type Fault } from './fault';
import { after, firstToken } from './tokens';

/**
 * Never throws. Blocks with no entry around them are an entry called `fallbackName`; stray text is
 * an entry of its own, with an error.
 */
export const readModel = (
  text: string,
  fallbackName: string,
  limits: Limits = DEFAULT_LIMITS,
): readonly Entry[] => {
  const file = { limits, claimAllowance: allowances(limits), hintAllowance: allowances(limits) };
  const start = firstToken(text.length > limits.bytes ? '' : text);
  const [entries, lines] = [[] as Entry[], new Map<string, number>()];
  let [next, sharedIsLost] = [start, false];
  let shared: Declarations | undefined;
  do {
    const [at, isEntry] = [next, opensEntry(next)];
    const untitled = at === start ? fallbackName : `${fallbackName}:${at.line}`;
    const name = isEntry ? after(at).text.slice(1, -1) : untitled;
    const span = section(isEntry ? after(after(at)) : at);
    next = span.to;

    const read = (): Entry[] => {
      within(at, 'bytes', text.length, limits);
      if (!isEntry && at !== start) expected(at, 'the next entry');
      const cursor = open(span);
      const blocks = readBlocks(cursor, isEntry);
      if (cursor.token.kind !== 'end') next = cursor.token;
      const own = blocks.filter(({ keyword }) => keyword !== SHARED);
      const common = blocks.filter(({ keyword }) => keyword === SHARED);
      if (!isEntry) shared = readDeclarations(common, tokenCost(file.claimAllowance()));
      if (!isEntry && !own.some((b) => declares(b) || b.keyword === 'Problem'))
        return next.kind === 'end' ? fail(at, 'the model has no entry') : [];
      if (lines.has(name)) fail(at, `the entry on line ${lines.get(name)} has the same name`);
      lines.set(name, at.line);
      if (sharedIsLost) fail(at, 'an earlier SharedDefinitions block is malformed or misplaced');
      return [readEntry(name, at, own, { ...file, shared })];
    };
    const failed = (fault: Fault): Entry[] => {
      sharedIsLost ||= span.hasShared;
      return [{ name, line: at.line, warnings: [], ...fault }];
    };
    entries.push(...attempt(at, read, failed));
  } while (next.kind !== 'end');
  return entries;
};
