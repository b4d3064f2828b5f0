import { box, evolving, iff, implies, print } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { forallOf } from '../../src/proof/axioms';
import { AlgebraicPrograms } from '../../src/rules/algebraic-programs';
import { analyticEquivalent } from '../../src/rules/analytic';
import { Field } from '../../src/rules/field';
import { semianalyticEquivalent } from '../../src/rules/semianalytic';
import { expectProves, formula, newArithmetic, program } from '../derivation';

describe('DRI and DRI&', () => {
  const equivalent = (text) => {
    const [arithmetic, [system, p]] = [newArithmetic(), formula(text).args];
    return analyticEquivalent(arithmetic, new Field(arithmetic.ring, system), p, Fuel.UNLIMITED);
  };

  it.each([
    ["[{x'=y, y'=-x}]x=0", 'x=0 & y=0'],
    ["[{x'=y, y'=z, z'=0 & w>0}]x=0", 'w>0 -> x=0 & y=0 & z=0'],
    ["[{x'=c, y'=x*y & x<=0}]y=1", undefined],
    ["[{x'=v, v'=-x}](x=c & v=0)", undefined],
  ])('derives both directions for %s', (text, expected) => {
    const { condition, derive } = equivalent(text);
    if (expected) expect(print(condition)).toBe(expected);
    expectProves(derive(), iff(formula(text), condition));
  });

  it.each(["[{x'=1}]x>=0", "[{x'=1/x}]x=1", "[{x'=1}]abs(x)=0"])('does not apply to %s', (text) => {
    expect(equivalent(text)).toBeUndefined();
  });
});

describe('SAI&', () => {
  it.each([
    ['x>=0', "{x'=c-x}"],
    ['x>0 | y>=0', "{x'=y, y'=-x}"],
    ['x<1', "{x'=c, t'=1 & t<=2}"],
  ])('derives both directions for %s along %s', (text, ode) => {
    const [system, p] = [program(ode), formula(text)];
    const { condition, derive } = semianalyticEquivalent(
      newArithmetic(),
      system,
      p,
      Fuel.UNLIMITED,
    );
    expectProves(derive(), iff(forallOf(evolving(system), implies(p, box(system, p))), condition));
  });
});

describe('algebraic programs', () => {
  it.each([
    ['[x:=x+y;]x=0', 'x+y=0'],
    ['[?x!=0;]y=0', 'x*y=0'],
    ['[x:=y; ++ x:=z;]x=0', 'y=0 & z=0'],
    ['[x:=y;](x=0 | z=0)', 'y*z=0'],
    ["[{x'=y & z!=0}]x=0", 'z*x=0 & z*y=0'],
    ['[{s:=x; x:=y; y:=s;}*]x=0', 'x=0 & y=0'],
    ["[{{x'=y}* y:=z;}*]x=0", 'x=0 & y=0 & z=0'],
  ])('%s is equivalent to %s', (text, expected) => {
    const arithmetic = newArithmetic();
    const programs = new AlgebraicPrograms(arithmetic, Fuel.UNLIMITED);
    const { polynomials, derive } = programs.of(...formula(text).args);
    const goal = iff(formula(text), formula(expected));
    expect(polynomials).toHaveLength(expected.split('&').length);
    expectProves(arithmetic.derive(goal, [derive()]), goal);
  });

  it.each(['[?x>0;]y=0', '[x:=*;]x=0', '[x:=1;]x>0'])('%s is not algebraic', (text) => {
    expect(
      new AlgebraicPrograms(newArithmetic(), Fuel.UNLIMITED).of(...formula(text).args),
    ).toBeUndefined();
  });
});
