/** Inequalities that keep one another, as the bounds of a cooperative system do. */
import { and, compare, ZERO, type Formula } from '@odecert/certificate';
import { divide } from '../algebra/division';
import { Polynomial } from '../algebra/polynomial';
import { withGhost } from '../proof/axioms';
import { Field } from '../rules/field';
import { widenedInvariant, widening } from '../rules/widening';
import type { Candidate, Invariance, Setting } from './comparisons';
import { byProgress } from './progress';

/**
 * Where each L(eᵢ) is Σ qᵢⱼ·eⱼ plus a remainder, for constants q. sAI& on the faces themselves needs
 * as many Lie derivatives as there are faces, and on the wider ones just one.
 */
export const byWidening = (
  setting: Setting,
  candidates: readonly Candidate[],
): Invariance | undefined => {
  const { arithmetic, field, hypotheses } = setting;
  const { ring } = arithmetic;
  const es = candidates.map(({ e }) => e);
  const qs = candidates.flatMap(({ derivative }) => divide(derivative, es).quotients);
  if (!qs.every((q) => field.isConstant(ring.term(q)))) return undefined;
  // More than Σⱼ |qᵢⱼ|.
  const g = Polynomial.sum([Polynomial.constant(es.length), ...qs.map((q) => q.pow(2))]);
  const faces = candidates.map(({ literal }) => literal);
  const plan = widening(faces, ring.term(g), [field.system, ...hypotheses]);
  const signs: Formula[] = [plan.ghost.y, plan.margin].map((x) => compare(x, '>', ZERO));
  const larger = new Field(ring, withGhost(field.system, plan.ghost));
  const found = byProgress(
    { ...setting, field: larger, hypotheses: [...hypotheses, ...signs] },
    and(plan.wider),
    false,
  );
  return (
    found && {
      needs: found.needs.filter((p) => !signs.includes(p)),
      derive: (system) => widenedInvariant(arithmetic, system, plan, found.derive),
    }
  );
};
