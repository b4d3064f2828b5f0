/**
 * ln(a) and aᵇ in an ODE's postcondition. They are not smooth, so no axiom differentiates them. While
 * a>0, a ghost with l'=a'/a is ln(a), and the postcondition can speak of l and exp(b·l) instead.
 */
import {
  and,
  box,
  builtin,
  compare,
  descendants,
  product,
  replace,
  TRUE,
  ZERO,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { exactQuotient } from '../../algebra/division';
import { DW, restricted, withGhost, type Ghost } from '../../proof/axioms';
import { infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freshVariables, substitute } from '../../proof/variables';
import { differentialCut } from '../../rules/domains';
import { Field } from '../../rules/field';
import { dropGhost } from '../../rules/ghosts';
import { under } from '../../rules/modalities';
import { letValue } from '../../rules/quantifiers';
import type { Goal } from '../goal';
import type { Refinement, Tactic } from '../tactic';
import { oldValuesIn } from './approaches';
import { odeGoalOf } from './invariance';

/** The applications of ln and pow whose first argument the ODE changes, and whose exponent is smooth. */
const logarithmsIn = (field: Field, post: Formula): Term[] =>
  [...descendants([post])].filter(
    (node): node is Term =>
      node.kind === 'builtin' &&
      (node.name === 'ln' || node.name === 'pow') &&
      !field.isConstant(node.args[0]) &&
      node.args.every((e) => field.isDifferentiable(e)),
  );

/** a'/a, as a polynomial if it is one. */
const relativeRate = (field: Field, a: Term): Term => {
  const { ring } = field;
  const rate = field.lie(ring.polynomial(a));
  const quotient = exactQuotient(rate, ring.polynomial(a));
  return quotient ? ring.term(quotient) : product([ring.term(rate), builtin('inv', a)]);
};

/** Γ ⊢ [ode]P from Γ ⊢ [ode]C and Γ ⊢ [ode & C]P. */
const afterCut = (system: Ode, cut: Fact, rest: Fact): Fact =>
  differentialCut(system, [cut], () => rest);

export const logarithmGhost: Tactic = (goal, { arithmetic: { ring } }): Refinement[] => {
  const { initial, system, post } = odeGoalOf(goal);
  const field = new Field(ring, system);
  const all = isPlain(post) ? logarithmsIn(field, post) : [];
  const a = all[0]?.args[0] as Term | undefined;
  if (a === undefined || ring.polynomial(a).isZero) return [];
  const rate = relativeRate(field, a);
  if (!field.isDifferentiable(rate)) return [];

  const [l] = freshVariables(['l'], [goal.formula, ...initial]);
  const ghost: Ghost = { y: l, a: ZERO, b: rate };
  const calls = all.filter((f) => f.args[0] === a);
  const images = calls.map((f) =>
    f.name === 'ln' ? l : builtin('exp', product([f.args[1] as Term, l])),
  );
  const smoothPost = replace(post, (part) => images[calls.indexOf(part as Term)]);
  const positive = and([compare(a, '>', ZERO), ...field.denominators([a, rate])]);
  const inverts = compare(builtin('exp', l), '=', a);
  const guarded = restricted(system, positive);
  const larger = withGhost(guarded, ghost);

  const start = [...initial, compare(l, '=', builtin('ln', a))];
  const equations = calls.map((f, i) => compare(f, '=', images[i]));
  const goals: Goal[] = [
    { context: initial, formula: box(system, positive) },
    { context: start, formula: box(larger, inverts) },
    { context: start, formula: box(restricted(larger, inverts), smoothPost) },
    { context: [compare(a, '>', ZERO), inverts], formula: and(equations) },
    { context: [...equations, ...conjuncts(smoothPost)], formula: post },
  ];
  const build = ([stays, inverse, smooth, same, follows]: readonly Fact[]): Fact => {
    const holds = afterCut(larger, inverse, smooth);
    const body = infer(post, [follows, same], equations);
    const ghostly = under(larger, [DW(larger), inverse, holds], body);
    const fact = afterCut(system, stays, dropGhost(guarded, ghost, builtin('ln', a), ghostly));
    return labelled('ghost for a logarithm', { of: a }, fact);
  };
  return [{ goals, build }];
};

/** dC with hints that have ln or pow in them, so that they become a postcondition. */
export const logarithmicHints: Tactic = (goal, search): Refinement[] => {
  const { initial, system, post } = odeGoalOf(goal);
  const field = new Field(search.arithmetic.ring, system);
  const stated = and((search.hints.get(system) ?? []).map(({ formula }) => formula));
  if (logarithmsIn(field, stated).length === 0 || logarithmsIn(field, post).length > 0) return [];
  const olds = oldValuesIn(stated);
  const ys = freshVariables(
    olds.map(() => 'start'),
    [goal.formula, stated, ...initial],
  );
  const values = olds.map(({ args }) => args[0]);
  const context = [...initial, ...ys.map((y, i) => compare(y, '=', values[i]))];
  const hint = substitute(stated, olds, ys);
  // The hints belong to the ODE as it is written, so under an idle cut they are not taken up again.
  const bare = restricted(system, TRUE);
  const goals = [box(system, TRUE), box(bare, hint), box(restricted(bare, hint), post)].map(
    (formula) => ({ context, formula }),
  );
  const build = ([idle, cut, rest]: readonly Fact[]): Fact =>
    ys.reduce(
      (fact, y, i) => letValue(y, values[i], fact),
      afterCut(system, idle, afterCut(bare, cut, rest)),
    );
  return [{ goals, build }];
};
