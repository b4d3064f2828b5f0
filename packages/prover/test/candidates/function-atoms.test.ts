import { print } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { restingValues } from '../../src/candidates/odes/function-atoms';
import { Flow } from '../../src/invariance/flow';
import { formula, newArithmetic } from '../derivation';

it('knows the values of applications whose argument is held at 0, and of no others', () => {
  const [system, post] = formula("[{a'=0, b'=1, x'=cos(a)+sin(a)*x+exp(b) & a=0}]x<=1").args;
  const arithmetic = newArithmetic();
  const values = restingValues(new Flow(arithmetic, [formula('b=0')], system, post));
  expect(values.map((c) => print(arithmetic.ring.formula(c))).sort()).toEqual([
    'cos(a)-1=0',
    'sin(a)=0',
  ]);
});
