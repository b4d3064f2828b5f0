/** The tokens of a model. Each is computed from the one before, so no list of them is ever held. */

/** `end` is the end of the file, or of the span being read; its text is empty. */
type Kind = 'name' | 'number' | 'string' | 'symbol' | 'unclosed' | 'end';

export interface Token {
  readonly kind: Kind;
  readonly text: string;
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly lineStart: number;
  /** In a formula, `//` starts no comment. Each token passes this on to the next. */
  readonly inFormula: boolean;
}

/** The ASCII spelling of symbols that are pasted from papers. */
const PASTED: ReadonlyMap<string, string> = new Map(
  "≤<= ⩽<= ≥>= ⩾>= ≠!= ¬! ∧& ∨| →-> ←<- ↔<-> ∀\\forall ∃\\exists −- –- ·* ⋅* ×* ∗* ′' ’' ≔:= ∪++ ⟨< ⟩>"
    .split(' ')
    .map((pair) => [pair[0], pair.slice(1)]),
);

const REMARK = /\/\/[^\n\r\v\f\u2028\u2029]*/y;

/** In order of priority. An unclosed comment or string runs to the end. */
const LEXEMES = [
  ['blank', /[\s\u200b]+|\/\*[^]*?\*\//y],
  ['blank', REMARK],
  ['string', /"[^]*?(?<!\\)"/y],
  ['unclosed', /(?:\/\*|")[^]*/y],
  ['symbol', /End\s*\.|<->|::=|->|<-|[<>!:]=|\+\+|\/\/|\^@|\\(?:forall|exists)\b|_{4,}\b|\.\d+/y],
  ['name', /[A-Za-z_]\w*/y],
  ['number', /\d+(?:\.\d+)?/y],
  ['symbol', /[^]/uy],
] as const;

const lexemeAt = ({ source, inFormula }: Token, start: number): [Kind | 'blank', string] => {
  for (const [kind, pattern] of LEXEMES) {
    pattern.lastIndex = start;
    if (!(inFormula && pattern === REMARK) && pattern.test(source))
      return [kind, source.slice(start, pattern.lastIndex)];
  }
  return ['end', ''];
};

/** The token with this lexeme at a later position; by default an empty one. */
export const tokenAt = (previous: Token, start: number, kind: Kind = 'end', lexeme = ''): Token => {
  let { line, lineStart } = previous;
  for (let i = previous.start; i < start; i++)
    if (previous.source[i] === '\n') [line, lineStart] = [line + 1, i + 1];
  const { source, inFormula } = previous;
  const text = /^End\s/.test(lexeme) ? 'End.' : (PASTED.get(lexeme) ?? lexeme);
  return { kind, text, source, start, end: start + lexeme.length, line, lineStart, inFormula };
};

export const after = (previous: Token): Token => {
  for (let start = previous.end; ;) {
    const [kind, lexeme] = lexemeAt(previous, start);
    if (kind !== 'blank') return tokenAt(previous, start, kind, lexeme);
    start += lexeme.length;
  }
};

/** Among line feeds, a lone carriage return after `//` is kept, and so is refused as a control. */
const LINE_END = /\r\n|\r(?=\r\n)|\r(?<!\/\/[^\n\r]*\r)/g;

/** An empty token before the first. */
export const startOf = (text: string, inFormula: boolean = false): Token => {
  const source = text.replace(text.includes('\n') ? LINE_END : /\r/g, '\n');
  return { kind: 'end', text: '', source, start: 0, end: 0, line: 1, lineStart: 0, inFormula };
};

/** A token as it stands in the file. */
export const written = ({ source, start, end }: Token): string => source.slice(start, end);
