/**
 * A condition without quantifiers under which Q(s) holds for all s in [0, T]: the Bernstein
 * coefficients of its polynomials have the right signs. For a linear one, these are its two ends.
 */
import {
  compare,
  FALSE,
  implies,
  not,
  ZERO,
  type Formula,
  type Variable,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { byWitness } from '../arithmetic/witness';
import type { Fact } from '../proof/fact';
import { junction, opposite, shapeOf } from '../proof/formulas';
import { mentions } from '../proof/variables';

export interface Throughout {
  readonly condition: Formula;
  /** Theorems with which arithmetic gets Q from the condition, s>=0 and s<=T. */
  readonly lemmas: () => Fact[];
}

const choose = (n: number, k: number): Rational =>
  k === 0 ? Rational.ONE : choose(n - 1, k - 1).mul(Rational.of(n, k));

/** Tⁿ·q(s) = Σ C(n,k)·bₖ·sᵏ·(T-s)ⁿ⁻ᵏ */
const inequality = (
  arithmetic: Arithmetic,
  q: Constraint,
  s: Variable,
  end: Variable,
): Throughout => {
  const { ring } = arithmetic;
  const coefficients = q.polynomial.coefficientsIn(ring.indexOf(s));
  const [n, duration] = [coefficients.length - 1, ring.polynomial(end)];
  const bernstein = coefficients.map((_, k) => {
    const summands = coefficients
      .slice(0, k + 1)
      .map((a, j) => a.mul(duration.pow(j)).scale(choose(k, j).div(choose(n, j))));
    return ring.formula({ polynomial: Polynomial.sum(summands), sign: q.sign });
  });
  const lemmas = (): Fact[] => {
    const [goal, begun, early] = [ring.formula(q), compare(s, '>', ZERO), compare(s, '<=', end)];
    const times = (p: Formula, count: number): Formula[] => Array<Formula>(count).fill(p);
    const summands = bernstein.map((b, k) => ({
      factors: [b, ...times(begun, k), ...times(early, n - k)],
      weight: choose(n, k),
    }));
    const violation = [not(goal), ...times(compare(end, '>', ZERO), n)];
    const later =
      q.sign === '>'
        ? byWitness({
            strict: summands[n].factors,
            cone: [...summands.slice(0, n), { factors: violation }],
          })
        : byWitness({ strict: violation, cone: summands });
    const atFirst = arithmetic.derive(
      implies(compare(s, '=', ZERO), implies(bernstein[0], goal)),
      [],
    );
    return [later, atFirst];
  };
  return { condition: junction('and', bernstein), lemmas };
};

export const throughout = (
  arithmetic: Arithmetic,
  q: Formula,
  s: Variable,
  end: Variable,
): Throughout => {
  if (!mentions(q, [s])) return { condition: q, lemmas: () => [] };
  const joined = (kind: 'and' | 'or', parts: readonly Throughout[]): Throughout => ({
    condition: junction(
      kind,
      parts.map(({ condition }) => condition),
    ),
    lemmas: () => parts.flatMap(({ lemmas }) => lemmas()),
  });
  const shape = shapeOf(q);
  if (shape.kind !== 'literal')
    return joined(
      shape.kind,
      shape.parts.map((part) => throughout(arithmetic, part, s, end)),
    );
  const constraint = arithmetic.ring.constraint(shape.positive ? shape.atom : opposite(shape.atom));
  const isPolynomial = (p: Polynomial): boolean =>
    arithmetic.ring.atomsOf(p).every((atom) => atom === s || !mentions(atom, [s]));
  if (constraint === undefined || !isPolynomial(constraint.polynomial))
    return { condition: FALSE, lemmas: () => [] };
  const { polynomial, sign } = constraint;
  if (sign === '>' || sign === '>=') return inequality(arithmetic, constraint, s, end);
  const sides = [polynomial, polynomial.neg()].map((side) =>
    inequality(arithmetic, { polynomial: side, sign: sign === '=' ? '>=' : '>' }, s, end),
  );
  return joined(sign === '=' ? 'and' : 'or', sides);
};
