/** Printed formulas in mathematical notation. Unlike MathML, this breaks into lines. */
import { markup, type Content } from './markup';

const TOKEN =
  /\\forall |\\exists |[A-Za-z_][\w₀-₉]*|\^\(1\/2\)|\^-?\d+|\(\)|<->|->|:=\*?|\+\+|[<>!]=|[^]/g;

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['\\forall ', '∀'],
  ['\\exists ', '∃'],
  ['<->', '↔'],
  ['->', '→'],
  ['++', '∪'],
  // A declared constant is upright, which tells it from a variable.
  ['()', ''],
  ['|', '∨'],
  ['!', '¬'],
  ["'", '′'],
  [':=*', '\u00a0:=\u00a0∗'],
]);

const RELATIONS: ReadonlyMap<string, string> = new Map([
  ['<=', '≤'],
  ['>=', '≥'],
  ['!=', '≠'],
  ...['=', '<', '>', ':='].map((same): [string, string] => [same, same]),
]);

/** Whether a token is the end of a term, so that a `<`, `>`, `-` or `*` after it is an operator. */
const endsTerm = (token: string): boolean => /[\w₀-₉)']$/.test(token);

export const typeset = (printed: string): Content => {
  const tokens = printed.match(TOKEN) ?? [];
  let amongEquations = false;
  return tokens.map((token, i): Content => {
    const infix = i > 0 && endsTerm(tokens[i - 1]);
    if (token === "'" || token === '}') amongEquations = token === "'";
    if (token === '&') {
      const symbol = amongEquations ? '&' : '∧';
      amongEquations = false;
      return symbol;
    }
    if (/^[A-Za-z_]/.test(token)) {
      const upright =
        ['true', 'false', 'pi', 'if', 'else'].includes(token) || tokens.at(i + 1)?.startsWith('(');
      return upright ? token : markup`<i>${token}</i>`;
    }
    if (token.startsWith('^'))
      return markup`<sup>${token.replace(/[\^()]/g, '').replace('-', '−')}</sup>`;
    if (token === '*') return infix ? '·' : markup`<sup>∗</sup>`;
    if (token === '+' || token === '-') {
      const sign = token === '+' ? '+' : '−';
      return infix ? ` ${sign}\u00a0` : sign;
    }
    if (!infix && (token === '<' || token === '>')) return token === '<' ? '⟨' : '⟩ ';
    if (token === ']') return '] ';
    const relation = RELATIONS.get(token);
    return relation === undefined ? (SYMBOLS.get(token) ?? token) : `\u00a0${relation}\u00a0`;
  });
};
