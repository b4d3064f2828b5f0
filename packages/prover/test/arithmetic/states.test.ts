import { expect, it } from 'vitest';
import { Deadline } from '../../src/algebra/deadline';
import { cases } from '../../src/arithmetic/states';
import { formula, newArithmetic } from '../derivation';

const casesOf = (text, deadline) => [...cases(newArithmetic(), [formula(text)], deadline)];

it('splits on disjunctions and pieces until the deadline, and then keeps what all cases share', () => {
  const text = 'z>0 & (x>1 | x<0) & abs(y)>1';
  expect(casesOf(text, Deadline.NEVER)).toHaveLength(4);
  expect(casesOf(text, Deadline.after(0))).toEqual([[formula('z>0')]]);
});
