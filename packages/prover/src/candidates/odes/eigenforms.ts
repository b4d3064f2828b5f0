/** Invariant linear and quadratic forms of the affine part of a system. */
import type { Fuel } from '../../fuel/fuel';
import { factor } from '../../algebra/factor';
import { singlePower } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { distinct, independent, kernel } from '../../algebra/kernel';
import { lie, statesOf } from './subsystem';

/** The greatest set of states whose rates are affine in those states. */
const affineStates = (rates: readonly Polynomial[], states: readonly number[]): number[] => {
  const kept = states.filter(
    (x) =>
      rates[x].degree <= 1 &&
      rates[x].indeterminates.every((y) => states.includes(y) || rates[y].isZero),
  );
  return kept.length === states.length ? kept : affineStates(rates, kept);
};

/** q(L) applied to p, for a q in the indeterminate 0. */
const apply = (rates: readonly Polynomial[], q: Polynomial, p: Polynomial): Polynomial =>
  q.coefficientsIn(0).reduceRight((higher, c) => lie(rates, higher).add(c.mul(p)), Polynomial.ZERO);

/**
 * For each rational eigenvalue of L on affine forms, its generalised eigenforms and the quadratic
 * invariant of each Jordan chain of length 3. For each quadratic factor s² + b·s + c of the minimal
 * polynomial, the norm L(u)² + b·u·L(u) + c·u² of the forms u in its kernel: its cofactor is -b.
 */
export const eigenforms = (rates: readonly Polynomial[], fuel: Fuel): Polynomial[] => {
  const states = affineStates(rates, statesOf(rates));
  const xs = [...new Set(states.flatMap((x) => [x, ...rates[x].indeterminates]))];
  const forms = [Polynomial.ONE, ...xs.map((x) => Polynomial.indeterminate(x))];
  const powers = Array.from({ length: forms.length + 1 }, (_, e) =>
    Polynomial.monomial(singlePower(0, e)),
  );
  const annihilators = forms.flatMap((form) =>
    kernel(powers, (q) => apply(rates, q, form), fuel).slice(0, 1),
  );
  const factors = distinct(annihilators).flatMap((q) => factor(q, fuel));
  const nullForms = (q: Polynomial): Polynomial[] => kernel(forms, (p) => apply(rates, q, p), fuel);
  return distinct(
    factors.flatMap(({ polynomial, multiplicity }) => {
      const q = polynomial.scale(polynomial.leading[1].inverse());
      if (q.degree > 2) return [];
      if (q.degree === 2) {
        const [c, b] = q.coefficientsIn(0);
        return nullForms(q).map((u) => {
          const du = lie(rates, u);
          return Polynomial.sum([du.mul(du), b.mul(u).mul(du), c.mul(u).mul(u)]);
        });
      }
      const chain = independent(
        Array.from({ length: multiplicity }, (_, k) => nullForms(q.pow(k + 1))).flat(),
      );
      const discriminants = chain.flatMap((w) => {
        const v = apply(rates, q, w);
        const u = apply(rates, q, v);
        return !u.isZero && apply(rates, q, u).isZero ? v.mul(v).sub(u.mul(w.add(w))) : [];
      });
      return [...chain, ...discriminants];
    }),
  );
};
