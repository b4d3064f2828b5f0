import { expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { cases } from '../../src/arithmetic/states';
import { formula, newArithmetic } from '../derivation';

const casesOf = (text, fuel) => [...cases(newArithmetic(), [formula(text)], fuel)];

it('splits on disjunctions and pieces until the fuel is spent, and then keeps what all cases share', () => {
  const text = 'z>0 & (x>1 | x<0) & abs(y)>1';
  expect(casesOf(text, Fuel.UNLIMITED)).toHaveLength(4);
  expect(casesOf(text, Fuel.of(0))).toEqual([[formula('z>0')]]);
});
