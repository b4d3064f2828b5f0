import { readFileSync } from 'node:fs';
import { readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { TABLE } from '../../src/tactics/table';
import { entryOf, settled } from '../derivation';

const archive = (name, problem, script = 'auto') =>
  `Theorem "${name}" Problem ${problem} End. Tactic "proof" ${script} End. End.\n`;

/** The rows that take a goal apart or do arithmetic, and so guess nothing. */
const UNGUESSING = [
  'proof or disproof',
  'implication',
  'conjunction',
  'universal',
  'assumed box',
  'assignment',
  'any value',
  'test',
  'choice',
  'sequence',
  'domain at the start',
  'ODE without effect',
  'arithmetic',
];

/** The verdict on the last entry, with these rows beside those that guess nothing. */
const verdictBy = async (rows, text, options = {}) => {
  const entries = readModel(text, 'm');
  const kept = [...UNGUESSING, ...rows];
  const without = TABLE.map(({ name }) => name).filter((name) => !kept.includes(name));
  const before = entries.slice(0, -1);
  return (await settled(entries.at(-1), { fuel: 500, before, without, ...options })).verdict;
};

const CASES = [
  ['existsR', ['advised witness'], 'y=1 -> \\exists x (x<=2*y & [z:=x;]z>=K)', 'existsR("2*y", 1)'],
  [
    'existsRmon',
    ['advised condition on a witness', 'quantifiers', 'advised induction'],
    'z=2 -> \\exists x [{z:=x^2;}*]z>=K',
    'existsRmon("x^2=2", 1); loop("z>=2", 1)',
  ],
  ['loop', ['advised induction'], 'x=2 & y=1 -> [{x:=x+y; y:=2*y;}*]x>=K', 'loop("x>=2&y>=1", 1)'],
  [
    'loop with old',
    ['advised induction'],
    'x=y+2 -> [{x:=x+1; y:=y+1;}*]x-y>=K',
    'loop("x-y=old(x)-old(y)", 1)',
  ],
  [
    'dC',
    ['advised cuts'],
    "x=2 & y=0 -> [{x'=y^3, y'=1+y^2}]x>=K",
    'dC("y<0", 1); dC("y>=0", 1); dC("x>=old(x)", 1)',
  ],
  ['dC with a numbered variable', ['advised cuts'], "x=2 -> [{x'=x^2}]x>=K", 'dC("x>=x_3", 1)'],
  [
    'dG',
    ['advised ghosts', 'advised cuts'],
    "x=3 -> [{x'=2-x}]x>K",
    `dG("{z'=z}", "(x-2)*z=1&z>0", 1); dC("z>0", 1); dC("(x-2)*z=1", 1)`,
  ],
  [
    'MR',
    ['advised formula after a program', 'hints and postcondition'],
    "x=2 -> [{x'=x^2}][x:=x+y^2;]x>=K",
    'MR("x>=2", 1)',
  ],
  [
    'cut',
    ['advised lemmas', 'hints and postcondition'],
    "x=2 & k=x+y^2 -> [{x'=k*x^2, y'=x}]x>=K",
    'cut("k<0"); cut("k>0")',
  ],
];

describe.each(CASES)('the advice %s', (_, rows, problem, script) => {
  const text = (bound) => archive('claim', problem.replace('K', bound), script);

  it('leads to a proof that is not found without it', async () => {
    expect(await verdictBy(rows, text('2'))).toBe('proved');
    expect(await verdictBy(rows, text('2'), { ignoreTactics: true })).toBe('unknown');
  });

  it('does not prove a false sibling', async () => {
    expect(await verdictBy(rows, text('2.5'))).toBe('unknown');
  });
});

describe('advice', () => {
  it('splits a goal by a disjunction', async () => {
    const problem = "x=0 & k=y & y!=0 -> [{x'=k*(1+x^2), y'=1}](k>0 & x>=0 | k<0 & x<=0)";
    const text = archive('claim', problem, 'cut("k>0|k<0")');
    const rows = ['advised lemmas', 'hints and postcondition'];
    expect(await verdictBy(rows, text)).toBe('proved');
  });

  it.each([
    ['is not linear', `dG("{z'=z^2}", "x*z=1", 1)`],
    ['is not new', `dG("{x'=1}", "x>0", 1)`],
    ['divides by an evolving variable', `dG("{z'=z/x}", 1)`],
  ])('ignores a ghost that %s', async (_, script) => {
    const text = archive('claim', "x=1 -> [{x'=-1}]x>0", script);
    expect(await verdictBy(['advised ghosts', 'hints and postcondition'], text)).toBe('unknown');
  });

  const loop = '[{x:=x+y; y:=2*y;}*]';
  const rows = ['earlier entries', 'advised induction'];

  it('proves an earlier entry by its own script, and uses it', async () => {
    const text =
      archive('step', 'x>=1 & y>=1 -> [x:=x+y; y:=2*y;](x>=1 & y>=1)') +
      archive('always', `x>=1 & y>=1 -> ${loop}x>=1`, 'loop("x>=1&y>=1", 1); useLemma("step")') +
      archive('claim', `x=2 & y=3 -> ${loop}x>0`, 'useLemma("always")');
    expect(await verdictBy(rows, text)).toBe('proved');
    expect(await verdictBy(rows, text, { ignoreTactics: true })).toBe('unknown');
  });

  it('does not trust an earlier entry', async () => {
    const text =
      archive('false', `x>=1 -> ${loop}x>=1`) +
      archive('claim', `x=2 -> ${loop}x>0`, 'useLemma("false")');
    expect(await verdictBy(rows, text)).toBe('unknown');
  });

  it("reads old(x) in a loop's hint as the value before the loop", async () => {
    const problem = (step) => `x>=z -> [{x:=x+${step};}*@invariant(x>=old(x))]x>=z`;
    expect(await verdictBy(['induction'], archive('claim', problem('1')))).toBe('proved');
    expect((await settled(entryOf(problem('-1')), { fuel: 500 })).verdict).toBe('disproved');
  });

  it('proves the example', async () => {
    const path = new URL('../../../../examples/ferry.kyx', import.meta.url);
    const [entry] = readModel(readFileSync(path, 'utf8'), 'ferry');
    expect((await settled(entry, { fuel: 2_000 })).verdict).toBe('proved');
  });
});
