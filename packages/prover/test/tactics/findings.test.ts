import { encodeCertificate } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { entryOf, settled } from '../derivation';

const outcomeOf = (problem, options) => settled(entryOf(problem), options);

describe('what the user is told', () => {
  it('shows the ghosts, their initial values and the cofactor in the JSON', async () => {
    const { certificate } = await outcomeOf(
      "u^2+v^2<1 -> [{u'=-v+u/4*(1-u^2-v^2), v'=u+v/4*(1-u^2-v^2)}] u^2+v^2<1",
    );
    const json = new TextDecoder().decode(encodeCertificate(certificate, 'json'));
    for (const text of ['-(u^2+v^2)/2', "y'=-g*y", "z'=g/2*z", 'y=1 and z=1'])
      expect(json).toContain(text);
  });

  it('shows the open goal, the hint that it came from, and a counterexample to it', async () => {
    const { verdict, reason } = await outcomeOf("x=1 -> [{x'=x^2}@invariant(x<=5)] x<=6", {
      timeout: 10,
    });
    expect(verdict).toBe('unknown');
    expect(reason).toMatch(
      /open goal: -x\^2>=0[^]*from the hint x<=5[^]*from the ODE \{x'=x\^2\}[^]*fails at x=5/,
    );
  });

  it('shows a violation that only simulation finds as a suspicion', async () => {
    const { verdict, reason } = await outcomeOf("x=1 -> [{x'=x^2}] x<=6", { timeout: 10 });
    expect(verdict).toBe('unknown');
    expect(reason).toMatch(/suspicion: .* x=1\b/);
  });

  it('gives the values of a counterexample', async () => {
    expect((await outcomeOf('x^2=4 -> x>0')).counterexample).toBe('x=-2');
  });

  it('warns of a hint that was not proved', async () => {
    const { verdict, warnings } = await outcomeOf("x>0 -> [{x'=-x}@invariant(x>1)] x>0");
    expect([verdict, warnings]).toEqual(['proved', ['the hint x>1 was not proved']]);
  });

  it.each([
    ["x^2<0 -> [{x'=1}] x<0", ['the claim is vacuous: its precondition cannot hold']],
    [
      "x>1 -> [{x'=1 & x<0}] x=7",
      ["the claim is vacuous: its precondition and the ODE's domain cannot hold together"],
    ],
    ["x>1 -> [{x'=1 & x>0}] x>1", []],
  ])('warns of vacuity in %s', async (problem, warnings) => {
    expect((await outcomeOf(problem)).warnings).toEqual(warnings);
  });

  it('prints a loop invariant that proves the claim when pasted', async () => {
    const claim = (hint) => `x=0 & y=1 -> [{x:=x+y; y:=2*y;}*${hint}] x>=0`;
    const { invariants } = await outcomeOf(claim(''));
    expect(invariants).toHaveLength(1);
    expect(await outcomeOf(claim(invariants[0].text))).toMatchObject({
      verdict: 'proved',
      invariants: [],
      warnings: [],
    });
  });
});

describe('choices in a row', () => {
  it.each([
    ['assignments', (i) => `{x:=2*x; ++ x:=2*x+${i + 1};}`],
    ['conditionals', (i) => `if (y${i}>0) {x:=x+y${i};} else {x:=x-y${i};}`],
    ['ODEs', (i) => `{{x'=${i + 1}} ++ {x'=-x}}`],
  ])('of %s need steps in proportion to their number', async (_, round) => {
    const steps = async (n) => {
      const rounds = Array.from({ length: n }, (_, i) => round(i));
      return (await outcomeOf(`x>=0 -> [${rounds.join(' ')}] x>=0`)).certificate.steps.length;
    };
    expect(await steps(16)).toBeLessThan(3 * (await steps(8)));
  });
});
