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
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { byWitness } from '../arithmetic/witness';
import { DerivationError, type Fact } from '../proof/fact';
import { junction, opposite, shapeOf } from '../proof/formulas';
import { rationalTerm, type Ring } from '../proof/ring';
import { mentions } from '../proof/variables';

export interface Throughout {
  readonly condition: Formula;
  /** Theorems with which arithmetic gets Q from the condition, s>=0 and s<=T. */
  readonly lemmas: () => Fact[];
}

const choose = (n: number, k: number): Rational =>
  k === 0 ? Rational.ONE : choose(n - 1, k - 1).mul(Rational.of(n, k));

/** The bₖ with Tⁿ·q(s) = Σ C(n,k)·bₖ·sᵏ·(T-s)ⁿ⁻ᵏ, from the coefficients of q. */
const bernsteinCoefficients = (
  coefficients: readonly Polynomial[],
  duration: Polynomial,
): Polynomial[] =>
  coefficients.map((_, k) =>
    Polynomial.sum(
      coefficients
        .slice(0, k + 1)
        .map((a, j) =>
          a.mul(duration.pow(j)).scale(choose(k, j).div(choose(coefficients.length - 1, j))),
        ),
    ),
  );

const times = (p: Formula, count: number): Formula[] => Array<Formula>(count).fill(p);

/** That p(x)>0 for x between two numbers, where the Bernstein coefficients of p there are positive. */
export const positiveOnInterval = (
  ring: Ring,
  p: Polynomial,
  x: Term,
  low: Rational,
  high: Rational,
): Fact => {
  const [i, width] = [ring.indexOf(x), high.sub(low)];
  const shifted = p.substitute(new Map([[i, ring.polynomial(x).add(Polynomial.constant(low))]]));
  const bs = bernsteinCoefficients(shifted.coefficientsIn(i), Polynomial.constant(width)).map(
    (b) => b.constantTerm,
  );
  const least = bs.reduce((a, b) => (a.compare(b) < 0 ? a : b));
  if (least.sign <= 0) throw new DerivationError('a Bernstein coefficient is not positive');
  const [n, above, below] = [
    bs.length - 1,
    compare(x, '>=', rationalTerm(low)),
    compare(x, '<=', rationalTerm(high)),
  ];
  const summands = bs.map((b, k) => ({
    factors: [...times(above, k), ...times(below, n - k)],
    weight: choose(n, k)
      .mul(b.sub(least))
      .div(least.mul(width.pow(n))),
  }));
  const violation = {
    factors: [not(ring.formula({ polynomial: p, sign: '>' }))],
    weight: least.inverse(),
  };
  return byWitness({ cone: [violation, ...summands.filter(({ weight }) => !weight.isZero)] });
};

const inequality = (
  arithmetic: Arithmetic,
  q: Constraint,
  s: Variable,
  end: Variable,
): Throughout => {
  const { ring } = arithmetic;
  const bernstein = bernsteinCoefficients(
    q.polynomial.coefficientsIn(ring.indexOf(s)),
    ring.polynomial(end),
  ).map((polynomial) => ring.formula({ polynomial, sign: q.sign }));
  const n = bernstein.length - 1;
  const lemmas = (): Fact[] => {
    const [goal, begun, early] = [ring.formula(q), compare(s, '>', ZERO), compare(s, '<=', end)];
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
