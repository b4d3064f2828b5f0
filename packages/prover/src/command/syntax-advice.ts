/** What to write instead, for the slips that people bring from other languages. */
import { printable, type Diagnostic } from '@odecert/certificate';

const REACH = 80;
/** Stands for the place of the fault, in the text that the patterns below are tried on. */
const HERE = '\u0001';

const OPERAND = String.raw`-?[\w.]+`;
const RELATION = '[<>]=?';

type Slip = readonly [pattern: string, advice: string | ((...groups: string[]) => string)];

/** In order of priority. `@` is the place of the fault. */
const SLIPS: readonly Slip[] = [
  [String.raw`//.*@|/@/|@//`, 'a comment inside a formula or program is written /* … */, not //'],
  [
    String.raw`([\d.]+)@[eE]\+?(-?\d+)`,
    (digits, exponent) => {
      const power = digits === '1' ? `10^${exponent}` : `${digits}*10^${exponent}`;
      const decimal = `${Number(`${digits}e${exponent}`)}`;
      return `write ${/^\d+\.?\d*$/.test(decimal) && decimal !== '0' && digits.length < 15 ? `${decimal} or ` : ''}${power}`;
    },
  ],
  [String.raw`\*@\*`, 'write ^ for a power, as in x^2'],
  ['=@=', 'write = to compare, and := to assign'],
  ['&@&', 'write & for "and"'],
  [String.raw`\|@\|`, 'write | for "or"'],
  ['=@>|@=>', 'write -> for "implies", or >= for "at least"'],
  ['=@<', 'write <= for "at most"'],
  ['<@>|@~=', 'write != for "not equal"'],
  [
    String.raw`(\w+)(?:@''|'@')`,
    (x) => `write a second derivative as two equations: {${x}'=v, v'=…}`,
  ],
  [
    String.raw`(?:^|[\s(&|?>\]])(${OPERAND})\s*(${RELATION})\s*(${OPERAND})\s*@(${RELATION})\s*(${OPERAND})(?![\w.]|\s*(?:[+*/^(]|-(?!>)))`,
    (a, first, b, second, c) => `write ${a}${first}${b} & ${b}${second}${c}`,
  ],
  [
    String.raw`[\w)]\s*[<>]=?[^&|;]*@[<>](?!\s*[[{?])`,
    'join two comparisons with &, as in 0<x & x<1',
  ],
  [String.raw`@(\.\d+)`, (fraction) => `write 0${fraction}`],
  [
    String.raw`(\d)@([A-Za-z]\w*|\()`,
    (n, x) => `write * for a product, as in ${n}*${x === '(' ? '(…)' : x}`,
  ],
  [String.raw`@(?:and|or|not)\b`, 'write &, | and ! for "and", "or" and "not"'],
  [String.raw`[[;<]\s*(\w+)@'\s*=`, (x) => `an ODE stands in braces: {${x}'=…}`],
  [String.raw`'\s*=[^{};]*@;\s*\w+'`, "write , between the equations of an ODE: {x'=v, v'=a}"],
  [String.raw`(?<![\\\w])@?(forall|exists)\s+@?\w`, (quantifier) => `write \\${quantifier}`],
  [String.raw`@[^\0-~]`, 'write it in ASCII, as in x^2, <=, "name" or alpha'],
];

const KEYWORDS = `ArchiveEntry Theorem Lemma Definitions ProgramVariables Problem Tactic Description
  Real Bool implicit import true false`.split(/\s+/);
const FUNCTIONS = 'abs min max sqrt exp ln sin cos tan tanh arctan'.split(' ');
const SYNONYMS = new Map(
  Object.entries({ log: 'ln', atan: 'arctan', pow: '^', Variables: 'ProgramVariables' }),
);

/** Insertions, deletions, changes and swaps of neighbours (Damerau), whatever the case. */
const distance = (first: string, second: string): number => {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const d = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) d[0][j] = j;
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++) {
      const changed = d[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? d[i - 2][j - 2] + 1 : Infinity;
      d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, changed, swapped);
    }
  return d[a.length][b.length];
};

const nearest = (name: string, known: readonly string[]): string | undefined =>
  known
    .filter((other) => other !== name && Math.abs(other.length - name.length) <= 3)
    .map((other) => ({ other, gap: distance(name, other) }))
    .filter(({ gap }) => gap <= Math.floor((name.length + 1) / 3))
    .sort((a, b) => a.gap - b.gap)
    .at(0)?.other;

/** The names that come before the Problem of the entry, or before any entry. */
const declaredNames = (lines: readonly string[], entryLine: number): string[] => {
  const heads = [lines.slice(entryLine - 1, entryLine + 2_000), lines.slice(0, 2_000)].map(
    (part, i) =>
      part
        .join('\n')
        .replace(/\/\*[^]*?\*\//g, '')
        .split(i === 0 ? /\bProblem\b/ : /"/)[0]
        .replace(/"[^"]*"/g, ''),
  );
  return [...new Set(heads.join(' ').match(/[A-Za-z_]\w*/g))].filter(
    (name) => !['End', ...KEYWORDS].includes(name),
  );
};

const misspelling = (
  message: string,
  name: string,
  declared: () => string[],
): string | undefined => {
  const isUndeclared = message.includes('is not declared');
  if (isUndeclared && ['pi', 'e'].includes(name))
    return `for the constant, write import kyx.math.${name}; under Definitions`;
  const isOutline = /^expected (?:a block|an entry|the next entry|'?Real)/.test(message);
  if (!isUndeclared && !isOutline) return undefined;
  const known = isOutline
    ? KEYWORDS
    : [...declared(), ...(message.includes('function') ? FUNCTIONS : [])];
  const meant =
    (message.includes('variable') ? undefined : SYNONYMS.get(name)) ?? nearest(name, known);
  return meant && `did you mean ${meant}?`;
};

/** In `1e-3<x` the fault is placed at the term `1`, and the slip is where that breaks off. */
const lengthOfTerm = (text: string): number =>
  /^[^<>=&|]*?\b\d[\d.]*(?=[A-Za-z(])/.exec(text.slice(0, REACH))?.[0].length ?? 0;

/** `lines` are the model's, and the entry starts on `entryLine`. */
export const adviceOn = (
  { message, line, column }: Diagnostic,
  lines: readonly string[],
  entryLine: number,
): string | undefined => {
  const text = lines[line - 1] ?? '';
  const at =
    column - 1 + (message.includes('found a term') ? lengthOfTerm(text.slice(column - 1)) : 0);
  const [before, rest] = [text.slice(Math.max(0, at - REACH), at), text.slice(at, at + REACH)];
  const name = /^\w+/.exec(rest)?.[0] ?? '';
  if (message.startsWith('expected a program') && /^\w+\s*=/.test(rest))
    return `write ${name}:=… to assign`;
  if (/^(?:hint ignored: )?expected|differential symbol/.test(message))
    for (const [pattern, advice] of SLIPS) {
      const found = new RegExp(pattern.replaceAll('@', HERE)).exec(before + HERE + rest);
      if (found) return typeof advice === 'string' ? advice : printable(advice(...found.slice(1)));
    }
  if (message.startsWith("expected ';'")) {
    const previous = lines.slice(0, line - 1).findLastIndex((other) => other.trim() !== '') + 1;
    return `write ; at the end of ${before.trim() === '' ? `line ${previous}` : 'the statement before it'}`;
  }
  return misspelling(message, name, () => declaredNames(lines, entryLine));
};
