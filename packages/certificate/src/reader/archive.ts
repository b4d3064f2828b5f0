/** The outline of an archive: its entries, and the blocks of each. */
import { accept, expect, take, type Cursor, type Span } from './cursor';
import type { Block } from './declarations';
import { expected } from './fault';
import { after, type Token } from './tokens';

const OPENERS = ['ArchiveEntry', 'Theorem', 'Lemma', 'Exercise'];
const BLOCKS = ['Definitions', 'Functions', 'ProgramVariables', 'Problem', 'Tactic'];
const NOTES = ['Description', 'Citation', 'Link', 'Title', 'Author', 'See', 'Illustration'];
export const SHARED = 'SharedDefinitions';

export const opensEntry = (token: Token): boolean =>
  OPENERS.includes(token.text) && after(token).kind === 'string';

/** The span up to the next entry, so that no fault in one entry reaches another. */
export const section = (from: Token): Required<Span> & { readonly hasShared: boolean } => {
  let [to, hasShared] = [from, false];
  for (; to.kind !== 'end' && !opensEntry(to); to = after(to)) hasShared ||= to.text === SHARED;
  return { from, to, hasShared };
};

const block = (cursor: Cursor): Block => {
  const { text: keyword, line } = take(cursor);
  accept(cursor, '.');
  const from = cursor.token;
  for (; cursor.token.text !== 'End.'; take(cursor))
    if (['end', 'unclosed'].includes(cursor.token.kind) || BLOCKS.includes(cursor.token.text))
      expected(cursor.token, `'End.' for the ${keyword} block of line ${line}`);
  return { keyword, from, to: take(cursor) };
};

/** The blocks of an entry up to its own `End.`, or those before the entries; a note counts as one. */
export const readBlocks = (cursor: Cursor, isEntry: boolean): readonly Block[] => {
  const blocks: Block[] = [];
  if (isEntry) accept(cursor, '.');
  while (isEntry ? !accept(cursor, 'End.') : cursor.token.kind !== 'end') {
    const { text } = cursor.token;
    if (BLOCKS.includes(text) || (text === SHARED && !isEntry)) blocks.push(block(cursor));
    else if (NOTES.includes(text) && after(cursor.token).kind === 'string') {
      blocks.push({ keyword: take(cursor).text, from: take(cursor), to: expect(cursor, '.') });
    } else expected(cursor.token, isEntry ? "a block, a note or 'End.'" : 'an entry or a block');
  }
  return blocks;
};
