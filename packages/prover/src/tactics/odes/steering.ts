/** The first cuts for an ODE that steers: what it conserves, and bounds on its directions and speeds. */
import {
  and,
  compare,
  descendants,
  ONE,
  power,
  product,
  rightHandSides,
  sum,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { failed } from '../../arithmetic/failure';
import { isLinear, likelyHypotheses } from '../../arithmetic/likely-hypotheses';
import {
  ballsIn,
  projectionIn,
  radiusOf,
  squaresIn,
  within,
  type Ball,
} from '../../candidates/motion/balls';
import { rotating } from '../../candidates/motion/rates';
import type { Flow } from '../../invariance/flow';
import { byDerivative } from '../../invariance/monotone';
import { byWeakening } from '../../invariance/rule-order';
import { infer } from '../../proof/fact';
import { comparisonIn, comparisonsIn } from '../../proof/formulas';
import { freeVariables, occursIn } from '../../proof/variables';
import { weaken } from '../../rules/domains';
import { lengthsWithin, triangle } from '../../rules/projection';
import type { Search } from '../tactic';
import type { OdeGoal, Remembering } from './approaches';

export const followsAlong =
  (search: Search, flow: Flow) =>
  (p: Formula): boolean => {
    const { arithmetic } = search;
    const known = likelyHypotheses(arithmetic.ring, flow.hypotheses.filter(comparisonIn), p);
    return !failed(arithmetic.prove(known, p, search));
  };

/** Cuts in the assumptions whose derivative is zero, and the lengths of the vectors that only rotate. */
export const cutConserved = (
  search: Search,
  { flow, startOf }: Remembering,
  goal: OdeGoal,
): void => {
  const { field } = flow;
  const { ring } = field;
  const cutIn = (p: Formula): boolean => flow.cutBy(p, search, (s) => byDerivative(s, p));
  for (const p of flow.pending(goal.initial)) {
    const e = ring.constraint(p)?.polynomial;
    if (e !== undefined && field.differentiates(e) && field.lie(e).isZero) cutIn(p);
  }
  const bounded = ballsIn(flow.hypotheses).flatMap(({ components }) => components);
  for (const xs of rotating(field).filter((group) => !group.every((x) => bounded.includes(x)))) {
    const squares = (es: readonly Term[]): Term => sum(es.map((e) => power(e, 2)));
    cutIn(compare(squares(xs), '=', ring.term(ring.polynomial(squares(xs.map(startOf))))));
  }
};

/** Cuts in the postcondition's linear bounds that the solution gives, such as one on a speed. */
export const cutSpeedLimits = (search: Search, { flow, solved }: Remembering): void => {
  const { ring } = search.arithmetic;
  const isSolved = (x: Term): boolean => flow.field.isConstant(x) || solved.has(ring.indexOf(x));
  for (const p of flow.open.filter(
    (q) => isLinear(ring, q) && [...freeVariables(q)].every(isSolved),
  )) {
    const hypotheses = likelyHypotheses(ring, flow.hypotheses.filter(comparisonIn), p);
    flow.cutBy(p, search, (setting) => byWeakening({ ...setting, hypotheses }, p));
  }
};

/** dW for -radius <= e <= radius, from the balls and the signs of constants. */
const cutWithin = (
  search: Search,
  flow: Flow,
  e: Term,
  radius: Term,
  from: readonly Formula[],
): boolean => {
  const signs = flow.hypotheses.filter(
    (p) => isLinear(flow.field.ring, p) && flow.field.isConstant(p),
  );
  return within(e, radius).every((p) => {
    const hypotheses = [...from, ...likelyHypotheses(flow.field.ring, signs, and([p, ...from]))];
    return flow.cutBy(p, search, (s) => byWeakening({ ...s, hypotheses, effort: 2 }, p));
  });
};

const radiusAlong = (search: Search, flow: Flow, { bound }: Ball): Term =>
  radiusOf(flow.field.ring, bound, [flow.post, ...flow.initial], followsAlong(search, flow));

/** Cuts in the bounds on each ball's projections on a fixed direction, where a test's rate has those. */
export const cutProjections = (search: Search, flow: Flow, balls: readonly Ball[]): void => {
  const { field } = flow;
  const { ring } = field;
  const directions = constantBalls(flow).filter(
    (u) =>
      u.bound === ONE && field.isConstant(u.literal) && !balls.some((b) => b.literal === u.literal),
  );
  for (const direction of directions) {
    const rates = comparisonsIn(flow.initial)
      .filter((p) => direction.components.every((u) => occursIn(u, [p])))
      .flatMap((p) => ring.constraint(p)?.polynomial ?? [])
      .flatMap((e) => (field.differentiates(e) ? field.lie(e) : []));
    for (const ball of balls)
      for (const e of new Set(rates.flatMap((rate) => projectionIn(ring, rate, ball) ?? [])))
        cutWithin(search, flow, e, radiusAlong(search, flow, ball), [
          ball.literal,
          direction.literal,
        ]);
  }
};

/** Cuts in the bounds on the components of each ball, and gives the radius for each component. */
export const cutComponents = (
  search: Search,
  flow: Flow,
  balls: readonly Ball[],
): Map<Term, Term> => {
  const radii = new Map<Term, Term>();
  const cutIn = (e: Term, radius: Term, from: readonly Formula[]): void => {
    if (!radii.has(e) && cutWithin(search, flow, e, radius, from)) radii.set(e, radius);
  };
  for (const ball of balls) {
    const radius = radiusAlong(search, flow, ball);
    ball.components.forEach((e) => cutIn(e, radius, [ball.literal]));
  }
  for (const f of descendants(rightHandSides(flow.system)))
    if (f.kind === 'builtin' && ['sin', 'cos', 'tanh'].includes(f.name)) cutIn(f, ONE, []);
  return radii;
};

export const constantBalls = ({ field, hypotheses }: Flow): Ball[] =>
  ballsIn(hypotheses).filter(({ bound }) => field.isConstant(bound));

/** Cuts in how far a length in the postcondition can change, if its vector drifts at a bounded speed. */
export const cutLengths = (
  search: Search,
  { flow, time, oldOf }: Remembering,
  balls: readonly Ball[],
): Formula[] => {
  const { arithmetic } = search;
  const { field } = flow;
  const { ring } = field;
  const cuts: Formula[] = [];
  for (const root of descendants([flow.post])) {
    if (root.kind !== 'builtin' || root.name !== 'sqrt' || field.isConstant(root)) continue;
    const squared = root.args[0] as Term;
    const components = squaresIn(squared) ?? [];
    const es = components.map((e) => ring.polynomial(e));
    if (es.length < 2 || !es.every((e) => field.differentiates(e))) continue;
    const speed = Polynomial.sum(es.map((e) => field.lie(e).pow(2)));
    const ball = balls.find(
      (b) =>
        field.isConstant(b.literal) &&
        speed.equals(Polynomial.sum(b.components.map((d) => ring.polynomial(d).pow(2)))),
    );
    if (ball === undefined) continue;
    const [now, start] = [
      { components, squared },
      { components: components.map(oldOf), squared: oldOf(squared) },
    ];
    const distance = product([radiusAlong(search, flow, ball), time]);
    const { condition, conclusion } = triangle(now, start, distance);
    const known = likelyHypotheses(ring, flow.hypotheses.filter(comparisonIn), condition);
    const met = arithmetic.prove(known, condition, search);
    if (failed(met)) continue;
    cuts.push(conclusion);
    flow.cutBy(conclusion, search, () => ({
      needs: met.given,
      isWeakening: true,
      derive: (system) =>
        weaken(system, infer(conclusion, [met, lengthsWithin(arithmetic, now, start, distance)])),
    }));
  }
  return cuts;
};
