/** Assumptions with \forall that must be instantiated with an ODE in mind. */
import { descendants, implies, sum, type Formula } from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { isLinear } from '../../arithmetic/likely-hypotheses';
import { readings } from '../../candidates/advice';
import { choicesFor, type Choice } from '../../candidates/motion/regions';
import { cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freeVariables, isConstantFor, isName } from '../../proof/variables';
import { isClockGhost } from '../../rules/ghosts';
import { instanceOf, universalOf, type Universal } from '../../rules/instantiation';
import type { Goal } from '../goal';
import { odeGoalOf } from '../odes/invariance';
import { reducedTo, type Refinement, type Search, type Tactic } from '../tactic';

interface Instance {
  readonly of: Universal;
  readonly choice: Choice;
  /** The choice's condition, if it is known to hold. */
  readonly met?: Fact;
}

/** The goal with the instances in place of the assumptions that they come from. */
const withInstances = (
  { arithmetic }: Search,
  { context, formula }: Goal,
  instances: readonly Instance[],
): Refinement[] => {
  if (instances.length === 0) return [];
  const stated = ({ choice: { condition, conclusion }, met }: Instance): Formula[] =>
    met ? conjuncts(conclusion) : [implies(condition, conclusion)];
  const proofs = (instance: Instance): Fact[] => {
    const { of, choice, met } = instance;
    const conditional = arithmetic.derive(implies(choice.condition, choice.conclusion), [
      instanceOf(arithmetic, of, choice.values),
    ]);
    return stated(instance).map((p) => infer(p, met ? [conditional, met] : [conditional]));
  };
  const rest = context.filter((p) => !instances.some(({ of }) => of.formula === p));
  const isUsedIn = (fact: Fact, instance: Instance): boolean =>
    stated(instance).some((p) => fact.given.includes(p) && !rest.includes(p));
  return reducedTo(
    { context: [...new Set([...rest, ...instances.flatMap(stated)])], formula },
    (fact) => cut(fact, instances.filter((instance) => isUsedIn(fact, instance)).flatMap(proofs)),
  );
};

/**
 * A controller that knows a parameter only roughly tests all the values that it may have. The instance
 * that the ODE can keep is the one for the true value: a name of the ODE that lies in the tested range.
 */
export const trueValues: Tactic = (goal, search) => {
  const { arithmetic, advice, fuel } = search;
  const { initial, system, post } = odeGoalOf(goal);
  const universals = initial.flatMap((p) =>
    isConstantFor(system, p) ? [] : (universalOf(p) ?? []),
  );
  if (universals.length === 0 || !isPlain(post)) return [];
  const bounds = initial.filter((p) => isLinear(arithmetic.ring, p));
  const proofOf = (p: Formula): Fact | undefined => {
    const attempt = arithmetic.prove(bounds, p, { effort: 0, fuel });
    return failed(attempt) ? undefined : attempt;
  };
  const advised = advice.instances.flatMap((e) => readings(e, [goal.formula, ...initial]));
  const values = [...new Set([...advised, ...[...descendants([system])].filter(isName)])];
  const instances = universals.flatMap((of) =>
    choicesFor(of, (_, guard) => values.filter((e) => guard(e).every(proofOf))).map((choice) => ({
      of,
      choice,
      met: proofOf(choice.condition),
    })),
  );
  return withInstances(search, goal, instances);
};

/**
 * A region that is safe for all future times t, shown to be so again after a solved ODE: the goal's
 * time t is the assumption's t plus the duration.
 */
export const shiftedTime: Tactic = (goal, search) => {
  const { context, formula } = goal;
  const universals = context.flatMap((p) => universalOf(p) ?? []);
  if (universals.length === 0) return [];
  const free = new Set([formula, ...context].flatMap((p) => [...freeVariables(p)]));
  const durations = [...free].filter(isClockGhost);
  if (durations.length === 0) return [];
  const instances = universals.flatMap((of) =>
    choicesFor(of, (x) => (free.has(x) ? [sum([x, ...durations])] : [])).map((choice) => ({
      of,
      choice,
    })),
  );
  return withInstances(search, goal, instances);
};
