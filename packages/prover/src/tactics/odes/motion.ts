/** Boxes over ODEs that steer: how far a position can move, and which of the controller's tests last. */
import {
  and,
  compare,
  descendants,
  evolving,
  print,
  rightHandSides,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { inPieces, timersOf, withRemainingTime } from '../../candidates/motion/look-ahead';
import { displacementBounds, type Motion } from '../../candidates/motion/rates';
import type { Invariance } from '../../invariance/comparisons';
import { byDerivative, byLeaves } from '../../invariance/monotone';
import { isLinear, likelyHypotheses } from '../../arithmetic/likely-hypotheses';
import { conjuncts, isPlain, junction, opposite, shapeOf } from '../../proof/formulas';
import { freeVariables, mentions } from '../../proof/variables';
import type { Refinement, Search, Tactic } from '../tactic';
import { directly, fromTheStart, type Remembering } from './approaches';
import { odeGoalOf, weakening } from './invariance';
import {
  constantBalls,
  cutComponents,
  cutConserved,
  cutLengths,
  cutProjections,
  cutSpeedLimits,
  followsAlong,
} from './steering';

/** dW, without the hypotheses that have done their work. The cuts are noted for the user. */
const concluding = (
  search: Search,
  { flow, conclude }: Remembering,
  what: string,
  cuts: readonly Formula[],
  isSpent: (p: Formula, goal: Formula) => boolean,
): Refinement => {
  const { open, hypotheses, field } = flow;
  const contextFor = (formula: Formula): readonly Formula[] =>
    likelyHypotheses(
      field.ring,
      hypotheses.filter((p) => isPlain(p) && !isSpent(p, formula)),
      formula,
    );
  return {
    goals: open.map((formula) => ({ context: contextFor(formula), formula })),
    build: (facts) => {
      flow.close(open, facts);
      const finished = flow.finish();
      const used = finished.cuts.filter((p) => cuts.includes(p));
      if (used.length > 0) search.notebook.withFinding(what, print(and(used)), finished.fact);
      return conclude(finished.fact);
    },
  };
};

/** A controller's test of a first integral, such as a circle's centre, holds for ever. */
export const conservedTests: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  if (!isPlain(odeGoal.post)) return [];
  const approach = directly(search, odeGoal, conservedTests);
  const { flow } = approach;
  const { field } = flow;
  const isConserved = (p: Formula): boolean => {
    const e = field.ring.constraint(p)?.polynomial;
    if (e === undefined || !field.differentiates(e)) return false;
    const still = compare(field.ring.term(field.lie(e)), '=', ZERO);
    const equations = flow.hypotheses.filter((q) => field.ring.constraint(q)?.sign === '=');
    return search.arithmetic.evidentlyFalse([...equations, opposite(still)]);
  };
  const tests = flow.pending(odeGoal.initial).filter((p) => !isLinear(field.ring, p));
  const cuts = tests.filter((p) => isConserved(p) && flow.cutIn([p], { ...search, effort: 0 }));
  const isNews = (p: Formula): boolean => !conjuncts(odeGoal.post).includes(p);
  return cuts.some(isNews) ? [weakening(search, odeGoal, approach)] : [];
};

/** Each coordinate moves by no more than the distance travelled. */
export const displacement: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  const { system, post } = odeGoal;
  if (!isPlain(post)) return [];
  const approach = fromTheStart(search, odeGoal, displacement);
  const { flow, time, solved, oldOf } = approach;
  cutConserved(search, approach, odeGoal);
  const balls = constantBalls(flow);
  const inRates = descendants(rightHandSides(system));
  const isSteered = (x: Term): boolean =>
    [...descendants([flow.field.ring.term(flow.field.rate(x))])].some(
      (u) => u.kind === 'builtin' || balls.some(({ components }) => components.includes(u as Term)),
    );
  const positions = evolving(system).filter((x) => mentions(post, [x]) && isSteered(x));
  if (positions.length === 0) return [];

  const radii = cutComponents(search, flow, balls);
  const motion: Motion = { field: flow.field, time, solved, follows: followsAlong(search, flow) };
  const cuts = positions
    .flatMap((x) => displacementBounds(motion, x, oldOf(x), radii))
    .filter((p) => flow.cutBy(p, search, (setting) => byDerivative(setting, p)));
  if (cuts.length === 0) return [];
  const directions = [...radii.keys()].filter((u) => inRates.has(u));
  const isSteering = (p: Formula): boolean => directions.some((u) => descendants([p]).has(u));
  const isSpent = (p: Formula, open: Formula): boolean =>
    !isSteering(open) && (isSteering(p) || balls.some(({ literal }) => literal === p));
  return [concluding(search, approach, 'the bounds on displacement', cuts, isSpent)];
};

/**
 * An assumption carried along the ODE. Each comparison in it becomes its form with the remaining time,
 * if dI proves that, and otherwise a statement about the start.
 */
const carry = (
  search: Search,
  { flow, oldOf }: Remembering,
  assumption: Formula,
  isSpent: (p: Formula) => boolean,
): Formula[] => {
  const { ring } = search.arithmetic;
  const timers = timersOf(flow.system);
  const setting = {
    ...flow.setting(search),
    hypotheses: flow.hypotheses.filter((p) => !isSpent(p)),
  };
  const leaves = new Map<Formula, Invariance>();
  const carried = (p: Formula): Formula => {
    if (flow.field.isConstant(p)) return p;
    const shape = shapeOf(p);
    if (shape.kind !== 'literal') return junction(shape.kind, shape.parts.map(carried));
    const literal = shape.positive ? shape.atom : opposite(shape.atom);
    const pieces = inPieces(ring, flow.system, literal, followsAlong(search, flow));
    if (pieces !== undefined) return carried(pieces);
    const lasting = withRemainingTime(timers, literal);
    const invariance = byDerivative(setting, lasting);
    if (invariance === undefined) return oldOf(literal);
    leaves.set(lasting, invariance);
    return lasting;
  };
  const cut = carried(assumption);
  return leaves.size > 0 && flow.cutBy(cut, search, () => byLeaves(cut, leaves)) ? [cut] : [];
};

/** The assumptions, as far as they last along an ODE without a polynomial solution. */
export const lastingTests: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  const { initial, system, post } = odeGoal;
  if (!isPlain(post) || timersOf(system).length === 0) return [];
  const approach = fromTheStart(search, odeGoal, lastingTests);
  if (approach.isSolved) return [];
  const { flow, oldOf } = approach;
  cutConserved(search, approach, odeGoal);
  const inRates = descendants(rightHandSides(system));
  const steering = constantBalls(flow).filter((b) => b.components.every((u) => inRates.has(u)));
  cutComponents(search, flow, steering);
  cutProjections(search, flow, steering);
  const lengths = cutLengths(search, approach, steering);
  if (steering.length > 0) cutSpeedLimits(search, approach);
  const isBall = (p: Formula): boolean => steering.some(({ literal }) => literal === p);
  const current = likelyHypotheses(search.arithmetic.ring, initial.filter(isPlain), goal.formula);
  const isNews = (p: Formula): boolean => !isLinear(flow.field.ring, p) || !mentions(p, clocks);
  const clocks = timersOf(system).map(({ clock }) => clock as Variable);
  const lasting = flow
    .pending(current.filter(isNews))
    .map((p) => [p, carry(search, approach, p, isBall)] as const);
  const cuts = [...lengths, ...lasting.flatMap(([, found]) => found)];
  // With the solution, a test about solved variables alone says more than its lasting form.
  const unsolved = evolving(system).filter((x) => !approach.solved.has(flow.field.ring.indexOf(x)));
  const replaced = lasting.flatMap(([p, found]) =>
    found.length > 0 && mentions(p, unsolved) ? [oldOf(p)] : [],
  );
  if (cuts.length === 0) return [];
  const isSpent = (p: Formula, open: Formula): boolean =>
    replaced.includes(p) || (isBall(p) && !mentions(open, freeVariables(p)));
  return [concluding(search, approach, 'the lasting tests', cuts, isSpent)];
};
