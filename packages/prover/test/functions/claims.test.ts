/** Claims about functions, each beside a false sibling. Their truth is model-labelled. */
import { print, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { settled } from '../derivation';

const DEFINITIONS = `import kyx.math.pi; Real f(Real s); Bool q(Real s);
  implicit Real sh(Real s), ch(Real s) = {{sh:=0; ch:=1; s:=0;}; {sh'=ch, ch'=sh, s'=1}};`;

const outcomeOf = (problem, definitions = DEFINITIONS) =>
  settled(readModel(`Definitions ${definitions} End. Problem ${problem} End.`, 'test')[0], {
    fuel: 5_000,
  });

const stateOf = ({ certificate }) => print(certificate.steps.at(-1).conclusion.args[0]);

describe.each([
  ['tanh(0.5)<0.4622', 'tanh(0.5)<0.4621'],
  ['exp(1)<2.718281828459046', 'exp(1)<2.718281828459045'],
  ['3.14159265358979323846<pi', '3.14159265358979323847<pi'],
  ['ln(2)>0.693147', 'ln(2)>0.693148'],
  ['2^1.4>2.639', '2^1.4>2.6391'],
  ['sin(cos(exp(0.3)))>0.217', 'sin(cos(exp(0.3)))>0.218'],
  ['tan(1)<1.5575', 'tan(1)<1.5574'],
  ['arctan(x)<pi/2', 'arctan(x)<1.5'],
  ['-1<=x & x<=2 -> ch(x)<=3.77', '-1<=x & x<=2 -> ch(x)<=3.76'],
  ['x>=0 -> x^2*exp(-x)<=0.55', 'x>=0 -> x^2*exp(-x)<=0.54'],
  ['x>0 -> x*ln(x)>=-0.368', 'x>0 -> x*ln(x)>=-0.3678'],
  ['1<=V & V<=2 & p*V^1.4=100 -> p>=37', '1<=V & V<=2 & p*V^1.4=100 -> p>=38'],
  ['x>0 & y>0 -> ln(x*y)=ln(x)+ln(y)', 'x>0 & y>0 -> ln(x+y)=ln(x)+ln(y)'],
  ['0<=x & x<y -> x^1.4<y^1.4', '0<x & x<y -> x^-1.4<y^-1.4'],
  ['x>0 -> exp(ln(x))=x', 'exp(ln(x))=x'],
  ['cos(x)=0 -> y*sin(x)<=abs(y)', 'cos(x)=0 -> y*sin(x)<=y'],
  ['tanh(-x)=-tanh(x)', 'tanh(-x)=tanh(x)'],
  ['x>0 -> exp(x-1)>=x', 'x>0 -> exp(x-1)>x'],
  ['\\exists x exp(x)=2', '\\exists x exp(x)=x'],
])('%s', (claim, sibling) => {
  it('is proved', async () => expect((await outcomeOf(claim)).verdict).toBe('proved'));
  it(`and ${sibling} is disproved`, async () =>
    expect((await outcomeOf(sibling)).verdict).toBe('disproved'));
});

it.each([
  'sin(x+y)=sin(x)*cos(y)+cos(x)*sin(y)',
  'exp(x+y)=exp(x)*exp(y)',
  '\\exists x \\exists y (exp(x+y)/100=0.0411 & x^2+y^2<=1)',
  "x=0 -> [{x'=2*tanh(x+1)-x}]x<=1.995",
  "x=1 & t=0 -> [{x'=2*x, t'=1}]ln(x)=2*t",
  "V=1 & p=100 -> [{V'=1, p'=-1.4*p/V}]p*V^1.4=100",
  "x=1 & y=0 -> [{x'=x, y'=2}@invariant(2*ln(x)-y=old(2*ln(x)-y))](y>=0 -> x>=1 | x<=0)",
])('%s is proved', async (claim) => expect((await outcomeOf(claim)).verdict).toBe('proved'));

it('does not take a pole for a root', async () => {
  const claim = 'Problem \\exists x (exp(x)/x=1 & -1<x & x<1) End.';
  expect((await settled(readModel(claim, 'test')[0], { fuel: 300 })).verdict).toBe('unknown');
});

it('does not follow a logarithm past 0', async () => {
  const { verdict } = await outcomeOf("x=1 -> [{x'=-1}]ln(x)<=0");
  expect(verdict).not.toBe('proved');
});

it.each([
  ['f(0)=0 & x>=0 -> [x:=x+f(x);]x>=0', /f\(0\)=0/],
  ['f(f(x))=x', /f\(.*f\(/],
  ['q(x) -> q(x+1)', /!q\(/],
  ['d>=0 & v>=0 -> [a:=-v^2/(2*d);]a<=0', /d=0/],
  ['sqrt(x)>=0', /^x=-.* & .*=-/],
])('%s is disproved by a choice, in version 2', async (claim, choice) => {
  const outcome = await outcomeOf(claim);
  expect([outcome.verdict, outcome.certificate.version]).toEqual(['disproved', 2]);
  expect(stateOf(outcome)).toMatch(choice);
});

it('gives one point one value', async () => {
  expect((await outcomeOf('x=y -> f(x)=f(y) & 1/x=1/y')).verdict).toBe('proved');
});

it.each([
  ['exp(1)>2.7', 1],
  ['3^-0.5<0.578', 1],
  ['1/x>0', 1],
  ['x>0 -> ln(x)<x', 2],
  ['x>=0 -> x^0.3>=0', 2],
])('%s is settled in version %i, the lowest that will do', async (claim, version) =>
  expect((await outcomeOf(claim)).certificate.version).toBe(version),
);

it("takes a model's own ln for what the model says", async () => {
  const defined = await outcomeOf('ln(1)=2', 'Real ln(Real s) = 2*s;');
  expect([defined.verdict, defined.certificate.version]).toEqual(['proved', 1]);
  expect((await outcomeOf('ln(1)=0', 'Real ln(Real s);')).verdict).toBe('disproved');
});
