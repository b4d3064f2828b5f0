/** A claim's neighbourhoods, in whatever norm it states them, compared with the balls N<e. */
import {
  compare,
  power,
  product,
  ZERO,
  type Formula,
  type Node,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { failed } from '../../arithmetic/failure';
import { assume, type Fact } from '../../proof/fact';
import { comparisonsIn } from '../../proof/formulas';
import { rationalTerm } from '../../proof/ring';
import { mentions } from '../../proof/variables';
import type { Comparisons } from '../../rules/stability/comparison';
import {
  atMost,
  less,
  repeated,
  type Positive,
  type Summand,
} from '../../rules/stability/estimates';
import type { Search } from '../tactic';

/** The factors by which a norm may differ from the Euclidean one, squared. */
const DISTORTIONS = [1, 2, 4, 16, 256, 65_536];

export interface Setting {
  readonly search: Search;
  readonly estimates: Comparisons;
  readonly isParameter: (node: Node) => boolean;
  readonly parameters: readonly Formula[];
}

export const follows = (
  { search }: Pick<Setting, 'search'>,
  known: readonly Formula[],
  goal: Formula,
): Fact | undefined => {
  const attempt = search.arithmetic.prove(known, goal, { ...search, fuel: search.fuel.share(0.3) });
  return failed(attempt) ? undefined : attempt;
};

/** The constant side of each comparison, and its square, first as it is and then under each distortion. */
const sizesIn = (
  { estimates, isParameter }: Setting,
  formulas: readonly Formula[],
  sign: number,
): Term[] => {
  const { frame, ring } = estimates;
  const sides = comparisonsIn(formulas).flatMap((p) => {
    const whole = frame.centred(ring.constraint(p)?.polynomial ?? Polynomial.ZERO);
    const isFixed = (m: string): boolean => ring.atomsOf(Polynomial.monomial(m)).every(isParameter);
    const side = Polynomial.from([...whole.terms].filter(([m]) => isFixed(m)));
    return side.isZero ? [] : [ring.term(side.leading[1].sign < 0 ? side.neg() : side)];
  });
  const sizes = [...new Set(sides)].flatMap((side) => [side, power(side, 2)]);
  return DISTORTIONS.flatMap((k) =>
    sizes.map((size) => (k === 1 ? size : product([rationalTerm(Rational.of(k).pow(sign)), size]))),
  );
};

/** A ball inside a set: the set's formula, assuming N<radius. */
export interface Inner {
  readonly radius: Positive;
  readonly fact: Fact;
}

export const ballInside = (setting: Setting, set: Formula): Inner | undefined => {
  const { estimates, parameters } = setting;
  for (const term of sizesIn(setting, [set], -1)) {
    const positive = follows(setting, parameters, compare(term, '>', ZERO));
    const fact =
      positive && follows(setting, [...parameters, less(estimates.frame.norm, term)], set);
    if (positive && fact) return { radius: { ...positive, term }, fact };
  }
  return undefined;
};

/** A ball around a set: N<=radius, assuming the set's formulas. */
export interface Outer {
  readonly radius: Term;
  readonly fact: Fact;
}

export const ballAround = (setting: Setting, set: readonly Formula[]): Outer | undefined => {
  const { frame } = setting.estimates;
  const bounds = set.filter((p) => mentions(p, frame.variables));
  for (const radius of sizesIn(setting, bounds, 1)) {
    const fact = follows(setting, [...setting.parameters, ...bounds], atMost(frame.norm, radius));
    if (fact) return { radius, fact };
  }
  return undefined;
};

/**
 * A value of δ for which a ball of radius k·δʲ lies inside N<=ρ, with that inequality on N, assuming
 * that δ has the value.
 */
export const shrunk = (
  estimates: Comparisons,
  delta: Variable,
  { radius, fact }: Outer,
  limit: Positive,
): { readonly value: Positive; readonly fact: Fact } | undefined => {
  const { ring, frame, one } = estimates;
  const coefficients = ring.polynomial(radius).coefficientsIn(ring.indexOf(delta));
  const [j, k] = [coefficients.length - 1, coefficients.at(-1) as Polynomial];
  if (
    j === 0 ||
    !k.isConstant ||
    k.constantTerm.sign < 0 ||
    coefficients.slice(0, -1).some((c) => !c.isZero)
  )
    return undefined;
  const value = estimates.least([
    estimates.scaled(k.constantTerm.inverse(), limit),
    ...(j > 1 ? [one] : []),
  ]);
  const [high, low] = estimates.bothBounds(assume(compare(delta, '=', value.term)));
  const positive = estimates.bySum(less(ZERO, delta), [[low], [value]]);
  // δ-δʲ = (1-δ)(δ+…+δʲ⁻¹)
  const powers = Array.from({ length: j - 1 }, (_, i) => repeated(positive, i + 1));
  const gaps: Summand[] = [
    [high],
    [value.below[0]],
    ...powers.flatMap((p) => [
      [high, ...p],
      [value.below[1], ...p],
    ]),
  ];
  const summands = [[fact], ...gaps.map((gap) => [k.constantTerm, ...gap])];
  return { value, fact: estimates.bySum(atMost(frame.norm, limit.term), summands) };
};
