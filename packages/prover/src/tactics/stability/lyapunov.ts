/** Claims of stability, by Lyapunov functions from a source. */
import {
  compare,
  evolving,
  print,
  type Formula,
  type Node,
  type Variable,
} from '@odecert/certificate';
import type { Problem } from '../../candidates/stability/problem';
import type { Source } from '../../candidates/stability/lyapunov-functions';
import { leavesCentre, plantOf } from '../../candidates/stability/plant';
import { switchedSystem, type SwitchedSystem } from '../../candidates/stability/switching';
import { labelled, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { mentions } from '../../proof/variables';
import { Comparisons } from '../../rules/stability/comparison';
import type { Goal } from '../goal';
import { closedBy, type Search, type Tactic } from '../tactic';
import { uniformAttractivity } from './attractive';
import { changingIn, claimOf, fixedIn, frameOf, type Claim } from './claim';
import { verify, type Verified } from './conditions';
import { arrival, attractivity, globalExistence } from './eventually';
import { exponentialStability } from './exponential';
import type { Argument, Match, Property, Reading } from './property';
import { confinedTo } from './regions';
import { stability } from './stable';
import { initialBall } from './starts';
import { restingOn, unfold, type Witnesses } from './unfolding';

const STABILITY_PROPERTIES = [uniformAttractivity, exponentialStability, stability, attractivity];

/** Other tactics often prove these more cheaply. */
export const LIVENESS_PROPERTIES = [arrival, globalExistence];

/** The variables that are to be small; then also those that start small; then all that evolve. */
const framesFor = (
  claim: Claim,
  { modes, clocks, timers }: SwitchedSystem,
  { small }: Match,
): Variable[][] => {
  const moving = changingIn(
    claim,
    modes.flatMap(({ system }) => evolving(system)),
  );
  const states = moving.filter((x) => !clocks.includes(x) && !timers.includes(x));
  const among = (nodes: readonly Node[]): Variable[] =>
    changingIn(claim, nodes).filter((x) => states.includes(x));
  const sets = small ? [among([small]), among([small, ...claim.assumptions]), states] : [states];
  return sets.filter((set, i) => sets[0].length > 0 && set.length > (sets[i - 1]?.length ?? 0));
};

interface Approach {
  readonly reading: Reading;
  readonly argument: Argument;
  readonly problem: Problem;
}

function* approachesTo(
  goal: Goal,
  search: Search,
  properties: readonly Property[],
): Generator<Approach> {
  const { ring } = search.arithmetic;
  const claim = claimOf(goal.formula);
  const system =
    claim &&
    switchedSystem(ring, claim.modal.kind === 'box' ? claim.programs : claim.programs.slice(0, 1));
  if (claim === undefined || system === undefined) return;
  const [match] = properties.flatMap((property) => property(claim, system) ?? []);
  const isParameter = fixedIn(claim);
  const outer = goal.context.filter((p) => isPlain(p) && !mentions(p, claim.universals));
  const parameters = [...outer, ...claim.assumptions].filter(
    (p) => isParameter(p) && !mentions(p, claim.existentials),
  );
  for (const variables of match ? framesFor(claim, system, match) : []) {
    const frame = frameOf(ring, claim, variables, [
      ...(match.small ? [match.small] : []),
      ...claim.assumptions,
    ]);
    const plant = plantOf(frame, system, parameters);
    if (match.small && leavesCentre(plant)) continue;
    const setting = { search, estimates: new Comparisons(frame), isParameter, parameters };
    const initial = initialBall(setting, claim, goal);
    if (initial === undefined) continue;
    const isRegion = (p: Formula): boolean =>
      claim.modal.kind === 'box' &&
      mentions(p, variables) &&
      !mentions(p, claim.existentials) &&
      !initial.fact.given.includes(p);
    const region = [...outer, ...claim.assumptions].filter(isRegion);
    const confined = region.length > 0 ? confinedTo(setting, system, region) : undefined;
    const reading = { ...setting, claim, system: confined ?? system, initial };
    const argument = match.argument(reading);
    if (argument === undefined) continue;
    const demand = { fall: argument.fall, isLocal: initial.delta !== undefined };
    const model = confined ? plantOf(frame, confined, parameters) : plant;
    yield {
      reading,
      argument,
      problem: { frame, system: reading.system, isParameter, parameters, plant: model, demand },
    };
  }
}

/** Names the functions and the witnesses, on the certificate's step and in the result. */
const named = (
  { search, estimates }: Reading,
  { functions, radius }: Verified,
  witnesses: Witnesses,
  fact: Fact,
): Fact => {
  const isCommon = functions.every(({ base }) => base === functions[0].base);
  const found: (readonly [string, Node])[] = [
    ...(isCommon
      ? [['Lyapunov function', functions[0].base] as const]
      : functions.map(({ base }, i) => [`Lyapunov function ${i + 1}`, base] as const)),
    ...functions.flatMap(({ dwell }, i) =>
      dwell ? [[`dwell factor ${i + 1}`, estimates.ring.term(dwell.factor)] as const] : [],
    ),
    ...(radius
      ? [['neighbourhood', compare(estimates.frame.norm, '<', radius.term)] as const]
      : []),
    ...[...witnesses].map(([x, { term }]) => [`witness for ${x.name}`, term] as const),
  ];
  const modes = functions.map(({ mode }, i) => [`mode ${i + 1}`, mode.system] as const);
  const marked = labelled('Lyapunov stability', Object.fromEntries([...found, ...modes]), fact);
  for (const [what, node] of found)
    search.notebook.withFinding(`the ${what}`, print(node, 400), marked);
  return marked;
};

export const byLyapunovFunctions =
  (source: Source, properties: readonly Property[] = STABILITY_PROPERTIES): Tactic =>
  (goal, search) => {
    for (const { reading, argument, problem } of approachesTo(goal, search, properties)) {
      const tried = new Set<string>();
      for (const candidate of source(problem, search.advice, search.fuel)) {
        if (search.fuel.isSpent) return [];
        const key = candidate.functions.map((v) => v.key).join(';');
        if (candidate.dwells === undefined && tried.has(key)) continue;
        tried.add(key);
        const verified = verify(reading, problem, candidate);
        const plan = verified && argument.plan(verified);
        if (verified === undefined || plan === undefined) continue;
        const fact = reading.initial.within(goal, (inner) =>
          unfold(search, inner, plan.witnesses, plan.atModality),
        );
        if (fact && restingOn(goal.context, fact))
          return closedBy(named(reading, verified, plan.witnesses, fact));
      }
    }
    return [];
  };
