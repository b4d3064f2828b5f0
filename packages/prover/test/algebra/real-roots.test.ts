import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational';
import { between, realRoots } from '../../src/algebra/real-roots';
import { polynomialOf } from '../constraint-text';

const rootsOf = (text: string, isBlurred = false) =>
  realRoots(
    polynomialOf(text)
      .primitive.coefficientsIn(0)
      .map((c) => c.constantTerm.numerator),
    isBlurred,
  );

const valuesOf = (text: string, isBlurred = false) =>
  rootsOf(text, isBlurred).map((root) => Number(root.approximation(60n).toNumber().toPrecision(6)));

describe('real roots', () => {
  it.each([
    ['x^2+1', []],
    ['x*(x^2-2)^3*(3*x-1)^2', [-1.41421, 0, 0.333333, 1.41421]],
    ['(x-10^30)*(10^30*x+1)*(x^3-5)', [-1e-30, 1.70998, 1e30]],
  ])('of %s are found once each, in order', (text, values) => {
    expect(valuesOf(text)).toEqual(values);
  });

  it('are equal only if they are the same number', () => {
    const [root] = rootsOf('x^3-2');
    expect(root.compare(rootsOf('x^6-4')[1])).toBe(0);
    expect(root.compare(rootsOf('x^3-2-1/10^100')[0])).toBe(-1);
  });

  it('have a short number between them', () => {
    const [low, high] = rootsOf('(x^3-2)*(x^3-5)');
    expect(between(low, high)).toEqual(Rational.of(3, 2));
  });

  it('form one cluster where blurred coefficients have split a double root', () => {
    expect(valuesOf('(x^2-2)^2+1/2^300')).toEqual([]);
    expect(valuesOf('(x^2-2)^2+1/2^300', true)).toEqual([-1.41421, 1.41421]);
  });
});
