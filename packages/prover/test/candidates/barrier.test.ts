import { describe, expect, it } from 'vitest';
import { complement } from '../../src/algebra/constraint';
import { Fuel } from '../../src/fuel/fuel';
import { findCofactor } from '../../src/arithmetic/search/cofactor';
import { refute } from '../../src/arithmetic/search/refute';
import {
  byAlternation,
  pencilBarriers,
  withConstantCofactors,
} from '../../src/candidates/odes/barrier/search';
import { lie } from '../../src/candidates/odes/subsystem';
import { ratesOf, analysisOf } from './system-text';

const fuel = Fuel.UNLIMITED;
const BUDGET = { effort: 2, fuel };

/** The first certificate holds initially, is invariant and excludes the unsafe set, all exactly. */
const expectExact = ({ system: { rates, initial, domain, unsafe } }, [certificate]) => {
  const { polynomial } = certificate;
  expect(refute([...initial[0], ...domain, complement(certificate)], BUDGET)).toBeDefined();
  expect(findCofactor(polynomial, lie(rates, polynomial), domain, BUDGET)).toBeDefined();
  expect(refute([...domain, certificate, ...unsafe], BUDGET)).toBeDefined();
};

describe('barrier certificates', () => {
  it('with a constant cofactor, also far from the origin', () => {
    const analysis = analysisOf('y, 1000-x-y', '(x-1001)^2+y^2<=0.01', 'x>=1002');
    expectExact(analysis, withConstantCofactors(analysis.barriers(2), fuel));
  });

  it('with an equilibrium on the boundary', () => {
    const analysis = analysisOf('-x, x/4-4*y', '1<=x, x<=2, 0<=y, y<=0.2', 'y>x, y>-x');
    expectExact(analysis, withConstantCofactors(analysis.barriers(2), fuel));
  });

  it('that do not depend on parameters in intervals', () => {
    const analysis = analysisOf('y, -z*x-y, 0', 'x^2+y^2<=1', 'x>=3', '1<=z, z<=1.2');
    const [certificate] = withConstantCofactors(analysis.barriers(2), fuel);
    expect(certificate.polynomial.indeterminates).toEqual([0, 1]);
    expectExact(analysis, [certificate]);
  });

  it('with a polynomial cofactor where no constant one will do', () => {
    const analysis = analysisOf('-y, x-(1-x^2)*y', 'x^2+y^2<=1', 'x>=1.8');
    const family = analysis.barriers(2);
    expect([...withConstantCofactors(family, fuel)]).toEqual([]);
    expectExact(analysis, byAlternation(family, fuel));
  });

  it('from a pencil of Darboux polynomials', () => {
    const analysis = analysisOf('x, 2*y', '(x-2)^2+(y-1)^2<=1/4', 'x^2+(y-5)^2<=1');
    expectExact(analysis, pencilBarriers(analysis.chart, ratesOf('x^2, y'), fuel));
  });

  it('do not exist for a false claim', () => {
    const family = analysisOf('y, -x', 'x=2, y=0', 'x<=-1').barriers(2);
    expect([...withConstantCofactors(family, fuel), ...byAlternation(family, fuel)]).toEqual([]);
  });
});
