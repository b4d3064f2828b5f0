/** Diamonds over ODEs without a domain, by a differential variant. */
import {
  compare,
  domainOf,
  evolving,
  minus,
  numeral,
  print,
  product,
  TRUE,
  withDomain,
  ZERO,
  type Formula,
  type Modal,
  type Ode,
  type Term,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { failed } from '../../arithmetic/failure';
import { ceilingsOf, floorsOf } from '../../candidates/liveness/constant-bounds';
import * as staging from '../../candidates/liveness/staging';
import { rememberStart, type Start } from '../../candidates/liveness/start';
import { Flow } from '../../invariance/flow';
import { restricted } from '../../proof/axioms';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, opposite } from '../../proof/formulas';
import { squaredNorm } from '../../rules/existence';
import { Field } from '../../rules/field';
import { nonlinearCore } from '../../rules/linear-tail';
import { forget } from '../../rules/renaming';
import { whilePositive } from '../../rules/rising';
import { direct, withoutMoving } from '../../rules/route';
import { derivativesOf, reachByVariant, variantPremise } from '../../rules/variant';
import type { DifferentialVariant } from '../../rules/variant';
import type { Goal } from '../goal';
import { sharing, type Search, type Tactic } from '../tactic';

const HIGHEST_ORDER = 4;

/** <system>target, from a start outside the target. */
interface Approach {
  readonly field: Field;
  readonly target: Formula;
  readonly start: Start;
}

/** A quantity, and its derivative of some order. */
interface Growth {
  readonly quantity: Polynomial;
  readonly order: number;
  readonly derivative: Polynomial;
}

const follows = (search: Search, known: readonly Formula[], p: Formula): Fact | undefined => {
  const attempt = search.arithmetic.prove(known.filter(isPlain), p, sharing(search, 0.25));
  return failed(attempt) ? undefined : attempt;
};

/** The constants that make the growth a variant, where the known formulas hold all the way. */
const variantWithin = (
  search: Search,
  { field: { ring, system }, target, start }: Approach,
  { quantity, order, derivative }: Growth,
  known: readonly Formula[],
): DifferentialVariant | undefined => {
  const holds = (a: Term, relation: '>' | '>=', b: Term): boolean =>
    follows(search, known, compare(a, relation, b)) !== undefined;
  const [p, speed, core] = [
    ring.term(quantity),
    ring.term(derivative),
    nonlinearCore(ring, system),
  ];
  if (!holds(speed, '>', ZERO)) return undefined;
  const floors = [...search.advice.growths.map(({ rate }) => rate)]
    .concat(floorsOf(ring, start, derivative, quantity), numeral(1n))
    .filter((floor) => new Field(ring, system).isConstant(floor))
    .filter((floor) => follows(search, start.initial, compare(floor, '>', ZERO)));
  const rate = [floors, ...[16n, 4096n].map((n) => floors.map((e) => product([numeral(1n, n), e])))]
    .flat()
    .find((floor) => holds(speed, '>=', floor));
  if (rate === undefined) return undefined;
  const top = [ZERO, ...ceilingsOf(ring, start, start.xs, known)].find((c) => holds(c, '>=', p));
  const bound =
    top && core.length > 0
      ? ceilingsOf(ring, start, core, known).find((c) => holds(c, '>=', squaredNorm(core)))
      : undefined;
  return top && (bound || core.length === 0)
    ? { system, target, quantity: top === ZERO ? p : minus(p, top), order, rate, bound }
    : undefined;
};

/**
 * The diamond by one growth, with the candidates that can be cut in as the staging set. If the
 * derivative starts positive, those cuts may assume that it has not yet become negative.
 */
const reachByGrowth = (
  search: Search,
  approach: Approach,
  growth: Growth,
  candidates: readonly Formula[],
): (() => Fact) | undefined => {
  const { arithmetic, notebook } = search;
  const { field, target, start } = approach;
  const speed = field.ring.term(growth.derivative);
  const [positive, weakly] = [compare(speed, '>', ZERO), compare(speed, '>=', ZERO)];
  const begins = follows(search, start.initial, positive);
  if (begins === undefined) return undefined;
  const outside = withDomain(field.system, opposite(target));
  const isAssumed = candidates.length > 0 && !field.isConstant(speed);
  const [system, initial] = isAssumed
    ? [restricted(outside, weakly), [...start.initial, weakly]]
    : [outside, start.initial];

  const explored = new Flow(arithmetic, initial, system, TRUE);
  explored.cutIn(candidates, sharing(search, 0.5));
  const variant = variantWithin(search, approach, growth, explored.hypotheses);
  if (variant === undefined) return undefined;
  const stage = variantPremise(field.ring, variant).args[1];
  const flow = new Flow(arithmetic, initial, system, stage);
  flow.cutIn(explored.hypotheses, search);
  const paced = follows(search, start.initial, compare(variant.rate, '>', ZERO));
  if (paced === undefined || !flow.tryClose(search)) return undefined;

  return () => {
    const { fact } = flow.finish();
    const premise = isAssumed
      ? whilePositive(
          field.ring,
          outside,
          cut(fact, start.initial.includes(weakly) ? [] : [arithmetic.derive(weakly, [begins])]),
          arithmetic.derive(positive, [conjuncts(stage)[1], paced.formula].map(assume)),
        )
      : fact;
    const reach = reachByVariant(arithmetic, variant, premise);
    const needs = [begins, paced].filter(({ formula }) => !start.initial.includes(formula));
    const text = print(field.ring.term(growth.quantity));
    return notebook.withFinding('the differential variant', text, cut(reach, needs));
  };
};

const growthsOf = (field: Field, quantities: readonly Polynomial[]): Growth[] =>
  [...new Map(quantities.map((p) => [p.key, p])).values()]
    .filter((p) => field.isSmooth(field.ring.term(p)))
    .flatMap((quantity) =>
      derivativesOf(field, quantity, quantity.degree > 1 ? 2 : HIGHEST_ORDER).map(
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

/** dV, and SP with a staging set of cheap invariants. */
export const differentialVariant: Tactic = (goal, search) => {
  const approach = approachOf(goal, search);
  if (approach === undefined) return [];
  const { field, target, start } = approach;
  const { advice, hints, fuel } = search;
  const growths = growthsOf(field, [
    ...advice.growths.flatMap(({ quantity }) => (quantity ? field.ring.polynomial(quantity) : [])),
    ...staging.quantitiesFor(field, start, target),
    ...staging.steadyQuantities(field, start, fuel),
  ]);
  const hinted = (hints.get(field.system) ?? []).map(({ formula }) => formula);
  for (const isStaged of [false, true])
    for (const growth of growths) {
      const rising = [growth.quantity, growth.derivative];
      const candidates = isStaged
        ? [
            ...hinted,
            ...advice.cuts,
            ...staging.stagingCandidates(field, start, goal.context, rising),
          ]
        : [];
      const derive = reachByGrowth(sharing(search, 0.6), approach, growth, candidates);
      if (derive === undefined) continue;
      const build = (): Fact => {
        const already = withoutMoving(field.system as Ode, direct(target));
        const moved = forget(start.xs, start.ys, derive());
        const assumed = [already.condition, ...conjuncts(opposite(target))];
        const discharged = assumed.filter((p) => !goal.context.includes(p));
        return infer(goal.formula, [moved, already.derive()], discharged);
      };
      return [{ goals: [], build }];
    }
  return [];
};
