/**
 * Keeping a solution away from a pole of its right-hand side, where no domain does. There the extended
 * axioms do not apply, nor does dbx with a cofactor that has the pole. But d²·inv(d) = d everywhere, so
 * d³-c³ has a polynomial derivative, and it is (d-c)·q with a q = d²+cd+c² that is never 0.
 */
import { builtin, compare, ZERO, type Term } from '@odecert/certificate';
import { exactQuotient } from '../algebra/division';
import { rootIn } from '../algebra/linear-root';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Budget } from '../arithmetic/arithmetic';
import { byAnyCofactor, candidateOf } from './comparisons';
import type { Flow } from './flow';

/** The values of d where an evolving variable is 0, or at a bound that the start states. */
const levelsOf = ({ field, initial, arithmetic }: Flow, d: Polynomial, x: number): Polynomial[] => {
  const bounds = arithmetic.constraints(initial).map(({ polynomial }) => polynomial);
  return [Polynomial.indeterminate(x), ...bounds]
    .flatMap((bound) => rootIn(bound, x) ?? [])
    .map((root) => d.substitute(new Map([[x, root]])))
    .filter((c) => !c.isZero && field.isConstant(field.ring.term(c)));
};

/** Cuts in d≥c or d≤c, by dbx≽ for d³-c³. If d²·L(d) = h·(d-c)+r, the cofactor is 3h/q. */
const cutAtLevel = (
  flow: Flow,
  [denominator, x]: readonly [Term, number],
  c: Polynomial,
  budget: Budget,
): boolean => {
  const { ring } = flow.field;
  const d = ring.polynomial(denominator);
  const inverse = ring.indexOf(builtin('inv', denominator));
  const [regular, residue = Polynomial.ZERO, ...higher] = flow.field.lie(d).coefficientsIn(inverse);
  const root = rootIn(d.sub(c), x);
  if (regular === undefined || higher.length > 0 || root === undefined) return false;
  const rate = d.mul(d.mul(regular).add(residue));
  const h =
    exactQuotient(rate.sub(rate.substitute(new Map([[x, root]]))), d.sub(c)) ?? Polynomial.ZERO;
  const q = ring.term(Polynomial.sum([d.pow(2), c.mul(d), c.pow(2)]));
  const cofactor = h.scale(Rational.of(3)).mul(ring.polynomial(builtin('inv', q)));
  return [Polynomial.ONE, Polynomial.ONE.neg()].some((side) => {
    const [cubes, bound] = [d.pow(3).sub(c.pow(3)), d.sub(c)].map((p) =>
      ring.formula({ polynomial: p.mul(side), sign: '>=' }),
    );
    return (
      flow.cutIn([compare(q, '!=', ZERO)], budget) &&
      flow.cutBy(cubes, budget, (setting) => {
        const candidate = candidateOf(setting, cubes);
        return candidate && byAnyCofactor(setting, candidate, [cofactor]);
      }) &&
      flow.cutIn([bound], budget) &&
      flow.cutIn([compare(denominator, '!=', ZERO)], budget)
    );
  });
};

/** Cuts in d!=0 for the evolving divisors d that it can, and says whether there was one. */
export const avoidPoles = (flow: Flow, budget: Budget): boolean => {
  const { field, system } = flow;
  const avoided = flow.pending(field.denominators([system])).filter(({ args: [divisor] }) => {
    const denominator = divisor as Term;
    const d = field.ring.polynomial(denominator);
    return (
      field.isSmooth(denominator) &&
      d.indeterminates
        .filter((x) => !field.isConstant(field.ring.atoms[x]))
        .some((x) =>
          levelsOf(flow, d, x).some((c) => cutAtLevel(flow, [denominator, x], c, budget)),
        )
    );
  });
  return avoided.length > 0;
};
