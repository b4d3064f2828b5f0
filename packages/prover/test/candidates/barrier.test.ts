import { describe, expect, it } from 'vitest';
import { complement } from '../../src/algebra/constraint';
import { Fuel } from '../../src/fuel/fuel';
import { findCofactor } from '../../src/arithmetic/search/cofactor';
import { refute } from '../../src/arithmetic/search/refute';
import { pencilBarriers } from '../../src/candidates/odes/barrier/search';
import { lie } from '../../src/candidates/odes/subsystem';
import { ratesOf, studyOf } from './system-text';

const fuel = Fuel.UNLIMITED;
const BUDGET = { effort: 2, fuel };

/** The first certificate holds initially, is invariant and excludes the unsafe set, all exactly. */
const expectExact = ({ system: { rates, initial, domain, unsafe } }, [certificate]) => {
  const known = [...domain];
  for (const cut of certificate) {
    expect(refute([...initial[0], ...domain, complement(cut)], BUDGET)).toBeDefined();
    expect(findCofactor(cut.polynomial, lie(rates, cut.polynomial), known, BUDGET)).toBeDefined();
    known.push(cut);
  }
  expect(refute([...known, ...unsafe], BUDGET)).toBeDefined();
};

describe('barrier certificates', () => {
  it('with a constant cofactor, also far from the origin', () => {
    const study = studyOf('y, 1000-x-y', '(x-1001)^2+y^2<=0.01', 'x>=1002');
    expectExact(study, study.barriers(2).withConstantCofactors(fuel));
  });

  it('with an equilibrium on the boundary', () => {
    const study = studyOf('-x, x/4-4*y', '1<=x, x<=2, 0<=y, y<=0.2', 'y>x, y>-x');
    expectExact(study, study.barriers(2).withConstantCofactors(fuel));
  });

  it('that do not depend on parameters in intervals', () => {
    const study = studyOf('y, -z*x-y, 0', 'x^2+y^2<=1', 'x>=3', '1<=z, z<=1.2');
    const [certificate] = study.barriers(2).withConstantCofactors(fuel);
    expect(certificate[0].polynomial.indeterminates).toEqual([0, 1]);
    expectExact(study, [certificate]);
  });

  it('with a polynomial cofactor where no constant one will do', () => {
    const study = studyOf('-y, x-(1-x^2)*y', 'x^2+y^2<=1', 'x>=1.8');
    const search = study.barriers(2);
    expect([...search.withConstantCofactors(fuel)]).toEqual([]);
    expectExact(study, search.byAlternation(0, 25, fuel));
  });

  it('with two components where one of that degree will not do', () => {
    const study = studyOf('y, y^2+1', '1<=x, x<=2, 0<=y, y<=1', 'x<=-0.5');
    const search = study.barriers(1);
    expect([...search.withConstantCofactors(fuel)]).toEqual([]);
    const [certificate] = search.chained(fuel);
    expect(certificate).toHaveLength(2);
    expectExact(study, [certificate]);
  });

  it('from a pencil of Darboux polynomials', () => {
    const study = studyOf('x, 2*y', '(x-2)^2+(y-1)^2<=1/4', 'x^2+(y-5)^2<=1');
    expectExact(study, pencilBarriers(study.chart, ratesOf('x^2, y'), fuel));
  });

  it('do not exist for a false claim', () => {
    const search = studyOf('y, -x', 'x=2, y=0', 'x<=-1').barriers(2);
    expect([...search.withConstantCofactors(fuel), ...search.byAlternation(0, 5, fuel)]).toEqual(
      [],
    );
  });
});
