/** The values of applications such as sin(x) and 1/m in a state, from those of their arguments. */
import {
  and,
  descendants,
  minus,
  negate,
  not,
  ONE,
  product,
  sum,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { failed } from '../arithmetic/failure';
import { above, below, centreOf, inside, radiusOf, type Range } from '../functions/bands';
import { compile, isMeasurable } from '../numerics/runs/evaluation';
import { argumentsOf } from '../proof/axioms';
import { cut, infer, part, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { definitionOf, noetherianFunction } from '../proof/functions';
import { witnessed } from '../rules/signs';
import { Bounds } from './bounds';
import { covering, valueIn } from './cover';
import {
  atomsOf,
  defining,
  equationFor,
  identicalValue,
  lazy,
  type Atom,
  type Scope,
} from './scope';
import { constantOf, MOST_ATOMS, variation } from './series';
import type { Attempt } from './state';
import { inUnitBall, multiple, numberTerm } from './witnesses';

/** Short numbers a little outside the two. */
const around = (term: Term, low: number, high: number): Range => {
  const room = (high - low) / 16 + 2 ** -36 * Math.max(-low, high) + 2 ** -80;
  const grid = 2 ** Math.floor(Math.log2(room / 4));
  const [under, over] = [low - room, high + room].map((x) =>
    Rational.fromNumber(Math.round(x / grid) * grid),
  );
  return { term, low: under, high: over };
};

const rangeOf = (bounds: Bounds, term: Term, value: Term): Range => {
  const enclosure = bounds.enclose(value);
  const centre = constantOf(enclosure);
  const radius = variation(enclosure) + 2 ** -38 * bounds.size(value);
  return around(term, centre - radius, centre + radius);
};

/** The scope with one more atom, and the band's term as a polynomial in that. */
const withBand = (scope: Scope, band: Range, derive: () => Fact): [Scope, Term] => {
  const [centre, radius] = [numberTerm(centreOf(band)), radiusOf(band)];
  const term = multiple(radius.inverse(), minus(band.term, centre));
  const bounded = lazy(() => {
    const goal = inUnitBall([term]);
    return witnessed(goal, [derive()], {
      strict: [not(goal)],
      cone: [{ factors: [above(band), below(band)], weight: radius.pow(-2) }],
      opaque: [band.term],
    });
  });
  const atom: Atom = { term, bounded };
  return [{ ...scope, noise: [...scope.noise, atom] }, sum([centre, multiple(radius, term)])];
};

const horner = (coefficients: readonly Rational[], x: Term): Term =>
  coefficients.map(numberTerm).reduceRight((higher, c) => sum([product([higher, x]), c]));

const MOST_DEGREE = 10;
const INTERVAL_FUEL = 500;

/** exp, sin and the like, by a polynomial in the argument. */
const byPolynomial = (
  { enclosures, tolerance }: Attempt,
  scope: Scope,
  f: Term,
  argument: Term,
  range: Range,
  within: () => Fact,
): Scope | undefined => {
  const enclosure = enclosures.over(f, range.low, range.high, {
    tolerance: Rational.fromNumber(tolerance),
    mostDegree: MOST_DEGREE,
  });
  if (enclosure === undefined) return undefined;
  const offset = minus(argument, numberTerm(enclosure.centre));
  const [larger, rest] = withBand(scope, enclosure.band, () =>
    infer(inside(enclosure.band), [within(), enclosure.derive()]),
  );
  return defining(larger, [identicalValue(f, sum([horner(enclosure.coefficients, offset), rest]))]);
};

/** Any other built-in, by an interval that arithmetic confirms. Each is monotone on either side of 0. */
const byInterval = (
  { arithmetic, fuel }: Attempt,
  scope: Scope,
  f: Term,
  ranges: readonly Range[],
  within: () => Fact,
): Scope | undefined => {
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
  const [larger, value] = withBand(scope, band, derive);
  return defining(larger, [identicalValue(f, value)]);
};

/** 1/d = Σ qⁱ/m + qᵏ·1/d for i<k, where q=1-d/m for the middle m of d's range, which bounds the last 1/d. */
const byGeometricSeries = (
  { arithmetic, tolerance }: Attempt,
  scope: Scope,
  f: Term,
  argument: Term,
  range: Range,
): Scope | undefined => {
  const [middle, law] = [centreOf(range), definitionOf(f) as Fact];
  const [least, [regular, unit]] = [
    middle.abs().sub(radiusOf(range)),
    law.formula.args as Formula[],
  ];
  const edge = middle.sign > 0 ? above(range) : below(range);
  const known = least.sign > 0 && covering(arithmetic, scope, and([regular, edge]));
  if (!known) return undefined;
  const [facts, term] = [lazy(() => [law, known()]), multiple(least, f)];
  // 1-(c/d)² = (|d|-c)·(|d|+c)/d²
  const bounded = lazy(() =>
    witnessed(inUnitBall([term]), facts(), {
      strict: [not(inUnitBall([term]))],
      cone: [
        { factors: [edge, edge], base: f },
        { factors: [edge], base: f, weight: least.add(least) },
      ],
      ideal: [[unit, minus(negate(product([range.term, f])), ONE)]],
    }),
  );
  const ratio = radiusOf(range).div(middle.abs()).toNumber();
  const length = Math.min(MOST_DEGREE, Math.ceil(Math.log(tolerance) / Math.log(ratio)));
  const q = minus(ONE, multiple(middle.inverse(), argument));
  const series = horner(Array<Rational>(length).fill(middle.inverse()), q);
  const value = sum([
    series,
    product([...Array<Term>(length).fill(q), multiple(least.inverse(), term)]),
  ]);
  const equation = lazy(() =>
    witnessed(equationFor(f, value), facts(), {
      strict: [not(equationFor(f, value))],
      ideal: [[unit, product([minus(value, f), series])]],
    }),
  );
  return defining({ ...scope, noise: [...scope.noise, { term, bounded }] }, [
    [f, { value, equation }],
  ]);
};

const withApplication = (attempt: Attempt, outer: Scope, f: Term): Scope => {
  if (outer.definitions.has(f) || ['variable', 'symbol'].includes(f.kind)) return outer;
  const [{ arithmetic, tolerance }, args] = [attempt, argumentsOf(f)];
  const polynomials = args.map((e) => arithmetic.ring.polynomial(e));
  const inner = polynomials.flatMap((p) => arithmetic.ring.atomsOf(p));
  const scope = withApplications(attempt, outer, inner);
  const values = polynomials.flatMap((p) => valueIn(arithmetic.ring, scope, p) ?? []);
  if (values.length < args.length || atomsOf(scope).length >= MOST_ATOMS / 2) return scope;
  const bounds = new Bounds(scope, 2 ** Math.floor(Math.log2(tolerance)));
  const ranges = args.map((e, i) => rangeOf(bounds, e, values[i]));
  if (f.kind === 'builtin' && f.name === 'inv')
    return byGeometricSeries(attempt, scope, f, values[0], ranges[0]) ?? scope;
  const within = covering(arithmetic, scope, and(ranges.map(inside)));
  if (within === undefined) return scope;
  return (
    (noetherianFunction(f)
      ? byPolynomial(attempt, scope, f, values[0], ranges[0], lazy(within))
      : byInterval(attempt, scope, f, ranges, lazy(within))) ?? scope
  );
};

/** The scope, with definitions for as many of the atoms as follow from it. */
export const withApplications = (attempt: Attempt, scope: Scope, atoms: readonly Term[]): Scope =>
  atoms.reduce((known, f) => withApplication(attempt, known, f), scope);
