/** Formulas near a given one, which may be invariant when it is not. */
import type { Formula, Term } from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { piecesOf } from '../arithmetic/states';
import { conjuncts, isPlain, shapeOf } from '../proof/formulas';
import type { Ring } from '../proof/ring';

/** Each conjunct; for e>0 also e>=0, and for e=0 also e>=0 and e<=0. */
export const weakenings = (ring: Ring, p: Formula): Formula[] =>
  conjuncts(p)
    .filter(isPlain)
    .flatMap((literal) => {
      const constraint = ring.constraint(literal);
      if (constraint === undefined || constraint.sign === '>=' || constraint.sign === '!=')
        return [literal];
      const { polynomial, sign } = constraint;
      const sides = sign === '=' ? [polynomial, polynomial.neg()] : [polynomial];
      return [literal, ...sides.map((side) => ring.formula({ polynomial: side, sign: '>=' }))];
    });

/** The disjuncts of a formula, and the two sides of a disequation. */
export const strengthenings = (ring: Ring, p: Formula): Formula[] => {
  const [shape, constraint] = [shapeOf(p), ring.constraint(p)];
  if (shape.kind === 'or')
    return shape.parts.flatMap((part) => [...strengthenings(ring, part), part]);
  if (constraint?.sign !== '!=') return [];
  const { polynomial } = constraint;
  return [polynomial, polynomial.neg()].map((side) =>
    ring.formula({ polynomial: side, sign: '>' }),
  );
};

/** For k*sqrt(a)+r ⋈ 0 with a number k, the comparison of the squares; it is equivalent where k·r≤0≤a. */
export const squared = (ring: Ring, { polynomial, sign }: Constraint): Constraint | undefined => {
  const root = ring.atomsOf(polynomial).find((f) => f.kind === 'builtin' && f.name === 'sqrt');
  if (root === undefined) return undefined;
  const [r, k, ...higher] = polynomial.coefficientsIn(ring.indexOf(root));
  if (higher.length > 0 || !k.isConstant) return undefined;
  const difference = k
    .pow(2)
    .mul(ring.polynomial(root.args[0] as Term))
    .sub(r.pow(2));
  return { polynomial: k.constantTerm.sign > 0 ? difference : difference.neg(), sign };
};

const MOST_PIECES = 8;

/** For each comparison with abs, min or max, the comparisons with each of their cases in their place. */
export const smoothPieces = (p: Formula): Formula[] =>
  conjuncts(p).flatMap((literal) => {
    const found = shapeOf(literal).kind === 'literal' && isPlain(literal) ? [literal] : [];
    const smooth: Formula[] = [];
    for (const q of found) {
      const pieces = piecesOf(q);
      if (found.length > 2 * MOST_PIECES) return [];
      if (pieces !== undefined) found.push(...pieces.map(({ formula }) => formula));
      else if (q !== literal) smooth.push(q);
    }
    return smooth;
  });
