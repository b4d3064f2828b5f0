import { print } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { discretePathsOf, throughSolution } from '../../src/candidates/loops/discrete-paths';
import { entryOf, newArithmetic, program, settled, term } from '../derivation';

describe('a loop without a hint', () => {
  it.each([
    [
      'a braking distance',
      'v=0 & x=0',
      "if(100-x>=v^2/8+v+1) {a:=2;} else {a:=-4;} t:=0; {x'=v, v'=a, t'=1 & v>=0 & t<=0.5}",
      'x<=100',
    ],
    [
      "a controller's test without its lookahead",
      'A>0 & b>0 & ep>0 & v=0 & x<=S',
      `{a:=*; ?a<=-b; ++ ?S-x>=v^2/(2*b)+(A/b+1)*(A/2*ep^2+ep*v); a:=A;}
       t:=0; {x'=v, v'=a, t'=1 & v>=0 & t<=ep}`,
      'x<=S',
    ],
    ['the values of a mode', 'x=0 & s=1', '{s:=1; ++ s:=-1; ++ ?true;} x:=x+s^2-1;', 'x<=0'],
    ['a barrier for a map', 'x=1 & y=0', 'z:=0.5*x+0.6*y; y:=-0.6*x+0.5*y; x:=z;', 'x<=1.5'],
    [
      'a barrier common to two flows',
      'x=1 & y=0',
      "{x'=y, y'=-2*x-y} ++ {x'=y, y'=-3*x-y}",
      'x<=2',
    ],
    [
      'a barrier against a disturbance',
      'x=0 & v=0',
      "d:=*; ?-1<=d & d<=1; {x'=v, v'=-x-v+d}",
      'x<=3',
    ],
    [
      'a barrier for each location',
      'x=1 & y=1 & m=0',
      'if(m=0) {x:=2*x; y:=y/4; m:=1;} else {x:=x/4; y:=2*y; m:=0;}',
      'x+y<=5',
    ],
    ['a bound on each stage', 'a=1 & b=1', "u:=*; ?0<=u & u<=2; {a'=u-a, b'=a-b}", 'b<=2'],
  ])('is proved by %s, and again from the printed invariant', async (_, pre, body, post) => {
    const outcome = await settled(entryOf(`${pre} -> [{${body}}*]${post}`));
    expect(outcome.verdict, outcome.reason).toBe('proved');
    const { text } = outcome.invariants.find((found) => found.program.endsWith('*'));
    const again = await settled(entryOf(`${pre} -> [{${body}}*${text}]${post}`));
    expect(again).toMatchObject({ verdict: 'proved', warnings: [] });
  });

  it('is not proved when only the switching makes it unstable', async () => {
    const body = "{x'=y-x/10, y'=-9*x-y/10} ++ {x'=9*y-x/10, y'=-x-y/10}";
    const outcome = await settled(entryOf(`x=1 & y=0 -> [{${body}}*]x<=100`), { fuel: 500 });
    expect(outcome.verdict).toBe('unknown');
    expect(outcome.reason).toMatch(/open goal: .*x<=100/);
  });
});

describe('discretePathsOf', () => {
  const shown = ({ xs, values, tests }) => ({
    values: Object.fromEntries(xs.map((x, k) => [x.name, print(values[k])])),
    tests: tests.map((p) => print(p)),
  });

  it('states each path in terms of its start', () => {
    expect(discretePathsOf(program('x:=x+1; {?x>0; y:=x; ++ y:=2;}')).map(shown)).toEqual([
      { values: { x: 'x+1', y: 'x+1' }, tests: ['x+1>0'] },
      { values: { x: 'x+1', y: '2' }, tests: [] },
    ]);
  });

  it('ends a path at an ODE, and follows a polynomial solution', () => {
    const { ring } = newArithmetic();
    const [solvable, other, last] = discretePathsOf(program("a:=3; {x'=a & x<=9} {x'=x} a:=0;"));
    const { xs, values, tests } = throughSolution(ring, solvable, term('t'));
    const x = values[xs.indexOf(term('x'))];
    expect(ring.polynomial(x).equals(ring.polynomial(term('x+3*t')))).toBe(true);
    expect(tests.map(({ args }) => args[0])).toEqual([term('x'), x]);
    expect(throughSolution(ring, other, term('t'))).toBeUndefined();
    expect(shown(last).values).toEqual({ a: '0', x: 'x' });
  });
});
