/** Diamonds over ODEs without a domain, by a differential variant. */
import { compare, domainOf, evolving, print, TRUE, withDomain, ZERO } from '@odecert/certificate';
import type { Formula, Modal } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import * as staging from '../../candidates/liveness/staging';
import { rememberStart } from '../../candidates/liveness/start';
import { synthesisedQuantity } from '../../candidates/liveness/synthesis';
import { Flow } from '../../invariance/flow';
import { restricted } from '../../proof/axioms';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import { Field } from '../../rules/field';
import { forget } from '../../rules/renaming';
import { whilePositive } from '../../rules/rising';
import { direct, withoutMoving } from '../../rules/route';
import { derivativesOf, reachByVariant, variantPremise } from '../../rules/variant';
import type { Goal } from '../goal';
import { sharing, type Refinement, type Search, type Tactic } from '../tactic';
import { firstOf, follows, stagedVariant, type Approach, type Growth } from './staging-set';

/** Of the derivatives of a linear quantity, and of any other. */
const HIGHEST_ORDER = { linear: 4, other: 2 };

/**
 * The diamond by one growth, with the candidates that can be cut in as the staging set. Those cuts may
 * assume that the derivative, which starts positive, has not yet become negative.
 */
const reachByGrowth = (
  search: Search,
  approach: Approach,
  growth: Growth,
  candidates: readonly Formula[],
): (() => Fact) | undefined => {
  const { arithmetic, notebook } = search;
  const { field, target, start } = approach;
  const { ring } = field;
  const speed = ring.term(growth.derivative);
  const [rising, weakly] = [compare(speed, '>', ZERO), compare(speed, '>=', ZERO)];
  const begins = follows(search, start.initial, rising);
  if (begins === undefined) return undefined;
  const outside = withDomain(field.system, opposite(target));
  const isAssumed = candidates.length > 0 && !field.isConstant(speed);
  const [system, initial] = isAssumed
    ? [restricted(outside, weakly), [...start.initial, weakly]]
    : [outside, start.initial];

  const explored = new Flow(arithmetic, initial, system, TRUE);
  const staged = firstOf(
    candidates.length > 0 ? [0 as const, search.effort] : [0 as const],
    (effort) => {
      explored.cutIn(candidates, { effort, fuel: search.fuel.share(0.5) });
      return stagedVariant(search, approach, growth, explored.hypotheses);
    },
  );
  if (staged === undefined) return undefined;
  const { variant, bounds, positive } = staged;
  const flow = new Flow(arithmetic, initial, system, variantPremise(ring, variant).args[1]);
  if (!flow.cutIn(explored.hypotheses, search)) return undefined;

  return () => {
    const parts = bounds.map(({ formula }) => formula);
    flow.close(parts, bounds);
    const { fact } = flow.finish();
    const lemmas = (facts: readonly Fact[]): Fact[] =>
      facts.filter(({ formula }) => !start.initial.includes(formula));
    const premise = isAssumed
      ? whilePositive(
          ring,
          outside,
          cut(fact, lemmas([arithmetic.derive(weakly, [begins])])),
          arithmetic.derive(rising, [parts[1], positive.formula].map(assume)),
        )
      : fact;
    const reach = cut(reachByVariant(arithmetic, variant, premise), lemmas([begins, positive]));
    const text = print(ring.term(growth.quantity), 400);
    return notebook.withFinding('the differential variant', text, reach);
  };
};

const growthsOf = (field: Field, quantities: readonly Polynomial[]): Growth[] =>
  [...new Map(quantities.map((p) => [p.key, p])).values()]
    .filter((p) => field.isSmooth(field.ring.term(p)))
    .flatMap((quantity) =>
      derivativesOf(field, quantity, HIGHEST_ORDER[quantity.degree > 1 ? 'other' : 'linear']).map(
        (derivative, order) => ({ quantity, order, derivative }),
      ),
    )
    .filter(({ order, derivative }) => order > 0 && !derivative.isZero)
    .sort((a, b) => a.order - b.order);

const approachOf = ({ context, formula }: Goal, search: Search): Approach | undefined => {
  const [system, target] = (formula as Modal).args;
  if (system.kind !== 'ode' || domainOf(system) !== TRUE || !isPlain(target)) return undefined;
  const field = new Field(search.arithmetic.ring, system);
  if (!field.hasSmoothRates || field.isConstant(target)) return undefined;
  const outside = [...new Set([...context, ...conjuncts(opposite(target))])];
  return { field, target, start: rememberStart(outside, evolving(system), [formula]) };
};

/** A start in the target needs no run. */
const closing = (
  goal: Goal,
  { field, target, start }: Approach,
  derive: () => Fact,
): Refinement[] => {
  const build = (): Fact => {
    const already = withoutMoving(field.system, direct(target));
    const assumed = [already.condition, ...conjuncts(opposite(target))];
    return infer(
      goal.formula,
      [forget(start.xs, start.ys, derive()), already.derive()],
      assumed.filter((p) => !goal.context.includes(p)),
    );
  };
  return [{ goals: [], build }];
};

/** The model's hints and cuts, and cheap guesses. */
const cutsFor = (
  { context }: Goal,
  { advice, hints, fuel }: Search,
  { field, start }: Approach,
): Formula[] => [
  ...(hints.get(field.system) ?? []).map(({ formula }) => formula),
  ...advice.cuts.filter(isPlain),
  ...staging.stagingCandidates(field, start, context, fuel),
];

/** dV; and then SP, with a staging set of cheap invariants. */
export const differentialVariant: Tactic = (goal, search) => {
  const approach = approachOf(goal, search);
  if (approach === undefined) return [];
  const { field, target, start } = approach;
  const { advice, effort, fuel } = search;
  // Outside a conjunction the cases multiply, and a crossing is the likelier way in.
  if (effort === 1 && shapeOf(target).kind === 'and') return [];
  const growths = growthsOf(field, [
    ...advice.growths.flatMap(({ quantity }) => (quantity ? field.ring.polynomial(quantity) : [])),
    ...staging.quantitiesFor(field, start, target),
    ...staging.steadyQuantities(field, start, fuel),
  ]);
  const cuts = cutsFor(goal, search, approach);
  for (const isStaged of [false, true])
    for (const growth of growths) {
      const rises = [growth.quantity, growth.derivative].map((p) =>
        staging.sinceStart(field.ring, start, p, '>='),
      );
      const candidates = isStaged ? [...rises, ...cuts] : [];
      const derive = reachByGrowth(sharing(search, 0.6), approach, growth, candidates);
      if (derive !== undefined) return closing(goal, approach, derive);
    }
  return [];
};

/** SP, with a variant from sums of squares. */
export const synthesisedVariant: Tactic = (goal, search) => {
  const approach = approachOf(goal, search);
  if (approach === undefined) return [];
  const { field, target, start } = approach;
  const outside = withDomain(field.system, opposite(target));
  const flow = new Flow(search.arithmetic, start.initial, outside, TRUE);
  flow.cutIn(cutsFor(goal, search, approach), { ...sharing(search, 0.3), effort: 1 });
  for (const degree of [1, 2, 4])
    for (const quantity of synthesisedQuantity(
      field,
      start,
      flow.hypotheses,
      degree,
      search.fuel,
    )) {
      const growth = { quantity, order: 1, derivative: field.lie(quantity) };
      const cuts = [...flow.hypotheses, staging.sinceStart(field.ring, start, quantity, '>=')];
      const derive = reachByGrowth(sharing(search, 0.6), approach, growth, cuts);
      if (derive !== undefined) return closing(goal, approach, derive);
    }
  return [];
};
