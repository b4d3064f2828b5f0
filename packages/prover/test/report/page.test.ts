import * as S from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { printAsWritten } from '../../src/report/conditionals';
import { seriesOf } from '../../src/report/portrait/series';
import { sweep } from '../../src/report/portrait/tube';
import { TABLE } from '../../src/tactics/table';
import { settle } from '../../src/settle';
import { markup } from '../../src/report/markup';
import { outline } from '../../src/report/outline';
import { sceneOf } from '../../src/report/portrait/scene';
import { typeset } from '../../src/report/typesetting';

const entryOf = (text) => S.readModel(`Problem ${text} End.`, 'm')[0];
const claimOf = (text) => entryOf(text).claim;
const scene = (text, steps = []) =>
  sceneOf(entryOf(text), { verdict: 'proved', steps, labels: [] });

it.each([
  '[if (x>0) {x:=1;}]x>0',
  '[{if (x>0) {x:=1; y:=2;} else if (x<0) {if (y=0) {y:=1;}} else {x:=*;} y:=x;}*]x>0',
  '[?x>0; x:=1; ++ ?!x>0;]x>0',
])('prints %s as it was written', (text) =>
  expect(printAsWritten(entryOf(text))(claimOf(text), 1000)).toBe(text),
);

it.each([
  ['-x^2*y<=1 -> !x!=y', '−x<sup>2</sup>·y≤1→¬x≠y'],
  ["<{x'=1 & x<2 & y>0}>x<-1", '⟨{x′=1&#38;x&#60;2∧y&#62;0}⟩x&#60;−1'],
  ['[{x:=*; ++ ?true;}*]\\forall y y>=x', '[{x:=∗;∪?true;}<sup>∗</sup>]∀yy≥x'],
])('typesets %s', (text, expected) => {
  const { source } = markup`${typeset(S.print(claimOf(text)))}`;
  expect(source.replace(/<\/?i>|\s/g, '')).toBe(expected);
});

it('flattens an outline that is nested very deeply', () => {
  const labels = Array.from({ length: 100_000 }, (_, i) => ({
    rule: 'r',
    parent: i > 0 ? i - 1 : undefined,
  }));
  const depth = ({ parts: [part] }) => (part === 0 ? 0 : 1 + depth(part));
  expect(depth(outline({ labels, steps: [{ label: 99_999 }] }))).toBe(24);
});

describe('a portrait', () => {
  it('follows the flow from the initial set, with the position across', () => {
    const { names, axes, runs } = scene("x^2+v^2=1 -> [{x'=v, v'=-x}] x<2");
    expect(axes.map(({ slot }) => names[slot].name)).toEqual(['x', 'v']);
    expect(axes[0].high).toBeGreaterThan(2);
    expect(runs.flat(2).length).toBeGreaterThan(100);
    for (const [a, b] of runs.flat(2)) expect(Math.hypot(a, b)).toBeCloseTo(1, 3);
  });

  it('stops a run at the edge of the domain', () => {
    const { runs } = scene("x=0 -> [{x'=1 & x<=2}] x<3");
    expect(runs[0].at(-1).at(-1)[0]).toBeCloseTo(2, 3);
  });

  it('draws only the cuts that the runs obey', () => {
    const steps = ['x>0', 'x>5', 'ghost>0'].map((text) => ({
      rule: 'DC',
      formulas: [claimOf(text)],
    }));
    expect(scene("x=1 -> [{x'=x}] x>-1", steps).invariant).toBe(claimOf('x>0'));
  });

  it('shows the run that the disproof takes, and no other', () => {
    const entry = entryOf("x=0 & v=0 -> [{a:=-1; ++ a:=2;} {x'=v, v'=a}] x<=9");
    const { names, runs, counterexample } = sceneOf(
      entry,
      settle(entry, { fuel: 2000 }).certificate,
    );
    const end = counterexample.flat().at(-1);
    const at = (name) => end[names.indexOf(S.variable(name))];
    expect(runs).toEqual([]);
    expect(at('a')).toBe(2);
    expect(at('x')).toBeGreaterThan(9);
    expect(at('x')).toBeCloseTo(at('(time)') ** 2, 6);
  });

  it('shows the tube, in the plane and over time, about the runs', () => {
    const entry = entryOf(
      "1.25<=x & x<=1.3 & y=2.3 & t=0 -> [{x'=y, y'=(1-x^2)*y-x, t'=1 & t<=1}] x<=2.2",
    );
    const without = TABLE.filter(({ name, priority }) => priority > 0 && !/flowpipe/.test(name));
    const { certificate } = settle(entry, { fuel: 5000, without: without.map(({ name }) => name) });
    const drawn = sceneOf(entry, certificate);
    const [x, t] = ['x', 't'].map((name) => drawn.names.indexOf(S.variable(name)));
    const [[low, high], end] = [drawn.tube.at(-1).at(-1), drawn.runs[0].flat().at(-1)];
    expect([low[t], end[t]]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
    expect([low[x] < end[x], end[x] < high[x], high[x] < 2.2]).toEqual([true, true, true]);
    expect(seriesOf(drawn).map(({ tube }) => tube)).toEqual([drawn.tube, drawn.tube]);
  });

  it('sweeps a box to the next along their convex hull', () => {
    const square = (at) => [
      [at, at],
      [at + 1, at + 1],
    ];
    expect(sweep(square(0), square(2)).join(' ')).toBe('0,0 1,0 3,2 3,3 2,3 0,1');
  });

  it('has the target of a diamond, and needs no certificate', () => {
    const { target, unsafe, runs } = sceneOf(entryOf("x=0 & v=1 -> <{x'=v, v'=1}>x>=4"));
    expect([target, unsafe]).toEqual([claimOf('x>=4'), S.FALSE]);
    expect(runs).toHaveLength(1);
  });

  it('plots each state against the clock beyond two dimensions', () => {
    const series = seriesOf(scene("x=1 & y=0 & t=0 -> [{x'=-x, y'=x-y, t'=1 & t<=3}] y<=1"));
    expect(series.map(({ axes, names }) => axes.map(({ slot }) => names[slot].name))).toEqual([
      ['t', 'x'],
      ['t', 'y'],
    ]);
    expect(series.map(({ unsafe }) => unsafe)).toEqual([S.FALSE, claimOf('!y<=1')]);
    expect(seriesOf(scene("x=1 & y=0 -> [{x'=-x, y'=x-y}] y<=1"))).toEqual([]);
  });

  it.each([
    ['x^2>=0', 'no ODE'],
    ["x=0 -> [?\\exists y y>x; {x'=1}] x>0", 'cannot be evaluated'],
    ["x^2<-1 -> [{x'=1}] x>0", 'no initial state'],
  ])('is not drawn for %s', (text, reason) => expect(scene(text)).toContain(reason));
});
