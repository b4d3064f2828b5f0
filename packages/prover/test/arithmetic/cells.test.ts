import { describe, expect, it } from 'vitest';
import { Sample } from '../../src/arithmetic/search/cells/sample';
import { decide } from '../../src/arithmetic/search/cells/decide';
import { refutes } from '../../src/arithmetic/search/identity';
import { refuteByIntervals } from '../../src/arithmetic/search/intervals';
import { Fuel } from '../../src/fuel/fuel';
import { uniformSource } from '../../src/numerics/xorshift';
import { constraintsOf } from '../constraint-text';

/** The decision, once it has been verified. */
const verdictOn = (text: string, fuel = 2_000) => {
  const constraints = constraintsOf(text);
  const decision = decide(constraints, Fuel.of(fuel));
  if (decision === undefined) return 'unknown';
  if (decision instanceof Sample)
    return constraints.every((c) => decision.satisfies(c)) ? 'solved' : 'wrong';
  return refutes(decision, constraints) ? 'refuted' : 'wrong';
};

/** Systems whose polynomials often share factors, so that their roots coincide. */
const randomSystems = (names: string[], degree: number, count: number) => {
  const random = uniformSource(7 * names.length + degree);
  const below = (n: number) => Math.floor(random() * n);
  const pick = <A>(items: A[]) => items[below(items.length)];
  const some = (n: number, item: () => string) => Array.from({ length: n }, item);
  const term = (d: number) =>
    [pick([1, 2, 3, -1, -2, -5]), ...some(below(d + 1), () => pick(names))].join('*');
  const polynomial = (d: number) => `(${some(2 + below(2), () => term(d)).join('+')})`;
  return some(count, () => {
    const pool = [degree, degree, 1, 2].map(polynomial);
    const side = () => pick([polynomial(degree), polynomial(1), `${pick(pool)}*${pick(pool)}`]);
    const relation = () => pick(['>', '>=', '<', '<=', '=', '!=']);
    return some(2 + names.length, () => `${side()}${relation()}0`).join(', ');
  });
};

describe('the method of cells', () => {
  it.each([
    ['a thin margin', 'x^4-4*x^2+4+1/10^40<=0'],
    ['a root that a bound just misses', 'x^3=2, x^2>=1.5874010519682'],
    ['a repeated irrational root', '(x^3-2)^2*(x^2+1)<=0, x^6-4!=0'],
    ['a common factor', '(x^2-2)*(x-5)>0, (x^2-2)*(x+7)>0, x<5, x>-7'],
    ['numbers of all sizes', 'x*y=1, x>10^30, y^3>=1/10^90'],
    ['a box at a high degree', '-1<=x, 2*x<=3, -1<y, y<1, x^9*y^8-x*y+x^2*y^3<-3.1'],
    ['a curve in a box', '0<=x, x<=2, 0<=y, y<=2, x^7+y^7=1, x*y>0.9'],
    ['discs that touch', 'x^2+y^2<1, (x-1)^2+(y-1)^2<=z, z=3-2*w, w^2=2, w>0'],
    ['irrational coordinates', 'x^2=2, y^3=3, x=y'],
    ['a wedge at the origin', '0<y, y<x, x<1, y*(x-x^3/6)>x*(y-y^3/6)'],
    ['a square', '(x^2+y^2)^2<0, x+5*y>0'],
    ['a constant', 'x>0, 1<0'],
  ])('refutes %s', (_, text) => expect(verdictOn(text)).toBe('refuted'));

  it.each([
    'x^2=2',
    'x^4-4*x^2+4<=0',
    'x^3=2, x^2>=1.5874010519681',
    'x*y=1, x>=10^30, y^3>=1/10^90',
    'x^2=2, y^3=x, z^2=x+y, z>1.59',
    'x^2+y^2<=1, (x-1)^2+(y-1)^2<=z, z=3-2*w, w^2=2, w>0',
  ])('solves %s', (text) => expect(verdictOn(text)).toBe('solved'));

  it('decides every random system in one variable', () => {
    const verdicts = new Set(randomSystems(['x'], 5, 200).map((text) => verdictOn(text)));
    expect([...verdicts].sort()).toEqual(['refuted', 'solved']);
  });

  it.each([
    [['x', 'y'], 3],
    [['x', 'y', 'z'], 2],
  ])('decides nearly every random system in %j, and none wrongly', (names, degree) => {
    const verdicts = randomSystems(names, degree, 100).map((text) => verdictOn(text, 100));
    expect(verdicts).not.toContain('wrong');
    expect(verdicts.filter((verdict) => verdict === 'unknown').length).toBeLessThan(4);
  });
});

describe('interval propagation', () => {
  const names = Array.from({ length: 12 }, (_, i) => `v${i}`);
  const ball = `${names.map((v) => `${v}^2`).join('+')}<1`;

  it.each([
    `${ball}, ${names.join('*')}>=1`,
    'x>=2, y>=3, x*y*z<=6, z^3>1',
    'x^2>=4, x>=0, x*y=1, y>0.5',
    'x<=-1, y<=-2, x^3*y<2',
    'x^2+y^4<=2, x*y>1.7',
  ])('refutes %s', (text) => {
    const constraints = constraintsOf(text);
    const refutation = refuteByIntervals(constraints);
    expect(refutation && refutes(refutation, constraints)).toBe(true);
  });

  it.each([
    `${ball}, ${names.join('*')}>0`,
    'x>=2, y>=3, x*y*z<=6, z^3>=1',
    'x^2>=4, x*y=1, y<-0.4',
  ])('leaves %s, which has a solution', (text) =>
    expect(refuteByIntervals(constraintsOf(text))).toBeUndefined(),
  );

  it('gives only correct refutations of random systems', () => {
    const systems = randomSystems(['x', 'y', 'z'], 3, 200).map((text) => constraintsOf(text));
    const outcomes = systems.flatMap((constraints) => {
      const refutation = refuteByIntervals(constraints);
      return refutation === undefined ? [] : [refutes(refutation, constraints)];
    });
    expect(outcomes.length).toBeGreaterThan(10);
    expect(outcomes).not.toContain(false);
  });
});
