/** SAI&: that a semianalytic set is invariant is equivalent to arithmetic. */
import {
  and,
  box,
  domainOf,
  evolving,
  iff,
  implies,
  not,
  or,
  rightHandSides,
  type Formula,
  type Ode,
} from '@odecert/certificate';
import type { Fuel } from '../fuel/fuel';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DIAMOND, forallOf, reversed, RHS } from '../proof/axioms';
import { assume, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts, isPlain, junction } from '../proof/formulas';
import { exactProgress, type Equivalent } from './analytic';
import { bothWays } from './duals';
import { entersAtOnce } from './escape';
import { Field } from './field';
import { under } from './modalities';
import type { Progress } from './progress-formula';
import { generalise, specialise } from './quantifiers';
import { remainsIn, semianalyticInvariant } from './real-induction';
import { reflect } from './reflection';

/** [x'=-f & Q]!A assuming !B and \forall x (A -> [x'=f & Q]B), which `always` proves. */
export const reflectedSafety = (system: Ode, a: Formula, b: Formula, always: Fact): Fact => {
  const back = reversed(system);
  const instance = specialise(always, evolving(system).length);
  const safe = infer(box(system, b), [instance, assume(not(not(a)))]);
  const twice = under(system, [safe], infer(not(not(b)), [assume(b)]));
  const again = RHS(reversed(back), rightHandSides(system), not(not(b)));
  return reflect(back, not(b), not(a), infer(box(reversed(back), not(not(b))), [twice, again]));
};

export interface SemianalyticEquivalent extends Equivalent {
  readonly forward: Progress;
  readonly backward: Progress;
}

/**
 * SAI&: \forall x (P -> [x'=f & Q]P) <-> \forall x (P & Q & ○Q -> ○P) & \forall x (!P & Q & ○⁻Q -> ○⁻!P),
 * with progress formulas for ○ and, along the reversed ODE, for ○⁻.
 */
export const semianalyticEquivalent = (
  arithmetic: Arithmetic,
  system: Ode,
  p: Formula,
  fuel: Fuel,
): SemianalyticEquivalent | undefined => {
  const [xs, q] = [evolving(system), domainOf(system)];
  const [forward, backward] = [system, reversed(system)].map((direction) =>
    exactProgress(arithmetic, new Field(arithmetic.ring, direction), p, fuel),
  );
  const isExact = (r: Formula): boolean =>
    isPlain(r) &&
    [forward, backward].every((progress) => progress.isExact(r) && progress.isExact(not(r)));
  if (!forward.field.hasSmoothRates || !isExact(p) || !isExact(q)) return undefined;

  const sides = [[forward, p] as const, [backward, not(p)] as const].map(([progress, set]) => {
    const premise = implies(junction('and', [set, q, progress.formula(q)]), progress.formula(set));
    return { progress, set, premise, general: forallOf(xs, premise) };
  });
  const condition = and(sides.map(({ general }) => general));
  const invariant = forallOf(xs, implies(p, box(system, p)));
  const everywhere = (fact: Fact): Fact => xs.reduceRight((inner, x) => generalise(x, inner), fact);
  const dichotomy = (progress: Progress, r: Formula): Fact =>
    arithmetic.derive(or([progress.formula(r), progress.formula(not(r))]), []);

  const sufficient = (): Fact => {
    const [ahead, behind] = sides.map(({ progress, set, general }) => {
      const known = [set, ...conjuncts(q), remainsIn(progress, q)].map(assume);
      const instance = specialise(infer(general, [assume(condition)]), xs.length);
      const stays = arithmetic.derive(progress.formula(q), [assume(remainsIn(progress, q))]);
      return { progress, proof: infer(progress.formula(set), [instance, stays, ...known]) };
    });
    const fact = semianalyticInvariant(arithmetic, system, p, ahead, behind, [q]);
    return everywhere(infer(implies(p, fact.formula), [fact], [p, ...conjuncts(p)]));
  };
  const necessary = (): Fact => {
    const always = assume(invariant);
    const kept = [
      infer(box(system, p), [specialise(always, xs.length), assume(p)]),
      reflectedSafety(system, p, p, always),
    ];
    const generals = sides.map(({ progress, set, premise }, i) => {
      const { system: direction } = progress.field;
      const twice = under(direction, [kept[i]], infer(not(not(set)), [assume(set)]));
      const escape = entersAtOnce(arithmetic, progress, not(set));
      const facts = [twice, escape, DIAMOND(direction, not(set)), dichotomy(progress, set)];
      const local = facts.flatMap(({ given }) => given).filter((r) => r !== invariant);
      return everywhere(infer(premise, facts, local));
    });
    return infer(condition, generals);
  };
  const derive = (): Fact =>
    labelled(
      'SAI&',
      { invariant: p },
      infer(iff(invariant, condition), [bothWays(sufficient(), necessary())]),
    );
  return { condition, derive, forward, backward };
};
