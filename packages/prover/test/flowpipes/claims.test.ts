import { describe, expect, it } from 'vitest';
import { flowpipePieces } from '../../src/flowpipes/notes';
import { byFlowpipes } from '../../src/flowpipes/refinement';
import { Fuel } from '../../src/fuel/fuel';
import { Enclosures } from '../../src/functions/enclosures';
import { conjuncts } from '../../src/proof/formulas';
import { entryOf, expectProves, formula, newArithmetic, settled } from '../derivation';

const search = (text, isEndless = false) => {
  const [pre, rest] = formula(text).args;
  const means = {
    arithmetic: newArithmetic(),
    enclosures: new Enclosures(),
    fuel: Fuel.of(300),
    isEndless,
  };
  return byFlowpipes(means, conjuncts(pre), rest);
};

const LOGISTIC = "0.1<=x & x<=0.2 & t=0 -> [{x'=x*(1-x), t'=1 & t<=1}]";
const SAMPLED =
  "1<=x & x<=1.1 & c=0.5 & n=0 -> [{?n<2 & c>=0.5; n:=n+1; u:=-x; c:=0; {x'=u+x^2/10, c'=1 & c<=0.5}}*]";

const CASCADE = '1<=a & a<=1.01 & b=1 & c=1 & d=1 & t=0';

describe('flowpipes', () => {
  it.each([
    ['a bound', LOGISTIC, 'x<=0.41', 'x<=0.404'],
    ['the end state', LOGISTIC, '(t=1 -> x>=0.23)', '(t=1 -> x>=0.233)'],
    ['a window', LOGISTIC, '(t>=0.5 -> x>0.15)', '(t>=0.5 -> x>0.156)'],
    [
      'an interval parameter',
      "x=1 & 1<=k & k<=1.2 & t=0 -> [{x'=-k*x^2, t'=2 & t<1}]",
      'x>0.62',
      'x>0.63',
    ],
    [
      'a division by a parameter',
      "x=1 & 2<=m & m<=2.01 & t=0 -> [{x'=-x^2/m, t'=1 & t<=1}]",
      'x>0.65',
      'x>0.67',
    ],
    [
      'a domain of several parts',
      "x=1 & t=0 -> [{x'=-x^2, t'=1 & 0<=t & t<=1 & x>=0}]",
      'x>0.49',
      'x>0.51',
    ],
    ['a sine', "x=1 & t=0 -> [{x'=sin(x), t'=1 & t<=0.5}]", 'x<1.47', 'x<1.46'],
    ['a quotient', "1<=x & x<=1.1 & t=0 -> [{x'=1/x, t'=1 & t<=1}]", 'x<1.8', 'x<1.79'],
    [
      'a negative divisor',
      "-2.1<=x & x<=-2 & t=0 -> <{x'=-1/x, t'=1 & t<=1}>",
      'x>-1.6',
      'x>-1.55',
    ],
    [
      'a quotient of functions',
      "1<=x & x<=1.1 & t=0 -> [{x'=1/exp(x), t'=1 & t<=0.5}]",
      'x<1.26',
      'x<1.25',
    ],
    [
      'four coordinates',
      `${CASCADE} -> [{a'=-a*d, b'=a-3*b, c'=b-c^2, d'=c-d, t'=1 & t<=1}]`,
      'c>0.7',
      'c>0.71',
    ],
    ['a disc', "(x-1)^2+y^2<=0.01 -> [{x'=1, y'=x*y & x<=1.5}]", 'y<0.5', 'y<0.18'],
    ['a diamond', "1<=x & x<=1.1 -> <{x'=-x^3 & x>=0.6}>", 'x<0.7', 'x<0.59'],
    [
      'a diamond at the horizon',
      "x=1 & t=0 -> <{x'=x^2, t'=1 & t<=0.5}>",
      '(t=0.5 & x>1.99)',
      '(t=0.5 & x>2.01)',
    ],
    ['a sampled loop', SAMPLED, 'x>=0.26', 'x>=0.28'],
  ])('prove %s, and not its false sibling', (_, start, holds, fails) => {
    expectProves(search(start + holds).derive(), start + holds);
    expect(search(start + fails)).toBeUndefined();
  });

  it('halve an initial set whose runs are in the target at different times', () => {
    const claim = "0<=x & x<=0.4 -> <{x'=1+x^2/10}>(1<x & x<1.3)";
    const found = search(claim);
    expect(found.cells).toBeGreaterThan(1);
    expectProves(found.derive(), claim);
  });

  it.each([
    ['past a blow-up', "x=1 & t=0 -> <{x'=x^2, t'=1}>t>=1.5"],
    ['from an unbounded set', "x<=1 & t=0 -> [{x'=x^2, t'=1 & t<=0.1}]x<=2"],
    ['along an ODE that is not smooth', "x=1 & t=0 -> [{x'=abs(x), t'=1 & t<=1}]x<=3"],
    ['past a pole', "x=1 & t=0 -> <{x'=-1/x, t'=1}>t>=0.6"],
  ])('are not found %s', (_, claim) => {
    expect(search(claim)).toBeUndefined();
  });

  it('end in a trap about an equilibrium, if that is safe', () => {
    const claim = (bound) => `x=2 & y=0 -> [{x'=-x, y'=x^2-y}](x<=1.9 | y<=${bound})`;
    expectProves(search(claim(0.3), true).derive(), claim(0.3));
    expect(search(claim(0.15), true)).toBeUndefined();
  });

  it('list their pieces side by side', () => {
    const claim = "x=1 & y=0 & t=0 -> [{x'=y, y'=-x^3, t'=1 & t<=4}]x<=1.01";
    const { labels } = expectProves(search(claim).derive(), claim);
    const parents = labels.filter(({ rule }) => rule === 'flowpipe piece').map((l) => l.parent);
    expect(parents.length).toBeGreaterThan(2);
    expect(new Set(parents).size).toBe(1);
  });

  it('can be read back from the certificate, and hold the exact solution', () => {
    const claim = `${LOGISTIC}x<=0.41`;
    const sections = flowpipePieces(expectProves(search(claim).derive(), claim)).flat();
    expect(Math.max(...sections.map(({ time }) => time))).toBeGreaterThanOrEqual(1);
    for (const { time, ranges } of sections) {
      const [low, high] = [0.1, 0.2].map((x) => 1 / (1 + (1 / x - 1) * Math.exp(-time)));
      expect(ranges.get('x')[0]).toBeLessThanOrEqual(low);
      expect(ranges.get('x')[1]).toBeGreaterThanOrEqual(high);
    }
  });
});

describe('disproofs that take time', () => {
  it.each([
    ['from a corner', `${LOGISTIC}x<=0.404`],
    ['for an unbounded parameter', "x=0 & k>0 & t=0 -> [{x'=k-x^2, t'=1 & t<=1}]x<3"],
    ['for an irrational parameter', "x=1 & k^2=2 -> [{x'=-k*x^2}]x>0.5"],
    ['of a diamond whose domain fails midway', "x=0 & h=1 -> <{x'=1, h'=(x-2)*h^2 & h>=0.5}>x>=4"],
    ['along an ODE that divides', "1<=x & x<=2 & y=0 -> [{x'=y/x, y'=1-x^2/9}]x<=3"],
    ['in a later round of a loop', `${SAMPLED}x>=0.3`],
  ])('are found %s', async (_, claim) => {
    expect((await settled(entryOf(claim), { fuel: 20_000 })).verdict).toBe('disproved');
  });
});
