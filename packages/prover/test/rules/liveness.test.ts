import { and, implies } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { assume, infer } from '../../src/proof/fact';
import { archimedeanInduction } from '../../src/rules/archimedean';
import { forallInside } from '../../src/rules/barcan';
import { atLeastSlowest, slowest } from '../../src/rules/concave-rate';
import { afterOneRound, converge, inStages } from '../../src/rules/convergence';
import { crossingPremises, reachByCrossing } from '../../src/rules/crossing';
import { withLargeParameter } from '../../src/rules/large-parameter';
import { choosingLarge } from '../../src/rules/large-values';
import { nonlinearCore } from '../../src/rules/linear-tail';
import { specialise } from '../../src/rules/quantifiers';
import { whilePositive } from '../../src/rules/rising';
import { direct, someValue } from '../../src/rules/route';
import { reachByVariant, variantPremise } from '../../src/rules/variant';
import { expectProves, formula, newArithmetic, program, term } from '../derivation';

/** The checker accepts the fact as a proof of its formula from just these assumptions. */
const expectFollows = (fact, assumptions, conclusion) => {
  const given = assumptions.map((p) => (typeof p === 'string' ? formula(p) : p));
  expectProves(fact, implies(and(given), formula(conclusion)));
};

/** A proof of the conclusion from the conditions, by a formula that says so for all values. */
const byLaw = (law, count, conditions, conclusion) =>
  infer(formula(conclusion), [
    specialise(assume(formula(law)), count),
    ...conditions.map((p) => assume(formula(p))),
  ]);

describe('convergence', () => {
  const counter = { v: term('v'), w: term('w') };

  it('counts down through the reals in steps of 1, in version 1 of the format', () => {
    const base = '\\forall v (v<=0 -> x<v)';
    const step = '\\forall v \\forall w (v>0 & w=v-1 & x<w -> x<v)';
    const fact = archimedeanInduction(
      newArithmetic(),
      counter,
      byLaw(base, 1, ['v<=0'], 'x<v'),
      byLaw(step, 2, ['v>0', 'w=v-1', 'x<w'], 'x<v'),
    );
    expect(expectProves(fact, `(${base}) & (${step}) -> x<v`).version).toBe(1);
  });

  it('derives con', () => {
    const loop = '{x:=x-y;}*';
    const base = `\\forall x \\forall v (x<v & v<=0 -> <${loop}>x<0)`;
    const step = `\\forall x \\forall v \\forall w (x<v & v>0 & w=v-1 -> <${loop}>(x<w | x<0))`;
    const fact = converge(
      newArithmetic(),
      counter,
      formula('x<v'),
      byLaw(base, 2, ['x<v', 'v<=0'], `<${loop}>x<0`),
      byLaw(step, 3, ['x<v', 'v>0', 'w=v-1'], `<${loop}>(x<w | x<0)`),
    );
    expectFollows(fact, [base, step, 'x<v'], `<${loop}>x<0`);
  });

  it('joins a round and a later stage', () => {
    const [round, later] = ['<x:=x+y;>x>0', '\\forall x (x>0 -> <{x:=x+y;}*>x>9)'];
    const first = afterOneRound(program('{x:=x+y;}*'), assume(formula(round)));
    const fact = inStages(first, byLaw(later, 1, ['x>0'], '<{x:=x+y;}*>x>9'));
    expectFollows(fact, [round, later], '<{x:=x+y;}*>x>9');
  });
});

describe('differential variants', () => {
  it.each([
    ['a linear ODE', "{x'=v, v'=a}", 2, undefined, 1],
    ['a bounded ODE', "{x'=x^2+v, v'=x*v}", 1, 'B', 2],
    ['a bounded core with a linear tail', "{x'=v^2, v'=-v^3}", 1, 'B', 2],
  ])('reach the target of %s', (_, ode, order, bound, version) => {
    const arithmetic = newArithmetic();
    const variant = {
      system: program(ode),
      target: formula('x>c'),
      quantity: term('x-c'),
      order,
      rate: term('e'),
      bound: bound && term(bound),
    };
    const premise = variantPremise(arithmetic.ring, variant);
    const fact = reachByVariant(arithmetic, variant, assume(premise));
    const claim = implies(and([premise, formula('e>0')]), formula(`<${ode}>x>c`));
    expect(expectProves(fact, claim).version).toBe(version);
  });

  it.each([
    ["{x'=y, y'=-x}", []],
    ["{w'=-w, v'=w^2, x'=v*x}", []],
    ["{v'=-v^3, x'=v*x}", ['v']],
    ["{x'=x*y, y'=x}", ['x', 'y']],
  ])('in %s need a bound on %j', (ode, names) => {
    expect(nonlinearCore(newArithmetic().ring, program(ode))).toEqual(names.map(term));
  });

  it('stop at the first zero of a level', () => {
    const { ring } = newArithmetic();
    const ode = "{x'=-x^2-y & x>-1}";
    const { starts, passes, onTheWay } = crossingPremises(program(ode), formula('y<x'), term('x'));
    const fact = reachByCrossing(ring, assume(passes), assume(onTheWay));
    expectFollows(fact, [starts, passes, onTheWay], `<${ode}>y<x`);
  });

  it('may assume that a rate has not become negative', () => {
    const arithmetic = newArithmetic();
    const inside = "[{x'=x*y & y<1 & x>=0}]x>=2";
    const positive = arithmetic.derive(formula('x>0'), [assume(formula('x>=2'))]);
    const system = program("{x'=x*y & y<1}");
    const fact = whilePositive(arithmetic.ring, system, assume(formula(inside)), positive);
    expectFollows(fact, [inside, 'x>0'], "[{x'=x*y & y<1}]x>=2");
  });

  it('bound a rate whose square is concave by its two ends', () => {
    const arithmetic = newArithmetic();
    const [speed, p, first, ...h] = ['s', 'p', 'f', 'c', 'b', 'a'].map((name) =>
      arithmetic.ring.polynomial(term(name)),
    );
    const fact = atLeastSlowest(arithmetic, { speed, p, first, h });
    expect(fact.formula.args).toEqual([term('s'), slowest(arithmetic.ring, { first, h })]);
    expect(fact.given).toHaveLength(8);
    expectProves(fact, implies(and(fact.given), fact.formula));
  });
});

describe('large values', () => {
  it('give a polynomial the sign of its leading coefficient', () => {
    const [u, p] = [term('u'), formula('a*u^3-b*u^2>c & (u<0 | u>=d)')];
    const route = choosingLarge(newArithmetic(), someValue(u, direct(p)), u);
    expectProves(route.derive(), implies(route.condition, route.goal));
    expect(route.condition).toBe(formula('a>0 & 1>0'));
  });

  it('pass every test of a run', () => {
    const reach = formula("<{?k*m>x^2; y:=*; {x'=y} ++ x:=x+1; ?x<m;}*>x>9");
    const route = withLargeParameter(newArithmetic(), term('m'), reach);
    expect(route.condition).toBe(formula("<{?k>0; y:=*; {x'=y} ++ x:=x+1; ?1>0;}*>x>9"));
    expectProves(route.derive(), implies(route.condition, route.goal));
  });

  it.each(['<x:=m;>x>0', '<?x<m;>x>m', "<{x'=1 & x<m}>x>0"])('are not tried for %s', (text) => {
    expect(withLargeParameter(newArithmetic(), term('m'), formula(text))).toBeUndefined();
  });

  it.each(['x:=x+1;', 'x:=*;', "{x'=x}"])('move a quantifier past %s', (a) => {
    const outside = `\\forall m [${a}]x<m`;
    expectFollows(forallInside(assume(formula(outside))), [outside], `[${a}]\\forall m x<m`);
  });
});
