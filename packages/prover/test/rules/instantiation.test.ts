import { implies } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { abbreviating, instanceOf, universalOf } from '../../src/rules/instantiation';
import { alongItself, cauchySchwarz, lengthsWithin } from '../../src/rules/projection';
import { expectProves, formula, newArithmetic, term } from '../derivation';

describe('instanceOf', () => {
  it.each([
    ['x^2*y>x & y<=x | x=y | x*y!=1', 'x+y', 'x', '(x+y)^2*x>x+y & x<=x+y | x+y=x | (x+y)*x!=1'],
    ['abs(sqrt(x)-y)<max(x,z)/y', 'z^2', '2', 'abs(sqrt(z^2)-2)<max(z^2,z)/2'],
    ['x-x>=0 -> exp(y)>exp(z)', 'z', 'z', 'z-z>=0 -> exp(z)>exp(z)'],
  ])('puts terms into %s as they are written', (body, x, y, expected) => {
    const general = formula(`\\forall x \\forall y (${body})`);
    const fact = instanceOf(newArithmetic(), universalOf(general), [term(x), term(y)]);
    expect(fact.formula).toBe(formula(expected));
    expectProves(fact, implies(general, fact.formula));
  });

  it.each(['x>0', '\\forall x [x:=1;]x>0', '\\forall x \\forall x x>0'])(
    'is not for %s',
    (text) => {
      expect(universalOf(formula(text))).toBeUndefined();
    },
  );
});

it('proves a lemma with variables in place of its large terms', () => {
  const [a, b] = ['(x+y/z)^9', 'abs(x*y-z)'];
  const lemma = `${a}>${b} & ${b}>=0 -> ${a}*${a}>0`;
  expectProves(abbreviating(newArithmetic(), formula(lemma), [term(a), term(b)]), lemma);
});

describe('lengths', () => {
  const vector = (x, y) => ({ components: [term(x), term(y)], squared: term(`(${x})^2+(${y})^2`) });
  const [us, e] = [[term('u'), term('w')], vector('x-a', 'y')];

  it('bound a projection', () => {
    const fact = cauchySchwarz(newArithmetic(), us, e);
    expectProves(fact, 'u^2+w^2<=1 -> (u*(x-a)+w*y)^2<=(x-a)^2+y^2');
  });

  it('are the projection on their own direction', () => {
    const length = 'sqrt((x-a)^2+y^2)';
    const conclusion = '(u*(x-a)+w*y)^2=(x-a)^2+y^2';
    expectProves(
      alongItself(newArithmetic(), us, e),
      `u=(x-a)/${length} & w=y/${length} -> ${conclusion}`,
    );
  });

  it('obey the triangle inequality', () => {
    const fact = lengthsWithin(newArithmetic(), vector('x', 'y'), vector('a', 'b'), term('d'));
    expectProves(fact, '(x-a)^2+(y-b)^2<=d^2 & d>=0 -> sqrt(x^2+y^2)-sqrt(a^2+b^2)<=d');
  });
});
