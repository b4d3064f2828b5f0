import { describe, expect, it } from 'vitest';
import { monomialsUpTo } from '../../src/algebra/monomial';
import { Polynomial } from '../../src/algebra/polynomial';
import { refute } from '../../src/arithmetic/search/refute';
import { lie } from '../../src/candidates/odes/subsystem';
import { Fuel } from '../../src/fuel/fuel';
import {
  Form,
  minimise,
  nonnegative,
  positive,
  solveProgram,
  vanishing,
} from '../../src/sos/program';
import { constraints, polynomial, ratesOf } from '../candidates/system-text';

const fuel = Fuel.UNLIMITED;
const known = (text) => Form.known(polynomial(text));
const template = (degree) => monomialsUpTo([0, 1], degree).map((m) => Polynomial.monomial(m));

const isNonnegative = (p, set = []) =>
  refute([...set, { polynomial: p.neg(), sign: '>' }], { effort: 2, fuel }) !== undefined;

/** The forms that are non-negative on the set if V is a Lyapunov function about the point. */
const lyapunov = (V, rates, distance) => [
  V.sub(known(distance)),
  V.map((p) => lie(ratesOf(rates), p).neg()).sub(known(distance)),
];

describe('solveProgram', () => {
  it.each([
    ['a linear system', 'y, -x-y', 'x^2+y^2', ''],
    ['a system that is stable only locally', '-y, x-(1-x^2)*y', 'x^2+y^2', 'x^2+y^2<=1/4'],
    ['an equilibrium off the origin', 'y, 1-x-y', '(x-1)^2+y^2', ''],
  ])('finds a short Lyapunov function for %s', (_, rates, distance, region) => {
    const [V, set] = [Form.unknown(template(2)), constraints(region)];
    const forms = lyapunov(V, rates, distance);
    const solution = solveProgram(
      forms.map((form) => nonnegative(form, set)),
      fuel,
    );
    for (const form of forms) expect(isNonnegative(solution.valueOf(form), set)).toBe(true);
    for (const c of solution.valueOf(V).terms.values()) expect(c.denominator).toBeLessThan(1001n);
  });

  it('finds none for an unstable system', () => {
    const forms = lyapunov(Form.unknown(template(2)), 'y, x-y', 'x^2+y^2');
    expect(
      solveProgram(
        forms.map((form) => nonnegative(form)),
        fuel,
      ),
    ).toBeUndefined();
  });

  it('meets equations exactly', () => {
    const V = Form.unknown(template(2));
    const rate = V.map((p) => lie(ratesOf('3*y, -7*x'), p));
    const solution = solveProgram([vanishing(rate), nonnegative(V.sub(known('x^2+y^2')))], fuel);
    expect(solution.valueOf(rate).isZero).toBe(true);
    expect(solution.valueOf(V).degree).toBe(2);
  });

  it('separates sets strictly only if they do not touch', () => {
    const separate = (left, right) => {
      const B = Form.unknown(template(1));
      return solveProgram(
        [positive(B, constraints(left)), positive(B.neg(), constraints(right))],
        fuel,
      );
    };
    expect(separate('x^2+y^2<=1', 'x>=2')).toBeDefined();
    expect(separate('x^2+y^2<=1', 'x>=1')).toBeUndefined();
  });

  it('says that its fuel ran short', () => {
    const little = Fuel.of(0.01);
    const forms = lyapunov(Form.unknown(template(2)), 'y, -x-y', 'x^2+y^2');
    expect(
      solveProgram(
        forms.map((form) => nonnegative(form)),
        little,
      ),
    ).toBeUndefined();
    expect(little.ranShort).toBe(true);
  });
});

describe('minimise', () => {
  it('bounds a polynomial on a set', () => {
    const bound = Form.unknown([Polynomial.ONE]);
    const above = nonnegative(bound.sub(known('x+y')), constraints('x^2+y^2<=1'));
    expect(minimise(bound, [above], fuel).numberOf(bound)).toBeCloseTo(Math.SQRT2, 2);
  });

  it('has no optimum where there is no bound', () => {
    const bound = Form.unknown([Polynomial.ONE]);
    expect(minimise(bound, [nonnegative(bound.sub(known('x^2')))], fuel)).toBeUndefined();
  });
});
