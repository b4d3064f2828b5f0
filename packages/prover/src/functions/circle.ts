/** Facts that involve pi. The axioms give only 3<pi<4 and sin(pi)=0. */
import {
  and,
  builtin,
  compare,
  implies,
  minus,
  negate,
  numeral,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { definitions } from '../arithmetic/lemmas';
import type { Fact } from '../proof/fact';
import { angleSum, law } from './laws';
import type { LemmaStore } from './lemma-store';
import type { Segment } from './segment';
import { pythagoras, taylorBound } from './taylor';

export const PI: Term = builtin('pi');
export const HALF_PI: Term = product([numeral(1, 2n), PI]);

const [sin, cos] = (['sin', 'cos'] as const).map(
  (name) =>
    (u: Term): Term =>
      builtin(name, u),
);

export const onCircle = (store: LemmaStore, a: Term): Fact[] =>
  store.along(law('sin²+cos²=1', a, pythagoras));

const halfTurn = (store: LemmaStore): Fact[] =>
  store.corollary('value at pi', compare(cos(PI), '=', negate(ONE)), () => [
    ...onCircle(store, PI),
    ...store.corollary('value at pi', compare(cos(PI), '<', ZERO), () => [
      ...definitions([PI]),
      ...store.along(taylorBound('sin', PI, 8, '>=')),
    ]),
  ]);

/** On 0<=a<=2, sin(a)>=a/3. */
const nearZero = (store: LemmaStore, a: Term): Fact[] =>
  store.corollary(
    'sign of sin',
    implies(
      and([compare(a, '>=', ZERO), compare(a, '<=', numeral(2))]),
      compare(product([numeral(3), sin(a)]), '>=', a),
    ),
    () => store.along(taylorBound('sin', a, 3, '>=')),
  );

const quarterTurn = (store: LemmaStore): Fact[] => {
  const zero = store.corollary('value at pi/2', compare(cos(HALF_PI), '=', ZERO), () => [
    ...definitions([PI]),
    ...halfTurn(store),
    ...store.along(angleSum(PI, HALF_PI, -1)),
  ]);
  const one = store.corollary('value at pi/2', compare(sin(HALF_PI), '=', ONE), () => [
    ...definitions([PI]),
    ...zero,
    ...onCircle(store, HALF_PI),
    ...nearZero(store, HALF_PI),
  ]);
  return [...zero, ...one];
};

export const specialValues = (store: LemmaStore): Fact[] => [
  ...halfTurn(store),
  ...quarterTurn(store),
  ...store.along(angleSum(ZERO, HALF_PI, -1)),
];

/** f>0 strictly between the ends, and f>=0 at them. */
const positiveBetween = (low: Term, a: Term, high: Term, f: Term): Formula =>
  and([
    implies(and([compare(low, '<', a), compare(a, '<', high)]), compare(f, '>', ZERO)),
    implies(and([compare(low, '<=', a), compare(a, '<=', high)]), compare(f, '>=', ZERO)),
  ]);

/** Each a in [0, pi] is within 2 of 0 or of pi, and sin(pi-a)=sin(a). */
const sineArch = (store: LemmaStore, a: Term): Fact[] =>
  store.corollary('sign of sin', positiveBetween(ZERO, a, PI, sin(a)), () => [
    ...definitions([PI]),
    ...store.corollary('symmetry of sin', compare(sin(minus(PI, a)), '=', sin(a)), () => [
      ...definitions([PI]),
      ...halfTurn(store),
      ...store.along(angleSum(PI, a, -1)),
    ]),
    ...nearZero(store, a),
    ...nearZero(store, minus(PI, a)),
  ]);

/** The sign of sin(a) on [-pi, pi], or of cos(a) on [-pi/2, pi/2]. */
export const signOnInterval = (store: LemmaStore, name: string, a: Term): Fact[] =>
  name === 'sin'
    ? [
        ...sineArch(store, a),
        ...store.corollary(
          'sign of sin',
          positiveBetween(negate(PI), a, ZERO, negate(sin(a))),
          () => [...store.along(angleSum(ZERO, a, -1)), ...sineArch(store, minus(ZERO, a))],
        ),
      ]
    : store.corollary('sign of cos', positiveBetween(negate(HALF_PI), a, HALF_PI, cos(a)), () => [
        ...quarterTurn(store),
        ...store.along(angleSum(HALF_PI, a, -1)),
        ...sineArch(store, minus(HALF_PI, a)),
      ]);

/** With θ=arctan(a), sin(θ)=a·cos(θ). */
export const arctanInverts = (a: Term): Segment => {
  const { cuts, ...segment } = law('inverse of tan', a, (u) => {
    const angle = builtin('arctan', u);
    return compare(sin(angle), '=', product([u, cos(angle)]));
  });
  const divisor = (t: Term): Term => sum([ONE, power(product([t, a]), 2)]);
  return { ...segment, cuts: (t) => [compare(divisor(t), '!=', ZERO), ...cuts(t)] };
};

/** -pi/2<arctan(a)<pi/2, as arctan cannot pass an angle whose cosine is 0. */
export const arctanRange = (store: LemmaStore, a: Term): Fact[] =>
  [HALF_PI, minus(ZERO, HALF_PI)].flatMap((end, i) => {
    const bound = (u: Term): Formula => compare(builtin('arctan', u), i === 0 ? '<' : '>', end);
    const conditions = [
      compare(cos(end), '=', ZERO),
      compare(sin(end), '!=', ZERO),
      compare(PI, '>', ZERO),
    ];
    const cuts = (t: Term): Formula[] => [...arctanInverts(a).cuts(t), bound(product([t, a]))];
    return store.corollary('range of arctan', bound(a), () => [
      ...definitions([PI]),
      ...quarterTurn(store),
      ...store.along(angleSum(ZERO, HALF_PI, -1)),
      ...store.along({ name: 'range of arctan', conditions, cuts, goal: bound(a) }),
    ]);
  });
