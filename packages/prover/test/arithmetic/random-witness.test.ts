import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { signHolds, type Constraint, type Sign } from '../../src/algebra/constraint';
import { Fuel } from '../../src/fuel/fuel';
import { monomialsUpTo } from '../../src/algebra/monomial';
import { Polynomial } from '../../src/algebra/polynomial';
import { Rational } from '../../src/algebra/rational';
import { refutes } from '../../src/arithmetic/search/identity';
import { refute } from '../../src/arithmetic/search/refute';
import { satisfy } from '../../src/numerics/satisfy';

const XS = [0, 2, 5];
const fuel = Fuel.UNLIMITED;
const settings = (numRuns: number) => ({ seed: 20, numRuns, endOnFailure: true });

const polynomials = (degree: number) =>
  fc
    .array(
      fc.tuple(fc.constantFrom(...monomialsUpTo(XS, degree)), fc.integer({ min: -4, max: 4 })),
      { minLength: 1, maxLength: 4 },
    )
    .map((terms) => Polynomial.from(terms.map(([m, c]) => [m, Rational.of(c)])));

const points = fc.array(
  fc.integer({ min: -3, max: 3 }).map((k) => Rational.of(k, 2)),
  { minLength: 6, maxLength: 6 },
);

/** Constraints that hold at the point, some of them with nothing to spare. */
const constraintsAt = (point: Rational[], signs: Sign[], most: number) =>
  fc.array(
    fc
      .tuple(polynomials(2), fc.constantFrom(...signs), fc.nat(2))
      .map(([p, sign, spare]): Constraint => {
        const value = sign === '=' ? 0 : sign === '>=' ? spare : spare + 1;
        return {
          polynomial: p.add(Polynomial.constant(Rational.of(value).sub(p.evaluate(point)))),
          sign,
        };
      }),
    { minLength: 1, maxLength: most },
  );

/** Consistent hypotheses, and the negation of a goal that is a random element of their cone. */
const implications = points
  .chain((point) => constraintsAt(point, ['>=', '>', '='], 3))
  .chain((hypotheses) =>
    fc
      .tuple(
        fc.array(polynomials(2), { maxLength: 2 }),
        fc.array(polynomials(1), { minLength: 3, maxLength: 3 }),
        fc.boolean(),
        fc.nat(1),
      )
      .map(([squares, multipliers, withProduct, margin]) => {
        const inequalities = hypotheses.filter(({ sign }) => sign !== '=').map((h) => h.polynomial);
        const goal = Polynomial.sum([
          Polynomial.constant(margin),
          ...squares.map((s) => s.pow(2)),
          ...hypotheses.map(({ polynomial, sign }, i) =>
            polynomial.mul(multipliers[i].pow(sign === '=' ? 1 : 2)),
          ),
          ...(withProduct ? [Polynomial.product(inequalities.slice(0, 2))] : []),
        ]);
        const denial: Constraint = { polynomial: goal.neg(), sign: margin > 0 ? '>=' : '>' };
        return { constraints: [...hypotheses, denial], focus: [denial] };
      }),
  );

describe('random systems', () => {
  it('finds a witness of its own for implications built from random witnesses', () => {
    fc.assert(
      fc.property(implications, ({ constraints, focus }) => {
        expect(satisfy(constraints, { fuel })).toBeUndefined();
        const refutation = refute(constraints, { effort: 2, fuel, focus });
        expect(refutation && refutes(refutation, constraints)).toBe(true);
      }),
      settings(60),
    );
  }, 120_000);

  it('refutes no system that has a solution, and gives only true ones as exact', () => {
    const systems = points.chain((point) => constraintsAt(point, ['>=', '>', '=', '!='], 5));
    fc.assert(
      fc.property(systems, (constraints) => {
        expect(refute(constraints, { effort: 1, fuel })).toBeUndefined();
        const exact = satisfy(constraints, { fuel })?.exact;
        for (const { polynomial, sign } of exact ? constraints : [])
          expect(signHolds(sign, polynomial.evaluate(exact as Rational[]).sign)).toBe(true);
      }),
      settings(100),
    );
  }, 120_000);
});
