import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { Polynomial } from '../../src/algebra/polynomial';
import { Rational } from '../../src/algebra/rational';
import type { Refutation } from '../../src/arithmetic/refutation';
import { refuteByFactor } from '../../src/arithmetic/search/factors';
import { refutes, uses } from '../../src/arithmetic/search/identity';
import { refute, type Effort } from '../../src/arithmetic/search/refute';
import { bisect, splitOnSign } from '../../src/arithmetic/search/splitting';
import { constraintsOf, polynomialOf } from '../constraint-text';

const fuel = Fuel.UNLIMITED;

/** The last constraint is the negated goal. */
const attempt = (text: string, effort: Effort) => {
  const constraints = constraintsOf(text);
  const refutation = refute(constraints, { effort, fuel, focus: constraints.slice(-1) });
  return {
    constraints,
    refutation,
    isValid: refutation !== undefined && refutes(refutation, constraints),
  };
};

const written = (refutation?: Refutation) =>
  JSON.stringify(refutation, (_, value) =>
    value instanceof Polynomial ? value.key : value instanceof Rational ? `${value}` : value,
  );

describe('refute', () => {
  it.each<[string, Effort, string]>([
    ['a false constant', 0, '0>0'],
    ['Farkas', 0, 'x+2*y<=4, 3*x-y<3, y>=0, x>=10/7'],
    ['evident squares', 0, 'x^2+3*y^4<0'],
    ['signs from bounds', 0, 'x>=2, y>x, x*y^3<=0'],
    ['antisymmetry', 0, 'x>=y, y>=x, x*z!=y*z'],
    ['a square behind an equation', 0, 'x=y+z, u=x^2, u<0'],
    ['an inverse of known sign', 0, 'b>0, b*i=1, i<=0'],
    ['an inverse of unknown sign', 0, 'x*y=1, x+y=0'],
    ['high powers of an implied sign', 0, '(y-20)^20<=0-1, (y+5)^2<0'],
    ['ideal membership', 1, 'x^2=2, y^2=3, (x+y)^4-10*(x+y)^2+1!=0'],
    ['the real radical', 1, 'x^2+y^2=0, x+y!=0'],
    ['a strict product', 1, 'a>0, b>0, a*c>a*d, b*c<=b*d'],
    ['a discriminant', 1, 'a*x^2+b*x+c=0, b^2<4*a*c'],
    ['a singular Gram matrix', 1, 'x^4+y^4+z^4+w^4<4*x*y*z*w'],
    ['Motzkin', 1, 'x^4*y^2+x^2*y^4-3*x^2*y^2+1<0'],
    ['an odd power', 1, 'x^5>=y^5, x<y'],
    ['a box', 1, '-1<=x, x<=1, -1<=y, y<=1, 4*x^2-2.1*x^4+x^6/3+x*y-4*y^2+4*y^4<=-1.04'],
    ['an irrational double root', 1, 'x^4-4*x^2+4<0'],
    ['an irrational kernel', 1, '(x^3-2)^2+(y-x^2)^2+(x*y-2)^2<0'],
    ['a thin margin', 1, 'x^2-2*x+1+1/10^30<=0'],
    ['a thin margin at irrational points', 1, '(x^2-2)^2+(y-x)^2+1/10^20<=0'],
    ['a distant origin and uneven degrees', 1, '(x-3)^2+(y-50)^14<=1, x+y>55.5'],
    ['differences alone', 1, 'p>0, x-u>p, (x-u)^2+(y-v)^2<=p^2'],
    ['interval parameters', 1, '1<=a, a<=2, 1<=b, b<=3, x^2+y^2=1, a*x^4+b*y^4<0.4'],
    [
      'braking',
      1,
      'v>=0, A>0, B>0, 0<=t, t<=T, B*i=1, x+v^2*i/2+(A*i+1)*(A/2*T^2+T*v)<=S, x+v*t+A/2*t^2+(v+A*t)^2*i/2>S',
    ],
    ['Schur', 2, 'a>=0, b>=0, c>=0, a*(a-b)*(a-c)+b*(b-a)*(b-c)+c*(c-a)*(c-b)<0'],
    ['the homogeneous Motzkin form', 2, 'x^4*y^2+x^2*y^4-3*x^2*y^2*z^2+z^6<0'],
    ['Robinson', 2, 'x^6+y^6+z^6+3*x^2*y^2*z^2<x^4*y^2+x^4*z^2+y^4*x^2+y^4*z^2+z^4*x^2+z^4*y^2'],
  ])('settles %s at effort %i', (_, effort, text) => {
    expect(attempt(text, effort).isValid).toBe(true);
  });

  it.each(['x^2-2*x+1-1/10^30<0', 'x^2=2, x>1.414', 'x>=y, y>=x', 'x*y=0, x!=0', 'x^2+y^2<=0'])(
    'finds nothing against %s',
    (text) => {
      expect(attempt(text, 2).refutation).toBeUndefined();
    },
  );

  it('survives numbers beyond the range of floating point', () => {
    expect(attempt('x>10^400, y>x, y<10^400', 1).isValid).toBe(true);
    expect(attempt('10^30*y^2+x*y^2/10^200>=0, (x*y-x)^2=0', 2).refutation).toBeUndefined();
  });

  it('leaves out hypotheses that it does not need', () => {
    const { constraints, refutation } = attempt('x*z>=y^3, w>0, x^2+y^2<=1, x+y>2', 1);
    expect(constraints.map((c) => uses(refutation as Refutation, c))).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });

  it('keeps the numbers of sparse indeterminates', () => {
    const names = Array.from({ length: 300 }, (_, i) => `v${i}`);
    const constraints = constraintsOf('v7^2+v299^2<=1, v7*v299>1', names);
    expect(refutes(refute(constraints, { effort: 1, fuel }) as Refutation, constraints)).toBe(true);
  });

  it('gives the same witness each time', () => {
    const [first, second] = [0, 1].map(() => written(attempt('x^4+y^4<=1, x+y^3>2', 1).refutation));
    expect(first).toContain('identity');
    expect(second).toBe(first);
  });

  it('gives up at the fuel', () => {
    const constraints = constraintsOf('x^4*y^2+x^2*y^4-3*x^2*y^2+1<0');
    expect(refute(constraints, { effort: 3, fuel: Fuel.of(0) })).toBeUndefined();
  });

  it('does not verify a refutation of other constraints', () => {
    const { refutation } = attempt('x>1, x<0', 0);
    expect(refutes(refutation as Refutation, constraintsOf('x>1, x<2'))).toBe(false);
  });
});

describe('case distinctions', () => {
  const linear = (constraints: Parameters<typeof refute>[0]) =>
    refute(constraints, { effort: 0, fuel });

  it.each([
    ['(x-y)*z>0, (x-y)*(z+w)<0, w=0', 'x-y'],
    ['(x^3-2)^2*y<0, y>=0', 'x^3-2'],
    ['(x^2+y^3)*z=0, (x^2+y^3)*z^3!=0', 'x^2+y^3'],
  ])('reasons on a factor of %s', (text, factor) => {
    const constraints = constraintsOf(text);
    expect(
      refutes(refuteByFactor(constraints, polynomialOf(factor), linear) as Refutation, constraints),
    ).toBe(true);
  });

  it('splits on the sign of a disequation', () => {
    const constraints = constraintsOf('x!=0, x*y>0, x^3*y<=0, y>0');
    expect(refutes(splitOnSign(constraints, linear, 0, fuel) as Refutation, constraints)).toBe(
      true,
    );
  });

  it('bisects a box', () => {
    const constraints = constraintsOf('-1<=x, x<=1, x^2+x^3<-1, x^3>=0-x^4');
    const method = (cases: Parameters<typeof refute>[0]) => refute(cases, { effort: 1, fuel });
    expect(refutes(bisect(constraints, method, 0, fuel) as Refutation, constraints)).toBe(true);
  });
});
