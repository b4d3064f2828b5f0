/** Polynomial models of a switched system, in the offsets from its equilibrium. They only guide a search. */
import {
  box,
  type Ode,
  equation,
  ode,
  ONE,
  replace,
  TRUE,
  type Formula,
  type Node,
  type Term,
} from '@odecert/certificate';
import { keyOf, type Conjunction } from '../../algebra/conjunction';
import { signHolds, type Constraint } from '../../algebra/constraint';
import { atRoot } from '../../algebra/linear-root';
import { exponentIn } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';

import { indeterminatesOf } from '../../algebra/renaming';
import { balanced } from '../../algebra/scaling';
import { piecesOf } from '../../arithmetic/states';
import { restricted } from '../../proof/axioms';
import { noetherianFunction } from '../../proof/functions';
import { isName, mentions, substitute } from '../../proof/variables';
import { Field } from '../../rules/field';
import type { Frame } from '../../rules/stability/frame';
import { valuesIn, whileIn, type Mode, type SwitchedSystem } from './switching';

const MOST_CASES = 16;

export interface Dynamics {
  /** For each variable of the frame. */
  readonly rates: readonly Polynomial[];
  /** Where the mode runs, and the larger set where it rests. */
  readonly domain: Conjunction;
  readonly region: Conjunction;
  /** If the rates have abs, min or max: the same, case by case. */
  readonly pieces?: readonly Dynamics[];
}

export interface Jump {
  readonly from: number;
  readonly to: number;
  readonly guard: Conjunction;
  readonly images: ReadonlyMap<number, Polynomial>;
}

export interface Plant {
  /** The indeterminates of the offsets. */
  readonly states: readonly number[];
  readonly modes: readonly Dynamics[];
  readonly jumps: readonly Jump[];
}

/** The terms of p that have this degree in the states. */
export const homogeneousPart = (
  p: Polynomial,
  states: readonly number[],
  degree: number,
): Polynomial =>
  Polynomial.from(
    [...p.terms].filter(([m]) => states.reduce((sum, x) => sum + exponentIn(m, x), 0) === degree),
  );

export const lowestPart = (p: Polynomial, states: readonly number[]): Polynomial => {
  for (let degree = 0; ; degree++) {
    const part = homogeneousPart(p, states, degree);
    if (!part.isZero || p.isZero) return part;
  }
};

export const derivativeAlong = (
  { states }: Plant,
  { rates }: Dynamics,
  p: Polynomial,
): Polynomial => Polynomial.sum(states.map((x, i) => p.derivative(x).mul(rates[i])));

/** A node, with numbers for the constants that the facts fix. */
export const withValues = <N extends Node>(frame: Frame, facts: readonly Formula[], node: N): N => {
  const values = [...valuesIn(frame.ring, facts)].filter(([x]) => !mentions(x, frame.variables));
  return substitute(
    node,
    values.map(([x]) => x),
    values.map(([, e]) => e),
  );
};

/** The applications of functions to the frame's variables. */
export const callsIn = ({ ring, variables }: Frame, p: Polynomial): Term[] =>
  ring.atomsOf(p).filter((atom) => !isName(atom) && mentions(atom, variables));

/** A function's value at the centre is known where its argument is that of its initial value. */
const atCentre = ({ ring, variables, centre }: Frame, term: Term): Polynomial => {
  const evaluated = (e: Term): Term =>
    replace(e, (node) => {
      const h =
        node.kind === 'builtin' || node.kind === 'implicit' ? noetherianFunction(node) : undefined;
      const isStart = h && ring.polynomial(evaluated(h.argument)).equals(ring.polynomial(h.start));
      return isStart ? h.value : undefined;
    });
  return ring.polynomial(evaluated(substitute(term, variables, centre)));
};

/** p, with its tangent at the centre for each differentiable function. */
export const withTangents = (frame: Frame, p: Polynomial): Polynomial => {
  const { ring, variables, offsets } = frame;
  const fields = variables.map((x) => new Field(ring, ode([equation(x, ONE)], TRUE)));
  const tangent = (f: Term): Polynomial =>
    Polynomial.sum([
      atCentre(frame, f),
      ...fields.map((field, i) => atCentre(frame, ring.term(field.rate(f))).mul(offsets[i])),
    ]);
  const smooth = callsIn(frame, p).filter((f) =>
    fields.every((field) => field.isDifferentiable(f)),
  );
  return p.substitute(new Map(smooth.map((f) => [ring.indexOf(f), tangent(f)])));
};

/** The rates times each denominator that is a number at the centre, which keeps the trajectories. */
const withoutDenominators = (frame: Frame, rates: readonly Polynomial[]): readonly Polynomial[] =>
  [...new Set(rates.flatMap((p) => callsIn(frame, p)))].reduce((current, f) => {
    const value = f.name === 'inv' ? atCentre(frame, f) : Polynomial.ZERO;
    if (value.isZero || !value.isConstant) return current;
    const [x, d] = [frame.ring.indexOf(f), frame.ring.polynomial(f.args[0] as Term).mul(value)];
    const most = Math.max(...current.map((p) => p.degreeIn(x)));
    return current.map((p) => atRoot(p, x, [value.neg(), d], most));
  }, rates);

/** Without repetitions, and with an equation for each pair of opposite inequalities. */
const simplified = (constraints: Conjunction): Conjunction => {
  const keys = new Set(constraints.map(({ polynomial }) => polynomial.primitive.key));
  const stated = constraints
    .filter(({ polynomial, sign }) => sign !== '!=' && !polynomial.isZero)
    .map(({ polynomial: p, sign }): Constraint =>
      sign === '=' || keys.has(p.neg().primitive.key)
        ? { polynomial: balanced(p.leading[1].sign < 0 ? p.neg() : p), sign: '=' }
        : { polynomial: balanced(p), sign: '>=' },
    );
  return [...new Map(stated.map((c) => [keyOf([c]), c])).values()];
};

/** What holds of a mode both while it runs and between the rounds. */
export const regionOf = (mode: Mode): Formula[] =>
  whileIn(mode).filter((p) => mode.resting?.includes(p) ?? true);

/** ODEs without abs, min and max, each with the conditions of its case in its domain. */
const smoothCases = (system: Ode): Ode[] => {
  const cases = [system];
  for (let i = 0; i < cases.length && cases.length <= MOST_CASES;) {
    const pieces = piecesOf(box(cases[i], TRUE));
    if (pieces === undefined) i++;
    else
      cases.splice(
        i,
        1,
        ...pieces.map(({ formula, when }) => restricted(formula.args[0] as Ode, when)),
      );
  }
  return cases.length <= MOST_CASES ? cases : [system];
};

export const plantOf = (
  frame: Frame,
  { modes, switches }: SwitchedSystem,
  parameters: readonly Formula[],
): Plant => {
  const { ring, variables, indices: states } = frame;
  const valued = (facts: readonly Formula[], p: Polynomial): Polynomial =>
    ring.polynomial(withValues(frame, [...parameters, ...facts], ring.term(p)));
  const centred = (facts: readonly Formula[], p: Polynomial): Polynomial =>
    valued(facts, frame.centred(withTangents(frame, p)));
  const constraintsOn = (facts: readonly Formula[], about: readonly Polynomial[]): Conjunction => {
    const relevant = [...states, ...indeterminatesOf(about)];
    const all = [...facts, ...parameters]
      .flatMap((p) => ring.constraint(p) ?? [])
      .map(({ polynomial, sign }) => ({ polynomial: centred(facts, polynomial), sign }));
    const isRelevant = ({ polynomial: p }: Constraint): boolean =>
      !p.isConstant && p.indeterminates.every((x) => relevant.includes(x));
    return simplified(all.filter(isRelevant));
  };
  const dynamicsOf = (mode: Mode): Dynamics => {
    const field = new Field(ring, mode.system);
    const stated = variables.map((x) => valued(mode.conditions, field.rate(x)));
    const rates = withoutDenominators(frame, stated).map((p) => centred(mode.conditions, p));
    return {
      rates,
      domain: constraintsOn(whileIn(mode), rates),
      region: constraintsOn(regionOf(mode), []),
    };
  };
  const dynamics = modes.map((mode): Dynamics => {
    const pieces = smoothCases(mode.system).map((system) => dynamicsOf({ ...mode, system }));
    return { ...dynamicsOf(mode), pieces: pieces.length > 1 ? pieces : undefined };
  });
  const jumps = switches.flatMap(({ from, to, guard, values }): Jump[] => {
    const images = new Map(
      variables.flatMap((x, i) => {
        const value = values.get(x);
        const offset = value && ring.polynomial(value).sub(ring.polynomial(frame.centre[i]));
        return offset ? [[states[i], centred(guard, offset)] as const] : [];
      }),
    );
    return [{ from, to, guard: constraintsOn(guard, [...images.values()]), images }];
  });
  return { states, modes: dynamics, jumps };
};

/** Whether scaling the states changes nothing but the speed. */
export const isHomogeneous = ({ states, modes, jumps }: Plant): boolean => {
  const sets = [...modes.flatMap(({ domain }) => domain), ...jumps.flatMap(({ guard }) => guard)];
  const maps = [
    ...modes.flatMap(({ rates }) => rates),
    ...jumps.flatMap(({ images }) => [...images.values()]),
  ];
  return (
    sets.every(({ polynomial: p }) => lowestPart(p, states).equals(p)) &&
    maps.every((p) => homogeneousPart(p, states, 1).equals(p))
  );
};

/** Whether it is one ODE, which plainly moves at the centre. */
export const leavesCentre = ({ states, modes }: Plant): boolean =>
  modes.length === 1 &&
  modes[0].rates.map((p) => homogeneousPart(p, states, 0)).some((p) => p.isConstant && !p.isZero);

/** Whether a constraint of the set plainly excludes the centre. */
export const isFar = (set: Conjunction, states: readonly number[]): boolean =>
  set.some(({ polynomial, sign }) => {
    const value = homogeneousPart(polynomial, states, 0);
    return value.isConstant && !signHolds(sign, value.constantTerm.sign);
  });
