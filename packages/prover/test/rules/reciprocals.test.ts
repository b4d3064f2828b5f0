import { implies, print, variable } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Ring } from '../../src/proof/ring';
import { withoutPoles } from '../../src/rules/reciprocals';
import { expectProves, formula } from '../derivation';

const routeFor = (text) => {
  let count = 0;
  return withoutPoles(new Ring(), formula(text), () => variable(`q${++count}`));
};

describe('reciprocals', () => {
  it('states the claim about an ODE without quotients', () => {
    expect(print(routeFor("[{x'=1/x & x<=3}]2/x>0").condition)).toBe(
      `x!=0 & [q1:=1/x;][{q1'=-q1^3, x'=1*q1 & x<=3}](2*q1>0 & q1^2<${2n ** 100n})`,
    );
    expect(print(routeFor("<{x'=1/x}>x>=2").condition)).toBe(
      "x!=0 & [q1:=1/x;]<{q1'=-q1^3, x'=1*q1}>x>=2",
    );
  });

  describe.each([
    ['a quotient', "{x'=-1/x, t'=1 & t<=1}", 'x>=1'],
    ['no domain', "{x'=v, v'=-k/x^2}", 'x>=1 & v<2'],
    ['a domain that excludes the pole', "{x'=1/x & x!=0 & x<9}", 'x!=0'],
    ['a function as divisor', "{x'=1-sin(x)/exp(cos(x))}", 'x<=7'],
    ['a quotient under a function', "{x'=sin(1/x)+abs(k)/m}", 'cos(1/x)>0'],
    ['nested quotients', "{x'=1/(1+y/x), y'=1/(2+exp(1/(1+y/x)))}", 'x>y'],
    ['divisors that drive each other', "{x'=1/y, y'=x/(x+y)}", 'x>y | y<0'],
    [
      'quotients in the domain and the postcondition',
      "{x'=y, y'=-1 & x/y<=2}",
      'abs(1/x)>1 & 1/y>0',
    ],
    ['a divisor that only seems to move', "{x'=1/(x-x+2)}", 'x>0'],
    ['binders', "{x'=1/x & \\forall z z^2/x>=0}", "[x:=1/x; {x'=1/x}]x>0"],
    ['names like those of its ghosts', "{y'=1/z, z'=q1_0}", 'true'],
  ])('with %s', (_, system, post) => {
    it.each([`[${system}](${post})`, `<${system}>(${post})`])('derives %s', (text) => {
      const route = routeFor(text);
      expect(route.goal).toBe(formula(text));
      expectProves(route.derive(), implies(route.condition, route.goal));
    });
  });

  it.each(["[{x'=x/m}]x>0", "[{x'=1/abs(x)}]x>0", "<{x'=sqrt(x)/x}>x>0", "[{x'=1/arctan(x)}]x>0"])(
    'has no route for %s',
    (text) => expect(routeFor(text)).toBeUndefined(),
  );
});
