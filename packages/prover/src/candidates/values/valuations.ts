/** Exact values for the variables and constants of a condition, from numerical solutions of it. */
import {
  and,
  compare,
  descendants,
  FALSE,
  ZERO,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import { failed } from '../../arithmetic/failure';
import { states } from '../../arithmetic/states';
import type { Sample } from '../../arithmetic/search/cells/sample';
import { comparisonIn, conjuncts, disjuncts, isPlain } from '../../proof/formulas';
import { rationalTerm, type Ring } from '../../proof/ring';
import { freeVariables, isName } from '../../proof/variables';
import type { BracketedRoot } from '../../rules/intermediate-value';
import { algebraicValues } from './algebraic-values';
import type { Arithmetic, Budget } from '../../arithmetic/arithmetic';

/** The variables and declared constants that a formula's truth depends on. */
export const namesIn = (p: Formula | Term): Term[] =>
  [...descendants([p])]
    .filter(isName)
    .filter((x) => x.kind !== 'variable' || freeVariables(p).has(x));

/** Small whole numbers for names that only the boxes of a condition constrain, in a fixed order. */
function* smallValues(count: number, most: number): Generator<Term[]> {
  const values = [0, 1, -1, 2].map((n) => rationalTerm(Rational.of(n)));
  for (let code = 0; code < Math.min(most, values.length ** count); code++)
    yield Array.from(
      { length: count },
      (_, i) => values[Math.floor(code / values.length ** i) % values.length],
    );
}

/** Equations for names, whose right sides may mention the variables of the roots. */
export interface Valuation {
  readonly equations: readonly Comparison[];
  readonly roots?: readonly BracketedRoot[];
  /** Values that only the interpretation fixes, such as f(1)=2, !p(0) and inv(0)=1. */
  readonly chosen?: readonly Formula[];
}

/** The values of the names at a sample; 0 for those that it leaves open. */
export const valuationAt = (
  ring: Ring,
  sample: Sample,
  names: readonly Term[],
  condition: Formula,
): Valuation => {
  const { values, roots } = algebraicValues(ring, sample, [condition]);
  return {
    equations: names.map((x) => compare(x, '=', values.get(ring.indexOf(x)) ?? ZERO)),
    roots,
  };
};

/** A comparison itself; or e>=0 for e>0 | e=0 & P, which is how an ODE is said to enter a set. */
const inEveryCase = (ring: Ring, p: Formula): Formula[] => {
  if (comparisonIn(p) !== undefined) return [p];
  const leads = disjuncts(p).map((q) => ring.constraint(conjuncts(q)[0] ?? q));
  const polynomial = leads[0]?.polynomial;
  return polynomial && leads.every((c) => c?.polynomial.equals(polynomial) && c.sign !== '!=')
    ? [ring.formula({ polynomial, sign: '>=' })]
    : [];
};

const FEW_CHOICES = 4;

/** Values that probably satisfy the condition. */
export function* valuations(
  arithmetic: Arithmetic,
  condition: Formula,
  { fuel, effort }: Budget,
): Generator<Valuation> {
  const { ring } = arithmetic;
  const plain = and(conjuncts(condition).filter(isPlain));
  // What all cases share may be contradictory already.
  const choices = [...descendants([plain])].filter(({ kind }) => kind === 'or');
  const shared = conjuncts(plain).flatMap((p) => inEveryCase(ring, p));
  const budget = { effort: 1, fuel: fuel.share(0.25) } as const;
  if (choices.length > FEW_CHOICES && !failed(arithmetic.prove(shared, FALSE, budget))) return;
  const fixed = namesIn(plain);
  const loose = namesIn(condition).filter((name) => !fixed.includes(name));
  for (const { sample } of states(arithmetic, [plain], fuel)) {
    if (sample === undefined) continue;
    const { equations, roots } = valuationAt(ring, sample, fixed, condition);
    for (const chosen of smallValues(loose.length, 4 ** effort))
      yield {
        equations: [...equations, ...loose.map((x, i) => compare(x, '=', chosen[i]))],
        roots,
      };
  }
}
