/** The order in which the methods are tried: the cheapest first, and independent parts in turn. */
import type { Deadline } from '../../algebra/deadline';
import { indeterminatesOf } from '../../algebra/renaming';
import type { Refutation } from '../refutation';
import { withoutWeakerBounds } from './bounds';
import { Budget, STAGES, type Effort, type Stage } from './budget';
import { identityOf, isPositive } from './cone';
import {
  eliminateByEquations,
  eliminateKeepingMonomials,
  eliminateByLinearEquations,
} from './elimination';
import { refuteByFactor, splittingFactor } from './factors';
import { eliminateByBounds } from './fourier-motzkin';
import { refuteByIdeal } from './ideal';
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
import { refuteUnivariate } from './univariate';
import { refuteByVanishing } from './vanishing';

interface Plan {
  readonly stages: readonly Stage[];
  readonly budget: Budget;
  /** The number of splits above this case. */
  readonly depth: number;
  /** How to go on when the stages fail. */
  readonly splitting?: Splitting;
}

/** Each step is one method's result. */
type Attempts = Generator<Refutation | undefined, void>;

const DEEPEST = 24;
/** What the simplifications and numerical searches of one case cost. */
const CASE_WORK = 5e6;

const stagesUpTo = (effort: number): Stage[] => STAGES.filter((stage) => stage.effort <= effort);

/** The search in the cases of a split, which together may do this much work. */
const inCases =
  (plan: Plan, changes: Partial<Plan>): Method =>
  (hypotheses) => {
    const { budget, depth } = { ...plan, ...changes };
    if (depth >= DEEPEST || !budget.affords(CASE_WORK)) return undefined;
    budget.spend(CASE_WORK);
    return run(hypotheses, { ...plan, ...changes, depth: depth + 1 });
  };

function* attemptsOn(group: readonly Hypothesis[], plan: Plan): Attempts {
  const { stages, budget, depth } = plan;
  const { deadline } = budget;
  yield (
    refuteByProducts(group, { raise: 0, factors: 2, terms: 1500, work: 3e6 }, deadline) ??
    refuteByIdeal(group, 10, deadline)
  );
  if (seemsSatisfiable(group, 6, deadline)) return;
  const core = numericalCore(group, 6, deadline);
  const parts = distinctParts([core, surroundings(core, group), group]);
  const ladders = (isWeak: boolean): Ladder[] =>
    parts.map((part) => new Ladder(part, (hs, shape) => [ansatzOf(hs, shape, isWeak)]));
  const [strong, weak] = [ladders(false), ladders(true)];
  let factor: ReturnType<typeof splittingFactor>;

  for (const [k, stage] of stages.entries()) {
    const { effort, raise, work } = stage;
    const share = (): Budget => budget.upTo(work);
    const limits = {
      raise: Math.min(k + 1, 3),
      factors: k + 3,
      terms: Math.sqrt(work) / 2,
      work: work / 2,
    };
    if (effort > 1 && seemsSatisfiable(group, 20 * effort, deadline)) return;
    for (const [i, part] of parts.entries()) {
      if (k < 5) yield refuteByProducts(part, limits, deadline);
      const sum = strong[i].climb(raise, share());
      yield sum && identityOf(sum.products, sum.ideal);
    }
    const cases = (changes: Partial<Plan> = {}): Method =>
      inCases(plan, {
        stages: stagesUpTo(Math.min(effort, 2)),
        budget: budget.upTo(3 * work),
        ...changes,
      });
    if (k === 0) {
      factor = splittingFactor(surroundings(core, group), deadline);
      const xs = indeterminatesOf(core.map((h) => h.polynomial));
      if (xs.length === 1 && factor === undefined)
        yield refuteUnivariate(surroundings(core, group), xs[0], deadline);
    } else yield refuteByIdeal(group, 10 * 4 ** k, deadline);
    if (factor !== undefined && k !== 1) yield refuteByFactor(group, factor, cases());
    if (effort === 1) continue;
    const sum = weak[0].climb(raise - 2, share());
    if (sum?.products.some(isPositive)) yield identityOf(sum.products, sum.ideal);
    else if (sum !== undefined) yield refuteByVanishing(group, sum, cases());
    if (depth > 0) continue;
    for (const splitting of [splitOnSign, bisect]) {
      const leaves = {
        splitting,
        stages: stagesUpTo(k < 4 ? 1 : 2),
        budget: budget.upTo(k < 3 ? work / 4 : work),
      };
      yield splitting(parts[k < 3 ? 0 : parts.length - 1], cases(leaves), depth, deadline);
    }
  }
  yield plan.splitting?.(group, inCases(plan, {}), depth, deadline);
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

const totalDegree = ({ hypotheses }: Reduction): number =>
  Math.max(0, ...hypotheses.map((h) => h.polynomial.degree));

const run = (hypotheses: readonly Hypothesis[], plan: Plan): Refutation | undefined => {
  const { deadline } = plan.budget;
  const linear: Method = (hs) => refuteByProducts(hs, LINEAR, deadline);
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
      if (totalDegree(plain) < totalDegree(reduced)) views.push(attemptsAfter(plain, plan));
    }
    for (const refutation of interleaved(views))
      if (refutation !== undefined || deadline.passed) return refutation;
    return undefined;
  });
};

export const search = (
  hypotheses: readonly Hypothesis[],
  effort: Effort,
  deadline: Deadline,
): Refutation | undefined =>
  run(hypotheses, { stages: stagesUpTo(effort), budget: new Budget(Infinity, deadline), depth: 0 });
