import { implies } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { assume } from '../../src/proof/fact';
import { Ring } from '../../src/proof/ring';
import { continuousInduction, firstZero } from '../../src/rules/continuity';
import { differentialInvariant } from '../../src/rules/darboux';
import { afterTime, lastsWhileBounded } from '../../src/rules/existence';
import { expectProves, formula, newArithmetic, program, term } from '../derivation';

describe('continuity', () => {
  it('lets an open set be assumed, up to its boundary, in the proof that it is invariant', () => {
    const arithmetic = newArithmetic();
    const rises = arithmetic.derive(formula('x^3>=0'), [assume(formula('x>=0'))]);
    const fact = continuousInduction(arithmetic.ring, program("{x'=x^3}"), term('x'), (inside) =>
      differentialInvariant(inside, formula('x>0'), rises),
    );
    expectProves(fact, "x>0 -> [{x'=x^3}]x>0");
  });

  it('finds the first zero on the way to a negative value', () => {
    const reach = "<{x'=-x^2-1, t'=1 & t<=9}>x<=0";
    expectProves(
      firstZero(new Ring(), assume(formula(reach))),
      `x>=0 & ${reach} -> <{x'=-x^2-1, t'=1 & t<=9 & x>=0}>x=0`,
    );
  });
});

describe('existence', () => {
  it('lets a bounded solution last until a time that is a term', () => {
    const system = "{x'=-x^3+y, y'=-sin(x), t'=1 & t<=2*T}";
    const bounded = `[${system}]x^2+y^2<=B`;
    expectProves(
      lastsWhileBounded(new Ring(), assume(formula(bounded)), term('s')),
      `t>=s & t<=2*T & ${bounded} -> <${system}>t=2*T`,
    );
  });

  it.each([
    ["{x'=x^2 & x<9}", term('B'), 2],
    ["{x'=v, v'=-k*x+1 & x<9}", undefined, 1],
    ["{x'=t^2*x+sin(t), t'=1}", undefined, 1],
  ])('runs %s for a stated duration', (text, bound, version) => {
    const route = afterTime(new Ring(), program(text), term('T'), formula('x>3'), bound);
    expect(expectProves(route.derive(), implies(route.condition, route.goal)).version).toBe(
      version,
    );
  });
});
