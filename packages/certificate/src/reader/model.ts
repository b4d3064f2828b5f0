/** A .kyx archive as a list of entries. */
import { DEFAULT_LIMITS, type Limits } from '../limits';
import type { Entry, Fault } from '../model';
import { headingAt, readBlocks, refuseDeceptive, section, SHARED } from './archive';
import { allowances, tokenCost } from './context';
import { open } from './cursor';
import { DECLARING, readDeclarations, type Declarations } from './declarations';
import { readEntry } from './entry';
import { attempt, expected, fail, raise, within } from './fault';
import { after, startOf } from './tokens';

/**
 * Never throws. A Problem with no entry around it is an entry called `fallbackName`; stray text is
 * an entry of its own, with an error.
 */
export const readModel = (
  text: string,
  fallbackName: string,
  limits: Limits = DEFAULT_LIMITS,
): readonly Entry[] => {
  const allowance = allowances(limits);
  const origin = startOf(text.length > limits.bytes ? '' : text);
  const [entries, lines, start] = [[] as Entry[], new Map<string, number>(), after(origin)];
  let next = start;
  let shared: Declarations | undefined;
  /** Why definitions for all entries could not be read. Without them a claim could be misread. */
  let lost: Fault | undefined;
  do {
    const [at, heading] = [next, headingAt(next)];
    const untitled = at === start ? fallbackName : `${fallbackName}:${at.line}`;
    const name = heading ? heading.title.text.slice(1, -1) : untitled;
    const span = section(heading ? after(heading.title) : at);
    const onlyDeclares =
      !heading && !span.keywords.has('Problem') && DECLARING.some((k) => span.keywords.has(k));
    next = span.to;

    const read = (): Entry[] => {
      within(at, 'bytes', text.length, limits);
      refuseDeceptive(at === start ? origin : at, next);
      if (!heading && at !== start) expected(at, 'the next entry');
      const cursor = open(span);
      const blocks = readBlocks(cursor, heading);
      if (cursor.token.kind !== 'end') next = cursor.token;
      const own = onlyDeclares ? [] : blocks.filter(({ keyword }) => keyword !== SHARED);
      const common = onlyDeclares ? blocks : blocks.filter(({ keyword }) => keyword === SHARED);
      if (!heading) shared = readDeclarations(common, tokenCost(allowance()));
      if (!heading && !own.some(({ keyword }) => keyword === 'Problem'))
        return next.kind === 'end' ? fail(at, 'the model has no entry') : [];
      if (lines.has(name)) fail(at, `the entry on line ${lines.get(name)} has the same name`);
      lines.set(name, at.line);
      if (lost) raise(lost);
      return [readEntry(name, at, own, { limits, spend: allowance(), shared })];
    };
    const failed = (fault: Fault): Entry[] => {
      const message = `the shared definitions cannot be read: ${fault.problem.message}`;
      if (onlyDeclares || span.keywords.has(SHARED))
        lost ??= { ...fault, problem: { ...fault.problem, message } };
      return [{ name, line: at.line, warnings: [], ...fault }];
    };
    entries.push(...attempt(at, read, failed));
  } while (next.kind !== 'end');
  return entries;
};
