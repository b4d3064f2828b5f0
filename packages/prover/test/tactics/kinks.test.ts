import { expect, it } from 'vitest';
import { entryOf, settled } from '../derivation';

it.each([
  ['an outflow', "h=4 -> [{h'=1-sqrt(h) & h>=0}](h<=4 & h>=0.5)"],
  ['a saturation', "x=1 -> [{x'=-max(-1, min(1, x))}](x>=0 & x<=2)"],
  ['a saturation with parameters', "k>0 & U>0 & x<=r -> [{x'=min(U, k*(r-x))}]x<=r"],
  ['drag, up to its terminal speed', "v=0 -> [{v'=9-v*abs(v)}]v<=3"],
  ['drag on an oscillator', "x=1 & v=0 -> [{x'=v, v'=-x-v*abs(v)}]x<=1"],
  ['a norm', "sqrt(x^2+y^2)<=2 -> [{x'=-y-x, y'=x}]sqrt(x^2+y^2)<=2"],
  ['a distance', "x=3 & y=0 -> [{x'=-y, y'=x}]sqrt((x-1)^2+y^2)>=1"],
  ['a distance with a parameter', "d>0 & sqrt(x^2+y^2)>d -> [{x'=x-y, y'=x}]sqrt(x^2+y^2)>d"],
])('proves the bound on %s', async (_, claim) => {
  const outcome = await settled(entryOf(claim));
  expect(outcome.verdict, outcome.reason).toBe('proved');
});

it('does not prove that a solution rests where another one leaves', async () => {
  const outcome = await settled(entryOf("x=0 -> [{x'=sqrt(x) & x>=0}]x<=0"), { fuel: 500 });
  expect(outcome.verdict).toBe('unknown');
});
