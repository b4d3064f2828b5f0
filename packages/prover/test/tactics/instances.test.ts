import { describe, expect, it } from 'vitest';
import { guesses } from '../../src/candidates/values/guesses';
import { entryOf, formula, newArithmetic, settled, term } from '../derivation';

describe('guesses', () => {
  it.each([
    ['cancels a common factor', '(a^2+a*b)*x>=2*(a+b)*c', '2*c/a'],
    ['gives each factor its own inverse', '-2*a*b*x>=1', '-1/2/a/b'],
    ['cancels a term with its inverse', 'b*x/b>=c', 'c'],
  ])('%s', (_, condition, root) => {
    const { ring } = newArithmetic();
    const [first] = guesses(ring, term('x'), formula(condition));
    expect(ring.polynomial(first).key).toBe(ring.polynomial(term(root)).key);
  });

  it('does not divide by a coefficient that cancels', () => {
    const { ring } = newArithmetic();
    expect(guesses(ring, term('x'), formula('(b/b-1)*x>=c'))).toEqual([term('0'), term('1')]);
  });
});

it('combines instances that are not among the first', async () => {
  const others = [1, 2, 3, 4, 5, 6].map((k) => `\\forall y (y>=${k} -> y^2>=u)`).join(' & ');
  const needed = '\\forall x (x>=s & x>=c -> x>=c+1)';
  const outcome = await settled(entryOf(`${others} & ${needed} -> s>=c+1`));
  expect(outcome.verdict, outcome.reason).toBe('proved');
});
