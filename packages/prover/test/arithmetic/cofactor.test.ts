import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { findCofactor } from '../../src/arithmetic/search/cofactor';
import { refutes } from '../../src/arithmetic/search/identity';
import { constraintsOf, polynomialOf } from '../constraint-text';

/** The cofactor, once its refutation has been verified. */
const cofactorOf = (e: string, derivative: string, domain?: string) => {
  const [p, dp, region] = [
    polynomialOf(e),
    polynomialOf(derivative),
    domain ? constraintsOf(domain) : [],
  ];
  const found = findCofactor(p, dp, region, { effort: 2, fuel: Fuel.UNLIMITED });
  if (found === undefined) return undefined;
  expect(
    refutes(found.refutation, [
      ...region,
      { polynomial: found.cofactor.mul(p).sub(dp), sign: '>' },
    ]),
  ).toBe(true);
  return found.cofactor;
};

describe('findCofactor', () => {
  it('divides where it can', () => {
    expect(cofactorOf('x-y', '(x-y)*(x+3)+y^2')?.degree).toBe(1);
  });

  it('prefers a constant', () => {
    expect(cofactorOf('1-x^2-y^2', '2*x^4+2*y^4-x*y/2')?.isConstant).toBe(true);
  });

  it('finds one of higher degree', () => {
    expect(cofactorOf('1-x^2-y^2', '2-x^4-y^4+x^3*y')?.degree).toBe(2);
  });

  it('copes with an equilibrium on the boundary', () => {
    expect(cofactorOf('2-x^2-y^2', '(x-1)^2+(y-1)^4+(2-x^2-y^2)*(x*y-3)')).toBeDefined();
  });

  it('uses the inequalities and equations of the domain', () => {
    expect(cofactorOf('1-x^2-y^2', 'z*x^4+y^3*z', 'y>=0, z=2')).toBeDefined();
  });

  it('finds none where the flow leaves', () => {
    expect(cofactorOf('1-x^2-y^2', 'x^2-y^2')).toBeUndefined();
  });
});
