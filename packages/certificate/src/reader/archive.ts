/** The outline of an archive: its entries, and the blocks of each. */
import { DECEPTIVE } from '../text';
import { accept, expect, open, take, type Cursor, type Span, type Spend } from './cursor';
import { DECLARING, type Block } from './declarations';
import { expected, fail } from './fault';
import { after, tokenAt, type Token } from './tokens';

const OPENERS = ['ArchiveEntry', 'Theorem', 'Lemma', 'Exercise'];
const BLOCKS = [...DECLARING, 'Problem', 'Tactic'];
const NOTES = ['Description', 'Citation', 'Link', 'Title', 'Author', 'See', 'Illustration'];
export const SHARED = 'SharedDefinitions';

type Heading = Readonly<{ label?: string; title: Token }>;

/** `Theorem "title"` or `Theorem label: "title"`, if one starts here. */
export const headingAt = (token: Token): Heading | undefined => {
  if (!OPENERS.includes(token.text)) return undefined;
  const second = after(token);
  const label = second.kind === 'name' && after(second).text === ':' ? second.text : undefined;
  const title = label ? after(after(second)) : second;
  return title.kind === 'string' ? { label, title } : undefined;
};

/** The span up to the next entry, so that no fault in one entry reaches another, and its blocks. */
export const section = (from: Token, spend: Spend): Required<Span> & { keywords: Set<string> } => {
  const [cursor, keywords] = [open({ from }, spend), new Set<string>()];
  for (; cursor.token.kind !== 'end' && !headingAt(cursor.token); take(cursor))
    if (BLOCKS.includes(cursor.token.text)) keywords.add(cursor.token.text);
  return { from, to: cursor.token, keywords };
};

const SWALLOWED = new RegExp(String.raw`(?:End\.|\*/)\s+(?:${OPENERS.join('|')})[ \w:]{0,99}"`);

const refuse = (pattern: RegExp, from: Token, end: number, message: string): void => {
  const found = pattern.exec(from.source.slice(from.start, end));
  if (found) fail(tokenAt(from, from.start + found.index), message);
};

export const refuseDeceptive = (from: Token, to: Token): void =>
  refuse(DECEPTIVE, from, to.start, 'an invisible or look-alike character could disguise the text');

/** KeYmaera X 4 put a full stop after a keyword. One that starts a term is no such stop. */
const skipFullStop = (cursor: Cursor, keyword: Token): void => {
  const { source, start, end } = cursor.token;
  if (start === keyword.end || /\s/.test(source[end])) accept(cursor, '.');
};

const block = (cursor: Cursor): Block => {
  const at = take(cursor);
  skipFullStop(cursor, at);
  const from = { ...cursor.token, inFormula: at.text === 'Problem' };
  const inside = open({ from, to: cursor.to });
  for (; inside.token.text !== 'End.'; take(inside))
    if (['end', 'unclosed'].includes(inside.token.kind) || BLOCKS.includes(inside.token.text))
      expected(inside.token, `'End.' for the ${at.text} block of line ${at.line}`);
  cursor.token = { ...inside.token, inFormula: false };
  return { keyword: at.text, from, to: take(cursor) };
};

const closesEntry = (cursor: Cursor, { label, title }: Heading): boolean => {
  const { text, start } = cursor.token;
  if (text !== 'End.' && !(label && text === 'End')) return false;
  refuse(SWALLOWED, title, start, 'a comment or string runs on into the next entry');
  if (take(cursor).text === 'End') [label as string, '.'].forEach((part) => expect(cursor, part));
  return true;
};

/** The blocks of an entry up to its own `End.`, or those before the entries; a note counts as one. */
export const readBlocks = (cursor: Cursor, heading?: Heading): readonly Block[] => {
  const blocks: Block[] = [];
  if (heading) accept(cursor, '.');
  while (heading ? !closesEntry(cursor, heading) : cursor.token.kind !== 'end') {
    const { text } = cursor.token;
    if (BLOCKS.includes(text) && !(heading && text === SHARED)) blocks.push(block(cursor));
    else if (NOTES.includes(text) && after(cursor.token).kind === 'string')
      blocks.push({ keyword: take(cursor).text, from: take(cursor), to: expect(cursor, '.') });
    else expected(cursor.token, heading ? "a block, a note or 'End.'" : 'an entry or a block');
  }
  return blocks;
};
