/** Text that a reviewer and the reader could take differently, and the syntax of older archives. */
import { describe, expect, it } from 'vitest';
import { decodeText, print, readModel } from '../src';

const titled = (name, problem, rest = '') =>
  `ArchiveEntry "${name}" ProgramVariables Real x, y; End. Problem ${problem} End. ${rest}\nEnd.\n`;
const outline = (text) =>
  readModel(text, 'm').map(
    ({ name, status, claim }) => `${name}: ${claim ? print(claim) : status}`,
  );
const NEXT = titled('B', 'false');

describe('an entry is an error, and the next is still read', () => {
  it.each([
    ['a direction control in a comment', 'true /* \u202e */'],
    ['a direction mark in a comment', 'true /* \u200f */'],
    ['a backspace in a comment', 'true /* \b */'],
    ['an escape in a comment', 'true /* \x1b[2K */'],
    ['a soft hyphen in the end of a comment', 'true /* *\u00ad/ & false /* */'],
    ['a variation selector in the end of a comment', 'true /* *\ufe0f/ & false /* */'],
    ['a look-alike of the end of a comment', 'true /* ∗/ & false /* */'],
    ['an invisible character in the start of a comment', 'x/\u200b* 2 */ y>0'],
    ['a leading point', '.5<=x'],
    ['a point between spaces in a term', '1. 5<=x'],
    ['// in a formula', 'false // | true\n'],
    ['// that is a quotient and a comment', 'x>0 //**/ 1 | true\n'],
    ['// in a hint', '[{x:=-1;}*@invariant(x>0 // ) ?false; {?true;}@invariant(\n)]x>0'],
    [
      'a look-alike of the start of a comment, in a hint',
      '[{x:=-1;}*@invariant(x>0 /∗ ) ?false; {?true;}@invariant( */)]x>0',
    ],
    [
      'a look-alike of //, in a hint',
      '[{x:=-1;}*@invariant(x>0 ∕∕ ) ?false; {?true;}@invariant(\n)]x>0',
    ],
    [
      'a hint that a square bracket closes',
      "[{x'=1}@invariant(x>0]false & [{x'=1}@invariant(true))]true",
    ],
    ['a hint that a brace closes', '[{{x:=1;}*@invariant(x>0}]false'],
  ])('with %s', (_, problem) =>
    expect(outline(titled('A', problem) + NEXT)).toEqual(['A: error', 'B: false']),
  );
});

it.each([
  ['a comment', 'Tactic "t" QE /* End.', 'Tactic "t" QE /* done */ End.'],
  ['a string', 'Tactic "t" cut("x>0) End.', 'Description "fine".'],
])('does not let %s in a tactic swallow the next entry in silence', (_, first, second) => {
  const entries = readModel(titled('A', 'true', first) + titled('B', 'false', second), 'm');
  expect(entries.map(({ status }) => status)).toContain('error');
});

it('takes // as a comment in tactics, and between blocks and declarations', () => {
  const text = `// an archive /*
    ArchiveEntry "A" // its "name
    Definitions Real c = 1; // one /*
    End. Problem c>0 End. Tactic "t" QE // End. /*
    End. End. // the next
    ${NEXT}`;
  expect(outline(text)).toEqual(['A: 1>0', 'B: false']);
});

describe('a definition that seems to be in a // comment is not read', () => {
  const HIDDEN = 'Real sin(Real a) = 0;';

  it('in a shared definition that nothing uses', () => {
    const shared = `SharedDefinitions Real u = 1 // was 2; ${HIDDEN} Real w = 1\n; End.\n`;
    expect(outline(shared + titled('A', 'sin(x)=0'))).toEqual(['m: error', 'A: error']);
  });

  it.each(['\r', '\r\r', '\v', '\f', '\u2028', '\u2029'])('after the line end %j', (end) => {
    const text = titled('A', 'sin(x)=0', `Definitions // once:${end}${HIDDEN}\nEnd.`);
    expect(outline(text + NEXT)).toEqual(['A: error', 'B: false']);
  });
});

it.each(['\n', '\r\n', '\r', '\r\r\n'])(
  'ends a // comment in a file whose lines end in %j',
  (end) => {
    const text = titled('A', 'c>0', 'Definitions // one\nReal c = 1;\n\f\nEnd.');
    expect(outline(text.replaceAll('\n', end))).toEqual(['A: 1>0']);
  },
);

it.each([
  ['Real area(R) = 3*R^2;', 'm: error'],
  ['Real area(Real R) = 3*R^2;', 'm: 3*1^2=3*2^2'],
  ['R area(R r) = R*r^2;', 'm: R*1^2=R*2^2'],
  ['R area(R);', 'm: area(1)=area(2)'],
])('does not take the sort R for a variable in %s', (definition, result) => {
  const blocks = `Definitions ${definition} End. ProgramVariables Real R; End.`;
  expect(outline(`${blocks} Problem area(1)=area(2) End.`)).toEqual([result]);
});

it.each(['مرحبا بالعالم', 'می\u200cخواهم', 'שלום', 'नमस्ते', '安全', '👩\u200d🔬'])(
  'welcomes the prose %s',
  (prose) =>
    expect(outline(titled('A', `true /* ${prose} */`, `Description "${prose}".`))).toEqual([
      'A: true',
    ]),
);

it('decodes Windows-1252 by its own table', () =>
  expect(decodeText(Buffer.from('x\x92 \x96 \x80 \xe9', 'latin1'))).toBe('x’ – € é'));

it.each([
  ['a label', 'Theorem one: "A" Problem true End. End one.', 'A: true'],
  ['another label at the end', 'Theorem one: "A" Problem true End. End two.', 'A: error'],
  ['several binders', 'Problem \\exists x, y x>y End.', 'm: \\exists x \\exists y x>y'],
  ['old sorts', 'Functions. R c() = (2). B p(R a) <-> (a>c()). End. Problem. p(3) End.', 'm: 3>2'],
  ['old in a claim', 'Definitions Bool p(Real a) <-> a>old(a); End. Problem p(1) End.', 'm: error'],
])('reads %s', (_, text, result) => expect(outline(text)).toEqual([result]));

it.each([
  ['Definitions HG g ::= {x:=1;}; End. Problem true End.', 'a hybrid game (HG)'],
  ['Problem [x:=×;]true End.', 'a hybrid game (×)'],
  ['Definitions package a.b; End. Problem true End.', 'a package declaration'],
  ['Functions. R f(R) = (.^2). End. Problem f(1)>0 End.', 'a dot argument'],
  ['Problem [__________]true End.', 'a blank to fill in'],
])('names what is unsupported in %s', (text, construct) =>
  expect(readModel(text, 'm')).toMatchObject([
    { status: 'unsupported', problem: { message: expect.stringContaining(construct) } },
  ]),
);

it.each([
  ['x/-y/2>0', 1],
  ['x/-y*2>0', 1],
  ['x/-y>0', 0],
  ['x/(-y)/2>0', 0],
])('warns of %s %i times', (problem, count) =>
  expect(readModel(titled('A', problem), 'm')[0].warnings).toHaveLength(count),
);
