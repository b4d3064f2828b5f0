/** An ODE's proof state as the invariant generator sees it: polynomials and sign conditions. */
import { evolving, not, type Formula } from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import type { Polynomial } from '../../algebra/polynomial';
import { cases } from '../../arithmetic/states';
import type { SafetyProblem } from './problem';
import { comparisonIn } from '../../proof/formulas';
import { knownEquations, type Setting } from '../../invariance/comparisons';
import { squared } from '../../invariance/variations';

const MOST_CASES = 64;

export const safetyProblem = (
  setting: Setting,
  initial: readonly Formula[],
  goals: readonly Formula[],
  fuel: Fuel,
): SafetyProblem => {
  const { arithmetic, field, hypotheses } = setting;
  const { ring } = arithmetic;
  const isSmooth = ({ polynomial }: Constraint): boolean => field.differentiates(polynomial);
  const usable = (literals: readonly Formula[]): Constraint[] =>
    arithmetic
      .constraints([...new Set(literals)])
      .map((c) => (isSmooth(c) ? c : (squared(ring, c) ?? c)))
      .filter(isSmooth);
  /** With too many cases, the literals that all of them share. */
  const union = (formulas: readonly Formula[]): Constraint[][] => {
    const found: Constraint[][] = [];
    for (const literals of cases(arithmetic, formulas, fuel))
      if (found.push(usable(literals)) > MOST_CASES) return [usable(formulas.filter(comparisonIn))];
    return found;
  };
  const equations = knownEquations(setting, goals).map(({ formula }) => formula);
  const sets = {
    initial: union(initial),
    domain: usable([...hypotheses, ...equations]),
    unsafe: goals.flatMap((goal) => union([not(goal)])),
  };

  const constraints = [...sets.initial.flat(), ...sets.domain, ...sets.unsafe.flat()];
  const atoms = new Set([
    ...evolving(field.system),
    ...constraints.flatMap((c) => ring.atomsOf(c.polynomial)),
  ]);
  const rates = new Map<number, Polynomial>();
  for (const atom of atoms)
    if (!field.isConstant(atom) && field.isDifferentiable(atom)) {
      rates.set(ring.indexOf(atom), field.rate(atom));
      ring.atomsOf(field.rate(atom)).forEach((other) => atoms.add(other));
    }
  return { rates, ...sets };
};
