/** A formula holds all over a scope: bisect its atoms until the comparisons have one sign each. */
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
import type { Arithmetic } from '../arithmetic/arithmetic';
import { byWitness } from '../arithmetic/witness';
import { assume, cut, infer, part, type Fact } from '../proof/fact';
import { comparisonsIn, shapeOf } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { Bounds, type Remainder } from './bounds';
import {
  assumedAtom,
  atomsOf,
  defining,
  equationsFor,
  exactIn,
  groundsOf,
  identicalValue,
  type Atom,
  type Scope,
} from './scope';
import { constantOf, constantSeries, exactly, inAtoms, truncated, variation } from './series';
import { termFor, written } from './terms';
import { byIdentity, inUnitBall, multiple, numberTerm } from './witnesses';

/** The difference of a comparison's sides: it is a term, and a remainder unless that is exact. */
interface Gap {
  readonly term: Term;
  /** The term, in a cell's atoms. */
  readonly polynomial: Polynomial;
  readonly remainder?: Remainder & { readonly bounds: Bounds };
}

/** A part of a scope, whose atoms are affine in those of the whole. */
interface Cell {
  readonly scope: Scope;
  readonly gaps: ReadonlyMap<Comparison, Gap>;
}

/** Only the times up to this value of s matter, for a reason that the fact gives. */
export interface Clip {
  readonly at: Rational;
  /** 1-e²>=0, for the e that runs from -1 to 1 over those times. */
  readonly bounded: (e: Term) => Fact;
}

/** Each attempt has a share for products, keeps the terms down to a share of a gap's variation, and may bisect so often. */
const ATTEMPTS = [
  { products: 2 ** -5, kept: 2, splits: 0 },
  { products: 2 ** -18, kept: 2 ** -6, splits: 8 },
  { products: 2 ** -30, kept: 2 ** -11, splits: 150 },
];

const [HALF, TWO] = [Rational.of(1, 2), Rational.of(2)];

/** A polynomial as a term of the scope, if all its atoms are defined there. */
export const valueIn = (ring: Ring, { definitions }: Scope, p: Polynomial): Term | undefined =>
  ring.atomsOf(p).every((x) => definitions.has(x)) ? termFor(p, ring.atoms) : undefined;

/** Clocks and numbers are not rounded, as their comparisons are often ties. */
const isTaut = (scope: Scope, term: Term): boolean => {
  const { atoms } = groundsOf(scope, [term]);
  return atoms.length <= 2 && !atoms.some((atom) => scope.noise.includes(atom));
};

const gapOf = (bounds: Bounds, whole: Term, share: number): Gap | undefined => {
  const { scope } = bounds;
  const enclosure = bounds.enclose(whole);
  if (enclosure.size <= 3 && isTaut(scope, whole))
    return { term: whole, polynomial: exactIn(scope, whole) };
  const spread = Math.max(variation(enclosure), 2 ** -40 * bounds.size(whole), Number.EPSILON ** 4);
  if (!Number.isFinite(spread)) return undefined;
  const kept = new Map([
    ...truncated(inAtoms(enclosure, 1 + scope.parameters.length), share * spread),
    ...truncated(constantSeries(constantOf(enclosure)), (Math.min(share, 1) * spread) / 16),
  ]);
  const polynomial = exactly(kept);
  const term = polynomial.isConstant
    ? numberTerm(polynomial.constantTerm)
    : written(scope, kept).term;
  return { term, polynomial, remainder: { ...bounds.remainder(whole, term), bounds } };
};

const variationOf = (p: Polynomial): Rational =>
  [...p.terms].reduce((all, [m, c]) => (m === UNIT ? all : all.add(c.abs())), Rational.ZERO);

/** How far the gap can be from its constant term. */
const spreadOf = ({ polynomial, remainder }: Gap): Rational =>
  variationOf(polynomial).add(Rational.fromNumber(remainder?.radius ?? 0));

const sidesOf = (ring: Ring, { args: [a, b] }: Comparison): Polynomial =>
  ring.polynomial(minus(a, b));

/** A proof of a literal, which assumes that the gap's remainder lies between -1 and 1. */
interface Reason {
  readonly gap: Gap;
  readonly derive: () => Fact;
}

/** A proof of the comparison or its negation, if the gap's range settles it. */
const settled = (
  arithmetic: Arithmetic,
  scope: Scope,
  atom: Comparison,
  gap: Gap,
  isTrue: boolean,
): Reason | undefined => {
  const [{ ring }, { term, polynomial, remainder }] = [arithmetic, gap];
  const [goal, denial] = isTrue ? [atom, not(atom)] : [not(atom), atom];
  const denied = ring.constraint(denial) as NonNullable<ReturnType<Ring['constraint']>>;
  const [centre, spread] = [polynomial.constantTerm, spreadOf(gap)];
  // The gap times this sign is what the denial says to be positive, or for an equation is negative.
  const sign = Rational.of(
    denied.sign === '=' ? -centre.sign : denied.polynomial.equals(sidesOf(ring, atom)) ? 1 : -1,
  );
  const margin = centre.mul(sign).add(spread).neg();
  const isRefuted =
    denied.sign === '!='
      ? centre.isZero && margin.isZero
      : margin.sign >= Number(denied.sign !== '>');
  if (!isRefuted) return undefined;
  if (spread.isZero)
    return { gap, derive: () => arithmetic.derive(goal, equationsFor(scope, term)) };

  const derive = (): Fact => {
    const radius = variationOf(polynomial);
    const e = radius.isZero
      ? undefined
      : multiple(radius.inverse(), minus(term, numberTerm(centre)));
    const parts = [
      ...(e ? [{ e, radius, fact: new Bounds(scope, 0).prove([e]) }] : []),
      ...(remainder ? [remainder] : []).map((d) => ({
        e: d.term,
        radius: Rational.fromNumber(d.radius),
        fact: assume(inUnitBall([d.term])),
      })),
    ];
    // 2·(1∓e) = (1-e²) + (1∓e)²
    const squares = parts.flatMap((own) => [
      { weight: own.radius.mul(HALF), factor: inUnitBall([own.e]) },
      { weight: own.radius.mul(HALF), base: minus(numberTerm(sign), own.e) },
    ]);
    const identity =
      denied.sign === '>'
        ? { weight: Rational.ONE, strict: denial, squares: [...squares, { weight: margin }] }
        : denied.sign === '>='
          ? { weight: margin, squares: [...squares, { weight: Rational.ONE, factor: denial }] }
          : {
              weight: margin,
              squares,
              multiples: [{ equation: denial, cofactor: ONE, coefficient: sign }],
            };
    return byIdentity(
      goal,
      parts.map(({ fact }) => fact),
      { ...identity, opaque: remainder ? [term] : [] },
    );
  };
  return { gap, derive };
};

/** The literals that give the formula, if there are any. */
const reasons = (arithmetic: Arithmetic, cell: Cell, p: Formula): Reason[] | undefined => {
  const shape = shapeOf(p);
  if (shape.kind === 'literal') {
    const [atom, gap] = [shape.atom as Comparison, cell.gaps.get(shape.atom as Comparison)];
    const reason = gap && settled(arithmetic, cell.scope, atom, gap, shape.positive);
    return reason && [reason];
  }
  const each = shape.parts.map((inner) => reasons(arithmetic, cell, inner));
  if (shape.kind === 'or') return each.find((found) => found !== undefined);
  return each.includes(undefined) ? undefined : (each.flat() as Reason[]);
};

const atomAt = (scope: Scope, i: number): Atom => atomsOf(scope)[i] as Atom;

/** The part of a cell in which atom i is within the radius of the centre. */
const narrowed = ({ scope, gaps }: Cell, i: number, centre: Rational, radius: Rational): Cell => {
  const whole = atomAt(scope, i).term;
  const atom = assumedAtom(
    sum([multiple(radius.inverse(), whole), numberTerm(centre.div(radius).neg())]),
  );
  const images = new Map([
    [i, Polynomial.indeterminate(i).scale(radius).add(Polynomial.constant(centre))],
  ]);
  return {
    scope: defining(
      i === 0
        ? { ...scope, time: atom }
        : { ...scope, parameters: scope.parameters.with(i - 1, atom) },
      [identicalValue(whole, sum([numberTerm(centre), multiple(radius, atom.term)]), [whole])],
    ),
    gaps: new Map(
      [...gaps].map(([p, gap]) => [p, { ...gap, polynomial: gap.polynomial.substitute(images) }]),
    ),
  };
};

/** The atom that does most to leave comparisons open. */
const widest = ({ gaps }: Cell): number | undefined => {
  const shares = new Map<number, number>();
  for (const gap of gaps.values()) {
    const [spread, atoms] = [spreadOf(gap), gap.polynomial.indeterminates];
    if (spread.compare(gap.polynomial.constantTerm.abs()) < 0) continue;
    for (const [m, c] of gap.polynomial.terms) {
      const share = Math.abs(c.toNumber()) / spread.toNumber();
      for (const i of atoms) shares.set(i, (shares.get(i) ?? 0) + exponentIn(m, i) * share);
    }
  }
  const [best] = [...shares].sort((a, b) => b[1] - a[1]);
  // Else the remainders are to blame, and bisection does not shrink them.
  return best !== undefined && best[1] > 0.05 ? best[0] : undefined;
};

/** The goal from its proofs for 2a+1 and for 2a-1 between -1 and 1. */
const fromHalves = (whole: Atom, halves: readonly Atom[], proofs: readonly Fact[]): Fact => {
  const [a, cases] = [whole.term, halves.map(({ term }) => inUnitBall([term]))];
  const either = byWitness({
    strict: cases.map(not),
    cone: [{ factors: [inUnitBall([a])], base: a, weight: Rational.of(16) }],
    opaque: [a],
  });
  return infer(proofs[0].formula, [...proofs, either, whole.bounded()], cases);
};

/** The bounds on the gaps' remainders, with one step for those that were enclosed together. */
const remainderBounds = (gaps: readonly Gap[]): Fact[] => {
  const remainders = gaps.flatMap(({ remainder }) => remainder ?? []);
  return [...new Set(remainders.map(({ bounds }) => bounds))].flatMap((bounds) => {
    const terms = [...new Set(remainders.filter((d) => d.bounds === bounds).map((d) => d.term))];
    const fact = bounds.prove(terms);
    return terms.map((d) => part(fact, inUnitBall([d])));
  });
};

const DEEPEST = 24;

const bisected = (
  arithmetic: Arithmetic,
  root: Cell,
  p: Formula,
  splits: number,
): (() => Fact) | undefined => {
  let left = splits;
  const used: Gap[] = [];
  const visit = (cell: Cell, depth: number): (() => Fact) | undefined => {
    const found = reasons(arithmetic, cell, p);
    if (found !== undefined) {
      used.push(...found.map(({ gap }) => gap));
      return () =>
        infer(
          p,
          found.map(({ derive }) => derive()),
        );
    }
    const mayHold = left-- > 0 && depth < DEEPEST && !reasons(arithmetic, cell, not(p));
    const i = mayHold ? widest(cell) : undefined;
    if (i === undefined) return undefined;
    const halves = [HALF.neg(), HALF].map((centre) => narrowed(cell, i, centre, HALF));
    const lower = visit(halves[0], depth + 1);
    const upper = lower && visit(halves[1], depth + 1);
    return (
      upper &&
      (() =>
        fromHalves(
          atomAt(cell.scope, i),
          halves.map(({ scope }) => atomAt(scope, i)),
          [lower(), upper()],
        ))
    );
  };
  const derive = visit(root, 0);
  return derive && (() => cut(derive(), remainderBounds(used)));
};

/** How to prove a formula from what the scope assumes, if it holds throughout with some room. */
export const covering = (
  arithmetic: Arithmetic,
  scope: Scope,
  p: Formula,
  clip?: Clip,
): (() => Fact) | undefined => {
  const { ring } = arithmetic;
  const clipped = (cell: Cell): Cell =>
    clip
      ? narrowed(cell, 0, clip.at.sub(Rational.ONE).div(TWO), clip.at.add(Rational.ONE).div(TWO))
      : cell;
  const gaps = new Map<Comparison, Gap>();
  let root: Cell = { scope, gaps };
  const isOpen = (q: Formula): boolean =>
    !reasons(arithmetic, root, q) && !reasons(arithmetic, root, not(q));
  for (const { products, kept, splits } of ATTEMPTS) {
    const bounds = new Bounds(scope, products);
    for (const atom of comparisonsIn([p]).filter(isOpen)) {
      const value = valueIn(ring, scope, sidesOf(ring, atom));
      const gap = value && gapOf(bounds, value, kept);
      if (gap !== undefined) gaps.set(atom, gap);
    }
    root = clipped({ scope, gaps: new Map(gaps) });
    const [derive, time] = [bisected(arithmetic, root, p, splits), root.scope.time];
    if (derive !== undefined)
      return clip && time ? () => cut(derive(), [clip.bounded(time.term)]) : derive;
    if (reasons(arithmetic, root, not(p))) return undefined;
  }
  return undefined;
};
