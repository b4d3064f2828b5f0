import { readFileSync } from 'node:fs';
import { readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { chain } from '../../../../bench/families';
import { Fuel } from '../../src/fuel/fuel';
import { Flow } from '../../src/invariance/flow';
import { SaturationMemory } from '../../src/tactics/odes/saturation-memory';
import { entryOf, formula, newArithmetic, settled } from '../derivation';

const textbook = readFileSync(
  new URL('../../../../fixtures/models/textbook.kyx', import.meta.url),
  'utf8',
);

describe('textbook.kyx', () => {
  it.each(readModel(textbook, 'textbook'))('$name is proved without hints', async (entry) => {
    const outcome = await settled(entry, { ignoreHints: true });
    expect(outcome.verdict, outcome.reason).toBe('proved');
  });
});

const chainOf = (n) => readModel(chain(n), 'chain')[0];

describe('saturation', () => {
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
  ])('handles %s', async (_, text) => {
    expect((await settled(entryOf(text))).verdict).toBe('proved');
  });

  it('tries a cut again that failed only for lack of fuel', () => {
    const [start, goal] = [formula('x^2+y^2<=1'), formula("[{x'=y, y'=-x-y}]x<=2")];
    const flow = new Flow(newArithmetic(), [start], ...goal.args);
    const memory = new SaturationMemory(flow);
    const candidate = flow.arithmetic.constraints([formula('x^2+y^2<=2')]);
    for (let k = 0; k < 3; k++)
      expect(memory.tryCut(candidate, { effort: 1, fuel: Fuel.of(0) })).toBe(false);
    expect(memory.tryCut(candidate, { effort: 1, fuel: Fuel.of(1_000) })).toBe(true);
  });

  it('takes less than three times the fuel for a chain of twice the length', async () => {
    const [short, long] = [await settled(chainOf(12)), await settled(chainOf(24))];
    expect([short.verdict, long.verdict]).toEqual(['proved', 'proved']);
    expect(long.fuel).toBeLessThan(3 * short.fuel);
  });

  it('counts the same fuel whatever was settled before', async () => {
    const claim = "(x-1)^2+y^2<=0.1 & c=1 -> [{x'=y, y'=-c*x-y+x^2/9}]x>=-1";
    const first = await settled(entryOf(claim));
    await settled(entryOf("x^2+y^2<=1 -> [{x'=y, y'=-x-y}]x<=2"));
    const again = await settled(entryOf(claim));
    expect(again).toMatchObject({ verdict: 'proved', fuel: first.fuel });
    expect(again.certificate).toEqual(first.certificate);
  });
});

describe('the sources of candidates', () => {
  it.each([
    ['own polynomials', "x=a & y=b & a>0 & b>0 -> [{x'=x^2*y^4, y'=y^3*x^6}]x*y>=a*b"],
    [
      'factors',
      "x>=1 & y>=1 & z=0 -> [{x'=(x^5+y^3-1)*y*z^3, y'=(x^5+y^3-1)*(x-z^5), z'=x*y}](x>0 | y>0)",
    ],
    [
      'large first integrals',
      "x=a & y=b & z=c -> [{x'=y^3*z^3, y'=-2*x^3*z^3, z'=x^3*y^3}]x^4<=a^4+b^4+c^4",
    ],
    ['energies', "k>0 & d>0 & x=0 & v=w -> [{x'=v, v'=-k*x^3-d*v^3}]k*x^4<=2*w^2"],
    [
      'polyhedra',
      "a=0 & b=0 & c=0 & d=0 -> [{a'=d-a^11+0.5, b'=a-b^11+0.5, c'=b-c^11+0.5, d'=c-d^11+0.5}]d<=3",
    ],
    [
      'barriers of degree 3 and 4',
      "(x-0.75)^2+(y-0.25)^2<=0.0625 -> [{x'=-y+2*x-2*x*y, y'=x-y+2*x*y-2*y*y-0.5}](x-2)^2+(y-1.75)^2>0.16",
    ],
  ])('%s settle a claim that the rows before them do not', async (row, text) => {
    const trace = [];
    const outcome = await settled(entryOf(text), {
      fuel: 5_000,
      onTrace: (line) => trace.push(line),
    });
    expect(outcome.verdict).toBe('proved');
    expect(trace.filter((line) => line.includes(`${row}: closed`))).not.toEqual([]);
  });
});

it('proves an equation that holds only because the domain stops the solution', async () => {
  const { verdict } = await settled(entryOf("t=0 & x=0 -> [{x'=x^2+1, t'=1 & t=0}]x=0"));
  expect(verdict).toBe('proved');
});

describe('cones of linear recurrences', () => {
  const verdictOf = async (text) => (await settled(entryOf(text), { fuel: 400 })).verdict;
  const spring = "k>0 & d>0 & p>0 & q=0 -> [{p'=q, q'=-k*p-d*q}]p>=0";

  it.each([
    ['a spring with symbolic damping', `d^2>=4*k & ${spring}`],
    [
      'three symbolic real roots',
      "a>0 & b>0 & c>0 & x>0 & y=0 & z=0 -> [{x'=y, y'=z, z'=-a*b*c*x-(a*b+a*c+b*c)*y-(a+b+c)*z}]x>=0",
    ],
    [
      'a lag behind a spring',
      "c>0 & k>0 & d>0 & d^2>=4*k & x>0 & y=0 & z=0 -> [{x'=y, y'=z, z'=-c*k*x-(k+c*d)*y-(c+d)*z}]x>=0",
    ],
  ])('hold for %s', async (_, text) => {
    expect(await verdictOf(text)).toBe('proved');
  });

  it('do not hold for a spring that may swing', async () => {
    expect(await verdictOf(spring)).not.toBe('proved');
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
