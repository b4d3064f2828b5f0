/** A .kyx archive as a list of entries. */
import { DEFAULT_LIMITS, type Limits } from '../limits';
import type { Entry, Fault } from '../model';
import { headingAt, readBlocks, refuseDeceptive, section, SHARED } from './archive';
import { allowance } from './context';
import { open } from './cursor';
import { DECLARING, readDeclarations, type Declarations } from './declarations';
import { readEntry } from './entry';
import { attempt, expected, fail, raise, within } from './fault';
import { after, startOf, type Token } from './tokens';

/** A whole file may cost this many times what one entry may. */
const ENTRIES_AT_THE_LIMIT = 4;
const COST_OF_AN_ENTRY = 100;

/** Throws a fault if the file as a whole is past the limit on expansion. */
function* entriesFrom(origin: Token, fallbackName: string, limits: Limits): Generator<Entry> {
  const outlining = allowance(limits, ENTRIES_AT_THE_LIMIT);
  const reading = allowance(limits, ENTRIES_AT_THE_LIMIT);
  const [lines, start] = [new Map<string, number>(), after(origin)];
  let next = start;
  let shared: Declarations | undefined;
  /** Why definitions for all entries could not be read. Without them a claim could be misread. */
  let lost: Fault | undefined;
  do {
    const [at, heading] = [next, headingAt(next)];
    outlining(at, COST_OF_AN_ENTRY);
    const untitled = at === start ? fallbackName : `${fallbackName}:${at.line}`;
    const name = heading ? heading.title.text.slice(1, -1) : untitled;
    const { keywords, ...span } = section(heading ? after(heading.title) : at, outlining);
    const onlyDeclares =
      !heading && !keywords.has('Problem') && DECLARING.some((k) => keywords.has(k));
    next = span.to;

    const read = (): Entry[] => {
      refuseDeceptive(at === start ? origin : at, next);
      if (!heading && at !== start) expected(at, 'the next entry');
      const cursor = open(span);
      const blocks = readBlocks(cursor, heading);
      if (cursor.token.kind !== 'end') next = cursor.token;
      const own = onlyDeclares ? [] : blocks.filter(({ keyword }) => keyword !== SHARED);
      const common = onlyDeclares ? blocks : blocks.filter(({ keyword }) => keyword === SHARED);
      if (!heading) shared = readDeclarations(common, allowance(limits, 1, reading));
      if (!heading && !own.some(({ keyword }) => keyword === 'Problem'))
        return next.kind === 'end' ? fail(at, 'the model has no entry') : [];
      if (lines.has(name)) fail(at, `the entry on line ${lines.get(name)} has the same name`);
      lines.set(name, at.line);
      if (lost) raise(lost);
      return [readEntry(name, at, own, { limits, spend: allowance(limits, 1, reading), shared })];
    };
    yield* attempt(at, read, (fault) => {
      const message = `the shared definitions cannot be read: ${fault.problem.message}`;
      if (onlyDeclares || keywords.has(SHARED))
        lost ??= { ...fault, problem: { ...fault.problem, message } };
      return [{ name, line: at.line, warnings: [], ...fault }];
    });
  } while (next.kind !== 'end');
}

/**
 * Never throws. A Problem with no entry around it is an entry called `name`, and so is a file that is
 * too large; stray text is an entry of its own, with an error.
 */
export const readModel = (text: string, name: string, limits: Limits = DEFAULT_LIMITS): Entry[] => {
  const origin = startOf(text.length > limits.bytes ? '' : text);
  const read = (): Entry[] => {
    within(origin, 'bytes', text.length, limits);
    return [...entriesFrom(origin, name, limits)];
  };
  return attempt(origin, read, (fault) => [{ name, line: 1, warnings: [], ...fault }]);
};
