/** The outline of an archive: its entries, and the blocks of each. */
import { accept, expect, open, take, type Cursor, type Span } from './cursor';
import type { Block } from './declarations';
import { expected } from './fault';
import { after, type Token } from './tokens';

const OPENERS = ['ArchiveEntry', 'Theorem', 'Lemma', 'Exercise'];
const BLOCKS = [
  'SharedDefinitions',
  'Definitions',
  'Functions',
  'ProgramVariables',
  'Problem',
  'Tactic',
];
const NOTES = ['Description', 'Citation', 'Link', 'Title', 'Author', 'See', 'Illustration'];

export const opensEntry = (token: Token): boolean =>
  OPENERS.includes(token.text) && after(token).kind === 'string';

/** The span up to the next entry, so that no fault in one entry reaches another. */
export const section = (from: Token): Required<Span> => {
  let to = from;
  while (to.kind !== 'end' && !opensEntry(to)) to = after(to);
  return { from, to };
};

const block = (cursor: Cursor): Block => {
  const { text: keyword, line } = take(cursor);
  if (keyword === 'Problem' && cursor.token.kind === 'string') take(cursor);
  accept(cursor, '.');
  const from = cursor.token;
  while (cursor.token.text !== 'End.') {
    if (cursor.token.kind === 'end' || BLOCKS.includes(cursor.token.text))
      expected(cursor.token, `'End.' for the ${keyword} block of line ${line}`);
    take(cursor);
  }
  return { keyword, from, to: take(cursor) };
};

/** The blocks of a section, without tactics and notes. An entry's section ends with its own `End.`. */
export const readBlocks = (span: Span, isEntry: boolean): readonly Block[] => {
  const cursor = open(span);
  const blocks: Block[] = [];
  if (isEntry) accept(cursor, '.');
  while (isEntry ? !accept(cursor, 'End.') : cursor.token.kind !== 'end') {
    if (BLOCKS.includes(cursor.token.text)) blocks.push(block(cursor));
    else if (NOTES.includes(cursor.token.text) && after(cursor.token).kind === 'string') {
      take(cursor);
      take(cursor);
      expect(cursor, '.');
    } else expected(cursor.token, isEntry ? "a block, a note or 'End.'" : 'an entry or a block');
  }
  if (cursor.token.kind !== 'end') expected(cursor.token, 'the next entry');
  return blocks.filter(({ keyword }) => keyword !== 'Tactic');
};
