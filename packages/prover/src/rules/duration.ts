/** Diamonds over ODEs: runs of a stated duration. */
import {
  compare,
  diamond,
  domainOf,
  evolving,
  withDomain,
  ZERO,
  type Ode,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DW, withGhost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { isPlain, junction } from '../proof/formulas';
import { freshCopies, substitute, swap } from '../proof/variables';
import { refineDiamond } from './domains';
import { clockGhost, dropGhostFromDiamond } from './ghosts';
import { postOf, under, underDiamond } from './modalities';
import { letValue } from './quantifiers';
import { forget, remembering } from './renaming';
import { type Route } from './route';
import { solutionHolds, solve } from './solution';
import { fromInstance, instance } from './substitution';
import { timePasses } from './time-passes';
import { throughout } from './throughout';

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
      cut(timePasses(ring, timed, time, end), [begins]),
      solved,
      cut(route.derive(), [met]),
    );
    const refined = refineDiamond(reach, under(timed, [...solved, DW(timed)], inDomain));
    const untimed = letValue(time, ZERO, dropGhostFromDiamond(system, ghost, refined));
    return labelled('run of an ODE', { ode: system, duration: end }, forget(xs, ys, untimed));
  };
  return { goal: diamond(system, route.goal), condition: swap(fromStart, xs, ys), derive };
};
