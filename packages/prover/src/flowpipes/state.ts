/**
 * Sets of states between the statements of a program. Each name is a polynomial in new variables that lie
 * between -1 and 1. A proof about the set assumes these equations and bounds.
 */
import {
  compare,
  descendants,
  minus,
  not,
  sum,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import type { Fuel } from '../fuel/fuel';
import type { Enclosures } from '../functions/enclosures';
import { assume, cut, type Fact } from '../proof/fact';
import { letValue } from '../rules/quantifiers';
import { witnessed } from '../rules/signs';
import { Bounds } from './bounds';
import {
  assumedAtom,
  assumedValue,
  atomsOf,
  equationFor,
  equationsFor,
  exactIn,
  groundsOf,
  type Atom,
  type Scope,
} from './scope';
import { inAtoms, truncated } from './series';
import { scaled, termFor, written } from './terms';
import { byIdentity, inUnitBall } from './witnesses';

export interface State {
  readonly parameters: readonly Atom[];
  /** They have only numbers and the new variables. */
  readonly values: ReadonlyMap<Term, Term>;
}

export interface Precision {
  /** The share of a variable's range below which terms are left out. */
  readonly tolerance: number;
  /** About the growth of the ellipsoid in a piece that leaving out further terms may cause. */
  readonly noise: number;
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
  /** The tally's work at which the attempt ends. */
  readonly mostWork: number;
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

export const scopeOf = ({ parameters, values }: State): Scope => ({
  parameters,
  noise: [...descendants([...values.values()])]
    .filter((x) => x.kind === 'variable')
    .filter((x) => !parameters.some(({ term }) => term === x))
    .map(assumedAtom),
  definitions: new Map([...values].map(([x, value]) => assumedValue(x, value))),
});

/** 1-w²>=0, assuming w=d, from a fact that has 1-d²>=0. */
export const namedAtom = (w: Variable, d: Term, bounded: Fact): Fact => {
  const [goal, definition] = [inUnitBall([w]), assume(compare(w, '=', d))];
  return byIdentity(goal, [bounded, definition], {
    weight: Rational.ONE,
    strict: not(goal),
    squares: [{ weight: Rational.ONE, factor: inUnitBall([d]) }],
    multiples: [
      { equation: definition.formula, cofactor: sum([w, d]), coefficient: Rational.ONE.neg() },
    ],
    opaque: [d],
  });
};

/** A value for a state, and how a proof that assumes it becomes one that assumes what the scope does. */
export interface Rebased {
  readonly value: Term;
  readonly discharge: (fact: Fact) => Fact;
}

/** The value of a name with all its remainders in one new variable. What has none stays exact. */
export const rebased = (
  { arithmetic, fresh, tolerance }: Attempt,
  scope: Scope,
  x: Term,
): Rebased => {
  if (!groundsOf(scope, [x]).atoms.some((atom) => scope.noise.includes(atom))) {
    const value = termFor(
      exactIn(scope, x),
      atomsOf(scope).map((atom) => atom?.term),
    );
    const equation = (): Fact => arithmetic.derive(equationFor(x, value), equationsFor(scope, x));
    return { value, discharge: (fact) => cut(fact, [equation()]) };
  }
  const bounds = new Bounds(scope, 2 ** Math.floor(Math.log2(tolerance / 256)));
  const polynomial = inAtoms(bounds.enclose(x), 1 + scope.parameters.length);
  const kept = written(scope, truncated(polynomial, (tolerance / 16) * (bounds.size(x) || 1))).term;
  const [{ term: d, radius }, w] = [bounds.remainder(x, kept), fresh('remainder')];
  const value = sum([kept, scaled(radius, w)]);
  const discharge = (fact: Fact): Fact => {
    const [goal, definition] = [equationFor(x, value), compare(w, '=', d)];
    const equation = witnessed(goal, [assume(definition)], {
      strict: [not(goal)],
      ideal: [[definition, scaled(radius, minus(x, value))]],
      opaque: [kept].filter(({ args }) => args.length > 0),
    });
    return letValue(w, d, cut(fact, [namedAtom(w, d, bounds.prove([d])), equation]));
  };
  return { value, discharge };
};
