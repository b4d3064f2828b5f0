/** Substitution in formulas without binders, derived from equations by arithmetic. */
import {
  compare,
  FALSE,
  implies,
  TRUE,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { signHolds } from '../algebra/constraint';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { junction, opposite, shapeOf } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { freshCopies, mentions, substitute, swap } from '../proof/variables';
import { assignment } from './modalities';
import { letValue } from './quantifiers';

/** A comparison in its normal form, or its truth value if it compares numbers. */
export const normalised = (ring: Ring, literal: Formula): Formula => {
  const constraint = ring.constraint(literal);
  if (constraint === undefined) return literal;
  const { polynomial, sign } = constraint;
  if (polynomial.isConstant) return signHolds(sign, polynomial.constantTerm.sign) ? TRUE : FALSE;
  return ring.formula({ polynomial: polynomial.primitive, sign });
};

/** P with each x replaced by its e, simplified. */
export const instance = (
  ring: Ring,
  p: Formula,
  xs: readonly Variable[],
  es: readonly Term[],
): Formula => {
  if (!mentions(p, xs)) return p;
  const shape = shapeOf(p);
  if (shape.kind !== 'literal')
    return junction(
      shape.kind,
      shape.parts.map((part) => instance(ring, part, xs, es)),
    );
  return normalised(ring, substitute(shape.positive ? shape.atom : opposite(shape.atom), xs, es));
};

/** P, assuming its instance and each x=e. No x may occur in an e. */
export const fromInstance = (
  arithmetic: Arithmetic,
  p: Formula,
  xs: readonly Variable[],
  es: readonly Term[],
): Fact => {
  const equations = xs.map((x, i) => assume(compare(x, '=', es[i])));
  const link = (q: Formula): Fact[] => {
    if (!mentions(q, xs)) return [];
    const [shape, goal] = [shapeOf(q), implies(instance(arithmetic.ring, q, xs, es), q)];
    return shape.kind === 'literal'
      ? [
          arithmetic.derive(
            goal,
            equations.filter((_, i) => mentions(q, [xs[i]])),
          ),
        ]
      : [infer(goal, shape.parts.flatMap(link))];
  };
  return infer(p, [assume(instance(arithmetic.ring, p, xs, es)), ...link(p)]);
};

/** A fact that assumes only W and whose formula does not have x free, now assuming W[e/x]. */
export const instantiate = (
  arithmetic: Arithmetic,
  fact: Fact,
  w: Formula,
  x: Variable,
  e: Term,
): Fact => letValue(x, e, cut(fact, [fromInstance(arithmetic, w, [x], [e])]));

/** [x:=e]P assuming W[e/x], from a proof of P that assumes only W. */
export const backwardAssignment = (
  arithmetic: Arithmetic,
  fact: Fact,
  w: Formula,
  x: Variable,
  e: Term,
): Fact => {
  const [y] = freshCopies([x], [e, w, fact.formula]);
  const oldValue = swap(e, [x], [y]);
  const boxed = assignment(x, e, y, cut(fact, [fromInstance(arithmetic, w, [x], [oldValue])]));
  // The same condition, with its terms in the order that the ring gives them for x.
  const before = instance(arithmetic.ring, w, [x], [e]);
  const restated = boxed.given
    .filter((p) => p !== before)
    .map((p) => arithmetic.derive(p, [assume(before)]));
  return cut(boxed, restated);
};
