/** The parts of an assumption that may stay true when the whole does not. */
import type { Formula } from '@odecert/certificate';
import { conjuncts, isPlain } from '../proof/formulas';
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
