import * as S from '@odecert/certificate';
import { print, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import * as H from '../../src/hints';

const read = (problem, definitions = '', rest = '') =>
  readModel(
    `Definitions ${definitions} End.\nProgramVariables Real a, b, x, y; End.\nProblem\n${problem}\nEnd.\n${rest}`,
    'm',
  )[0];

describe('invariants', () => {
  const shown = (entry) =>
    [...H.readHints(entry).hints].map(([target, list]) => [
      print(target),
      ...list.map((h) => print(h.formula)),
    ]);

  it('belong to the expanded loop or ODE', () => {
    const definitions = "Real k = 2; HP go ::= {{x'=k}@invariant(x>=old(x), x>k)};";
    expect(shown(read('[{go; go;}*@invariant(x>0)]true', definitions))).toEqual([
      ["{x'=2}", 'x>=old(x)', 'x>2'],
      ["{{x'=2} {x'=2}}*", 'x>0'],
    ]);
  });

  it('see the parameters of their definition, and old in another', () => {
    const definitions = `Bool grown(Real z) <-> z>=old(z);
      Bool p(Real k) <-> [{x'=k}@invariant(x>k, grown(x))]true;`;
    expect(shown(read('p(3)', definitions))).toEqual([["{x'=3}", 'x>3', 'x>=old(x)']]);
  });

  it.each(["(x'=-a -> b>0)", "x'=-a -> b>0"])('may have a guard: %s', (hint) => {
    const [a, b, x] = [...'abx'].map(S.variable);
    expect([...H.readHints(read(`[{x'=y}@invariant(${hint})]true`)).hints.values()]).toEqual([
      [{ guard: { variable: x, rate: S.negate(a) }, formula: S.compare(b, '>', S.ZERO) }],
    ]);
  });

  it.each(['x>', 'g(x)>0', 'x^y>0', 'x # 1', '', 'x^2000>0', 'x=<1', 'x>0; y>0'])(
    'cost a warning: "%s"',
    (hint) => {
      const entry = read(`[{x'=y}@invariant(${hint}, a>0)]true`);
      expect(shown(entry)).toEqual([["{x'=y}", 'a>0']]);
      expect(H.readHints(entry).warnings).toMatchObject([{ line: 4 }]);
      expect([entry.claim, entry.warnings]).toEqual([read("[{x'=y}]true").claim, []]);
    },
  );

  it.each(['{x:=1;}@invariant(x>0)', '{x:=1;}*@invarient(x>0)'])('are ignored in %s', (text) => {
    const { hints, warnings } = H.readHints(read(`[${text}]true`));
    expect([hints.size, warnings.length]).toEqual([0, 1]);
  });
});

it('gives the text of annotations, tactics and notes', () => {
  const entry = read(
    '<{x:=x-1;}*@variant(x<=n, /* c */ max(x, y))>x<0',
    '',
    'Description "a \\"b\\"". Tactic "t". /* no */ cut("x>0");\n QE End.',
  );
  const [{ name, target, items }] = H.annotationsOf(entry);
  expect([name, print(target), ...items.map(({ text }) => text)]).toEqual([
    'variant',
    '{x:=x-1;}*',
    'x<=n',
    'max(x, y)',
  ]);
  expect(H.tacticsOf(entry)).toEqual([{ name: 't', line: 6, text: 'cut("x>0");\nQE' }]);
  expect(H.notesOf(entry, 'Description')).toEqual(['a "b"']);
});

it('reads text with the definitions of an entry', () => {
  const entry = read('k>0', 'Real b0; Real k = 2; Real lyap(Real x, Real y) = k*x^2+y^2;');
  expect(print(H.parseFormula(entry, 'lyap(x_0, old(y))<b0').right)).toBe('2*x_0^2+old(y)^2<b0()');
  expect(H.parseTerm(entry, 'x+').left.message).toMatch(/expected a term/);
  expect(
    H.definitionsOf(entry).map((d) => [d.name, d.used, print(H.bodyOf(entry, d).right)]),
  ).toEqual([
    ['k', true, '2'],
    ['lyap', false, '2*x^2+y^2'],
  ]);
});

it('knows the line of each part of a claim', () => {
  const entry = read('x>0 ->\n[go; ++\n y:=1; go;]\n(y>0 &\n x>0)', 'HP go ::= {x:=1;};');
  const lineOf = H.linesOf(entry);
  const [start, { args }] = entry.claim.args;
  const [left, right] = args[0].args;
  expect([start, left, right, args[1], S.not(args[1])].map((node) => lineOf(node))).toEqual([
    4, 1, 6, 7, 7,
  ]);
  expect(lineOf(start, args[1])).toBe(8);
});
