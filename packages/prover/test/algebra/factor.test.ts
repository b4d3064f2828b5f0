import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { associate, factor } from '../../src/algebra/factor';
import { monomialOf } from '../../src/algebra/monomial';
import { Polynomial } from '../../src/algebra/polynomial';
import { Rational } from '../../src/algebra/rational';
import { polynomialOf } from '../constraint-text';

const listed = (p) => factor(p).flatMap((f) => Array(f.multiplicity).fill(f.polynomial));
const keys = (polynomials) => polynomials.map((p) => associate(p).key).sort();

describe('factor', () => {
  it.each([
    ['x^2-y^2', ['x-y', 'x+y']],
    ['x^2*y/3', ['x', 'x', 'y']],
    ['x^4+4*y^4', ['x^2+2*x*y+2*y^2', 'x^2-2*x*y+2*y^2']],
    ['x^3+y^3+z^3-3*x*y*z', ['x+y+z', 'x^2+y^2+z^2-x*y-x*z-y*z']],
    ['(x*y-1)^2*(z+0.25)^3', ['x*y-1', 'x*y-1', '4*z+1', '4*z+1', '4*z+1']],
    ['x^12-1', ['x-1', 'x+1', 'x^2+1', 'x^2+x+1', 'x^2-x+1', 'x^4-x^2+1']],
    ['(1000003*x-7)*(x^2+999983)', ['1000003*x-7', 'x^2+999983']],
    ['5', []],
    ['0', []],
  ])('splits %s', (text, factors) => {
    expect(keys(listed(polynomialOf(text)))).toEqual(keys(factors.map((f) => polynomialOf(f))));
  });

  it.each(['x^4+1', 'x^4-10*x^2+1', 'x^2-2*y^2', 'x*y-z^2'])('leaves %s whole', (text) => {
    expect(keys(listed(polynomialOf(text)))).toEqual(keys([polynomialOf(text)]));
  });

  it('gives a product the factors of its parts', () => {
    const term = fc.tuple(fc.array(fc.nat(2), { maxLength: 3 }), fc.integer({ min: -9, max: 9 }));
    const part = fc
      .array(term, { minLength: 1, maxLength: 3 })
      .map((terms) => Polynomial.from(terms.map(([e, c]) => [monomialOf(e), Rational.of(c)])))
      .filter((p) => !p.isZero);
    fc.assert(
      fc.property(part, part, (p, q) => {
        const factors = listed(p.mul(q));
        expect(keys(factors)).toEqual(keys([...listed(p), ...listed(q)]));
        expect(keys([Polynomial.product(factors)])).toEqual(keys([p.mul(q)]));
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
