import { describe, expect, it } from 'vitest';
import { settle } from '../../src/settle';
import { TABLE } from '../../src/tactics/table';
import { entryOf, settled } from '../derivation';

/** A prover without invariant generators or disproofs that take time, so that small claims stay open. */
const without = TABLE.filter(
  ({ priority, name }) => priority > 0 && !name.startsWith('violating runs'),
).map(({ name }) => name);
const weakly = (problem) => settle(entryOf(problem), { without, fuel: 3_000 });

describe('an unknown', () => {
  const hard = entryOf("x^2+y^2<=1 -> [{x'=y, y'=x-x^3-y/2}]x<=3");

  it.each([
    ['fuel', { fuel: 1 }, /the fuel ran out[^]*raise --fuel/],
    ['timeout', { timeout: 1e-9 }, /the time ran out[^]*raise --timeout/],
    ['exhausted', { without }, /every method was tried[^]*give the ODE an @invariant/],
  ])('says that it stopped as %s', (stopped, options, reason) => {
    const outcome = settle(hard, options);
    expect(outcome).toMatchObject({ verdict: 'unknown', stopped, warnings: [] });
    expect(outcome.reason).toMatch(reason);
    expect(outcome.reason).toContain('true as far as we can see, but not proved');
  });

  it('shows the open goal with its line, its path and the hypotheses that matter', () => {
    const { open, reason, warnings } = weakly(`x=0 & y=1 & k>0 & z=5 ->
      [{ z:=z+k;
         ++ x:=x+y; y:=2*y;
      }*]
      (z>=5 & x>=0)`);
    expect(open).toHaveLength(1);
    expect(open[0]).toMatchObject({ line: 5, suggestion: expect.stringMatching(/stronger/) });
    expect(open[0].goal).toMatch(/x=x_0\+y_0.* -> x>=0$/);
    expect(open[0].goal).not.toMatch(/[kz]/);
    expect(open[0].origin).toEqual([
      'the branch x:=x+y; y:=2*y; (line 3)',
      'the preservation of the loop invariant z>=5 & x>=0 (line 2)',
    ]);
    expect(reason).toMatch(/of \d goals closed[^]*does not show that the claim is false/);
    expect(warnings).toEqual([]);
  });

  it('offers an assumption that it has tried', () => {
    const { reason } = settle(entryOf("x=1 & v=0 & m>0 -> [{x'=v, v'=-x^3-b*v}]x<=1"), {
      without: TABLE.filter(({ takes }) => takes.includes('disproof')).map(({ name }) => name),
      fuel: 300,
    });
    expect(reason).toContain('suggestion: assume b>=0; the claim is then proved');
  });

  it('tells a suspicion from a hint that is not inductive', () => {
    const { reason, warnings } = weakly("x=1 -> [{x'=x^2}@invariant(x<=5)] x<=6");
    expect(reason).toMatch(/suspicion: .* x=1\b/);
    expect(warnings).toEqual([
      expect.stringMatching(/x<=5 on line 1 is not inductive: it holds at x=5/),
    ]);
  });
});

describe('a hint', () => {
  it.each([
    [
      "x=1 -> [{x'=-x}@invariant(x>1)] x>0",
      /^the hint x>1 on line 1 is false at the start: it fails at x=1$/,
    ],
    ['x=1 -> [{x:=x+1;}*@invariant(x>0, x>2)] x>0', /false at the start: x>2 fails at x=1$/],
    [
      'x=0 & y=1 -> [{x:=x+y; y:=2*y;}*\n@invariant(x>=0)] x>=0',
      /on line 2 is not inductive: it holds at x=.*, y=-/,
    ],
  ])('is blamed with a state in %s', async (claim, warning) => {
    expect(await settled(entryOf(claim))).toMatchObject({
      verdict: 'proved',
      warnings: [expect.stringMatching(warning)],
    });
  });

  it.each([
    "19<=x & x<=21 -> [{if (x<20) {u:=30;} else {u:=10;} t:=0; {x'=(u-x)/10, t'=1 & t<=1}}*@invariant(18<=x & x<=22)](18<=x & x<=22)",
    "x=0 & v=0 -> [{x'=v, v'=1}@invariant(v>=0, x>=0)]x>=0",
  ])('is not blamed when it is right, whether or not the proof is found: %s', (claim) => {
    for (const fuel of [2, 3_000]) expect(settle(entryOf(claim), { fuel }).warnings).toEqual([]);
  });
});

describe('a disproof', () => {
  it.each([
    ["x>=0 -> [{x'=b}]x>=0", ['b>0']],
    ["x>=0 & b<0 -> [{x'=b}]x>=0", []],
  ])('of %s offers the assumptions %j', (claim, offered) => {
    const { verdict, found } = settle(entryOf(claim), { fuel: 1_000 });
    expect([verdict, found.map(({ text }) => text)]).toEqual(['disproved', offered]);
  });
});
