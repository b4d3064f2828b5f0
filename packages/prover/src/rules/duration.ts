/** Diamonds over ODEs: following a polynomial solution for a stated time. */
import {
  box,
  compare,
  diamond,
  domainOf,
  equation,
  equationsOf,
  evolving,
  not,
  ode,
  ONE,
  rightHandSides,
  withDomain,
  ZERO,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CLOCK, DG, DIAMOND, DW, RHS, withGhost, type Ghost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { isPlain, junction } from '../proof/formulas';
import { freshCopies, substitute, swap } from '../proof/variables';
import { refineDiamond } from './domains';
import { clockGhost, dropGhostFromDiamond } from './ghosts';
import { postOf, under, underDiamond } from './modalities';
import { existsIntro, letValue } from './quantifiers';
import { forget, remembering } from './renaming';
import { type Route } from './route';
import { solutionHolds, solve } from './solution';
import { fromInstance, instance } from './substitution';
import { throughout } from './throughout';

/** <x'=f, time'=1 & time<=T>time=T assuming time<=T: the x are ghosts of the clock, in this order. */
const timePasses = (
  timed: Ode,
  time: Variable,
  end: Variable,
  order: readonly Variable[],
): Fact => {
  const [arrived, clock] = [compare(time, '=', end), ode([equation(time, ONE)], domainOf(timed))];
  const rateOf = (x: Variable): Term => equationsOf(timed)[evolving(timed).indexOf(x)].args[1];
  const links: Fact[] = [CLOCK(time, end), assume(domainOf(timed)), DIAMOND(clock, arrived)];
  const boxes = [];
  let system = clock;
  for (const y of order) {
    const ghost: Ghost = { y, a: ZERO, b: rateOf(y) };
    const never = box(withGhost(system, ghost), not(arrived));
    links.push(DG('exists', system, ghost, not(arrived)), existsIntro(y, assume(never)));
    boxes.push(never);
    system = withGhost(system, ghost);
  }
  links.push(RHS(system, rightHandSides(timed), not(arrived)), DIAMOND(timed, arrived));
  return infer(diamond(timed, arrived), links, boxes);
};

/** <x'=f & Q>P by a run whose duration is the variable `end`, if the ODE has a polynomial solution. */
export const afterDuration = (
  arithmetic: Arithmetic,
  system: Ode,
  end: Variable,
  route: Route,
): Route | undefined => {
  const { ring } = arithmetic;
  const [xs, q] = [evolving(system), domainOf(system)];
  const avoid = [system, end, route.goal, route.condition];
  const ys = freshCopies(xs, avoid);
  const ghost = clockGhost([...avoid, ...ys]);
  const time = ghost.y;
  const solution = solve(ring, system, ys, time);
  const { variables, values } = solution;
  if (variables.length < xs.length || !isPlain(q)) return undefined;

  const finals = values.map((value) => substitute(value, [time], [end]));
  const during = instance(ring, q, variables, values);
  const inside = throughout(arithmetic, during, time, end);
  const atEnd = instance(ring, route.condition, variables, finals);
  const lasts = compare(end, '>=', ZERO);
  const fromStart = junction('and', [lasts, inside.condition, atEnd]);

  const derive = (): Fact => {
    const [early, arrived] = [compare(time, '<=', end), compare(time, '=', end)];
    const timed = withDomain(withGhost(system, ghost), early);
    const solved = solutionHolds(arithmetic, timed, time, solution, remembering(xs, ys));
    const [known, equations] = [assume(fromStart), solved.map((fact) => assume(postOf(fact)))];
    const stays = arithmetic.derive(during, [
      known,
      equations[0],
      assume(early),
      ...inside.lemmas(),
    ]);
    const inDomain = cut(fromInstance(arithmetic, q, variables, values), [stays]);
    const finalValues = variables.map((x, i) =>
      arithmetic.derive(compare(x, '=', finals[i]), [equations[i + 1], assume(arrived)]),
    );
    const met = cut(fromInstance(arithmetic, route.condition, variables, finals), [
      ...finalValues,
      infer(atEnd, [known]),
    ]);
    const begins = arithmetic.derive(early, [
      infer(lasts, [known]),
      assume(compare(time, '=', ZERO)),
    ]);
    const reach = underDiamond(
      cut(timePasses(timed, time, end, variables), [begins]),
      solved,
      cut(route.derive(), [met]),
    );
    const refined = refineDiamond(reach, under(timed, [...solved, DW(timed)], inDomain));
    const untimed = letValue(time, ZERO, dropGhostFromDiamond(system, ghost, refined));
    return labelled('run of an ODE', { ode: system, duration: end }, forget(xs, ys, untimed));
  };
  return { goal: diamond(system, route.goal), condition: swap(fromStart, xs, ys), derive };
};
