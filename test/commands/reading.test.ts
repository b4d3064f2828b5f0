import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DECAY, entry, library, ROOT, workspace } from './workspace';

const FOLDER = join(ROOT, 'fixtures/reading');
const fixture = (name) => fs.readFileSync(join(FOLDER, `${name}.kyx`));

/** For each file: its verdicts, and a part of the reason or of the one warning. */
const EXPECTED = {
  'demonic-repetition': [['unsupported'], 'a hybrid game'],
  'exercise-blank': [['unsupported'], 'a blank to fill in'],
  'file-level-definitions': [['proved', 'proved']],
  'hint-brackets': [['error'], 'in the hint of line 3'],
  'invisible-in-comment': [['error'], '*\\u{200b}/'],
  'leading-point': [['error'], "found '.5'"],
  'minus-after-divide': [['proved'], 'a/-b/c is read as (a/-b)/c'],
  'old-in-definition': [['proved']],
  'old-sorts': [['proved']],
  'pi-not-imported': [['disproved'], 'pi is not declared'],
  'program-binds-parameter': [['unsupported'], 'binds its parameter x'],
  'reordering-in-comment': [['error'], '\\u{202e}'],
  'several-binders': [['proved']],
  'slashes-in-tactic': [['proved', 'disproved']],
  'unclosed-hint': [['error'], 'in the hint of line 3'],
  'undeclared-name': [['disproved'], 'X is not declared'],
  vacuous: [['proved']],
  'windows-1252': [['proved']],
};

it('reads each troublesome file alike in both commands', () => {
  const w = workspace();
  fs.cpSync(FOLDER, w.at('models'), { recursive: true });
  expect(w.list('models')).toEqual(Object.keys(EXPECTED).map((name) => `${name}.kyx`));
  for (const { status, results } of [w.prove('models', '--fuel', '3000'), w.check('models')]) {
    expect(status).toBe(2);
    for (const [name, [verdicts, remark]] of Object.entries(EXPECTED)) {
      const own = results.filter(({ model }) => model === join('models', `${name}.kyx`));
      const remarks = own.flatMap(({ reason, warnings }) => reason ?? warnings);
      expect([name, own.map(({ verdict }) => verdict)]).toEqual([name, verdicts]);
      if (name !== 'vacuous')
        expect(remarks).toEqual(remark ? [expect.stringContaining(remark)] : []);
    }
  }
});

it('applies definitions before the entries to one that is selected', () => {
  const w = workspace({ 'm.kyx': fixture('file-level-definitions') });
  expect(w.prove('m.kyx', '--entry', 'Second').status).toBe(0);
  expect(w.check('m.kyx', '--entry', 'Second').results).toMatchObject([{ claim: '-1<0' }]);
});

it('escapes invisible characters in names, in every output', () => {
  const w = workspace({ 'm.kyx': entry('a\u200db\u202e', 'x=x') });
  const records = ['--junit', 'j.xml', '--receipt', 'r.json'];
  const runs = [[], ['--json']].flatMap((flags) => [
    w.odecert('prove', 'm.kyx', ...flags),
    w.checker('m.kyx', ...records, ...flags),
  ]);
  const outputs = [
    ...runs.map(({ stdout }) => stdout),
    `${w.read('j.xml')}`,
    `${w.read('r.json')}`,
  ];
  for (const text of outputs) {
    expect(text).toMatch(/\\u\{?200d/);
    expect(text).not.toMatch(/\p{Cf}/u);
  }
});

describe("the reader's warnings", () => {
  const [MODEL, DOUBT] = [entry('Typo', 'z>0 -> z>=0') + DECAY, 'z is not declared'];
  const doubts = [[expect.stringContaining(DOUBT)], []];

  it('reach the terminal, JSON, JUnit and the receipt', () => {
    const w = workspace({ 'm.kyx': MODEL });
    expect(w.odecert('prove', 'm.kyx')).toMatchObject({ status: 0, stderr: doubts[0][0] });
    const checked = w.checker('m.kyx', '--junit', 'j.xml', '--receipt', 'r.json');
    expect(checked).toMatchObject({ status: 0, stderr: doubts[0][0] });
    const { predicate } = JSON.parse(w.read('r.json'));
    for (const { results } of [w.prove('m.kyx'), w.check('m.kyx'), predicate])
      expect(results.map(({ warnings }) => warnings)).toEqual(doubts);
    expect(`${w.read('j.xml')}`).toMatch(/name="Typo".*<system-err>.*z is not declared/);
  });

  it('make the entry an error with --strict', () => {
    const w = workspace({ 'm.kyx': MODEL });
    w.prove('m.kyx');
    for (const run of [w.prove('m.kyx', '--strict'), w.check('m.kyx', '--strict')]) {
      expect(run).toMatchObject({ status: 2, verdicts: ['error', 'proved'] });
      expect(run.results[0].reason).toContain(`--strict: ${DOUBT}`);
    }
  });

  it('reach the library, which can be strict too', async () => {
    const { prove, check } = await library();
    const proved = await prove(MODEL);
    const certificates = proved.map(({ certificate }) => certificate);
    for (const results of [proved, check(MODEL, certificates)])
      expect(results.map(({ warnings }) => warnings)).toEqual(doubts);
    const strict = [
      await prove(MODEL, { strict: true }),
      check(MODEL, certificates, { strict: true }),
    ];
    for (const results of strict)
      expect(results.map(({ verdict }) => verdict)).toEqual(['error', 'proved']);
  });
});

it('says on the first line of a syntax error what to write instead', () => {
  const slips = [
    ['x>1e-3', 'write 0.001 or 10^-3'],
    ['x>2.5E3', 'write 2500 or 2.5*10^3'],
    ['x+1e-3<y', 'write 0.001'],
    ['x**2>=0', 'write ^'],
    ['x==1', 'write = to compare'],
    ['x>0 && x>1', 'write & for'],
    ['x>0 || x>1', 'write | for'],
    ['x>0 // positive\n', '/* … */'],
    ["[{x''=-x}]x>0", "{x'=v, v'=…}"],
    ['0<x<1 -> x>0', 'write 0<x & x<1'],
    ['-1<=x+1<=1', 'join two comparisons with &'],
    ['[x:=1 y:=2;]x>0', 'write ; at the end'],
    ['[x=1;]x>0', 'write x:=…'],
    ["[{x'=1; y'=2}]x>0", 'write , between the equations'],
    ['forall x x>0', 'write \\forall'],
    ['2x>0', '2*x'],
    ['sqr(x)>0', 'did you mean sqrt?'],
  ];
  const w = workspace({ 'm.kyx': slips.map(([claim], i) => entry(`e${i}`, claim)).join('') });
  expect(w.prove('m.kyx').results.map(({ reason }) => reason.split('\n')[0])).toEqual(
    slips.map(([, advice]) => expect.stringContaining(advice)),
  );
  expect(w.checker('m.kyx').stdout).not.toMatch(/write |did you mean/);
});

it('advises on a misspelt variable, and on a hint that it cannot read', () => {
  const w = workspace({
    'a.kyx': 'ProgramVariables Real speed; End. Problem sped^2>=0 End.',
    'b.kyx': entry('Hint', "x>0 -> [{x'=1}@invariant(x>0 && y=y)]x>0"),
  });
  expect(w.prove('a.kyx', 'b.kyx').results).toMatchObject([
    { verdict: 'proved', warnings: [expect.stringContaining('did you mean speed?')] },
    { verdict: 'proved', warnings: [expect.stringMatching(/hint ignored.*write & for/)] },
  ]);
});
