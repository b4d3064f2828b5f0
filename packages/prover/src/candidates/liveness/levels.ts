/** The inequalities of a target, and the levels at which a run towards it may stop. */
import { and, descendants, not, type Formula } from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { indeterminatesOf } from '../../algebra/renaming';
import { piecesOf } from '../../arithmetic/states';
import { conjuncts, shapeOf } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { mentions } from '../../proof/variables';
import { constantPart } from './constant-bounds';
import type { Start } from './start';

/**
 * Each comparison as it counts in the formula, with e=0 and e!=0 as two inequalities and without abs. Of a
 * diamond, those of its tests.
 */
export const inequalitiesOf = (ring: Ring, p: Formula): Constraint[] => {
  const shape = shapeOf(p);
  if (shape.kind !== 'literal') return shape.parts.flatMap((part) => inequalitiesOf(ring, part));
  const literal = shape.positive ? shape.atom : not(shape.atom);
  if (literal.kind === 'diamond')
    return [...descendants(literal.args)].flatMap((node) =>
      node.kind === 'test' ? inequalitiesOf(ring, node.args[0]) : [],
    );
  const constraint = ring.constraint(literal);
  if (constraint === undefined) return [];
  const pieces = piecesOf(literal);
  if (pieces) return pieces.flatMap(({ formula }) => inequalitiesOf(ring, formula));
  const { polynomial, sign } = constraint;
  return sign === '>' || sign === '>='
    ? [constraint]
    : [polynomial, polynomial.neg()].map((side) => ({
        polynomial: side,
        sign: sign === '=' ? '>=' : '>',
      }));
};

/** The equations among the conjuncts. */
export const equationsIn = (ring: Ring, p: Formula): Formula[] =>
  conjuncts(p).filter((part) => ring.constraint(part)?.sign === '=');

const HALF = Rational.of(1, 2);

/**
 * Terms that fall to 0 as a run enters the target, or as it meets the edge of its domain. An open
 * target is entered a little: halfway to the next bound on the same quantity, by 1, or halfway to 0. A
 * target with bounds on several variables may contain the sphere that touches one of them.
 */
export const stoppingLevels = (
  ring: Ring,
  start: Start,
  target: Formula,
  domain: Formula,
): Polynomial[] => {
  const moving = (p: Polynomial): Polynomial => p.sub(constantPart(ring, start, p));
  const equations = equationsIn(ring, target).filter((p) => mentions(p, start.xs));
  const [aims, edges] = [equations.length > 0 ? and(equations) : target, domain].map((p) =>
    inequalitiesOf(ring, p).filter(({ polynomial }) => !moving(polynomial).isZero),
  );
  const halfway = (e: Polynomial): Polynomial[] =>
    [...aims, ...edges].flatMap(({ polynomial: other }) => {
      const ratio = moving(e).leading[1].div(moving(other).leading[1]);
      const isParallel = ratio.sign > 0 && moving(other).scale(ratio).equals(moving(e));
      return isParallel ? [e.add(other.scale(ratio)).scale(HALF)] : [];
    });
  const inside = (e: Polynomial): Polynomial[] => [
    ...halfway(e),
    ...(halfway(e).length > 0 ? [] : [e.add(Polynomial.ONE), e.add(moving(e)).scale(HALF)]),
  ];
  const walls = aims
    .map(({ polynomial }) => polynomial)
    .filter((p) => p.degree === 1 && moving(p).terms.size === 1);
  const norm = Polynomial.sum(
    indeterminatesOf(walls.map(moving)).map((i) => Polynomial.indeterminate(i).pow(2)),
  );
  const spheres = walls
    .map((p) => constantPart(ring, start, p).scale(moving(p).leading[1].inverse()))
    .filter((radius) => norm.terms.size > 1 && !radius.isZero)
    .flatMap((radius) => [norm.sub(radius.pow(2)), radius.pow(2).sub(norm)]);
  const levels = [
    ...aims.flatMap(({ polynomial, sign }) =>
      sign === '>=' ? [polynomial.neg()] : inside(polynomial.neg()),
    ),
    ...edges.flatMap(({ polynomial, sign }) =>
      sign === '>=' && equations.length === 0 ? [polynomial] : [],
    ),
    ...spheres,
  ];
  return [...new Map(levels.map((e) => [e.primitive.key, e])).values()];
};
