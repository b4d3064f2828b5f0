/** Following a set of states through a formula's programs, with a flowpipe for each ODE. */
import {
  and,
  box,
  compare,
  descendants,
  diamond,
  domainOf,
  evolving,
  implies,
  not,
  ZERO,
  type Comparison,
  type Formula,
  type Modal,
  type Ode,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Rational } from '../algebra/rational';
import { DX, TEST } from '../proof/axioms';
import { assume, cut, infer, labelled } from '../proof/fact';
import { isPlain, shapeOf } from '../proof/formulas';
import { rationalTerm } from '../proof/ring';
import { freeVariables, isName, swap } from '../proof/variables';
import { duality, dualOf } from '../rules/duals';
import { afterTime } from '../rules/existence';
import { afterAssignment, assignment, underDiamond } from '../rules/modalities';
import { generalise } from '../rules/quantifiers';
import { withoutPoles } from '../rules/reciprocals';
import { direct, throughLoop, unfoldings } from '../rules/route';
import { restate, signForm } from '../rules/signs';
import { withApplications } from './applications';
import { arrival, boundUntil } from './arrival';
import { covering, valueIn } from './cover';
import { atomsIn } from './dynamics';
import { flowpipe, type Obligation } from './flowpipe';
import { runNotes, RUN_LABEL } from './notes';
import { parallelepiped } from './parallelepiped';
import type { View } from './piece';
import { defining, equationFor, groundsOf, lazy, type Scope } from './scope';
import { rebased, scopeOf, type Attempt, type Plan, type State } from './state';
import { surveyOf, type Survey } from './survey';
import { trapFor } from './trap';
import { unfolded, waiting } from './waiting';

const holdsIn = (attempt: Attempt, scope: Scope, p: Formula): Plan | undefined => {
  const { arithmetic } = attempt;
  return covering(arithmetic, withApplications(attempt, scope, atomsIn(arithmetic.ring, [p])), p);
};

/** `holdsIn`, noting when only the width of earlier flowpipes stands in the way. */
const required = (attempt: Attempt, scope: Scope, p: Formula): Plan | undefined => {
  const [proof, { tally }] = [holdsIn(attempt, scope, p), attempt];
  tally.isTooWide ||=
    proof === undefined && tally.pieces > 0 && holdsIn(attempt, scope, not(p)) === undefined;
  return proof;
};

const namesIn = (p: Formula): Term[] => [...descendants([p])].filter(isName);

/** The formula at a moment of an ODE that began in the state. */
const resumed = (
  attempt: Attempt,
  state: State,
  system: Ode,
  { scope }: View,
  p: Formula,
): Plan | undefined => {
  if (isPlain(p)) return required(attempt, scope, p);
  const isLive = (x: Term): boolean =>
    x.kind === 'variable' ? freeVariables(p).has(x) : namesIn(p).includes(x);
  const isMoved = (x: Term): boolean => evolving(system).includes(x as Variable);
  const live = [...state.values.keys()].filter((x) => scope.definitions.has(x) && isLive(x));
  const spread = live.filter((x) => groundsOf(scope, [x]).atoms.length > 0);
  const renewed = parallelepiped(attempt, scope, spread);
  const moved = live
    .filter((x) => isMoved(x) && !renewed?.state.values.has(x))
    .map((x) => ({ x, ...rebased(attempt, scope, x) }));
  const values = new Map([
    ...[...state.values].filter(([x]) => !isMoved(x) && isLive(x)),
    ...moved.map(({ x, value }) => [x, value] as const),
    ...(renewed?.state.values ?? []),
  ]);
  const proof = followed(attempt, { ...(renewed?.state ?? state), values }, p);
  const inner = proof && renewed ? () => renewed.discharge(proof()) : proof;
  return inner && (() => moved.reduce((fact, { discharge }) => discharge(fact), inner()));
};

const afterAssigning = (
  attempt: Attempt,
  state: State,
  x: Variable,
  e: Term,
  p: Formula,
): Plan | undefined => {
  const [{ ring }, y] = [attempt.arithmetic, attempt.fresh(x.name)];
  const values = new Map([...state.values].map(([name, value]) => [name === x ? y : name, value]));
  const polynomial = ring.polynomial(swap(e, [x], [y]));
  const scope = withApplications(attempt, scopeOf({ ...state, values }), ring.atomsOf(polynomial));
  const value = valueIn(ring, scope, polynomial);
  const equation = lazy(() =>
    restate(equationFor(x, value as Term), assume(afterAssignment(x, e, y))),
  );
  const next = value && rebased(attempt, defining(scope, [[x, { value, equation }]]), x);
  values.delete(y);
  if (next !== undefined) values.set(x, next.value);
  const proof = followed(attempt, { ...state, values }, p);
  return proof && (() => assignment(x, e, y, next ? next.discharge(proof()) : proof()));
};

const isFollowed = ({ dynamics }: Survey, x: Term): boolean =>
  dynamics.coordinates.includes(x) || dynamics.steady.has(x);

const alongOde = (attempt: Attempt, state: State, system: Ode, post: Formula): Plan | undefined => {
  const { arithmetic } = attempt;
  const watched = [
    ...atomsIn(arithmetic.ring, [post, domainOf(system)]),
    ...(isPlain(post) ? [] : namesIn(post)),
  ];
  const blocked = holdsIn(attempt, scopeOf(state), not(domainOf(system)));
  if (blocked !== undefined) return () => infer(box(system, post), [blocked(), DX(system, post)]);
  const survey = surveyOf(attempt, state, system, watched);

  const obligation = survey && obligationFor(attempt, state, survey, post);
  const isFinite = survey?.runs.every(({ isOver }) => isOver);
  if (survey === undefined || obligation === undefined || isFinite === Boolean(attempt.isEndless))
    return undefined;
  if (!atomsIn(arithmetic.ring, [obligation.always]).every((x) => isFollowed(survey, x)))
    return undefined;
  const isSafe = survey.leastMargin(obligation.always) >= -1e-9;
  // After an earlier flowpipe, the samples are only of its enclosure.
  attempt.tally.isTooWide ||= !isSafe && attempt.tally.pieces > 0;
  if (!isSafe || isFinite) return isSafe ? flowpipe(attempt, state, survey, obligation) : undefined;
  const trap = isPlain(post) ? trapFor(attempt, state, survey, post) : undefined;
  return trap && flowpipe(attempt, state, survey, { ...obligation, trap });
};

/** A postcondition with modalities must wait for the horizon, as a sampled controller does. */
const obligationFor = (
  attempt: Attempt,
  state: State,
  { dynamics, horizon }: Survey,
  post: Formula,
): Obligation | undefined => {
  if (isPlain(post)) return { post, always: post };
  const early = horizon && compare(signForm(horizon.literal).args[0], '>', ZERO);
  const meanwhile = early && waiting(attempt.arithmetic, early, post);
  const plan = (view: View): Plan | undefined =>
    resumed(attempt, state, dynamics.system, view, post);
  return (
    meanwhile && {
      post,
      always: meanwhile.condition,
      atHorizon: { early, plan },
      lemmas: meanwhile.lemmas,
    }
  );
};

/** <x'=f & Q>P by the run of a given duration. It exists, as its flowpipe is bounded. */
const runFor = (
  attempt: Attempt,
  state: State,
  survey: Survey,
  duration: Rational,
  p: Formula,
): Plan | undefined => {
  const [{ ring }, { system }] = [attempt.arithmetic, survey.dynamics];
  const bound = rationalTerm(boundUntil(survey, duration));
  const time = attempt.fresh('duration');
  const route = afterTime(ring, system, rationalTerm(duration), p, bound, time);
  const [lasts, enclosed] = route.condition.args as readonly Formula[];
  const [starts, timedBox] = (enclosed.args[1] as Formula).args as readonly [Formula, Modal];
  const [timed, post] = timedBox.args as readonly [Ode, Formula];
  const [q, onArrival, small] = post.args as readonly Formula[];

  const clocked = { ...state, values: new Map([...state.values, [time, ZERO]]) };
  const timedSurvey = surveyOf(attempt, clocked, timed, [
    time,
    ...survey.dynamics.coordinates,
    ...survey.dynamics.steady.keys(),
  ]);
  let notes: Record<string, string> = {};
  const plan = (view: View): Plan | undefined => {
    notes = runNotes(system, duration, survey.scope, view.scope);
    return resumed(attempt, state, system, view, p);
  };
  const atHorizon = { early: not(onArrival.args[0] as Comparison), plan };
  const proof =
    timedSurvey &&
    flowpipe(attempt, clocked, timedSurvey, { post, always: and([q, small]), atHorizon });
  if (proof === undefined) return undefined;
  return () => {
    const always = generalise(time, infer(implies(starts, timedBox), [proof()], [starts]));
    const met = infer(route.condition, [always, attempt.arithmetic.derive(lasts, [])]);
    return labelled(RUN_LABEL, notes, cut(route.derive(), [met]));
  };
};

/** What makes a formula true without running any of its loops. */
const atOnce = (p: Formula): { target: Formula; derive: Plan } => {
  if (p.kind !== 'diamond' || p.args[0].kind !== 'loop')
    return { target: p, derive: () => assume(p) };
  const [inner, [stop]] = [atOnce(p.args[1]), unfoldings(...p.args)];
  return { target: inner.target, derive: () => cut(stop.derive(), [inner.derive()]) };
};

/** A run ends where simulation finds its target. Before further statements, it may last until the horizon. */
const alongSomeRun = (
  attempt: Attempt,
  state: State,
  system: Ode,
  p: Formula,
): Plan | undefined => {
  const watched = [
    ...evolving(system),
    ...atomsIn(attempt.arithmetic.ring, [p, domainOf(system)]),
    ...namesIn(p),
  ];
  const survey = surveyOf(attempt, state, system, watched);
  if (
    survey === undefined ||
    !evolving(system).every((x) => isFollowed(survey, x)) ||
    survey.runs.some(({ moments }) => moments.length < 2)
  )
    return undefined;
  const [{ target, derive }, end] = [atOnce(p), survey.horizon?.time];
  if (isPlain(target)) {
    const { duration, isReached } = arrival(survey, target);
    if (duration !== undefined) {
      const proof = runFor(attempt, state, survey, duration, target);
      return proof && (() => underDiamond(proof(), [], derive()));
    }
    attempt.tally.isTooWide ||= isReached && survey.runs.length > 1;
  }
  return !isPlain(p) && end !== undefined && survey.runs.every(({ isOver }) => isOver)
    ? runFor(attempt, state, survey, end, p)
    : undefined;
};

const allOf = (
  attempt: Attempt,
  state: State,
  goal: Formula,
  parts: readonly Formula[],
  axioms: readonly Plan[] = [],
): Plan | undefined => {
  const proofs: Plan[] = [];
  for (const part of parts) {
    const proof = followed(attempt, state, part);
    if (proof === undefined) return undefined;
    proofs.push(proof);
  }
  return () =>
    infer(
      goal,
      [...proofs, ...axioms].map((derive) => derive()),
    );
};

const throughBox = (attempt: Attempt, state: State, a: Program, p: Formula): Plan | undefined => {
  const goal = box(a, p);
  if (a.kind === 'assign') return afterAssigning(attempt, state, ...a.args, p);
  if (a.kind === 'ode') return alongOde(attempt, state, a, p);
  if (a.kind === 'test') {
    const axiom = (): ReturnType<Plan> => TEST(a.args[0], p);
    const fails = isPlain(a.args[0]) ? holdsIn(attempt, scopeOf(state), not(a.args[0])) : undefined;
    return fails
      ? () => infer(goal, [fails(), axiom()])
      : allOf(attempt, state, goal, [p], [axiom]);
  }
  const step = unfolded(a, p);
  return step && allOf(attempt, state, goal, step.parts, [step.axiom]);
};

const throughDiamond = (
  attempt: Attempt,
  state: State,
  a: Program,
  p: Formula,
): Plan | undefined => {
  if (a.kind === 'ode') return alongSomeRun(attempt, state, a, p);
  const again =
    a.kind === 'loop' ? [throughLoop(a.args[0], p, direct(diamond(a.args[0], diamond(a, p))))] : [];
  for (const route of [...unfoldings(a, p), ...again]) {
    const proof = followed(attempt, state, route.condition);
    if (proof !== undefined) return () => cut(route.derive(), [proof()]);
  }
  return undefined;
};

/** Bounds the statements along one path, and so the stack and the rounds of a loop that never ends. */
const DEEPEST = 600;

/** How to prove a formula from what the state assumes, if its enclosures show it. */
export const followed = (outer: Attempt, state: State, formula: Formula): Plan | undefined => {
  const attempt = { ...outer, depth: outer.depth + 1 };
  if (attempt.fuel.isSpent || attempt.depth > DEEPEST) return undefined;
  if (isPlain(formula)) return required(attempt, scopeOf(state), formula);
  const isOverOde =
    (formula.kind === 'box' || formula.kind === 'diamond') && formula.args[0].kind === 'ode';
  const smooth = isOverOde && withoutPoles(attempt.arithmetic.ring, formula, attempt.fresh);
  if (smooth) {
    const proof = followed(attempt, state, smooth.condition);
    return proof && (() => cut(smooth.derive(), [proof()]));
  }
  if (formula.kind === 'box') return throughBox(attempt, state, ...formula.args);
  if (formula.kind === 'diamond') return throughDiamond(attempt, state, ...formula.args);
  const shape = shapeOf(formula);
  if (shape.kind === 'and') return allOf(attempt, state, formula, shape.parts);
  if (shape.kind === 'literal') {
    const { atom, positive } = shape;
    if (positive || (atom.kind !== 'box' && atom.kind !== 'diamond')) return undefined;
    return allOf(attempt, state, formula, [dualOf(atom)], [() => duality(atom)]);
  }
  for (const part of shape.parts) {
    const proof = allOf(attempt, state, formula, [part]);
    if (proof !== undefined) return proof;
  }
  return undefined;
};
