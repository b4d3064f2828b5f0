/** Exact values for the variables and constants of a condition, from numerical solutions of it. */
import {
  and,
  compare,
  descendants,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import { states } from '../../arithmetic/states';
import type { Solution } from '../../numerics/satisfy';
import { conjuncts, isPlain } from '../../proof/formulas';
import { rationalTerm, type Ring } from '../../proof/ring';
import { freeVariables, isName, substitute } from '../../proof/variables';
import { quadraticRoots } from './guesses';
import type { Arithmetic, Budget } from '../../arithmetic/arithmetic';

/** The variables and declared constants that a formula's truth depends on. */
export const namesIn = (p: Formula): Term[] =>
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

/** The solution's rational values; failing those, all rounded but one, which is the root of a quadratic. */
function* exactValues(
  ring: Ring,
  p: Formula,
  names: readonly Term[],
  { exact, approximate }: Solution,
): Generator<Term[]> {
  const indices = names.map((name) => ring.indexOf(name));
  if (exact !== undefined) return yield indices.map((i) => rationalTerm(exact[i] ?? Rational.ZERO));
  const rounded = indices.map((i) => rationalTerm(Rational.near(approximate[i] ?? 0, 1e-3)));
  for (const [k, name] of names.entries()) {
    const univariate = substitute(p, names, rounded.with(k, name));
    for (const root of quadraticRoots(ring, name, univariate).slice(0, 4))
      yield rounded.with(k, ring.term(root));
  }
}

/** Equations that probably satisfy the condition. */
export function* valuations(
  arithmetic: Arithmetic,
  condition: Formula,
  { fuel, effort }: Budget,
): Generator<Comparison[]> {
  const plain = and(conjuncts(condition).filter(isPlain));
  const fixed = namesIn(plain);
  const loose = namesIn(condition).filter((name) => !fixed.includes(name));
  for (const solution of states(arithmetic, [plain], fuel))
    for (const found of exactValues(arithmetic.ring, plain, fixed, solution))
      for (const chosen of smallValues(loose.length, 4 ** effort))
        yield [...fixed, ...loose].map((name, i) => compare(name, '=', [...found, ...chosen][i]));
}
