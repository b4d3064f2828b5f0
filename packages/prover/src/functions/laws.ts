/** Identities and inequalities between Noetherian functions, each as a segment to follow. */
import {
  and,
  builtin,
  compare,
  implicit,
  membersOf,
  minus,
  negate,
  ONE,
  product,
  sum,
  ZERO,
  type Formula,
  type Implicit,
  type Term,
} from '@odecert/certificate';
import { conservedCombinations } from '../algebra/conservation';
import { Fuel } from '../fuel/fuel';
import { monomialsUpTo, UNIT } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { substitute } from '../proof/variables';
import type { Segment } from './segment';

/** A law in u that holds at u=start, and is kept on the way to u=a. */
export const law = (
  name: string,
  a: Term,
  statement: (u: Term) => Formula,
  start: Term = ZERO,
): Segment => ({
  name,
  cuts: (t) => [
    statement(start === ZERO ? product([t, a]) : sum([start, product([t, minus(a, start)])])),
  ],
  goal: statement(a),
});

const [sin, cos, exp] = (['sin', 'cos', 'exp'] as const).map(
  (name) =>
    (u: Term): Term =>
      builtin(name, u),
);

const offset = (c: Term, u: Term, sign: number): Term => sum([c, sign > 0 ? u : negate(u)]);

/** sin and cos of c+a, or of c-a. */
export const angleSum = (c: Term, a: Term, sign: number): Segment =>
  law('addition formula', a, (u) =>
    and([
      compare(
        sin(offset(c, u, sign)),
        '=',
        offset(product([sin(c), cos(u)]), product([cos(c), sin(u)]), sign),
      ),
      compare(
        cos(offset(c, u, sign)),
        '=',
        offset(product([cos(c), cos(u)]), product([sin(c), sin(u)]), -sign),
      ),
    ]),
  );

/** exp(c+a)=exp(c)*exp(a), or exp(c-a)*exp(a)=exp(c). */
export const exponentSum = (c: Term, a: Term, sign: number): Segment =>
  law('addition formula', a, (u) =>
    sign > 0
      ? compare(exp(offset(c, u, 1)), '=', product([exp(c), exp(u)]))
      : compare(product([exp(offset(c, u, -1)), exp(u)]), '=', exp(c)),
  );

/** exp(a) >= exp(c)*(1+a-c), given exp(c)>0: the graph is above each of its tangents. */
export const aboveTangent = (c: Term, a: Term): Segment => ({
  ...law(
    'convexity of exp',
    a,
    (u) => compare(exp(u), '>=', product([exp(c), sum([ONE, minus(u, c)])])),
    c,
  ),
  conditions: c === ZERO ? [] : [compare(exp(c), '>', ZERO)],
});

/** h(a) compared with a number that lies on the same side of h's initial value. */
export const keepsSide = (f: Term, relation: '>' | '<', bound: Term): Segment => {
  const { argument, at, start } = noetherianFunction(f) as NoetherianFunction;
  return law('bound of a function', argument, (u) => compare(at(u), relation, bound), start);
};

/** -1<tanh(a)<1 */
export const tanhBounds = (f: Term): Segment[] => [
  keepsSide(f, '>', negate(ONE)),
  keepsSide(f, '<', ONE),
];

/** For tanh and arctan: h(a) lies between 0 and a. */
export const belowDiagonal = (f: Term, side: '>=' | '<='): Segment => {
  const { argument, at } = noetherianFunction(f) as NoetherianFunction;
  const between = (u: Term): Formula => and([compare(at(u), side, ZERO), compare(u, side, at(u))]);
  const bounded = (u: Term): Formula[] =>
    f.name === 'tanh' ? [compare(at(u), '<', ONE), compare(at(u), '>', negate(ONE))] : [];
  return {
    name: 'sign of a function',
    conditions: [compare(argument, side, ZERO)],
    cuts: (t) => [...bounded(product([t, argument])), between(product([t, argument]))],
    goal: between(argument),
  };
};

/** For tanh and arctan: h(-a)=-h(a). */
export const oddness = (f: Term): Segment => {
  const { argument, at } = noetherianFunction(f) as NoetherianFunction;
  return law('symmetry', argument, (u) => compare(at(negate(u)), '=', negate(at(u))));
};

export const SIDES = ['>=', '<='] as const;

/** The signs of a Noetherian function, and its bounds by constants and lines. */
export const signLaws = (f: Term): Segment[] => {
  const { argument, value } = noetherianFunction(f) as NoetherianFunction;
  if (f.kind === 'implicit')
    return value === ZERO ? [] : [keepsSide(f, value.name.startsWith('-') ? '<' : '>', ZERO)];
  if (f.name === 'exp') return [keepsSide(f, '>', ZERO), aboveTangent(ZERO, argument)];
  if (f.name === 'sin' || f.name === 'cos') return [];
  return [
    ...(f.name === 'tanh' ? tanhBounds(f) : []),
    ...SIDES.map((side) => belowDiagonal(f, side)),
  ];
};

/** The quadratic first integrals of a model's chain, such as cosh²-sinh²=1. */
export const chainIntegrals = (ring: Ring, { args: [chain, a] }: Implicit): Segment[] => {
  const members = membersOf(chain).map(({ args }) => args);
  const hs = members.map(([h]) => h);
  const states = hs.map((h) => ring.indexOf(h));
  const basis = monomialsUpTo(states, 2)
    .filter((m) => m !== UNIT)
    .map((m) => Polynomial.monomial(m));
  const lie = (p: Polynomial): Polynomial =>
    Polynomial.sum(
      members.map(([h, , rate]) => p.derivative(ring.indexOf(h)).mul(ring.polynomial(rate))),
    );
  return conservedCombinations(basis, [lie], states, Fuel.UNLIMITED).map((integral) => {
    const q = ring.term(integral);
    const value = ring.term(
      ring.polynomial(
        substitute(
          q,
          hs,
          members.map(([, initial]) => initial),
        ),
      ),
    );
    const conserved = (u: Term): Formula =>
      compare(
        substitute(
          q,
          hs,
          hs.map(({ name }) => implicit(name, chain, u)),
        ),
        '=',
        value,
      );
    return law('first integral of a chain', a, conserved, chain.args[1]);
  });
};
