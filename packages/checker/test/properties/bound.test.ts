/** BOUND, against exact evaluation and against the enclosures of docs/format.md, written apart. */
import * as S from '@odecert/certificate';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { holds, value } from './evaluator';
import { allStates, derived, of, trees, variables } from './instances';
import { RATIONALS } from './structures';

const { add, multiply, number, compare } = RATIONALS;
const [ZERO, ONE] = [number(0, 1), number(1, 1)];
const size = (c) => RATIONALS.apply('abs', [c]);
const reduced = ([n, d]) => [n / S.gcd(n, d), d / S.gcd(n, d)];
const total = (cs) => cs.reduce((a, b) => reduced(add(a, b)), ZERO);

/** A polynomial is a list of `[monomial, coefficient]`, and a monomial a sorted string of atoms. */
const collected = (terms) =>
  [...new Set(terms.map(([m]) => m))].map((m) => [
    m,
    total(terms.filter(([n]) => n === m).map(([, c]) => c)),
  ]);
const massOf = ({ terms, radius }) => total([radius, ...terms.map(([, c]) => size(c))]);

const times = (p, q, share) => {
  const whole = multiply(massOf(p), massOf(q));
  const kept = p.terms
    .flatMap(([m, a]) => q.terms.map(([n, b]) => [[...m, ...n].sort().join(''), multiply(a, b)]))
    .filter(([, c]) => compare(size(c), multiply(share, whole)) > 0);
  const rest = multiply(number(-1, 1), massOf({ terms: kept, radius: ZERO }));
  return { terms: collected(kept), radius: total([whole, rest]) };
};

const enclosure = (term, share, values) => {
  if (term.kind === 'variable')
    return values[term.name] ?? { terms: [[term.name, ONE]], radius: ZERO };
  if (term.kind === 'number') return { terms: [['', value(RATIONALS, term, {})]], radius: ZERO };
  const parts = term.args.map((arg) => enclosure(arg, share, values));
  if (term.kind === 'product') return parts.reduce((p, q) => times(p, q, share));
  const sign = number(term.kind === 'negate' ? -1 : 1, 1);
  return {
    terms: collected(parts.flatMap(({ terms }) => terms.map(([m, c]) => [m, multiply(sign, c)]))),
    radius: total(parts.map(({ radius }) => radius)),
  };
};

const fractions = of(S.numeral, fc.integer({ min: -9, max: 9 }), fc.bigInt(1n, 12n));
const operations = (a) => [
  ...[S.sum, S.product].map((make) => of(make, fc.array(a, { minLength: 2, maxLength: 3 }))),
  of(S.minus, a, a),
];
const polynomials = (names) => trees(fc.oneof(variables(names), fractions), operations, 3);
const shares = fc.constantFrom(S.ZERO, S.ONE, ...[3n, 4n, 16n, 100n].map((d) => S.numeral(1, d)));

const [x, y, z] = [...'xyz'].map(S.variable);
const points = allStates(
  'xy',
  [-3, -1, 0, 2, 3].map((n) => number(n, 3)),
);

/** For z=c and a term e, the instances that scale e to a mass of 1, and to a little more. */
const samples = fc
  .sample(fc.tuple(shares, polynomials('xy'), polynomials('xyz')), { seed: 3, numRuns: 300 })
  .flatMap(([share, c, e]) => {
    const s = value(RATIONALS, share, {});
    const [n, d] = massOf(enclosure(e, s, { z: enclosure(c, s, {}) }));
    const scaled = (factor) => ({
      terms: [share, S.product([factor, e])],
      opaque: [x, y],
      formulas: [S.compare(z, '=', c)],
    });
    if (n === 0n) return [];
    const over = S.numeral(d * (10n ** 30n + 1n), n * 10n ** 30n);
    return [{ c, e, tight: scaled(S.numeral(d, n)), over: scaled(over) }];
  });

it('accepts a term exactly as far as its enclosure is between -1 and 1', () => {
  expect(samples.length).toBeGreaterThan(250);
  for (const { e, tight, over } of samples) {
    expect(derived('BOUND', tight), S.print(e)).toBeDefined();
    expect(derived('BOUND', over), S.print(e)).toBeUndefined();
  }
});

it('concludes what holds at the corners of the box and inside it', () => {
  for (const { c, tight } of samples) {
    const [given, small] = derived('BOUND', tight).args;
    const states = points.map((point) => ({ ...point, z: value(RATIONALS, c, point) }));
    const isTrue = (state) => holds(RATIONALS, given, state) && holds(RATIONALS, small, state);
    expect(states.every(isTrue), S.print(small)).toBe(true);
  }
});
