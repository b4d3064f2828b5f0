import { and, iff, implies, not, print, variable } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { assume } from '../../src/proof/fact';
import { duality, dualOf } from '../../src/rules/duals';
import { afterDuration } from '../../src/rules/duration';
import { induction } from '../../src/rules/modalities';
import { existsElim, existsIntro, generalise } from '../../src/rules/quantifiers';
import { boundRenaming } from '../../src/rules/renaming';
import * as routes from '../../src/rules/route';
import { solutionHolds, solve } from '../../src/rules/solution';
import { backwardAssignment } from '../../src/rules/substitution';
import { lastingOrder } from '../../src/rules/time-passes';
import { expectProves, formula, newArithmetic, program, rulesOf, term } from '../derivation';

const [x, y, end] = ['x', 'y', 'T'].map(variable);
const expectRoute = ({ condition, goal, derive }) =>
  expectProves(derive(), implies(condition, goal));

describe('quantifiers', () => {
  it('generalises past assumptions without the variable, and no others', () => {
    const body = newArithmetic().derive(formula('x^2+y>0'), [assume(formula('y>0'))]);
    expectProves(generalise(x, body), 'y>0 -> \\forall x x^2+y>0');
    expect(() => generalise(y, body)).toThrow('depends on y');
  });

  it('introduces and eliminates an existential', () => {
    const weaker = existsIntro(x, newArithmetic().derive(formula('x>0'), [assume(formula('x>1'))]));
    expectProves(existsElim(x, formula('x>1'), weaker), '\\exists x x>1 -> \\exists x x>0');
  });

  it('renames a bound variable', () => {
    expectProves(
      boundRenaming(formula('\\forall x x^2>=c'), [x], [y]),
      '\\forall x x^2>=c -> \\forall y y^2>=c',
    );
  });

  it.each(['\\forall x x>0', '\\exists x x>0', '[x:=1;]x>0', '<x:=1;>x>0'])(
    'negates %s',
    (text) => {
      expectProves(duality(formula(text)), iff(not(formula(text)), dualOf(formula(text))));
    },
  );
});

describe('discrete programs', () => {
  const arithmetic = newArithmetic();
  const target = routes.direct(formula('x>3'));
  const step = routes.throughAssignment(arithmetic, x, term('x+1'), target);

  it('loop', () => {
    const p = formula('x>=0');
    const doubled = backwardAssignment(arithmetic, assume(p), p, x, term('2*x'));
    expectProves(induction(doubled), 'x>=0 -> [{x:=2*x;}*]x>=0');
  });

  it('diamonds', () => {
    const [increment, other] = [program('x:=x+1;'), program('x:=0;')];
    const tested = routes.throughTest(routes.direct(formula('y>0')), step);
    const again = routes.throughAssignment(
      arithmetic,
      x,
      term('x+1'),
      routes.throughLoop(increment, target.goal, target),
    );
    expect(print(step.condition)).toBe('x-2>0');
    [
      step,
      routes.throughChoice(other, increment, step),
      routes.throughSequence(program('?y>0;'), increment, target.goal, tested),
      routes.throughLoop(increment, target.goal, again),
      routes.choosing(arithmetic, routes.throughHavoc(x, target), x, term('y')),
      routes.choosing(arithmetic, routes.someValue(x, target), x, term('4')),
    ].forEach(expectRoute);
  });
});

describe('solutions', () => {
  it('integrates as far as the ODE is nilpotent', () => {
    const starts = ['v0', 'w0', 'x0'].map(variable);
    const { variables, values } = solve(
      newArithmetic().ring,
      program("{x'=v, v'=a, w'=w}"),
      starts,
      variable('t'),
    );
    expect(variables.map(({ name }) => name)).toEqual(['v', 'x']);
    expect(values.map((value) => print(value))).toEqual(['a*t+v0', '0.5*a*t^2+t*v0+x0']);
  });

  it('proves a solution by DI and DC', () => {
    const [arithmetic, t] = [newArithmetic(), variable('t')];
    const solution = solve(arithmetic.ring, program("{x'=v, v'=a}"), ['v0', 'x0'].map(variable), t);
    const initial = ['v0=v', 'x0=x'].map(formula);
    const fact = solutionHolds(arithmetic, program("{x'=v, v'=a, t'=1}"), t, solution, initial).at(
      -1,
    );
    const certificate = expectProves(
      fact,
      implies(and([formula('t=0'), ...initial]), fact.formula),
    );
    expect(rulesOf(certificate)).toEqual(expect.arrayContaining(['DI', 'DC']));
  });

  it.each(['true', 'v>=0', 'x<9 & v!=c', 'x<=0 | v=1'])(
    'runs for a stated time within %s',
    (domain) => {
      const system = program(`{x'=v, v'=a & ${domain}}`);
      const route = afterDuration(newArithmetic(), system, end, routes.direct(formula('x>3')));
      expect(rulesOf(expectRoute(route))).toContain('CLOCK');
    },
  );

  it.each(["{x'=x^2}", "{x'=x*y, y'=x}", "{x'=sin(x)}", "{x'=x/t, t'=1}"])(
    'cannot make ghosts of %s',
    (text) => {
      expect(lastingOrder(newArithmetic().ring, program(text))).toBeUndefined();
    },
  );

  it('gives a nonlinear ODE no duration but zero', () => {
    const [system, target] = [program("{x'=x^2 & x<9}"), routes.direct(formula('x>3'))];
    expect(afterDuration(newArithmetic(), system, end, target)).toBeUndefined();
    expectRoute(routes.withoutMoving(system, target));
  });
});
