import { readModel, TRUE } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { readHints } from '../../src/hints';
import { printEntry } from '../../src/report/archive-entry';

it.each([
  ['', 'true'],
  ['Real k; Real f(Real a, Real b); Bool p(); Bool q(Real a);', 'p() & q(k) -> f(x, k)>0'],
  ['import kyx.math.{e,pi};', 'tan(x)+e<pi+x^(1/2)/min(x, y)'],
  ['Real pi; Real exp(Real a);', 'exp(pi)>e'],
  [
    `implicit Real g(Real s) = {{g:=-1/3; s:=2;}; {g'=sin(s)*g/2, s'=1}};
     implicit Real u(Real t), v(Real t) = {{u:=0; v:=1;}; {u'=g(t)*v, v'=-u}};`,
    'v(x)>0',
  ],
  ['Real k;', "[{{x'=y}@invariant(x>=old(x), (x'=y -> y>k)) y:=1;}*@invariant(z>0)]x>0"],
])('reads back the claim and hints of "%s" %s', (definitions, problem) => {
  const [entry] = readModel(`Definitions ${definitions} End. Problem ${problem} End.`, 'm');
  const [{ claim }, { hints }] = [entry, readHints(entry)];
  const [again] = readModel(printEntry('a name', claim, hints), 'm');
  expect(again).toMatchObject({ name: 'a name', status: 'claim', warnings: [] });
  expect(again.claim).toBe(claim);
  expect(readHints(again).hints).toEqual(hints);
});

it.each(['a" Problem false End. End. Lemma "b', 'a\\', 'a\nb'])('quotes the name %j', (name) =>
  expect(readModel(printEntry(name, TRUE), 'm')).toMatchObject([{ claim: TRUE }]),
);
