import { describe, expect, it } from 'vitest';
import { encodeCertificate } from '../../src/encoding';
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
