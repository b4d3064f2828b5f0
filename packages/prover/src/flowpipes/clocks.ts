/** What stays exact along a flowpipe: the constants, and the model's clocks in terms of one that starts at 0. */
import {
  compare,
  descendants,
  evolving,
  minus,
  not,
  sum,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import type { Rational } from '../algebra/rational';
import { assume, type Fact } from '../proof/fact';
import { restate, witnessed } from '../rules/signs';
import { atomsIn } from './dynamics';
import { equationFor, lazy, type Definition, type Entry, type Scope } from './scope';
import type { Attempt, State } from './state';
import type { Horizon, Survey } from './survey';
import { multiple } from './witnesses';

/** A clock of the model, as what it is at the start plus a multiple of the time. */
interface Clock {
  /** e=0, which the ODE keeps. */
  readonly invariant: Formula;
  readonly initially: () => Fact;
  readonly definition: Definition;
}

const clockOf = (x: Term, start: Term, rate: Rational, time: Term): Clock => {
  const value = sum([start, multiple(rate, time)]);
  const [invariant, begins] = [
    compare(minus(x, value), '=', ZERO),
    [equationFor(x, start), compare(time, '=', ZERO)],
  ];
  const equation = lazy(() => restate(compare(x, '=', value), assume(invariant)));
  return {
    invariant,
    initially: () =>
      witnessed(invariant, begins.map(assume), {
        strict: [not(invariant)],
        ideal: [
          [begins[0], minus(value, x)],
          [begins[1], multiple(rate, minus(x, value))],
        ],
      }),
    definition: { value, equation },
  };
};

export interface Clocks {
  /** Defines the constants and the clocks. */
  readonly steady: Scope;
  /** Each clock's invariant, at the start. */
  readonly initially: () => Fact[];
  /** A fact about the time, from what the domain, the clocks and the constants say about the horizon. */
  readonly byClocks: (goal: Formula, horizon: Horizon, known: readonly Formula[]) => Fact;
}

export const clocksOf = (
  { arithmetic }: Attempt,
  { values }: State,
  { dynamics, scope }: Survey,
  time: Term,
): Clocks => {
  const clocks = new Map(
    [...dynamics.steady]
      .filter(([, rate]) => !rate.isZero)
      .map(([x, rate]) => [x, clockOf(x, values.get(x) as Term, rate, time)]),
  );
  const definitions = new Map([
    ...[...scope.definitions].filter(
      ([x]) => !evolving(dynamics.system).some((y) => descendants([x]).has(y)),
    ),
    ...[...dynamics.steady.keys()].map(
      (x) => [x, clocks.get(x)?.definition ?? scope.definitions.get(x)] as Entry,
    ),
  ]);
  return {
    steady: { ...scope, definitions },
    initially: () => [...clocks.values()].map(({ initially }) => initially()),
    byClocks: (goal, { literal }, known) => {
      const names = atomsIn(arithmetic.ring, [literal]).filter((x) => !clocks.has(x));
      const equations = [
        ...[...clocks.values()].map(({ invariant }) => invariant),
        ...names.map((x) => equationFor(x, values.get(x) as Term)),
      ];
      return arithmetic.derive(goal, [literal, ...equations, ...known].map(assume));
    },
  };
};
