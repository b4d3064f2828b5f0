import { describe, expect, it } from 'vitest';
import { signHolds } from '../../src/algebra/constraint';
import { Fuel } from '../../src/fuel/fuel';
import { sample, satisfy } from '../../src/numerics/satisfy';
import { constraintsOf } from '../constraint-text';

const options = { fuel: Fuel.UNLIMITED };

describe('satisfy', () => {
  it.each([
    'x+y>3, x*y<-1',
    'x>=y, y>=x, x*y=4/9',
    'x^2+y^2=1, x>0.5, y>0.5',
    'b*i=1, b>2, x*i>7, x+b<=30',
    'a*i=0, b*i=1, a>=0, x*i>1',
    'x^2+y^2<=0, z!=0',
    'x>1000000, y=x^2',
    '0<=t, t<=1/8, x>200, t^2+400>=2*x',
    '1>0',
  ])('solves %s exactly', (text) => {
    const constraints = constraintsOf(text);
    const exact = satisfy(constraints, options)?.exact;
    expect(exact).toBeDefined();
    for (const { polynomial, sign } of constraints)
      expect(signHolds(sign, polynomial.evaluate(exact ?? []).sign)).toBe(true);
  });

  it('finds the one short point of a tiny interval', () => {
    expect(satisfy(constraintsOf('x^2-2*x+1-1/10^30<0'), options)?.exact?.join()).toBe('1');
  });

  it('approximates an irrational solution', () => {
    const solution = satisfy(constraintsOf('y^2=2, y>0'), options);
    expect(solution?.exact).toBeUndefined();
    expect(solution?.approximate[1]).toBeCloseTo(Math.SQRT2, 12);
  });

  it.each([
    'x^2-2*x+1+1/10^30<=0',
    '(x^2-2)^2<0',
    '(x^2-2)^2+1/10^30=0',
    'x^2+y^2=0, x+y!=0',
    '(x*y-1)^2+x^2<=0',
    'x=1, x=2',
  ])('is not convinced by %s', (text) => {
    expect(satisfy(constraintsOf(text), options)).toBeUndefined();
  });
});

describe('sample', () => {
  it('spreads over a circle', () => {
    const points = sample(constraintsOf('x^2+y^2=4'), 12, options);
    expect(points).toHaveLength(12);
    for (const [x, y] of points) expect(Math.hypot(x, y)).toBeCloseTo(2, 8);
    expect(new Set(points.map(([x, y]) => `${x > 0} ${y > 0}`)).size).toBe(4);
  });

  it('gives nothing for an empty set', () => {
    expect(sample(constraintsOf('x^2<-1'), 5, options)).toEqual([]);
  });
});
