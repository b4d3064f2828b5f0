import { and, box, implies } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { differentialRadical } from '../../src/algebra/radical';
import { assume } from '../../src/proof/fact';
import { darbouxPremise, darbouxRule, differentialInvariant } from '../../src/rules/darboux';
import { differentialCut, enterDomain, weaken } from '../../src/rules/domains';
import { Field } from '../../src/rules/field';
import { radicalInvariant, vanishing, vectorialDarboux } from '../../src/rules/vectorial-darboux';
import { expectProves, formula, newArithmetic, program, rulesOf, term } from '../derivation';

const radicalOf = (arithmetic, system, seeds, equations = []) => {
  const { ring } = arithmetic;
  const field = new Field(ring, system);
  const read = (text) => ring.polynomial(term(text));
  return differentialRadical(seeds.map(read), (p) => field.lie(p), {
    equations: equations.map(read),
    fuel: Fuel.UNLIMITED,
  });
};

const ghostsOf = (certificate) => rulesOf(certificate).filter((rule) => rule.startsWith('DG'));

describe('dW, dI and dC', () => {
  it('dW keeps constant assumptions by V', () => {
    const body = newArithmetic().derive(formula('x>0'), ['x>c', 'c>=0'].map(formula).map(assume));
    const certificate = expectProves(
      weaken(program("{x'=-1 & x>c}"), body),
      "c>=0 -> [{x'=-1 & x>c}]x>0",
    );
    expect(rulesOf(certificate)).toEqual(expect.arrayContaining(['DW', 'V']));
  });

  it('dW refuses an assumption that evolves', () => {
    expect(() => weaken(program("{x'=-1}"), assume(formula('x>0')))).toThrow('not constant');
  });

  it('dC lets dI use an earlier invariant', () => {
    const system = program("{x'=y, y'=y^2}");
    const first = differentialInvariant(
      system,
      formula('y>=0'),
      newArithmetic().derive(formula('y^2>=0'), []),
    );
    const second = differentialCut(system, [first], (restriction) =>
      differentialInvariant(restriction, formula('x>0'), assume(formula('y>=0'))),
    );
    expect(rulesOf(expectProves(second, "x>0 & y>=0 -> [{x'=y, y'=y^2}]x>0"))).toContain('DC');
  });

  it('DX supplies the domain at the start', () => {
    const system = program("{x'=0 & x>0}");
    const kept = differentialInvariant(
      system,
      formula('x>0'),
      newArithmetic().derive(formula('0>=0'), []),
    );
    expectProves(enterDomain(kept), "[{x'=0 & x>0}]x>0");
  });
});

describe('dbx', () => {
  it.each([
    ['x-y=0', 'x^2-y^2', 'x+y', "{x'=x^2, y'=y^2}"],
    ['x-y!=0', 'x^2-y^2', 'x+y', "{x'=x^2, y'=y^2}"],
    ['x>=0', 'x*y+y^2', 'y', "{x'=x*y+y^2, y'=x}"],
    ['x>0', '1-x', '-1', "{x'=1-x}"],
    ['y>0', '-y*z', '-z', "{y'=-y*z, z'=y}"],
  ])('proves %s with two ghosts', (invariant, derivative, cofactor, system) => {
    const darboux = {
      invariant: formula(invariant),
      derivative: term(derivative),
      cofactor: term(cofactor),
    };
    const premise = newArithmetic().derive(darbouxPremise(darboux), []);
    const fact = darbouxRule(program(system), darboux, premise);
    const certificate = expectProves(fact, `${invariant} -> [${system}]${invariant}`);
    expect(ghostsOf(certificate)).toHaveLength(2);
    expect(rulesOf(certificate)).toEqual(expect.arrayContaining(['DI', 'DC']));
  });
});

describe('vdbx and dRI', () => {
  it.each([1, 2, 3, 4, 5, 6])('vdbx takes two ghosts in dimension %i', (n) => {
    const xs = Array.from({ length: n }, (_, i) => `x${i}`);
    const system = program(`{${xs.map((x, i) => `${x}'=(1+c)*${xs[(i + 1) % n]}-c*${x}`)}, c'=x0}`);
    const arithmetic = newArithmetic();
    const fact = vectorialDarboux(arithmetic.ring, system, radicalOf(arithmetic, system, xs), []);
    const zeros = formula(xs.map((x) => `${x}=0`).join('&'));
    expect(ghostsOf(expectProves(fact, implies(zeros, box(system, zeros))))).toHaveLength(2);
  });

  it("x+x^2 has rank 2 along x'=exp(sin(x))", () => {
    const [arithmetic, system] = [newArithmetic(), program("{x'=exp(sin(x))}")];
    const radical = radicalOf(arithmetic, system, ['x+x^2']);
    expect(radical.polynomials).toHaveLength(2);
    const zeros = and(vanishing(arithmetic.ring, radical));
    expectProves(
      radicalInvariant(arithmetic.ring, system, radical, []),
      implies(zeros, box(system, zeros)),
    );
  });

  it('c^2+s^2 has rank 3 when no relation between sin and cos is used', () => {
    const system = program("{u'=-v+u/4*(1-u^2-v^2), v'=u+v/4*(1-u^2-v^2), t'=1}");
    const radical = radicalOf(newArithmetic(), system, ['(u-cos(t))^2+(v-sin(t))^2']);
    expect(radical.polynomials).toHaveLength(3);
  });

  it('dRI works modulo the equations of the domain', () => {
    const [arithmetic, text] = [newArithmetic(), "{x'=y+z^2-1, y'=x*z, z'=0 & z^2-1=0}"];
    const radical = radicalOf(arithmetic, program(text), ['x', 'y'], ['z^2-1']);
    const fact = radicalInvariant(arithmetic.ring, program(text), radical, [
      assume(formula('z^2-1=0')),
    ]);
    expectProves(fact, `x=0 & y=0 -> [${text}](x=0 & y=0)`);
  });
});
