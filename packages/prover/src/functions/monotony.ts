/** exp, tanh and arctan rise, so one value bounds each of them on a half-line. */
import {
  and,
  compare,
  implies,
  minus,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { infer, type Fact } from '../proof/fact';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { above, below, nonNegative, type Band } from './bands';
import { keepsSide, tanhBounds } from './laws';
import type { LemmaStore } from './lemma-store';
import { argumentOf } from './piece';
import type { Segment } from './segment';

export const isRising = (f: Term): boolean =>
  f.kind === 'builtin' && ['exp', 'tanh', 'arctan'].includes(f.name);

/** Where the values of h lie. */
const rangeLaws = (f: Term): Segment[] =>
  f.name === 'exp' ? [keepsSide(f, '>', ZERO)] : f.name === 'tanh' ? tanhBounds(f) : [];

/** For c≤a, h(c)≤h(a); and for a strict rise, a positive lower bound on the slope between them. */
const rise = (f: Term, g: Term, isStrict: boolean): Segment => {
  const { argument: c, at } = noetherianFunction(f) as NoetherianFunction;
  const a = argumentOf(g);
  const steep = (u: Term): Formula => {
    const [gain, run] = [minus(at(u), f), minus(u, c)];
    if (f.name === 'arctan')
      return compare(product([sum([ONE, power(c, 2), power(a, 2)]), gain]), '>=', run);
    const slope = f.name === 'exp' ? [f] : [sum([ONE, f]), minus(ONE, at(u))];
    return compare(gain, '>=', product([run, ...slope]));
  };
  const statements = (u: Term): Formula[] => [
    ...rangeLaws(at(u)).map(({ goal }) => goal),
    compare(f, '<=', at(u)),
    ...(isStrict ? [steep(u)] : []),
  ];
  return {
    name: 'monotony',
    conditions: [compare(c, '<=', a), ...rangeLaws(f).map(({ goal }) => goal)],
    cuts: (t) => statements(sum([c, product([t, minus(a, c)])])),
    goal: statements(a).at(-1) as Formula,
  };
};

/** c<a -> h(c)<h(a), for f=h(c) and g=h(a). */
export const risesStrictly = (store: LemmaStore, f: Term, g: Term): Fact[] =>
  store.corollary(
    'monotony',
    implies(compare(argumentOf(f), '<', argumentOf(g)), compare(f, '<', g)),
    () => [...[f, g].flatMap(rangeLaws), rise(f, g, true)].flatMap((law) => store.along(law)),
  );

/** For f=h(a) and bounds on h(c): c<=a -> h(a)>=low, or a<=c -> h(a)<=high. */
export const beyond = (store: LemmaStore, f: Term, value: Band, side: '>=' | '<='): Fact[] => {
  const [lesser, greater, bound] = side === '>=' ? [value.term, f, above] : [f, value.term, below];
  const segment = rise(lesser, greater, false);
  const goal = bound({ ...value, term: f });
  const theorem = implies(and(segment.conditions?.slice(0, 1) ?? []), goal);
  return store.from(theorem, [...rangeLaws(lesser), segment], (laws) =>
    infer(theorem, [
      ...laws,
      ...value.lemmas(),
      nonNegative(goal, { cone: [{ factors: [segment.goal] }, { factors: [bound(value)] }] }),
    ]),
  );
};
