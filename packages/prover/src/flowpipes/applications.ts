/** The values of applications such as sin(x) and 1/m in a state, from those of their arguments. */
import { and, descendants, minus, not, type Term } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { failed } from '../arithmetic/failure';
import { above, below, centreOf, inside, radiusOf, type Range } from '../functions/bands';
import { compile, isMeasurable } from '../numerics/runs/evaluation';
import { argumentsOf } from '../proof/axioms';
import { cut, infer, part, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { noetherianFunction } from '../proof/functions';
import { witnessed } from '../rules/signs';
import { covering, valueIn } from './cover';
import type { Valuation } from './dynamics';
import {
  coefficientOf,
  constant,
  difference,
  equalTo,
  lazy,
  magnitude,
  noise,
  scaled,
  times,
  total,
  type Frame,
  type Quantity,
} from './quantity';
import { shortened } from './remainder';
import { constantOf, truncated } from './series';
import type { Attempt } from './state';
import { byNormalForm, inUnitBall, multiple, numberTerm } from './witnesses';

/** Short numbers a little outside the two. */
const around = (term: Term, low: number, high: number): Range => {
  const room = (high - low) / 16 + 2 ** -36 * Math.max(-low, high) + 2 ** -80;
  const grid = 2 ** Math.floor(Math.log2(room / 4));
  const [under, over] = [low - room, high + room].map((x) =>
    Rational.fromNumber(Math.round(x / grid) * grid),
  );
  return { term, low: under, high: over };
};

const rangeOf = (term: Term, g: Quantity): Range => {
  const centre = constantOf(coefficientOf(g));
  const radius = magnitude(g) - Math.abs(centre) + 2 ** -38 * g.size;
  return around(term, centre - radius, centre + radius);
};

/** f as a polynomial and a remainder, where the range is of f less the polynomial's term. */
const withinBand = (
  f: Term,
  approximation: Quantity,
  band: Range,
  derive: () => Fact,
): Quantity => {
  const radius = radiusOf(band);
  const term = lazy(() => multiple(radius.inverse(), minus(band.term, numberTerm(centreOf(band)))));
  const bounded = lazy(() => {
    const goal = inUnitBall([term()]);
    return witnessed(goal, [derive()], {
      strict: [not(goal)],
      cone: [{ factors: [above(band), below(band)], weight: radius.pow(-2) }],
      opaque: [band.term],
    });
  });
  const value = total([
    approximation,
    constant(centreOf(band)),
    scaled(radius, noise({ term, bounded })),
  ]);
  return equalTo(value, () => byNormalForm(f, value.exact().term, []));
};

const MOST_DEGREE = 6;
const INTERVAL_FUEL = 500;

/** exp, sin and the like, by a polynomial in the argument. */
const byPolynomial = (
  { enclosures, tolerance }: Attempt,
  frame: Frame,
  f: Term,
  argument: Quantity,
  range: Range,
  within: () => Fact,
): Quantity | undefined => {
  const enclosure = enclosures.over(f, range.low, range.high, {
    tolerance: Rational.fromNumber(tolerance),
    mostDegree: MOST_DEGREE,
  });
  if (enclosure === undefined) return undefined;
  const offset = difference(argument, constant(enclosure.centre));
  const short = (g: Quantity): Quantity =>
    shortened(frame, g, (part) =>
      part.noise.length > 1 ? undefined : truncated(part.coefficient, tolerance),
    );
  const approximation = enclosure.coefficients
    .map(constant)
    .reduceRight((higher, c) => short(total([times(higher, offset), c])));
  return withinBand(f, approximation, enclosure.band, () =>
    infer(inside(enclosure.band), [within(), enclosure.derive()]),
  );
};

/** Any other built-in, by an interval that arithmetic confirms. Each is monotone on either side of 0. */
const byInterval = (
  { arithmetic, fuel }: Attempt,
  f: Term,
  ranges: readonly Range[],
  within: () => Fact,
): Quantity | undefined => {
  const args = ranges.map(({ term }) => term);
  if (!isMeasurable(f, [...descendants(args)])) return undefined;
  const samples = ranges.reduce<number[][]>(
    (points, { low, high }) =>
      [low, high, ...(low.sign * high.sign < 0 ? [Rational.ZERO] : [])].flatMap((x) =>
        points.map((point) => [...point, x.toNumber()]),
      ),
    [[]],
  );
  const values = samples.map(compile(f, args));
  if (!values.every(Number.isFinite)) return undefined;
  const band = around(f, Math.min(...values), Math.max(...values));
  const hypotheses = ranges.map(inside).flatMap(conjuncts);
  const fact = arithmetic.prove(hypotheses, inside(band), {
    effort: 2,
    fuel: fuel.upTo(INTERVAL_FUEL),
  });
  if (failed(fact)) return undefined;
  const derive = (): Fact =>
    cut(
      fact,
      hypotheses.map((p) => part(within(), p)),
    );
  return withinBand(f, constant(Rational.ZERO), band, derive);
};

/** The values, together with those of as many of the atoms as follow from them. */
export const withApplications = (
  attempt: Attempt,
  frame: Frame,
  known: Valuation,
  atoms: readonly Term[],
): Valuation => {
  const { ring } = attempt.arithmetic;
  const values = new Map(known);
  const applied = (f: Term): Quantity | undefined => {
    const args = argumentsOf(f);
    args.flatMap((e) => ring.atomsOf(ring.polynomial(e))).forEach(add);
    const quantities = args.flatMap((e) => valueIn(ring, frame, values, ring.polynomial(e)) ?? []);
    if (quantities.length < args.length) return undefined;
    const ranges = args.map((e, i) => rangeOf(e, quantities[i]));
    const within = covering(ring, frame, values, and(ranges.map(inside)));
    if (within === undefined) return undefined;
    return noetherianFunction(f)
      ? byPolynomial(attempt, frame, f, quantities[0], ranges[0], lazy(within))
      : byInterval(attempt, f, ranges, lazy(within));
  };
  const add = (f: Term): void => {
    const value = values.has(f) || ['variable', 'symbol'].includes(f.kind) ? undefined : applied(f);
    if (value !== undefined) values.set(f, value);
  };
  atoms.forEach(add);
  return values;
};
