/**
 * Refutations on a bounded box at any degree, by bisection until one hypothesis fails on each cell.
 * With t the distances from a corner and w the widths, a negative term gives way to a lower one:
 * -tᵅ = tᵝ·(wᵢ-tᵢ) - wᵢ·tᵝ, where tᵅ = tᵢ·tᵝ. A positive constant must remain.
 */
import type { Fuel } from '../../fuel/fuel';
import type { Constraint } from '../../algebra/constraint';
import {
  exponentIn,
  exponentsOf,
  lastIndeterminate,
  monomialDegree,
  UNIT,
  withExponent,
  type Monomial,
} from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import type { Refutation } from '../refutation';
import { isBound } from '../../algebra/bounds';
import { byCases } from './cases';
import { identityOf, isPositive, productOf, type Product } from './cone';

/** Each cell is an identity in the certificate, of about as many products as the polynomial has terms. */
const MOST_PRODUCTS = 40_000;
/** The largest denominator of a point at which a cell is bisected. */
const FINEST = 1n << 40n;

/** a·x + b ⋈ 0, which puts one end of x's range at -b/a. */
interface Side {
  readonly bound: Constraint;
  readonly slope: Rational;
  readonly end: Rational;
}

type Range = readonly [low: Side, high: Side];
type Box = ReadonlyMap<number, Range>;

const sideOf = (bound: Constraint): Side => {
  const slope = bound.polynomial.leading[1];
  return { bound, slope, end: bound.polynomial.constantTerm.div(slope).neg() };
};

const widthOf = ([low, high]: Range): Rational => high.end.sub(low.end);

const middleOf = ([low, high]: Range): Rational => low.end.add(high.end).div(Rational.of(2));

const boxOf = (constraints: readonly Constraint[]): Box | undefined => {
  const box = new Map<number, Range>();
  for (const x of indeterminatesOf(constraints.map((c) => c.polynomial))) {
    const sides = constraints.filter((c) => isBound(c) && c.polynomial.degreeIn(x) > 0).map(sideOf);
    const [low, high] = [1, -1].map((sign) => sides.find(({ slope }) => slope.sign === sign));
    if (low === undefined || high === undefined || low.end.compare(high.end) >= 0) return undefined;
    box.set(x, [low, high]);
  }
  return box;
};

/** p = Σ products + rest on the box, and how much p varies with each indeterminate. */
interface Enclosure {
  readonly products: readonly Product[];
  readonly rest: Rational;
  readonly variations: ReadonlyMap<number, number>;
}

/** Expands p at the corner towards which it falls. */
const enclose = (p: Polynomial, box: Box, centre: readonly Rational[]): Enclosure => {
  const corner = new Map(
    [...box].map(([x, [low, high]]) => [
      x,
      p.derivative(x).evaluate(centre).sign < 0 ? [high, low] : [low, high],
    ]),
  );
  const images = [...corner].map(
    ([x, [near]]) =>
      [
        x,
        Polynomial.indeterminate(x)
          .scale(Rational.of(near.slope.sign))
          .add(Polynomial.constant(near.end)),
      ] as const,
  );
  const terms = new Map(p.substitute(new Map(images)).terms);
  const [products, variations] = [[] as Product[], new Map<number, number>()];
  for (const [m, c] of terms) {
    const exponents = exponentsOf(m);
    const widths = exponents.map((e, x) =>
      e > 0 ? widthOf(box.get(x) as Range).toNumber() ** e : 1,
    );
    const size = widths.reduce((a, b) => a * b, c.abs().toNumber());
    exponents.forEach((e, x) => e > 0 && variations.set(x, (variations.get(x) ?? 0) + e * size));
  }
  const distances = (m: Monomial): Side[] =>
    exponentsOf(m).flatMap((e, x) => Array<Side>(e).fill(corner.get(x)?.[0] as Side));
  const add = (weight: Rational, sides: readonly Side[]): void => {
    products.push({
      weight: sides.reduce((w, { slope }) => w.div(slope.abs()), weight),
      factors: sides.map(({ bound }) => bound),
    });
  };
  for (let degree = p.degree; degree > 0; degree--)
    for (const [m, c] of [...terms].filter(([n]) => monomialDegree(n) === degree)) {
      if (c.sign > 0) add(c, distances(m));
      if (c.sign >= 0) continue;
      const x = lastIndeterminate(m);
      const [lower, width] = [
        withExponent(m, x, exponentIn(m, x) - 1),
        widthOf(box.get(x) as Range),
      ];
      add(c.neg(), [...distances(lower), corner.get(x)?.[1] as Side]);
      terms.set(lower, (terms.get(lower) ?? Rational.ZERO).add(c.mul(width)));
    }
  return { products, rest: terms.get(UNIT) ?? Rational.ZERO, variations };
};

/** The hypotheses must bound every indeterminate on both sides, once each. */
export const refuteOnBox = (
  hypotheses: readonly Constraint[],
  fuel: Fuel,
): Refutation | undefined => {
  const others = hypotheses.filter((h) => !isBound(h) && h.sign !== '!=');
  let room = MOST_PRODUCTS;

  const onCell = (box: Box): Refutation | undefined => {
    const centre: Rational[] = [];
    for (const [x, range] of box) centre[x] = middleOf(range);
    const variations = new Map<number, number>();
    for (const h of others) {
      const value = h.polynomial.evaluate(centre);
      if (value.isZero || (value.sign > 0 && h.sign !== '=')) continue;
      const sign = Rational.of(value.sign);
      const { products, rest, ...enclosure } = enclose(h.polynomial.scale(sign), box, centre);
      const sum = [
        ...products,
        ...(rest.sign > 0 ? [{ weight: rest, factors: [] }] : []),
        ...(h.sign === '=' ? [] : [productOf(h)]),
      ];
      if (rest.sign >= 0 && sum.some(isPositive)) {
        room -= sum.length;
        return identityOf(
          sum,
          h.sign === '=' ? [{ equation: h, cofactor: Polynomial.constant(sign.neg()) }] : [],
        );
      }
      for (const [x, variation] of enclosure.variations)
        variations.set(x, (variations.get(x) ?? 0) + variation / value.abs().toNumber());
    }
    if (variations.size === 0 || room < 0 || fuel.isSpent) return undefined;
    const [x] = [...variations].reduce((a, b) => (b[1] > a[1] ? b : a));
    const [low, high] = box.get(x) as Range;
    const polynomial = Polynomial.indeterminate(x).sub(Polynomial.constant(centre[x])).primitive;
    if (centre[x].denominator > FINEST) return undefined;
    return byCases(
      { polynomial, sign: '>=' },
      (above) => onCell(new Map(box).set(x, [sideOf(above), high])),
      (below) => onCell(new Map(box).set(x, [low, sideOf(below)])),
    );
  };
  const box = boxOf(hypotheses);
  return box && onCell(box);
};
