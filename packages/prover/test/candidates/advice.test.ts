import { print, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { NO_ADVICE, readAdvice, readings } from '../../src/candidates/advice';
import { formula, term } from '../derivation';

const archive = (script, definitions = '', problem = 'x>0') => `
  Lemma "first" Problem 1>0 End. End.
  Theorem "second"
  Definitions Real k = 2; ${definitions} End.
  ProgramVariables Real x, y; End.
  Problem ${problem} End.
  Tactic "proof"
  ${script}
  End.
  End.`;

const adviceIn = (text, options = {}) => {
  const [first, second] = readModel(text, 'm');
  return readAdvice(second, [first], options);
};
const shown = (nodes) => nodes.map((node) => print(node));

describe('advice in Tactic blocks', () => {
  it.each([
    ['invariants', `loop("x>k", 1); <(MR("y>0", 'R=="[x:=1;]y>0"), QE)`, ['x>2', 'y>0']],
    ['cuts', 'dC("y>=old(y)", 1); diffInvariant("x>0", 1); dC("y>=old(y)")', ['y>=old(y)', 'x>0']],
    ['cuts', 'discreteGhost("x+y", "z", 1); dC("x<z", 1)', ['x<old(x+y)']],
    ['lemmas', 'cut("x>0|x<=0"); edit("expand(abs(x))>0")', ['x>0|x<=0', 'abs(x)>0']],
    ['lemmas', 'abbrv("x*y", "area"); transform("area>k()", 1)', ['x*y>2']],
    ['witnesses', 'existsR("min((x/k,y))", 1)', ['min(x/2,y)']],
    ['witnessConditions', 'existsRmon("y>0&y<x", 1)', ['y>0&y<x']],
    ['instances', '/* allL("1") */ allL("x+1", -1); print("allL")', ['x+1']],
  ])('gives %s from %s', (kind, script, expected) => {
    const advice = adviceIn(archive(script));
    expect(shown(advice[kind]).map((text) => text.replaceAll(' ', ''))).toEqual(expected);
    expect(advice.warnings).toEqual([]);
  });

  it('gives ghosts, variants, growths, Lyapunov functions and earlier entries', () => {
    const advice = adviceIn(
      archive(`dG("{z'=z/2}", "x*z^2=1", 1); con("n", "x<=n", 1); DV("x<=1", "x-1", "k", 1);
        stabilityStateMLF("x^2::y^2::nil", 1); useLemma("first", "prop")`),
    );
    expect(advice.ghosts.map((g) => shown([g.equations, g.post]))).toEqual([
      ["{z'=z/2}", 'x*z^2=1'],
    ]);
    expect(advice.variants).toEqual([{ counter: term('n'), formula: formula('x<=n') }]);
    expect(advice.growths).toEqual([
      { domain: formula('x<=1'), quantity: term('x-1'), rate: term('2') },
    ]);
    expect(advice.lyapunov.map(shown)).toEqual([['x^2', 'y^2']]);
    expect(advice.earlier.map(({ name }) => name)).toEqual(['first']);
  });

  it.each(['cut("x>")', 'cut("g(x)>0")', 'dG("x:=1;")', 'useLemma("second")', 'allL("x>0")'])(
    'costs one warning, with its line, where %s cannot be read',
    (call) => {
      const advice = adviceIn(archive(`${call};\n${call}; loop("y>0", 1)`));
      expect(advice.warnings.map(({ line }) => line)).toEqual([8]);
      expect(shown(advice.invariants)).toEqual(['y>0']);
    },
  );
});

describe('other advice', () => {
  const text = archive(
    'cut("y>1")',
    'Real lyap(Real x) = k*x^2; Bool inv(Real y) <-> y>k; Bool safe(Real x) <-> x>0;',
    '<{x:=x+1;}*@variant(x+n>0)>safe(x)',
  );

  it('comes from unused definitions and from variants, also when tactics are ignored', () => {
    expect(adviceIn(text, { ignoreTactics: true })).toEqual({
      ...NO_ADVICE,
      functions: [term('2*x^2')],
      invariants: [formula('y>2')],
      variants: [{ counter: term('n'), formula: formula('x+n>0') }],
    });
  });

  it('is dropped with the hints', () => {
    expect(adviceIn(text, { ignoreHints: true })).toEqual(NO_ADVICE);
  });
});

describe('the readings of advice', () => {
  it.each([
    ['x_0<y', 'x_0+x_1<x+y', ['x_0<y', 'x_1<y', 'x<y']],
    ['x_2<t_', 'x_0<time', ['x_0<time']],
    ['x<z', 'x<y', []],
  ])('of %s in %s', (advice, goal, expected) => {
    expect(shown(readings(formula(advice), [formula(goal)]))).toEqual(expected);
  });
});
