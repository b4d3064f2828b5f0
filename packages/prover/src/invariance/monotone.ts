/** dI alone, for comparisons and for conjunctions and disjunctions of them. */
import { box, implies, ZERO, compare, type Formula, type Ode } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { likelyHypotheses } from '../arithmetic/likely-hypotheses';
import { V } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { comparisonIn } from '../proof/formulas';
import { under } from '../rules/modalities';
import { byAnyCofactor, candidateOf, type Invariance, type Setting } from './comparisons';

/** dI for a comparison, from those comparisons among the hypotheses that its premise likely needs. */
export const byDerivative = (setting: Setting, literal: Formula): Invariance | undefined => {
  const { ring } = setting.arithmetic;
  const candidate = candidateOf(setting, literal);
  if (candidate === undefined) return undefined;
  const premise = compare(ring.term(candidate.derivative), '>=', ZERO);
  const hypotheses = [
    ...setting.field.denominators([literal]),
    ...likelyHypotheses(ring, setting.hypotheses.filter(comparisonIn), premise),
  ];
  return byAnyCofactor({ ...setting, hypotheses }, candidate, [Polynomial.ZERO]);
};

/** A formula of `and` and `or` is invariant if each of its leaves is, or else is constant. */
export const byLeaves = (p: Formula, leaves: ReadonlyMap<Formula, Invariance>): Invariance => {
  const hasLeaf = (q: Formula): boolean =>
    leaves.has(q) || ((q.kind === 'and' || q.kind === 'or') && q.args.some(hasLeaf));
  /** q -> [system]q */
  const kept = (system: Ode, q: Formula): Fact => {
    const [leaf, goal] = [leaves.get(q), implies(q, box(system, q))];
    if (leaf !== undefined) return infer(goal, [leaf.derive(system)], [q]);
    if (!hasLeaf(q)) return V(system, q);
    const parts = q.args as readonly Formula[];
    const groups = q.kind === 'and' ? [parts] : parts.map((part) => [part]);
    const boxes = parts.map((part) => box(system, part));
    const joined = groups.map((group) =>
      under(
        system,
        group.map((part) => assume(box(system, part))),
        infer(q, group.map(assume)),
      ),
    );
    return infer(goal, [...parts.map((part) => kept(system, part)), ...joined], boxes);
  };
  return {
    needs: [...new Set([...leaves.values()].flatMap(({ needs }) => needs))],
    derive: (system) => infer(box(system, p), [kept(system, p), assume(p)]),
  };
};
