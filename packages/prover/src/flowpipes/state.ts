/**
 * Sets of states between the statements of a program. Each name is a polynomial in new variables that lie
 * between -1 and 1. A proof about the set assumes these equations and bounds.
 */
import {
  compare,
  minus,
  not,
  sum,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import type { Fuel } from '../fuel/fuel';
import type { Enclosures } from '../functions/enclosures';
import { assume, cut, type Fact } from '../proof/fact';
import { letValue } from '../rules/quantifiers';
import type { Valuation } from './dynamics';
import {
  coefficientOf,
  equalTo,
  factsOf,
  multiplesOf,
  noise,
  polynomial,
  scaled,
  total,
  type Atom,
  type Frame,
  type Quantity,
} from './quantity';
import { shortened } from './remainder';
import { truncated } from './series';
import { byIdentity, inUnitBall } from './witnesses';

export interface State {
  readonly frame: Frame;
  /** Their terms have only numbers and the new variables. */
  readonly values: ReadonlyMap<Term, Quantity>;
}

export interface Precision {
  /** The share of a variable's range below which terms are left out. */
  readonly tolerance: number;
  /** Terms below this share of the ellipsoid's size add little to it, and are left out too. */
  readonly remainder: number;
  /** A coordinate's unit shrinks with its size, down to this share of its range. */
  readonly leastUnit: number;
  /** The most degree in time. */
  readonly order: number;
  /** The growth in half a piece that a rounded ellipsoid may cause. A coarse one is cheap to check. */
  readonly rounding: number;
}

/** What one attempt to follow a program works with. */
export interface Attempt extends Precision {
  readonly arithmetic: Arithmetic;
  readonly enclosures: Enclosures;
  readonly fuel: Fuel;
  /** A variable that neither the goal nor an earlier call has. */
  readonly fresh: (stem: string) => Variable;
  /** Whether boxes are over ODEs that run for ever, rather than ones that their domain stops. */
  readonly isEndless?: boolean;
  readonly tally: Tally;
  /** The statements followed so far on this path. */
  readonly depth: number;
}

/** How far an attempt has come. */
export interface Tally {
  /** The time that its pieces cover. */
  time: number;
  pieces: number;
  /** Estimates the checker's work. */
  work: number;
  /** The enclosures became too wide, so that more precision may help. */
  isTooWide: boolean;
  /** How much each parameter of the initial set has widened the first flowpipe. */
  readonly influences: number[];
}

/** A proof that has been found, and is derived on demand. */
export type Plan = () => Fact;

export const boundedVariable = (x: Variable): Atom => ({
  term: () => x,
  bounded: () => assume(inUnitBall([x])),
});

export const equationFor = (x: Term, value: Quantity): Formula =>
  compare(x, '=', value.exact().term);

export const valuationOf = ({ values }: State): Valuation =>
  new Map(
    [...values].map(([x, value]) => [x, equalTo(value, () => assume(equationFor(x, value)))]),
  );

/** x=value, where x-value is the quantity's term less its image, plus multiples of the equations. */
export const linked = (
  x: Term,
  value: Quantity,
  g: Quantity,
  equations: readonly (readonly [Fact, Rational])[],
): Fact => {
  const [goal, { links, opaque }] = [equationFor(x, value), g.exact()];
  const gap = minus(x, value.exact().term);
  return byIdentity(goal, [...factsOf(links), ...equations.map(([fact]) => fact)], {
    weight: Rational.ONE,
    strict: not(goal),
    squares: [],
    multiples: [
      ...multiplesOf(links, Rational.ONE.neg(), gap),
      ...equations.map(([{ formula }, c]) => ({
        equation: formula,
        cofactor: gap,
        coefficient: c.neg(),
      })),
    ],
    opaque: opaque.filter(({ kind }) => kind !== 'sum'),
  });
};

/** 1-w²>=0, assuming that w equals the atom. */
export const namedAtom = (w: Variable, atom: Atom): Fact => {
  const [d, goal] = [atom.term(), inUnitBall([w])];
  const definition = assume(compare(w, '=', d));
  return byIdentity(goal, [atom.bounded(), definition], {
    weight: Rational.ONE,
    strict: not(goal),
    squares: [{ weight: Rational.ONE, factor: inUnitBall([d]) }],
    multiples: [
      { equation: definition.formula, cofactor: sum([w, d]), coefficient: Rational.ONE.neg() },
    ],
    opaque: [d],
  });
};

/** A value for a state, and how a proof that assumes it becomes one that assumes what the quantity does. */
export interface Rebased {
  readonly value: Quantity;
  /** The equations are as for `linked`. */
  readonly discharge: (
    fact: Fact,
    x: Term,
    equations?: readonly (readonly [Fact, Rational])[],
  ) => Fact;
}

/** The quantity with its remainders in one new variable. What has none stays exact. */
export const rebased = ({ fresh, tolerance }: Attempt, frame: Frame, g: Quantity): Rebased => {
  if (g.model.every((part) => part.noise.length === 0)) {
    const exact = (): ReturnType<Quantity['exact']> => ({
      ...g.exact(),
      term: g.exact().image,
      links: [],
      opaque: [],
    });
    const value = { ...g, exact };
    return {
      value,
      discharge: (fact, x, equations = []) => cut(fact, [linked(x, value, g, equations)]),
    };
  }
  const kept = truncated(coefficientOf(g), (tolerance / 16) * (g.size || 1));
  const short = shortened(frame, g, (part) => (part.noise.length === 0 ? kept : undefined));
  const w = fresh('remainder');
  const value = total([polynomial(frame, kept), scaled(short.radius, noise(boundedVariable(w)))]);
  const discharge: Rebased['discharge'] = (fact, x, equations = []) => {
    const d = short.remainder.term();
    const [definition, bound] = [assume(compare(w, '=', d)), namedAtom(w, short.remainder)];
    const equation = linked(x, value, short, [
      ...equations,
      [definition, Rational.fromNumber(-short.radius)],
    ]);
    return letValue(w, d, cut(fact, [bound, equation]));
  };
  return { value, discharge };
};
