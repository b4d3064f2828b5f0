import { describe, expect, it } from 'vitest';
import { gcd } from '../../src/algebra/integer';
import { Rational } from '../../src/algebra/rational';
import { uniformSource } from '../../src/numerics/xorshift';

const random = uniformSource(7);
const integer = (words) =>
  Array.from({ length: 1 + Math.floor(words * random()) }).reduce(
    (n) => (n << 20n) + BigInt(Math.floor(random() * 2 ** 20)),
    0n,
  ) * (random() < 0.5 ? 1n : -1n);

const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));

describe.each([1, 4, 12, 70])('with up to %i words', (words) => {
  it('gcd agrees with Euclid', () => {
    for (let k = 0; k < 300; k++) {
      const common = integer(words);
      const [a, b] = [common * integer(words), common * integer(words)];
      expect(gcd(a, b)).toBe(euclid(a, b));
    }
  });

  it('sums, products and quotients are in lowest terms', () => {
    for (let k = 0; k < 100; k++) {
      const common = integer(words) * 6n;
      const [a, b, c, d] = [integer(words), common * integer(words), 2n * integer(words), common];
      const [p, q] = [Rational.of(a, b), Rational.of(c, d)];
      expect(p.add(q)).toEqual(Rational.of(a * d + c * b, b * d));
      expect(p.mul(q)).toEqual(Rational.of(a * c, b * d));
      expect(p.div(q)).toEqual(Rational.of(a * d, b * c));
      expect(p.mul(Rational.ZERO)).toEqual(Rational.ZERO);
      expect(p.sub(p)).toEqual(Rational.ZERO);
    }
  });
});
