/**
 * Where two obstacles meet at a root that no linear bound marks, a clause that is false on both sides of
 * it. It comes from Euclid's algorithm on the polynomials that vanish there.
 */
import { complement, type Constraint } from '../../../algebra/constraint';
import { exactQuotient } from '../../../algebra/division';
import { Polynomial } from '../../../algebra/polynomial';
import { pseudoDivide } from '../../../algebra/pseudo-division';
import type { RealRoot } from '../../../algebra/real-roots';
import type { Refutation } from '../../refutation';
import { bySign } from '../cases';
import { identityOf, productOf, type Product } from '../cone';
import { isInequality } from '../identity';
import { learnedClause, type Clause } from './clauses';
import { denial, idealTimes, powerOf, timesAll, valueOf, type Ideal } from './evidence';
import { Stalled, type Line } from './line';
import type { Obstacle } from './obstacles';
import type { Ranges } from './ranges';

/** r = u·f + v·g */
type Row = readonly [r: Polynomial, u: Polynomial, v: Polynomial];

/** The first row of Euclid's algorithm whose degree above the sample is at most `degree`. */
const euclid = (line: Line, f: Polynomial, g: Polynomial, degree: number): Row => {
  let previous: Row = [g, Polynomial.ZERO, Polynomial.ONE];
  let current: Row = [f, Polynomial.ONE, Polynomial.ZERO];
  // Collins: the multiplier of one step divides the row of the next.
  for (let divisor = Polynomial.ONE; line.degree(current[0]) > degree;) {
    const division = pseudoDivide(previous[0], current[0], line.y, (r) => line.degree(r));
    const multiplier = line.lead(current[0]).pow(division.exponent);
    const row = previous.map((p, i) => p.mul(multiplier).sub(division.quotient.mul(current[i])));
    const smaller = divisor.isConstant ? row : row.flatMap((p) => exactQuotient(p, divisor) ?? []);
    const reduced = smaller.length === 3 ? smaller : row;
    const [r, u, v] = reduced.map((p) => p.scale(reduced[2].content.inverse()));
    [previous, current, divisor] = [current, [r, u, v], multiplier];
  }
  return current;
};

/** The polynomial, or the first of its derivatives, of which the root is a simple one. */
export const withSimpleRoot = (line: Line, p: Polynomial, root: RealRoot): Polynomial => {
  const slope = p.derivative(line.y);
  if (line.degree(slope) < 0) throw new Stalled();
  return line.sign(slope, root) === 0 ? withSimpleRoot(line, slope, root) : p;
};

/** scale·g ≡ sign·unit·f^order + Σ ideal, where the scale and the unit are positive at the root. */
interface Order {
  readonly scale: Product;
  readonly sign: number;
  readonly unit: Product;
  readonly order: number;
  readonly ideal: Ideal;
}

/** The absolute value of a polynomial that is not 0 at the root, as an assumption. */
const unitAt = (line: Line, root: RealRoot, p: Polynomial): { sign: number; unit: Product } => {
  const sign = line.sign(p, root);
  if (sign === 0) throw new Stalled();
  const polynomial = (sign > 0 ? p : p.neg()).primitive;
  return {
    sign,
    unit: { weight: p.content, factors: p.isConstant ? [] : [{ polynomial, sign: '>' }] },
  };
};

/** From v·g = -u·f + r, where r vanishes on the line and u has a lower order at the root than g. */
const orderAt = (ranges: Ranges, root: RealRoot, f: Polynomial, g: Polynomial): Order => {
  const { line } = ranges;
  if (line.degree(g) < 0) throw new Stalled();
  if (line.sign(g, root) !== 0)
    return { scale: productOf(), ...unitAt(line, root, g), order: 0, ideal: [] };
  const [r, u, v] = euclid(line, f, g, -1);
  const [inner, outer] = [orderAt(ranges, root, f, u), unitAt(line, root, v)];
  const side = Polynomial.constant(outer.sign);
  return {
    scale: timesAll(inner.scale, outer.unit),
    sign: -inner.sign * outer.sign,
    unit: inner.unit,
    order: inner.order + 1,
    ideal: [
      ...idealTimes(inner.ideal, f.mul(side).neg()),
      ...idealTimes(ranges.vanishing(r), valueOf(inner.scale).mul(side)),
    ],
  };
};

/** The clause, with further options: that one of the units, which its resolution assumes, is not positive. */
const assumingUnits = (units: readonly Product[], clause: Clause): Clause => {
  const assumed = units.flatMap(({ factors }) => factors);
  const denials = assumed.map(complement);
  return {
    options: [...clause.options, ...denials],
    resolve: (each) => {
      const learned = learnedClause(clause.resolve(each), assumed);
      return learned.resolve((option) => each(denials[learned.options.indexOf(option)]));
    },
  };
};

/** For clauses that are false before, at and after a simple root of f: by the cases of f's sign. */
export const acrossRoot = (
  ranges: Ranges,
  root: RealRoot,
  f: Polynomial,
  [before, at, after]: readonly Clause[],
): Clause => {
  const { line } = ranges;
  const all = [...new Set([before, at, after].flatMap(({ options }) => options))];
  const vanishes = ({ polynomial: g }: Constraint): boolean =>
    line.degree(g) > 0 && line.sign(g, root) === 0;
  const orders = new Map(
    all.filter(vanishes).map((h) => [h, orderAt(ranges, root, f, h.polynomial)]),
  );
  const rising = line.sign(f.derivative(line.y), root);

  const inCase = (on: Constraint, h: Constraint, { order, unit, ...proof }: Order): Refutation => {
    if (on.sign === '=') {
      const cofactor = valueOf(unit)
        .mul(f.pow(order - 1))
        .mul(Polynomial.constant(proof.sign));
      const ideal = [...proof.ideal, { equation: on, cofactor }];
      return denial(h, { ...proof, sign: 0, cone: [], ideal });
    }
    const sign = proof.sign * (on.polynomial === f ? 1 : -1) ** order;
    return denial(h, { ...proof, sign, cone: [timesAll(unit, powerOf(productOf(on), order))] });
  };
  const clauseFor = ({ sign, polynomial }: Constraint): Clause =>
    sign === '=' ? at : (polynomial === f) === rising > 0 ? after : before;
  const units = [...orders.values()].flatMap(({ scale, unit }) => [scale, unit]);
  return assumingUnits(units, {
    options: all.filter((h) => !orders.has(h)),
    resolve: (each) =>
      bySign(f, (on) =>
        clauseFor(on).resolve((h) => {
          const order = orders.get(h);
          return order === undefined ? each(h) : inCase(on, h, order);
        }),
      ) as Refutation,
  });
};

/**
 * For obstacles that overlap around the point, between roots of f and g: u·f + v·g is their resultant. This
 * serves until the roots meet, whereas a bound between them serves only until one of them passes it.
 */
export const acrossOverlap = (
  ranges: Ranges,
  point: RealRoot,
  left: Obstacle,
  right: Obstacle,
): Clause | undefined => {
  const { line } = ranges;
  const [f, g] = [left.to.option, right.from.option] as Constraint[];
  if (!isInequality(f) || !isInequality(g)) return undefined;
  const [r, ...cofactors] = euclid(line, f.polynomial, g.polynomial, 0);
  const [sign, other] = cofactors.map((p) => line.sign(p, point));
  if (r.degreeIn(line.y) > 0 || sign * other <= 0) return undefined;
  const [u, v] = cofactors.map((p) => unitAt(line, point, p).unit);
  const kind = f.sign === '>' || g.sign === '>' ? '>' : '>=';
  const { cone } = ranges.evidence.against(line.sample, kind, sign > 0 ? r : r.neg());
  const identity = identityOf([timesAll(u, productOf(f)), timesAll(v, productOf(g)), ...cone]);
  return assumingUnits([u, v], {
    options: [
      ...left.clause.options.filter((h) => h !== f),
      ...right.clause.options.filter((h) => h !== g),
    ],
    resolve: (each) =>
      left.clause.resolve((h) =>
        h === f ? right.clause.resolve((k) => (k === g ? identity : each(k))) : each(h),
      ),
  });
};
