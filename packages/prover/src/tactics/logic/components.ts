/** A vector is long if one of its components is. */
import {
  and,
  builtin,
  compare,
  implies,
  or,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { distanceIn } from '../../candidates/motion/distances';
import { infer, type Fact } from '../../proof/fact';
import { disjuncts } from '../../proof/formulas';
import { occursIn } from '../../proof/variables';
import { abbreviating } from '../../rules/instantiation';
import type { Tactic } from '../tactic';

/**
 * |e|>0 is e₁≠0 | … | eₙ≠0, whose denial gives equations that arithmetic can solve. |e|>R follows from
 * |e₁|>R | … | |eₙ|>R, which is tried if the assumptions speak of those.
 */
export const byComponents: Tactic = ({ context, formula }, { arithmetic }) => {
  const parts = disjuncts(formula);
  const [distance] = parts.flatMap((p) => distanceIn(p) ?? []);
  if (distance === undefined) return [];
  const { literal, relation, components, bound } = distance;
  const isNonzero = bound === ZERO && relation === '>';
  if (!isNonzero && !components.every((e) => occursIn(builtin('abs', e), [formula, ...context])))
    return [];

  const isLong = (e: Term): Formula =>
    isNonzero ? compare(e, '!=', ZERO) : compare(builtin('abs', e), relation, bound);
  const signs = isNonzero ? [] : [compare(bound, '>=', ZERO)];
  const others = parts.filter((p) => p !== literal);
  const terms = [...components, bound].filter((e) => e.kind !== 'number');
  const lemma = (e: Term): Fact =>
    abbreviating(arithmetic, implies(and([...signs, isLong(e)]), literal), terms);
  const goals = [...signs.map((p) => [p]), components.map(isLong)].map((ps) => ({
    context,
    formula: or([...others, ...ps]),
  }));
  return [{ goals, build: (facts) => infer(formula, [...facts, ...components.map(lemma)]) }];
};
