/** Shortening a quantity: all that is left out goes into one new atom, the remainder. */
import { minus, not, sum, ZERO, type Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Fact } from '../proof/fact';
import { dominated } from './domination';
import {
  collected,
  difference,
  equalTo,
  factsOf,
  lazy,
  magnitude,
  mapParts,
  multiplesOf,
  noise,
  polynomial,
  scaled,
  times,
  total,
  type Atom,
  type Frame,
  type Part,
  type Quantity,
} from './quantity';
import { roundedUp, type Series } from './series';
import { byIdentity, byNormalForm, inUnitBall, multiple } from './witnesses';

/** g = kept + radius·remainder */
export interface Shortened extends Quantity {
  readonly radius: number;
  readonly remainder: Atom;
  /** About how many squares the bound on the remainder takes. */
  readonly squares: number;
}

/** Well above the rounding errors of a few operations on doubles. */
const ROUNDING = 2 ** -46;
const LEAST_RADIUS = 2 ** -200;

const TWO = Rational.of(2);

/**
 * 1-d²>=0, from the equation g=p+radius·d. With e=g-p as a polynomial, radius·(1+d²)-2·d·e is a sum of
 * squares, and it is radius·(1-d²).
 */
const remainderBound = (
  frame: Frame,
  g: Quantity,
  p: Quantity,
  radius: Rational,
  d: Term,
  equation: Fact,
): Fact => {
  const [whole, kept, goal] = [g.exact(), p.exact(), inUnitBall([d])];
  const rest = [...whole.parts, ...mapParts(kept.parts, (c) => c.neg())];
  const { squares, facts, mass } = dominated(
    frame,
    d,
    collected(rest, (ps) => Polynomial.sum(ps)),
  );
  const spare = radius.sub(mass);
  return byIdentity(goal, [...facts, ...factsOf(whole.links), equation], {
    weight: radius,
    strict: not(goal),
    squares: [...squares, { weight: spare }, { weight: spare, base: d }],
    multiples: [
      ...multiplesOf(whole.links, TWO.neg(), d),
      { equation: equation.formula, cofactor: d, coefficient: TWO },
    ],
    opaque: [...whole.opaque, d],
  });
};

/** The quantity with only what `keep` makes of each part, which must have short dyadic coefficients. */
export const shortened = (
  frame: Frame,
  g: Quantity,
  keep: (part: Part<Series>) => Series | undefined = () => undefined,
): Shortened => {
  const p = total(
    g.model.flatMap((part) => {
      const series = keep(part);
      return series === undefined || series.size === 0
        ? []
        : [part.noise.map(noise).reduce(times, polynomial(frame, series))];
    }),
  );
  const dropped = difference(g, p);
  const radius = roundedUp(magnitude(dropped) + ROUNDING * g.size + LEAST_RADIUS, 8);
  // A node of its own, so that making it opaque hides no other occurrence of g.
  const name = (): Term => sum([g.exact().term, ZERO]);
  const d = lazy(() =>
    multiple(Rational.fromNumber(radius).inverse(), minus(name(), p.exact().term)),
  );
  const remainder: Atom = {
    term: d,
    bounded: lazy(() => remainderBound(frame, g, p, Rational.fromNumber(radius), d(), equation())),
  };
  const value = total([p, scaled(radius, noise(remainder))]);
  const equation = lazy(() =>
    byNormalForm(name(), value.exact().term, [name(), ...p.exact().opaque]),
  );
  const { exact } = equalTo(value, equation);
  return {
    ...value,
    exact: lazy(() => ({ ...exact(), opaque: [name(), ...exact().opaque] })),
    radius,
    remainder,
    squares: 2 * dropped.model.reduce((all, { coefficient }) => all + coefficient.size, 0),
  };
};
