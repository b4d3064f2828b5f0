/** Normal forms, witnesses and defining facts, against exact evaluation. */
import * as S from '@odecert/certificate';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stepMeters } from '../../src/meter';
import { normaliser } from '../../src/normal-form';
import { value } from './evaluator';
import {
  allStates,
  expectSound,
  integers,
  of,
  relations,
  ringOperations,
  trees,
  variables,
} from './instances';
import { RATIONALS } from './structures';

const { add, multiply, number, compare } = RATIONALS;
const denominators = fc.oneof(fc.bigInt(1n, 12n), fc.bigInt(1n, 10n ** 25n));
const fractions = of((n, d) => S.numeral(n, d), fc.integer({ min: -9, max: 9 }), denominators);
const states = allStates(
  'xy',
  [-2, -1, 0, 1, 2].map((n) => number(n, 2)),
);

it('a normal form has the value of its term', () => {
  const reciprocal = of(
    (c) => S.builtin('inv', c),
    fractions.filter((c) => c !== S.ZERO),
  );
  const polynomials = trees(fc.oneof(variables('xyz'), fractions, reciprocal), ringOperations, 3);
  const agrees = (term, ...point) => {
    const normalise = normaliser([], stepMeters(S.DEFAULT_LIMITS)());
    const primes = [...'xyz'].map((x) => normalise(S.variable(x)).terms[0].monomial);
    const values = point.map((c) => value(RATIONALS, c, {}));
    const monomial = (m) => {
      const i = primes.findIndex((prime) => m % prime === 0n);
      return i < 0 ? number(m, 1) : multiply(values[i], monomial(m / primes[i]));
    };
    const { terms, denominator } = normalise(term);
    const summands = terms.map((t) =>
      multiply(number(t.coefficient, denominator), monomial(t.monomial)),
    );
    const [x, y, z] = values;
    expect(compare(summands.reduce(add, number(0, 1)), value(RATIONALS, term, { x, y, z }))).toBe(
      0,
    );
    expect(denominator).toBeGreaterThan(0n);
  };
  fc.assert(fc.property(polynomials, fractions, fractions, fractions, agrees), {
    seed: 3,
    numRuns: 400,
  });
});

it('REAL is sound for identities whose parts have any sign', () => {
  const e = trees(fc.oneof(variables('xy'), integers(-1, 1)), ringOperations, 1);
  const literal = of(
    (a, r, b, negated) => [S.compare(a, r, b), negated],
    e,
    relations,
    e,
    fc.boolean(),
  );
  const some = (item) => fc.array(item, { maxLength: 1 });
  const whole = (n) => ({ numerator: BigInt(n), denominator: 1n });
  const alone = (term) => [{ coefficient: whole(1), term }];

  /** Any witness, made an identity by a last hypothesis: that its own total is ≤0. */
  const closed = (literals, ideal, cone, strict) => {
    const side = (i) => {
      const [{ name, args }, negated] = literals[i];
      const flipped = name.startsWith(negated ? '>' : '<');
      return S.minus(...(flipped ? args.toReversed() : args));
    };
    const isOrder = (i) => /[<>]/.test(literals[i][0].name);
    const total = S.sum([
      ...ideal.map(([i, g]) => S.product([g, side(i)])),
      ...cone.map(([i, w, s]) => S.product([S.numeral(w), s, s, side(i)])),
      S.product(strict.map((i) => S.power(side(i), isOrder(i) ? 1 : 2))),
    ]);
    const squares = (w, s) => [{ weight: whole(w), base: alone(s) }];
    return {
      formulas: [
        ...literals.map(([c, negated]) => (negated ? S.not(c) : c)),
        S.compare(total, '<=', S.ZERO),
      ],
      witness: {
        ideal: ideal.map(([i, g]) => ({ hypothesis: i, cofactor: alone(g) })),
        cone: [...cone, [2, 1, S.ONE]].map(([i, w, s]) => ({
          factors: [i],
          squares: squares(w, s),
        })),
        strict,
      },
    };
  };
  const [i, weight] = [fc.nat(1), fc.integer({ min: -1, max: 2 })];
  const data = of(
    closed,
    fc.tuple(literal, literal),
    some(fc.tuple(i, e)),
    some(fc.tuple(i, weight, e)),
    some(i),
  );
  expectSound('REAL', RATIONALS, data, states, 1500);
});

it('DEFINITION is sound for inv, sqrt, abs, min and max', () => {
  const e = trees(fc.oneof(variables('xy'), integers(-1, 1)), ringOperations, 1);
  const signedSquare = of((a, sign) => S.product([sign, a, a]), e, integers(-1, 1));
  const f = fc.oneof(
    of(S.builtin, fc.constantFrom('inv', 'abs'), e),
    of(S.builtin, fc.constantFrom('min', 'max'), e, e),
    of(S.builtin, fc.constant('sqrt'), signedSquare),
  );
  expectSound('DEFINITION', RATIONALS, fc.record({ terms: fc.tuple(f) }), states, 200);
});
