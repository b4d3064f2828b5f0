import { describe, expect, it } from 'vitest';
import { atRoot, rootIn } from '../../src/algebra/linear-root';
import { newArithmetic, term } from '../derivation';

const { ring } = newArithmetic();
const polynomial = (text) => ring.polynomial(term(text));
const x = ring.indexOf(term('x'));

describe('rootIn', () => {
  it('solves for an indeterminate whose slope is a number', () => {
    expect(rootIn(polynomial('2*x-y^2+1'), x).key).toBe(polynomial('(y^2-1)/2').key);
  });

  it.each(['y', '0', 'x*y-1', 'x^2+x'])('does not solve %s', (text) => {
    expect(rootIn(polynomial(text), x)).toBeUndefined();
  });
});

it.each([
  [undefined, 'b^2+a^2*c'],
  [3, 'a*b^2+a^3*c'],
])('atRoot clears the denominators with the power %s of the slope', (k, expected) => {
  const value = atRoot(polynomial('x^2+c'), x, ['b', 'a'].map(polynomial), k);
  expect(value.key).toBe(polynomial(expected).key);
});
