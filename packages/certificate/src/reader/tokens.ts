/** The tokens of a model. Each is computed from the one before, so no list of them is ever held. */

export interface Token {
  /** `end` is the end of the file, or of the span being read; its text is empty. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'unclosed' | 'end';
  readonly text: string;
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly lineStart: number;
}

/** The ASCII spelling of symbols that are pasted from papers. */
const PASTED: ReadonlyMap<string, string> = new Map(
  "≤<= ⩽<= ≥>= ⩾>= ≠!= ¬! ∧& ∨| →-> ←<- ↔<-> ∀\\forall ∃\\exists −- –- ·* ⋅* ×* ∗* ′' ’' ≔:= ∪++ ⟨< ⟩>"
    .split(' ')
    .map((pair) => [pair[0], pair.slice(1)]),
);

/** In order of priority. An unclosed comment or string runs to the end. */
const LEXEMES = [
  ['blank', /[\s\u200b]+|\/\*[^]*?\*\//y],
  ['string', /"[^]*?(?<!\\)"/y],
  ['unclosed', /(?:\/\*|")[^]*/y],
  ['symbol', /End\s*\.|<->|::=|->|<-|[<>!:]=|\+\+|\^@|\\(?:forall|exists)\b/y],
  ['name', /[A-Za-z_]\w*/y],
  ['number', /\d+(?:\.\d+)?/y],
  ['symbol', /[^]/uy],
] as const;

const lexemeAt = (source: string, start: number): readonly [Token['kind'] | 'blank', string] => {
  for (const [kind, pattern] of LEXEMES) {
    pattern.lastIndex = start;
    if (pattern.test(source)) return [kind, source.slice(start, pattern.lastIndex)];
  }
  return ['end', ''];
};

export const after = (previous: Omit<Token, 'kind' | 'text'>): Token => {
  const { source } = previous;
  let { end: start, line, lineStart } = previous;
  let [kind, text] = lexemeAt(source, start);
  while (kind === 'blank') [kind, text] = lexemeAt(source, (start += text.length));
  for (let i = previous.start; i < start; i++)
    if (source[i] === '\n') [line, lineStart] = [line + 1, i + 1];
  const spelling = kind === 'symbol' && text.startsWith('End') ? 'End.' : PASTED.get(text);
  return { kind, text: spelling ?? text, source, start, end: start + text.length, line, lineStart };
};

export const firstToken = (text: string): Token =>
  after({ source: text.replace(/\r\n?/g, '\n'), start: 0, end: 0, line: 1, lineStart: 0 });
