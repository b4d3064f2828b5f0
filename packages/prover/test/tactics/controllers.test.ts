import { describe, expect, it } from 'vitest';
import { createProver } from '../../src/tactics/prover';
import { prove } from '../../src/tactics/tactic';
import { entryOf, formula, settled } from '../derivation';

/** The verdict, and the rows that refined or closed some goal on the way. */
const attempt = async (problem, fuel) => {
  const rows = new Set();
  const onEvent = ({ method, outcome }) =>
    ['refined', 'closed'].includes(outcome) && rows.add(method);
  const { verdict } = await settled(entryOf(problem), { fuel, onEvent });
  return { verdict, rows: [...rows] };
};

const STEERING = "p'=s*c, q'=s*d, c'=-k*d, d'=k*c";

/** A mower that runs at a fixed speed or stands, and must keep off a flower bed at the origin. */
const mower = (isBeyond, reach) => `S>0 & T>0 & R>0 & c^2+d^2=1 & (${isBeyond('R')}) -> [{
  {s:=0; ++ ?${isBeyond(`(R+${reach})`)}; s:=S;} k:=*; t:=0; {${STEERING}, t'=1 & t<=T}
}*](${isBeyond('R')})`;

const limits = Array.from({ length: 12 }, (_, i) => `u:=min(u, l${i});`).join(' ');

/** A row, a claim with a part left open, and a true and a false way to fill it in. */
const CASES = [
  [
    'lasting tests',
    (e) =>
      `S>0 & T>0 & t=0 & c^2+d^2<=S^2 & abs(R-sqrt(p^2+q^2))>${e} -> [{p'=c, q'=d, h'=h^2, t'=1 & t<=T}]sqrt(p^2+q^2)!=R`,
    'S*T',
    'S*T/2',
  ],
  [
    'lasting tests',
    (e) => mower((r) => `abs(p)>${r}`, e).replace('t<=T', 't<=0.25'),
    'S*0.25',
    'S*0.2',
  ],
  [
    'displacement',
    (e) => `c^2+d^2=1 & s>=0 & p=0 & t=0 -> [{${STEERING}, t'=1}]p<=${e}`,
    's*t',
    's*t/2',
  ],
  ['displacement', (e) => `p=0 & t=0 -> [{p'=1+2*sin(h), h'=p, t'=1}]p>=${e}`, '-t', '0'],
  ['lasting tests', (e) => mower((r) => `abs(p)>${r} | abs(q)>${r}`, e), 'S*T', 'S*T/2'],
  ['margins', (e) => mower((r) => `max(abs(p), abs(q))>S*${r}`, e), 'T', 'T/2'],
  ['projected distance', (e) => mower((r) => `p^2+q^2>${r}^2`, e), 'S*T', 'S*T/2'],
  ['controllable states', (e) => mower((r) => `sqrt(p^2+q^2)>=${r}`, e), 'S*T', 'S*T/2'],
  [
    'loop within a period',
    (e) => `S>0 & t=0 & T>0 & abs(p)>${e} -> [{w:=*; ?w^2<=S^2; {p'=w, t'=1 & t<=T}}*]p!=0`,
    'S*T',
    'S*T/2',
  ],
  ['conserved tests', (e) => `p^2+q^2>${e} -> [{p'=-k*q, q'=k*p}](p-1)^2+q^2>0`, '1', '1/2'],
  [
    'true values',
    (e) =>
      `m-1<=k & k<=m+${e} -> [?\\forall j (m-1<=j & j<=m+1 -> j*p^2+q^2>1); {p'=q, q'=-k*p}](q!=0 | k*p^2>1)`,
    '1',
    '2',
  ],
  [
    'shifted time',
    (e) =>
      `\\forall s \\forall y (s>=0 & y=x+v*s -> y>0) -> [{x'=${e}}]\\forall s \\forall y (s>=0 & y=x+v*s -> y>0)`,
    'v',
    'v-1',
  ],
  ['bounds of min and max', (e) => `[${limits}]u<=${e}`, 'l0', 'l0-1'],
  [
    'reachable modes',
    (e) => `x=0 & v=0 & brake=2 -> [{
      {?x>${e}; brake:=0; ++ ?x<=${e};}
      {a:=-2; ?brake=2; ++ a:=0; ?brake=0; ++ ?x+v+1/2+(v+1)^2/4<=50; a:=1;}
      t:=0; {x'=v, v'=a, t'=1 & v>=0 & t<=1}
    }*]x<=50`,
    '50',
    '40',
  ],
  ['dead branch', (e) => `m=1 -> [?m=${e}; {x:=1; ++ x:=2;}]x<0`, '2', '1'],
];

describe.each(CASES)('the row "%s"', (row, claim, right, wrong) => {
  it('helps to prove a claim of its kind', async () => {
    const { verdict, rows } = await attempt(claim(right), 2_000);
    expect(verdict).toBe('proved');
    expect(rows).toContain(row);
  });

  it('does not prove a false sibling', () => {
    const sibling = formula(claim(wrong));
    expect(prove(createProver(sibling).searchWith(100, 1), [], sibling)).toBeUndefined();
  });
});
