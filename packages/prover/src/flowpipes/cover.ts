/** A formula holds all over an enclosure: bisect the frame until its comparisons have one sign each. */
import {
  minus,
  not,
  ONE,
  sum,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { exponentIn, UNIT } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byWitness } from '../arithmetic/witness';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { comparisonsIn, shapeOf } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { dominated } from './domination';
import { atomsIn, evaluated, type Valuation } from './dynamics';
import {
  coefficientOf,
  factsOf,
  lazy,
  magnitude,
  multiplesOf,
  type Atom,
  type Frame,
  type Quantity,
} from './quantity';
import { shortened, type Shortened } from './remainder';
import { constantOf, constantSeries, exactly, truncated } from './series';
import { byIdentity, inUnitBall, multiple } from './witnesses';

/** The difference of a comparison's sides: it is within the radius of the polynomial. */
interface Gap {
  readonly quantity: Quantity;
  readonly polynomial: Polynomial;
  readonly radius: Rational;
  readonly remainder?: Atom;
}

/** A part of the frame, whose atoms are affine in those of the whole. */
interface Cell {
  readonly frame: Frame;
  readonly gaps: ReadonlyMap<Comparison, Gap>;
}

/** Only the times up to this value of s matter, for a reason that the fact gives. */
export interface Clip {
  readonly at: Rational;
  /** 1-e²>=0, for the e that runs from -1 to 1 over those times. */
  readonly bounded: (e: Term) => Fact;
}

/** After intervals, each attempt keeps the terms down to a share of a gap's variation, and may bisect so often. */
const ATTEMPTS = [
  { share: 2 ** -6, splits: 8 },
  { share: 2 ** -11, splits: 150 },
];

const [HALF, TWO] = [Rational.of(1, 2), Rational.of(2)];

/** Clocks and numbers are not rounded, as their comparisons are often ties. */
const isTaut = (g: Quantity): boolean =>
  g.model.every(({ noise, coefficient }) => noise.length === 0 && coefficient.size <= 2);

/** The constant term, and the terms in the frame's variables that are above a share of the variation. */
const coarse = (frame: Frame, g: Quantity, share: number): Shortened => {
  const centre = constantOf(coefficientOf(g));
  const variation = Math.max(
    magnitude(g) - Math.abs(centre),
    2 ** -40 * g.size,
    Number.EPSILON ** 4,
  );
  const kept = new Map([
    ...truncated(coefficientOf(g), share * variation),
    ...truncated(constantSeries(centre), (Math.min(share, 1) * variation) / 16),
  ]);
  return shortened(frame, g, ({ noise }) => (noise.length === 0 ? kept : undefined));
};

const gapOf = (frame: Frame, whole: Quantity, share: number): Gap => {
  if (isTaut(whole)) {
    const polynomial = Polynomial.sum(whole.exact().parts.map(({ coefficient }) => coefficient));
    return { quantity: whole, polynomial, radius: Rational.ZERO };
  }
  const quantity = coarse(frame, whole, share);
  const { radius, remainder } = quantity;
  return {
    quantity,
    polynomial: exactly(coefficientOf(quantity)),
    radius: Rational.fromNumber(radius),
    remainder,
  };
};

/** How far the gap can be from its constant term. */
const spreadOf = ({ polynomial, radius }: Gap): Rational =>
  [...polynomial.terms].reduce((all, [m, c]) => (m === UNIT ? all : all.add(c.abs())), radius);

const sidesOf = (ring: Ring, { args: [a, b] }: Comparison): Polynomial =>
  ring.polynomial(minus(a, b));

/** A proof of the comparison or its negation, if the gap's range settles it. */
const settled = (
  ring: Ring,
  frame: Frame,
  atom: Comparison,
  gap: Gap,
  isTrue: boolean,
): (() => Fact) | undefined => {
  const [goal, denial] = isTrue ? [atom, not(atom)] : [not(atom), atom];
  const denied = ring.constraint(denial) as NonNullable<ReturnType<Ring['constraint']>>;
  const centre = gap.polynomial.constantTerm;
  // The gap times this sign is what the denial says to be positive, or for an equation is negative.
  const sign = Rational.of(
    denied.sign === '=' ? -centre.sign : denied.polynomial.equals(sidesOf(ring, atom)) ? 1 : -1,
  );
  const margin = centre.mul(sign).add(spreadOf(gap)).neg();
  const isRefuted =
    denied.sign === '!='
      ? centre.isZero && margin.isZero
      : margin.sign >= Number(denied.sign !== '>');
  if (!isRefuted) return undefined;
  return () => {
    const { links, opaque } = gap.quantity.exact();
    const atoms = opaque.filter(({ kind }) => kind !== 'sum');
    if (denied.sign === '!=') {
      const multiples = multiplesOf(links, Rational.ONE.neg(), minus(...atom.args));
      return byIdentity(goal, factsOf(links), {
        weight: Rational.ONE,
        strict: denial,
        squares: [],
        multiples,
        opaque: atoms,
      });
    }
    const varying = gap.polynomial.sub(Polynomial.constant(centre));
    const { squares, facts } = dominated(frame, ONE, [
      { noise: [], coefficient: varying.scale(sign.mul(HALF)) },
      {
        noise: gap.remainder ? [gap.remainder] : [],
        coefficient: Polynomial.constant(gap.radius.mul(sign).mul(HALF)),
      },
    ]);
    const multiples = multiplesOf(links, sign.neg());
    const identity =
      denied.sign === '>'
        ? {
            weight: Rational.ONE,
            strict: denial,
            squares: [...squares, { weight: margin }],
            multiples,
          }
        : denied.sign === '>='
          ? {
              weight: margin,
              squares: [...squares, { weight: Rational.ONE, factor: denial }],
              multiples,
            }
          : {
              weight: margin,
              squares,
              multiples: [...multiples, { equation: denial, cofactor: ONE, coefficient: sign }],
            };
    return byIdentity(goal, [...facts, ...factsOf(links)], { ...identity, opaque: atoms });
  };
};

/** The proofs of literals that give the formula, if there are any. */
const reasons = (ring: Ring, cell: Cell, p: Formula): (() => Fact)[] | undefined => {
  const shape = shapeOf(p);
  if (shape.kind === 'literal') {
    const [atom, gap] = [shape.atom as Comparison, cell.gaps.get(shape.atom as Comparison)];
    const proof = gap && settled(ring, cell.frame, atom, gap, shape.positive);
    return proof && [proof];
  }
  const each = shape.parts.map((part) => reasons(ring, cell, part));
  if (shape.kind === 'or') return each.find((found) => found !== undefined);
  return each.includes(undefined) ? undefined : (each.flat() as (() => Fact)[]);
};

const atomAt = ({ time, parameters }: Frame, i: number): Atom =>
  i === 0 ? (time as Atom) : parameters[i - 1];

const assumed = (term: () => Term): Atom => ({ term, bounded: () => assume(inUnitBall([term()])) });

/** The part of a cell in which variable i is within the radius of the centre. */
const narrowed = ({ frame, gaps }: Cell, i: number, centre: Rational, radius: Rational): Cell => {
  const atom = assumed(
    lazy(() =>
      sum([
        multiple(radius.inverse(), atomAt(frame, i).term()),
        multiple(centre.div(radius).neg(), ONE),
      ]),
    ),
  );
  const images = new Map([
    [i, Polynomial.indeterminate(i).scale(radius).add(Polynomial.constant(centre))],
  ]);
  return {
    frame:
      i === 0
        ? { ...frame, time: atom }
        : { ...frame, parameters: frame.parameters.with(i - 1, atom) },
    gaps: new Map(
      [...gaps].map(([p, gap]) => [p, { ...gap, polynomial: gap.polynomial.substitute(images) }]),
    ),
  };
};

/** The variable that does most to leave comparisons open. */
const widest = ({ gaps }: Cell): number | undefined => {
  const shares = new Map<number, number>();
  for (const gap of gaps.values()) {
    const spread = spreadOf(gap);
    if (spread.compare(gap.polynomial.constantTerm.abs()) < 0) continue;
    for (const [m, c] of gap.polynomial.terms)
      for (const i of gap.polynomial.indeterminates)
        shares.set(i, (shares.get(i) ?? 0) + exponentIn(m, i) * c.abs().div(spread).toNumber());
  }
  const [best] = [...shares].sort((a, b) => b[1] - a[1]);
  // Else the remainders are to blame, and bisection does not shrink them.
  return best !== undefined && best[1] > 0.05 ? best[0] : undefined;
};

/** The goal from its proofs for 2a+1 and for 2a-1 between -1 and 1. */
const fromHalves = (whole: Atom, halves: readonly Atom[], proofs: readonly Fact[]): Fact => {
  const [a, cases] = [whole.term(), halves.map(({ term }) => inUnitBall([term()]))];
  const either = byWitness({
    strict: cases.map(not),
    cone: [{ factors: [inUnitBall([a])], base: a, weight: Rational.of(16) }],
    opaque: [a],
  });
  return infer(proofs[0].formula, [...proofs, either, whole.bounded()], cases);
};

const DEEPEST = 24;

const bisected = (ring: Ring, root: Cell, p: Formula, splits: number): (() => Fact) | undefined => {
  let left = splits;
  const visit = (cell: Cell, depth: number): (() => Fact) | undefined => {
    const found = reasons(ring, cell, p);
    if (found !== undefined)
      return () =>
        infer(
          p,
          found.map((derive) => derive()),
        );
    const i =
      left-- > 0 && depth < DEEPEST && !reasons(ring, cell, not(p)) ? widest(cell) : undefined;
    if (i === undefined) return undefined;
    const halves = [HALF.neg(), HALF].map((centre) => narrowed(cell, i, centre, HALF));
    const lower = visit(halves[0], depth + 1);
    const upper = lower && visit(halves[1], depth + 1);
    return (
      upper &&
      (() =>
        fromHalves(
          atomAt(cell.frame, i),
          halves.map(({ frame }) => atomAt(frame, i)),
          [lower(), upper()],
        ))
    );
  };
  return visit(root, 0);
};

/** Products in a comparison are kept to this share of their size. */
const PRODUCT_PRECISION = 2 ** -14;

/** The value of a polynomial, if all its atoms are known. */
export const valueIn = (
  ring: Ring,
  frame: Frame,
  values: Valuation,
  p: Polynomial,
): Quantity | undefined =>
  ring.atomsOf(p).every((x) => values.has(x))
    ? evaluated(ring, [p], [1], values, (g) =>
        shortened(frame, g, ({ noise, coefficient }) =>
          noise.length > 1 ? undefined : truncated(coefficient, PRODUCT_PRECISION * (g.size || 1)),
        ),
      )[0]
    : undefined;

/** How to prove a formula from what the values assume, if it holds throughout with some room. */
export const covering = (
  ring: Ring,
  frame: Frame,
  values: Valuation,
  p: Formula,
  clip?: Clip,
): (() => Fact) | undefined => {
  const used = atomsIn(ring, [p]);
  const intervals = new Map(
    [...values]
      .filter(([x]) => used.includes(x))
      .map(([x, g]) => [x, isTaut(g) ? g : coarse(frame, g, 2)]),
  );
  const clipped = (cell: Cell): Cell =>
    clip
      ? narrowed(cell, 0, clip.at.sub(Rational.ONE).div(TWO), clip.at.add(Rational.ONE).div(TWO))
      : cell;
  const gaps = new Map<Comparison, Gap>();
  let root: Cell = { frame, gaps };
  for (const { share, splits, known } of [
    { share: 2, splits: 0, known: intervals },
    ...ATTEMPTS.map((attempt) => ({ ...attempt, known: values })),
  ]) {
    for (const atom of comparisonsIn([p]).filter(
      (q) => !reasons(ring, root, q) && !reasons(ring, root, not(q)),
    )) {
      const value = valueIn(ring, frame, known, sidesOf(ring, atom));
      if (value !== undefined) gaps.set(atom, gapOf(frame, value, share));
    }
    root = clipped({ frame, gaps: new Map(gaps) });
    const [derive, time] = [bisected(ring, root, p, splits), root.frame.time];
    if (derive !== undefined)
      return clip && time ? () => cut(derive(), [clip.bounded(time.term())]) : derive;
    if (reasons(ring, root, not(p))) return undefined;
  }
  return undefined;
};
