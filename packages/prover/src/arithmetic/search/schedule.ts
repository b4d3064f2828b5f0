/** The order in which the methods are tried: the cheapest first, and independent parts in turn. */
import type { Fuel } from '../../fuel/fuel';
import { dimensionOf } from './cells/orders';
import { Sample } from './cells/sample';
import { decide } from './cells/decide';
import type { Refutation } from '../refutation';
import { withoutWeakerBounds } from './bounds';
import { identityOf, isPositive } from './cone';
import {
  eliminateByEquations,
  eliminateKeepingMonomials,
  eliminateByLinearEquations,
} from './elimination';
import { refuteByFactor, splittingFactor } from './factors';
import { eliminateByBounds } from './fourier-motzkin';
import { refuteByIdeal } from './ideal';
import { refuteByIntervals } from './intervals';
import { eliminateByInvariance } from './lineality';
import { normalise } from './normalisation';
import { LINEAR, refuteByProducts } from './products';
import { after, andThen, exhaust, type Hypothesis, type Method, type Reduction } from './reduction';
import {
  distinctParts,
  independentGroups,
  numericalCore,
  seemsSatisfiable,
  surroundings,
} from './relevance';
import { ansatzOf } from './sos/ansatz';
import { Ladder } from './sos/ladder';
import { bisect, splitOnSign, type Splitting } from './splitting';
import { OPENING, stagesUpTo, type Effort, type Stage } from './stages';
import { refuteByVanishing } from './vanishing';

interface Plan {
  readonly stages: readonly Stage[];
  readonly fuel: Fuel;
  /** The number of splits above this case. */
  readonly depth: number;
  /** How to go on when the stages fail. */
  readonly splitting?: Splitting;
}

/** Each step is one method's result. */
type Attempts = Generator<Refutation | undefined, void>;

const DEEPEST = 24;

/** The search in the cases of a split, which share the plan's fuel. */
const inCases =
  (plan: Plan, changes: Partial<Plan>): Method =>
  (hypotheses) => {
    const { fuel, depth } = { ...plan, ...changes };
    if (depth >= DEEPEST || fuel.isSpent) return undefined;
    return run(hypotheses, { ...plan, ...changes, depth: depth + 1 });
  };

const highestExponent = (hypotheses: readonly Hypothesis[]): number =>
  Math.max(
    0,
    ...hypotheses.flatMap(({ polynomial: p }) => p.indeterminates.map((x) => p.degreeIn(x))),
  );

/** The attempts on one group of linked hypotheses, on its numerical core first. */
function* attemptsOn(group: readonly Hypothesis[], plan: Plan): Attempts {
  const { fuel, depth } = plan;
  yield (
    refuteByProducts(group, OPENING.products, fuel) ?? refuteByIdeal(group, OPENING.pairs, fuel)
  );
  yield refuteByIntervals(group);
  if (seemsSatisfiable(group, 6, fuel)) return;
  const core = numericalCore(group, 6, fuel);
  const near = surroundings(core, group);
  const ladderOn = (part: readonly Hypothesis[], isWeak: boolean): Ladder =>
    new Ladder(part, (hs, shape) => [ansatzOf(hs, shape, isWeak)]);
  const parts = distinctParts([core, near, group]).map(
    (part) => [part, ladderOn(part, false)] as const,
  );
  const weak = ladderOn(core, true);

  for (const { effort, raise, squares, products, pairs, factors, cells, splits } of plan.stages) {
    const cases = (): Method =>
      inCases(plan, { stages: stagesUpTo(Math.min(effort, 2)), fuel: fuel.upTo(4 * squares) });
    if (effort > 1 && seemsSatisfiable(group, 20 * effort, fuel)) return;
    if (cells !== undefined && (depth === 0 || dimensionOf(near) <= 2))
      for (const part of distinctParts([near, group])) {
        const isLinear = part.every(({ polynomial }) => polynomial.degree <= 1);
        if (!isLinear && dimensionOf(part) > cells.dimension) continue;
        if (highestExponent(part) > (cells.exponent ?? Infinity)) continue;
        const decision = decide(part, fuel.upTo(cells.fuel));
        if (!(decision instanceof Sample)) yield decision;
        else if (part.length === group.length) return;
      }
    for (const [part, ladder] of parts) {
      if (products) yield refuteByProducts(part, products, fuel);
      const sum = ladder.climb(raise, fuel.upTo(squares));
      yield sum && identityOf(sum.products, sum.ideal);
    }
    if (pairs) yield refuteByIdeal(group, pairs, fuel);
    if (factors) {
      const factor = splittingFactor(near, fuel);
      if (factor !== undefined) yield refuteByFactor(group, factor, cases());
    }
    if (splits === undefined) continue;
    const sum = weak.climb(raise - 2, fuel.upTo(squares));
    if (sum?.products.some(isPositive)) yield identityOf(sum.products, sum.ideal);
    else if (sum !== undefined) yield refuteByVanishing(group, sum, cases());
    if (depth > 0) continue;
    for (const splitting of [splitOnSign, bisect]) {
      const leaves = {
        splitting,
        stages: stagesUpTo(splits.effort),
        fuel: fuel.upTo(splits.fuel),
      };
      yield splitting(effort < 3 ? core : group, inCases(plan, leaves), depth, fuel);
    }
  }
  yield plan.splitting?.(group, inCases(plan, {}), depth, fuel);
}

/** One step of each in turn, until all have ended. */
function* interleaved(all: readonly Attempts[]): Attempts {
  for (let open = all; open.length > 0;) {
    const unfinished: Attempts[] = [];
    for (const attempts of open) {
      const step = attempts.next();
      if (step.done) continue;
      unfinished.push(attempts);
      yield step.value;
    }
    open = unfinished;
  }
}

function* attemptsAfter(reduction: Reduction, plan: Plan): Attempts {
  const groups = independentGroups(withoutWeakerBounds(reduction.hypotheses));
  for (const refutation of interleaved(groups.map((group) => attemptsOn(group, plan))))
    yield refutation && reduction.lift(refutation);
}

const highestDegree = ({ hypotheses }: Reduction): number =>
  Math.max(0, ...hypotheses.map((h) => h.polynomial.degree));

const run = (hypotheses: readonly Hypothesis[], plan: Plan): Refutation | undefined => {
  const { fuel } = plan;
  const linear: Method = (hs) => refuteByProducts(hs, LINEAR, fuel);
  const first = normalise(hypotheses);
  return after(andThen(first, exhaust(first.hypotheses, eliminateKeepingMonomials)), (normal) => {
    const evident = linear(normal);
    if (evident !== undefined) return evident;
    const solved = exhaust(normal, eliminateByEquations);
    const direct = solved.hypotheses === normal ? undefined : after(solved, linear);
    if (direct !== undefined || plan.stages.length === 0) return direct;
    const reduced = andThen(
      solved,
      exhaust(
        solved.hypotheses,
        (hs) => eliminateByBounds(hs) ?? eliminateByEquations(hs) ?? eliminateByInvariance(hs),
      ),
    );
    const views = [attemptsAfter(reduced, plan)];
    if (plan.depth === 0 && plan.stages.some(({ effort }) => effort > 1)) {
      const plain = exhaust(normal, eliminateByLinearEquations);
      if (highestDegree(plain) < highestDegree(reduced)) views.push(attemptsAfter(plain, plan));
    }
    for (const refutation of interleaved(views))
      if (refutation !== undefined || fuel.isSpent) return refutation;
    return undefined;
  });
};

export const search = (
  hypotheses: readonly Hypothesis[],
  effort: Effort,
  fuel: Fuel,
): Refutation | undefined => run(hypotheses, { stages: stagesUpTo(effort), fuel, depth: 0 });
