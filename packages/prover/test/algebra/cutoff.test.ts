import { expect, it } from 'vitest';
import { cutOffAt } from '../../src/algebra/cutoff';
import { Deadline } from '../../src/algebra/deadline';
import { divide } from '../../src/algebra/division';
import { Polynomial } from '../../src/algebra/polynomial';

const sum = Polynomial.sum([0, 1, 2, 3].map(Polynomial.indeterminate));
const large = sum.pow(12);

it.each([
  ['a product', () => large.mul(sum), sum.pow(13)],
  ['a division', () => divide(large, [sum]).quotients[0], sum.pow(11)],
])('leaves %s past the cutoff, and only there', (_, work, expected) => {
  expect(cutOffAt(Deadline.after(0), work)).toBeUndefined();
  expect(cutOffAt(Deadline.NEVER, work).equals(expected)).toBe(true);
  expect(work().equals(expected)).toBe(true);
});
