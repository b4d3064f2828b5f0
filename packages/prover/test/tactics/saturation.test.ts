import { readFileSync } from 'node:fs';
import { domainOf, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { conjuncts } from '../../src/proof/formulas';
import { Flow } from '../../src/invariance/flow';
import { saturate } from '../../src/tactics/odes/saturation';
import { entryOf, formula, newArithmetic, settled } from '../derivation';

const textbook = readFileSync(
  new URL('../../../../fixtures/models/textbook.kyx', import.meta.url),
  'utf8',
);

const flowOf = (text) => {
  const [
    pre,
    {
      args: [system, post],
    },
  ] = formula(text).args;
  return new Flow(
    newArithmetic(),
    [...conjuncts(pre), ...conjuncts(domainOf(system))],
    system,
    post,
  );
};

describe('textbook.kyx', () => {
  it.each(readModel(textbook, 'textbook'))('$name is proved without hints', async (entry) => {
    expect(entry.hints.size).toBe(0);
    const outcome = await settled(entry);
    expect(outcome.verdict, outcome.reason).toBe('proved');
  });
});

describe('saturate', () => {
  it.each([
    [
      'independent parts',
      "x^2+y^2<=1 & u=1 & v=0 -> [{x'=y, y'=-x-y, u'=v, v'=-u^3}](x<=2 & v<=1)",
    ],
    [
      'a quotient in the precondition',
      "b>0 & c>=0 & x+v^2/(2*b)<=m -> [{x'=v, v'=-b-c*v^2 & v>=0}]x<=m",
    ],
    [
      'a parameter that a case split fixes',
      "x=0 & (x>1 -> k=-1) & (x<=1 -> k=2) -> [{x'=1-k*x}]x<=1",
    ],
    ['an angle in an interval', "-0.5<=a & a<=0.5 & w=0 -> [{a'=w, w'=-sin(a)}]w<=1"],
    [
      'a bounded horizon',
      "0.9<=x & x<=1.1 & y=0 & t=0 -> [{x'=y, y'=x+x^2/10, t'=1 & t<=1}]x<=2.5",
    ],
  ])('handles %s', (_, text) => {
    expect(saturate(flowOf(text), Fuel.of(60_000))).toBe(true);
  });

  it('makes no cut once simulation has shown that the claim is false', () => {
    const flow = flowOf("x=1 & y=0 -> [{x'=y, y'=-x}]x>=0");
    expect(saturate(flow, Fuel.UNLIMITED)).toBe(false);
    expect(flow.hypotheses).toEqual([]);
  });

  it('gives up when its time has passed', () => {
    expect(saturate(flowOf("x^2+y^2<=1 -> [{x'=y, y'=-x-y}]x<=2"), Fuel.of(0))).toBe(false);
  });
});

it.each([
  ['x^2+y^2<=1', "x'=y, y'=x-x^3-y/2", 'x<=3'],
  ['a=1 & b=2 & c=0', "a'=c-a*b, b'=c-a*b, c'=a*b-c", 'b>=1'],
])(
  'proves %s again from the printed invariants, with nothing left to find',
  async (pre, ode, post) => {
    const { invariants } = await settled(entryOf(`${pre} -> [{${ode}}]${post}`));
    expect(invariants).toHaveLength(1);
    const again = await settled(entryOf(`${pre} -> [{${ode}}${invariants[0].text}]${post}`));
    expect(again).toMatchObject({ verdict: 'proved', invariants: [], warnings: [] });
  },
);
