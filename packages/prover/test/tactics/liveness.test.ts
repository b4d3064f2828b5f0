import { readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { TABLE } from '../../src/tactics/table';
import { entryOf, settled } from '../derivation';

const position = (name) => TABLE.findIndex((row) => row.name === name);
const LIVENESS = TABLE.slice(
  position('large parameter'),
  position('stepping stones, effort 2') + 1,
);

/** The other rows for diamonds, and the search for a disproof. */
const RIVALS = TABLE.filter(
  (row) =>
    !LIVENESS.includes(row) && row.takes.some((kind) => ['diamond', 'disproof'].includes(kind)),
).map(({ name }) => name);

const outcomeOf = (claim, options) => settled(entryOf(claim), { without: RIVALS, ...options });

const expectProvedBy = async (rule, claim) => {
  const { verdict, certificate } = await outcomeOf(claim, { fuel: 20_000 });
  expect(verdict).toBe('proved');
  expect(certificate.labels.map((label) => label.rule)).toContain(rule);
};

describe('an ODE reaches its target', () => {
  it.each([
    ['at a rate that is least at the start', "x>0 -> <{x'=x^2}>x>=c"],
    ['at a rate that is least at the end', "e>0 -> <{x'=-x, y'=-2*y}>x^2+y^2<e"],
    ['at a rate that is least at either end', "0<x & c<1 -> <{x'=x*(1-x)}>x>=c"],
    ['at a rate that a first integral bounds', "x=0 & 0<c & c<y -> <{x'=y, y'=-x}>x>=c"],
    ['by a second derivative', "a>0 -> <{x'=v, v'=a+w^2, w'=-w}>x>p"],
    ['by a combination with a constant rate', "v=0 -> <{x'=v, v'=1-v}>x>=p"],
    ['by a variant from sums of squares', "x^2+y^2=1 -> <{x'=y, y'=-x}>x<=-0.5"],
    ['before it blows up', "x^2+y^2>1 -> <{x'=y+x*(x^2+y^2-1), y'=y*(x^2+y^2-1)-x}>x^2+y^2>=c"],
    ['whatever its variables are called', "time>0 -> <{time'=time^2, start'=1}>time>=level"],
    ['that is an equation', "k>0 & u<=w & w<h -> <{u'=k*(h-u)}>u=w"],
    ['after a branch', "<if (x<0) {u:=1;} else {u:=-1;} {x'=u-x}>x=0"],
    ['in one round of a loop', "x<20 -> <{{h:=0; ++ h:=1;} {x'=30*h-x}}*>x=20"],
    ['inside a domain that always holds', "x>0 -> <{x'=x & x>0}>x>c"],
  ])('%s', (_, claim) => expectProvedBy('differential variant', claim));

  it.each([
    ['an equation, inside a domain', "u=20 -> <{u'=(90-u)/5 & u<=60}>u=60"],
    ['a window, from either side', "<{x'=1-x}>(x>=0.5 & x<=2)"],
    ['an open set, before the domain ends', "0<x & x<9 -> <{x'=x & x<10}>x>9"],
    ['a box, on a spiral', "e>0 & x^2+y^2>e^2 -> <{x'=y-x, y'=-x-y}>(abs(x)<=e & abs(y)<=e)"],
    ['a level, with a chosen input', "x=0 & c>0 -> <u:=*; ?0<=u & u<=2*c; {x'=u-x}>x=c"],
  ])('by crossing into %s', (_, claim) => expectProvedBy('crossing', claim));
});

describe('a loop converges', () => {
  it.each([
    ['by a constant step', '<{n:=n-3;}*>n<0'],
    ['by steps that grow', 'x>0 -> <{x:=2*x;}*>x>=c'],
    ['by steps that shrink no further than the target', 'e>0 -> <{x:=x/2;}*>x<e'],
    ['once its step has become positive', '<{x:=x+y; y:=y+1;}*>x>c'],
    ['to one part after another', '<{x:=x+1; ++ y:=y+1;}*>(x>5 & y>c)'],
    ['into a window', '<{x:=x+1; ++ x:=x-1;}*>abs(x)<=1/2'],
    ['to a point, with a short last step', 'd>0 -> <{u:=*; ?-d<=u & u<=d; x:=x+u;}*>x=p'],
    ['to one of two targets', '<{x:=x+1;}*>(x<y-1 & y<x | x>y)'],
    [
      'whatever its variables are called',
      '<{chosen:=*; ?chosen<=1; rank:=rank+chosen;}*>rank>rounds',
    ],
    [
      'in rounds of bounded duration',
      "q>0 & T>0 -> <{{f:=q; ++ f:=-q;} t:=0; {h'=f, t'=1 & t<=T}}*>h=H",
    ],
  ])('%s', (_, claim) => expectProvedBy('ranking function', claim));

  it('by the variant of an annotation', () =>
    expectProvedBy('con', "x>=0 -> <{t:=0; {x'=1+x, t'=1 & t<=1}}*@variant(x>=0 & x+n>=c)>x>=c"));

  it('by the variant of a script, and not without it', async () => {
    const [entry] = readModel(
      `ArchiveEntry "Counter"
       Problem <{x:=x+1;}*>x>c End.
       Tactic "t" con("n", "x+n>c", 1) End. End.`,
      'test',
    );
    const without = [
      ...RIVALS,
      'ranking functions',
      'stepping stones',
      'stepping stones, effort 2',
    ];
    expect((await settled(entry, { without })).verdict).toBe('proved');
    expect((await settled(entry, { without, ignoreTactics: true })).verdict).toBe('unknown');
  });

  it('for a large enough parameter', () =>
    expectProvedBy('large parameter', '\\exists m <{?x^2<m; x:=x+1;}*>x>=p'));
});

describe('a run is found', () => {
  it.each([
    [
      'with durations that equations fix',
      "v>0 & b>0 & v^2<2*b*(p-x) -> <{{a:=0; ++ a:=-b;} {x'=v, v'=a & v>=0}}*>(x=p & v=0)",
    ],
    ['with an exact number of rounds', 'n=0 & x=y -> <{n:=n+1; x:=x+3;}*>(n=20 & x=y+60)'],
    ['by cases', '<x:=x+1; ++ x:=-x;>x>0'],
  ])('%s', (_, claim) => expectProvedBy('witness', claim));

  it('with a long enough duration', async () => {
    const { verdict } = await outcomeOf("a>0 -> <{x'=v, v'=a}>(x>p & v>w)");
    expect(verdict).toBe('proved');
  });

  it('by the cases and waypoints of a script', async () => {
    const [entry] = readModel(
      `ArchiveEntry "Two tanks"
       Problem y=0 -> <{{x'=2-x} ++ {x'=-x} ++ {y'=2-y}}*>(1<=x & x<=1.5 & y>=1) End.
       Tactic "t" cut("x<1 | 1<=x & x<=1.5 | x>1.5"); MR("x=1 & y=0", 1) End. End.`,
      'test',
    );
    expect((await settled(entry, { without: RIVALS })).verdict).toBe('proved');
  });
});

it.each([
  ["x>0 -> <{x'=x^2}>x>=c", 'the differential variant', '-c+x'],
  ['<{n:=n-3;}*>n<0', 'the ranking function', 'n'],
  ['n=0 -> <{n:=n+1;}*>n=12', 'the number of rounds', '12'],
])('names what proves %s', async (claim, what, text) => {
  expect((await outcomeOf(claim)).found).toContainEqual({ what, text });
});

describe('no liveness rule proves', () => {
  it.each([
    ['a variant that only tends to its goal', "x=1 -> <{x'=-x}>x<=0"],
    ['a level at an equilibrium', "0<x & c<=1 -> <{x'=x*(1-x)}>x>=c"],
    ['a rate that fades', "x=0 & y=1 -> <{x'=y, y'=-y}>x>=1"],
    ['a solution that blows up first', "x=1 & t=0 -> <{x'=x^2, t'=1}>t>=2"],
    ['a tail whose core blows up first', "x=1 & y=0 -> <{x'=x^2, y'=1-y}>y>=0.9"],
    ['a domain that fails first', "u=20 -> <{u'=(90-u)/5 & u<60}>u=60"],
    ['a domain with a gap', "x=1 -> <{x'=x & x!=2}>x>=3"],
    ['a loop whose steps shrink', 'x=0 & d=1 -> <{d:=d/2; x:=x+d;}*>x>=1'],
    ['a variant for steps that shrink', 'x=0 & d=1 -> <{d:=d/2; x:=x+d;}*@variant(x+n>=1)>x>=1'],
    ['a step that may be 0', 'd>=0 -> <{x:=x+d;}*>x>=c'],
    ['a window that the steps jump over', '<{x:=x+2; ++ x:=x-2;}*>(0<=x & x<=1)'],
    ['a test that stops the loop first', 'x=0 -> <{?x<5; x:=x+1;}*>x>=7'],
    ['a parameter that must be small', '\\exists m <{?0<m & m<-x^2; x:=x+1;}*>x>=p'],
  ])('%s', async (_, claim) => {
    expect((await outcomeOf(claim, { fuel: 300 })).verdict).toBe('unknown');
  });
});
