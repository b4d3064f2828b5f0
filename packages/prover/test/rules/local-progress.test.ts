import { and, box, diamond, domainOf, implies, not, print, withDomain } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { reversed } from '../../src/proof/axioms';
import { assume, cut } from '../../src/proof/fact';
import { conjuncts } from '../../src/proof/formulas';
import { differentialInvariant } from '../../src/rules/darboux';
import { entersAtOnce, entryCondition } from '../../src/rules/escape';
import { Field } from '../../src/rules/field';
import { localProgress, progressStep } from '../../src/rules/local-progress';
import { under } from '../../src/rules/modalities';
import { backwards, exclusive, includeStart, momentOf, nextIn } from '../../src/rules/moment';
import { Progress } from '../../src/rules/progress-formula';
import { realInduction, remainsIn, semianalyticInvariant } from '../../src/rules/real-induction';
import { reflect } from '../../src/rules/reflection';
import {
  BUDGET,
  expectProves,
  formula,
  newArithmetic,
  program,
  rulesOf,
  term,
} from '../derivation';

const progressAlong = (arithmetic, system, order = 3) =>
  new Progress(new Field(arithmetic.ring, system), {
    order,
    ranks: true,
    identities: [],
    fuel: Fuel.UNLIMITED,
  });

const setting = (text, p = formula('true')) => {
  const [arithmetic, system] = [newArithmetic(), program(text)];
  const moment = momentOf(arithmetic.ring, system, [p]);
  return { arithmetic, system, moment, progress: progressAlong(arithmetic, system) };
};

describe('local progress', () => {
  it('adds a clock only where there is none', () => {
    expect(setting("{x'=y, y'=-2}").moment.ghost).toBeUndefined();
    expect(setting("{x'=y, y'=c}").moment.ghost).toBeDefined();
  });

  it('looks at derivatives up to the rank', () => {
    const { progress } = setting("{x'=y, y'=-x}");
    expect(print(progress.formula(formula('x>=0')))).toBe('x>0 | x=0 & y>=0');
    expect(print(progress.formula(formula('x>0')))).toBe('x>0 | x=0 & y>0');
  });

  it('LPi passes from the derivative to the term', () => {
    const reach = assume(formula("<{x'=y, y'=1 & y>=0}>y!=c"));
    expectProves(
      progressStep(term('x'), term('y'), reach),
      "x>=0 & <{x'=y, y'=1 & y>=0}>y!=c -> <{x'=y, y'=1 & x>=0}>y!=c",
    );
  });

  it.each(['x>=0', 'x>0', 'x=y', 'x!=1', 'x>0 & y<=0 | !(x<1 -> y>2)', 'x>0 <-> y>0', 'true'])(
    'LP for %s',
    (text) => {
      const p = formula(text);
      const { arithmetic, moment, progress } = setting("{x'=y, y'=c-x}", p);
      const claim = implies(and([moment.here, progress.formula(p)]), nextIn(moment, p));
      expect(
        rulesOf(expectProves(localProgress(arithmetic, moment, progress, p), claim)),
      ).toContain('CONT');
    },
  );

  it('Init puts the first state into the domain', () => {
    const [{ moment }, q] = [setting("{x'=y, y'=1}"), formula('x>=y')];
    const claim = implies(
      and([moment.here, q, nextIn(moment, q)]),
      diamond(withDomain(moment.system, q), not(moment.here)),
    );
    expectProves(includeStart(moment, q, assume(nextIn(moment, q))), claim);
  });

  it('duality excludes progress into a set and its complement', () => {
    const { moment } = setting("{x'=y, y'=1}");
    const [inside, outside] = ['x>y', '!x>y'].map((text) => nextIn(moment, formula(text)));
    const fact = exclusive(moment, not(outside), assume(inside), assume(outside));
    expect(rulesOf(expectProves(fact, implies(inside, not(outside))))).toContain('UNIQ');
  });

  it('enters a set at once', () => {
    const [{ arithmetic, system, progress }, target] = [
      setting("{x'=y, y'=c-x & y<=1}"),
      formula('x>0'),
    ];
    const claim = implies(entryCondition(progress, target), diamond(system, target));
    expectProves(entersAtOnce(arithmetic, progress, target), claim);
  });
});

describe('real induction', () => {
  it('rfl turns the reversed ODE round', () => {
    const [arithmetic, system, p] = [newArithmetic(), program("{x'=y^2, y'=x}"), formula('x>=0')];
    const negative = formula('-x>0');
    const stays = differentialInvariant(
      reversed(system),
      negative,
      arithmetic.derive(formula('y^2>=0'), []),
    );
    const started = cut(stays, [arithmetic.derive(negative, [assume(not(p))])]);
    const backward = under(
      reversed(system),
      [started],
      arithmetic.derive(not(p), [assume(negative)]),
    );
    const certificate = expectProves(reflect(system, p, p, backward), implies(p, box(system, p)));
    expect(rulesOf(certificate)).toEqual(expect.arrayContaining(['DADJ', 'BARCAN']));
  });

  it('rI& joins progress forwards and backwards', () => {
    const p = formula('x>0');
    const { arithmetic, system, moment } = setting("{t'=1, x'=1-x^2}", p);
    const [forward, backward] = [
      [moment, p],
      [backwards(moment), not(p)],
    ].map(([direction, set]) => {
      const progress = progressAlong(arithmetic, direction.system, 1);
      const premise = arithmetic.derive(progress.formula(set), [assume(set)]);
      return cut(localProgress(arithmetic, direction, progress, set), [premise]);
    });
    expect(
      rulesOf(
        expectProves(realInduction(moment, p, forward, backward), implies(p, box(system, p))),
      ),
    ).toContain('RI');
  });

  it.each([
    ['x>=0 & y>=0', "{x'=y-x^3, y'=x-y^3}"],
    ['x>0 | y>0', "{x'=-y, y'=-x}"],
    ['x>0 | x=0 & y>=0', "{x'=y, y'=1 & y>=0 | x<=0}"],
    ['x<=1', "{x'=1 & x<=1 | x>=2}"],
    ['x!=0', "{x'=x*y, y'=c}"],
  ])('sAI& proves %s along %s', (text, ode) => {
    const [arithmetic, system, p] = [newArithmetic(), program(ode), formula(text)];
    const q = conjuncts(domainOf(system));
    const [forward, backward] = [
      [system, p],
      [reversed(system), not(p)],
    ].map(([direction, set]) => {
      const progress = progressAlong(arithmetic, direction);
      const known = [set, ...q, ...q.map((part) => remainsIn(progress, part))];
      return { progress, proof: arithmetic.prove(known, progress.formula(set), BUDGET) };
    });
    expectProves(
      semianalyticInvariant(arithmetic, system, p, forward, backward),
      implies(p, box(system, p)),
    );
  });
});
