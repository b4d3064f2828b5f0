/**
 * Invariant cones for a quantity e that solves a linear ODE χ(L)e = 0 with constant coefficients. If χ has
 * the real roots λ₁, λ₂, …, then e ≥ 0, (L-λ₁)e ≥ 0, (L-λ₂)(L-λ₁)e ≥ 0, … keep one another. An irreducible
 * factor takes the mean λ of its roots, which for a quadratic one works if they are real: (L-λ)²u = d·u + χ(L)u.
 */
import type { Formula } from '@odecert/certificate';
import { factor } from '../../algebra/factor';
import { Polynomial } from '../../algebra/polynomial';
import { differentialRadical } from '../../algebra/radical';
import { Rational } from '../../algebra/rational';
import type { Fuel } from '../../fuel/fuel';
import type { Field } from '../../rules/field';

const HIGHEST_ORDER = 6;

/** The c with Lⁿ(e) = Σ cₖ·Lᵏ(e), if they are constant. */
const recurrenceOf = (
  field: Field,
  e: Polynomial,
  fuel: Fuel,
): readonly Polynomial[] | undefined => {
  const { ring } = field;
  const isState = (x: number): boolean => !field.isConstant(ring.atoms[x]);
  const isAffine = (p: Polynomial): boolean =>
    p.indeterminates.filter(isState).every((x) => !p.derivative(x).indeterminates.some(isState));
  if (!isAffine(e)) return undefined;
  const row = differentialRadical([e], (p) => field.lie(p), {
    admits: (derivative, count) => count < HIGHEST_ORDER && isAffine(derivative),
    fuel,
  })?.matrix.at(-1);
  return row?.every((c) => !c.indeterminates.some(isState)) ? row : undefined;
};

/** The mean of the roots of a polynomial in s whose leading coefficient is a number. */
const meanRoot = (p: Polynomial, s: number): Polynomial => {
  const [top, next] = p.coefficientsIn(s).reverse();
  return next.scale(top.constantTerm.mul(Rational.of(-p.degreeIn(s))).inverse());
};

/** The goal and the other faces of its cone. The least root goes first, which gives the widest cone. */
export const recurrenceCone = (field: Field, goal: Formula, fuel: Fuel): Formula[] => {
  const { ring } = field;
  const constraint = ring.constraint(goal);
  if (!constraint?.sign.startsWith('>') || !field.hasSmoothRates) return [];
  const e = constraint.polynomial;
  const isSmooth = ring.atomsOf(e).every((atom) => field.isSmooth(atom));
  const row = isSmooth ? recurrenceOf(field, e, fuel) : undefined;
  if (row === undefined || row.length < 2) return [];
  const s = ring.atoms.length;
  const characteristic = row.reduceRight(
    (higher, c) => higher.mul(Polynomial.indeterminate(s)).sub(c),
    Polynomial.ONE,
  );
  const factors = factor(characteristic, fuel)
    .flatMap(({ polynomial, multiplicity }) => Array<Polynomial>(multiplicity).fill(polynomial))
    .sort((p, q) => meanRoot(p, s).constantTerm.compare(meanRoot(q, s).constantTerm));
  const faces: Polynomial[] = [];
  let u = e;
  for (const p of factors) {
    const [root, coefficients] = [meanRoot(p, s), p.coefficientsIn(s)];
    for (let [k, v] = [0, u]; k < p.degreeIn(s); [k, v] = [k + 1, field.lie(v).sub(root.mul(v))])
      faces.push(v);
    const image = coefficients.reduceRight(
      (higher, c) => field.lie(higher).add(c.mul(u)),
      Polynomial.ZERO,
    );
    u = image.scale(coefficients[p.degreeIn(s)].constantTerm.inverse());
  }
  return [goal, ...faces.slice(1).map((polynomial) => ring.formula({ polynomial, sign: '>=' }))];
};
