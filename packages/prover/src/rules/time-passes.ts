/** Solutions of linear ODEs last: by DG, their variables are ghosts of a clock. */
import {
  box,
  compare,
  diamond,
  domainOf,
  equation,
  evolving,
  not,
  ode,
  ONE,
  rightHandSides,
  ZERO,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { CLOCK, DIAMOND, RHS, VECTOR_DG, withGhosts, type Ghosts } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { mentions } from '../proof/variables';
import { Field } from './field';
import { existsIntro } from './quantifiers';

/**
 * The ODE's variables as ghosts, in an order in which DG can add them: those whose rates need only
 * earlier ones, and then all the rest, if their rates are linear in them.
 */
export const lastingOrder = (ring: Ring, system: Ode): Ghosts[] | undefined => {
  const field = new Field(ring, system);
  if (!field.hasSmoothRates) return undefined;
  const order: Ghosts[] = [];
  let ys = evolving(system);
  const rateOf = (y: Variable): Term => ring.term(field.rate(y));
  const isReady = (y: Variable): boolean => !mentions(rateOf(y), ys);
  for (let y = ys.find(isReady); y !== undefined; y = ys.find(isReady)) {
    order.push({ ys: [y], rows: [[ZERO, rateOf(y)]] });
    ys = ys.toSpliced(ys.indexOf(y), 1);
  }
  if (ys.length === 0) return order;
  const origin = new Map(ys.map((y) => [ring.indexOf(y), Polynomial.ZERO]));
  const rows = ys
    .map((y) => field.rate(y))
    .map((rate) => [...ys.map((y) => rate.derivative(ring.indexOf(y))), rate.substitute(origin)])
    .map((row) => row.map((entry) => ring.term(entry)));
  return rows.flat().some((entry) => mentions(entry, ys)) ? undefined : [...order, { ys, rows }];
};

/** <x'=f, time'=1 & time<=T>time=T assuming time<=T, for an ODE that has a `lastingOrder`. */
export const timePasses = (ring: Ring, timed: Ode, time: Variable, end: Term): Fact => {
  const [arrived, clock] = [compare(time, '=', end), ode([equation(time, ONE)], domainOf(timed))];
  const links: Fact[] = [CLOCK(time, end), assume(domainOf(timed)), DIAMOND(clock, arrived)];
  const boxes: Formula[] = [];
  let system = clock;
  for (const ghosts of lastingOrder(ring, timed) ?? []) {
    if (ghosts.ys.includes(time)) continue;
    links.push(VECTOR_DG(system, ghosts, not(arrived)));
    system = withGhosts(system, ghosts);
    const never = box(system, not(arrived));
    links.push(ghosts.ys.reduceRight((fact, y) => existsIntro(y, fact), assume(never)));
    boxes.push(never);
  }
  links.push(RHS(system, rightHandSides(timed), not(arrived)), DIAMOND(timed, arrived));
  return infer(diamond(timed, arrived), links, boxes);
};
