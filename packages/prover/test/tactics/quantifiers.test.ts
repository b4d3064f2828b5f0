import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { negationQuery, verdictOf } from '../../../../bench/smt-lib';
import { uniformSource } from '../../src/numerics/xorshift';
import { entryOf, settled } from '../derivation';

/** Claims in x, y and z, of which each may be bound anywhere, by either quantifier, or free. */
const randomClaims = (seed: number, count: number, degree = 2) => {
  const random = uniformSource(seed);
  const below = (n: number) => Math.floor(random() * n);
  const pick = <A>(items: A[]) => items[below(items.length)];
  const some = (n: number, item: () => string) => Array.from({ length: n }, item);
  const claim = (names: string[]) => {
    const term = () =>
      [pick([1, 1, 2, 3, -1, -1, -2]), ...some(below(degree + 1), () => pick(names))].join('*');
    const comparison = () =>
      `${some(2 + below(2), term).join('+')}${pick(['>', '>=', '<', '<=', '=', '!='])}0`;
    const formula = (unbound: string[], size: number): string => {
      if (unbound.length > 0 && (size === 1 || below(4) > 0))
        return `${pick(['\\forall', '\\exists'])} ${unbound[0]} (${formula(unbound.slice(1), size)})`;
      if (size === 1) return comparison();
      const connective = pick(['&', '&', '|', '|', '->', '<->']);
      return `(${formula([], 1)}) ${connective} (${formula(unbound, size - 1)})`;
    };
    return formula(names.slice(below(2)), 2 + below(2));
  };
  return some(count, () => claim(['x', 'y', 'z'].slice(0, 2 + below(2))));
};

const verdictOn = async (text: string, fuel = 3_000) =>
  (await settled(entryOf(text), { fuel })).verdict;

describe('quantified arithmetic', () => {
  it.each([
    ['\\exists c \\forall x (1<=x & x<=2 -> abs(c*x-x^2/(1+x))<=K)', '0.15', '0.1'],
    [
      '\\exists c \\forall m \\forall v \\forall p \\forall E (m>0 & p=m*v & 2*E=m*v^K -> p^2=c*m*E)',
      '2',
      '1',
    ],
    ['\\exists x a*x^2+b*x+c=0 <-> a!=0 & b^2>=4*a*c | a=0 & K', '(b!=0 | c=0)', 'true'],
    ['\\forall x x^4+p*x^2+1>=0 <-> p>=K', '-2', '-1'],
    ['\\exists x x^K+a*x+b=0', '3', '4'],
    ['\\exists x (x^5-x-1=0 & x>K)', '1.16', '1.17'],
    ['c^2<=K -> \\exists x \\exists y (x^2+y^2<=1 & x+y=c)', '2', '2.1'],
    ['e>0 -> \\exists d (d>0 & \\forall x (abs(x-1)<d -> abs(x^2-K)<e))', '1', '1.01'],
    ['e>0 -> \\exists N \\forall x (x>N -> abs(x/(x+1)-K)<e)', '1', '2'],
    [
      '\\exists s (\\forall x (x^2<2 -> x<=s) & \\forall u (\\forall x (x^2<2 -> x<=u) -> K))',
      's<=u',
      's<u',
    ],
    ['b>0 & v>=0 -> (\\forall t (t>=0 & v>=b*t -> v*t-b*t^2/2<=m) <-> v^2<=K*b*m)', '2', '3'],
    ['T>0 -> (<a:=*; ?0<=a & a<=A; w:=v+a*T;>w=u <-> v<=u & u<=K)', 'v+A*T', 'v+A'],
  ])('settles %s', async (text, right, wrong) => {
    expect(await verdictOn(text.replace('K', right))).toBe('proved');
    expect(await verdictOn(text.replace('K', wrong))).toBe('disproved');
  });

  it.each([
    '!(x^2=2 & y^2=3)',
    '!(x^2=2 & y^2=x & y<0)',
    '!(x^3=2 & y^5+x*y=1 & z*y=x)',
    'x^3=3 -> [x:=x^2;]x>2.1',
  ])('disproves %s at an irrational point', async (text) => {
    expect(await verdictOn(text)).toBe('disproved');
  });

  it.each([
    ['(x^3+2*y*z-5)^2+(y^3-x*z+7*y-1)^2+3*(z^3-4*x*y+x-2)^2>=K', '0', '0.001'],
    ['10^30*x^2+10^-30*y^2+10^20*z^2+10^-20*w^2+u^2+v^2<=1 -> x*y+z*w+u*v<=K', '0.5', '0.49'],
  ])('settles %s, which floating point alone cannot', async (text, right, wrong) => {
    expect(await verdictOn(text.replace('K', right))).toBe('proved');
    expect(await verdictOn(text.replace('K', wrong))).toBe('disproved');
  });

  it.skipIf(spawnSync('z3', ['-version']).error)('agrees with z3 on random claims', async () => {
    const verdicts: string[] = [];
    for (const text of randomClaims(1, 60)) {
      const input = negationQuery(entryOf(text).claim);
      const { stdout } = spawnSync('z3', ['-in', 'rlimit=2000000', '-T:20'], {
        input,
        encoding: 'utf8',
      });
      const [ours, theirs] = [await verdictOn(text, 500), verdictOf(stdout)];
      if (ours !== 'unknown' && theirs !== 'unknown') expect(ours, text).toBe(theirs);
      verdicts.push(theirs === 'unknown' ? 'undecided by z3' : ours);
    }
    const count = (verdict: string) => verdicts.filter((other) => other === verdict).length;
    expect(count('unknown')).toBeLessThan(3);
    expect(Math.min(count('proved'), count('disproved'))).toBeGreaterThan(15);
  });
});
