import { describe, expect, it } from 'vitest';
import { assume } from '../../src/proof/fact';
import { conjuncts } from '../../src/proof/formulas';
import { forallInside } from '../../src/rules/barcan';
import { Field } from '../../src/rules/field';
import { byWidening } from '../../src/invariance/many-faces';
import { candidateOf } from '../../src/invariance/comparisons';
import { BUDGET, expectProves, formula, newArithmetic, program } from '../derivation';

it('moves a quantifier into a box', () => {
  const outside = "\\forall y [{x'=1}]x>y";
  expectProves(forallInside(assume(formula(outside))), `${outside} -> [{x'=1}]\\forall y x>y`);
});

describe('widening', () => {
  const widened = (constants, faces, ode) => {
    const [arithmetic, system] = [newArithmetic(), program(ode)];
    const field = new Field(arithmetic.ring, system);
    const setting = { arithmetic, field, hypotheses: conjuncts(formula(constants)), ...BUDGET };
    const candidates = conjuncts(formula(faces)).map((p) => candidateOf(setting, p));
    return byWidening(setting, candidates)?.derive(system);
  };

  it.each([
    ['a chain', 'true', 'a<=1 & b<=1 & c<=1 & d<=1', "{a'=b-a, b'=a+c-2*b, c'=b+d-2*c, d'=c-d}"],
    ['both sides of a box', 'true', 'a<=1 & a>=-1 & b<=1 & b>=-1', "{a'=-a-b, b'=a-b}"],
    ['an inflow and a parameter', 'k>0', 'y>=0 & eps>=0', "{y'=1+k*eps-y, eps'=y-k*eps}"],
  ])('keeps the faces of %s', (_, constants, faces, ode) => {
    expectProves(widened(constants, faces, ode), `${constants} & ${faces} -> [${ode}](${faces})`);
  });

  it('does not apply where one face pushes another out', () => {
    expect(widened('true', 'a>=0 & b>=0', "{a'=-b, b'=a}")).toBeUndefined();
  });
});
