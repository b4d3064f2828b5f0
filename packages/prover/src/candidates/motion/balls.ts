/** Comparisons that bound the length of a vector, and so each of its components. */
import {
  builtin,
  compare,
  descendants,
  negate,
  ONE,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { factor } from '../../algebra/factor';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Ring } from '../../proof/ring';
import { signForm } from '../../rules/signs';
import { comparisonIn } from '../../proof/formulas';

/** The squares of the components add up to at most `bound`. */
export interface Ball {
  readonly literal: Formula;
  readonly components: readonly Term[];
  readonly bound: Term;
}

/** The eᵢ of a term that is written as e₁²+…+eₙ². */
export const squaresIn = (term: Term): Term[] | undefined => {
  if (term.kind === 'power') return term.args[1].name === '2' ? [term.args[0]] : undefined;
  if (term.kind === 'product')
    return term.args.length === 2 && term.args[0] === term.args[1] ? [term.args[0]] : undefined;
  const parts = term.kind === 'sum' ? term.args.map(squaresIn) : [undefined];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
};

/** The smaller and the greater side of a comparison; an equation has them both ways. */
export const sidesOf = (literal: Formula): (readonly [Term, Term])[] => {
  const atom = comparisonIn(literal);
  const relation = atom && signForm(literal).name;
  if (atom === undefined || relation === '!=') return [];
  const [a, b] = atom.args;
  if (relation === '=')
    return [
      [a, b],
      [b, a],
    ];
  return [atom.name.startsWith('<') === (atom === literal) ? [a, b] : [b, a]];
};

export const ballsIn = (formulas: readonly Formula[]): Ball[] =>
  formulas.flatMap((literal) =>
    sidesOf(literal).flatMap(([small, bound]) => {
      const components = squaresIn(small);
      return components === undefined ? [] : [{ literal, components, bound }];
    }),
  );

const exactRoot = (p: Polynomial): Polynomial | undefined => {
  if (p.isZero || p.degree > 4) return p.isZero ? p : undefined;
  const half = Polynomial.product(factor(p).map((f) => f.polynomial.pow(f.multiplicity >> 1)));
  const scale = p.leading[1].div(half.leading[1].pow(2));
  if (scale.sign < 0) return undefined;
  const root = half.scale(Rational.near(Math.sqrt(scale.toNumber()), 1e-12));
  return root.pow(2).equals(p) ? root : undefined;
};

/**
 * A term that is at least the root of the bound: the root itself if it is a polynomial or the model
 * speaks of it, and else the bound if that is a term of at least 1, as models tend to have it.
 */
export const radiusOf = (
  ring: Ring,
  bound: Term,
  model: readonly Formula[],
  follows: (p: Formula) => boolean,
): Term => {
  const [root, p] = [builtin('sqrt', bound), ring.polynomial(bound)];
  const exact = exactRoot(p);
  if (exact !== undefined) {
    const sides = [exact, exact.neg()].map((side) => ring.term(side));
    return sides.find((side) => follows(compare(side, '>=', ZERO))) ?? builtin('abs', sides[0]);
  }
  const isRough = !p.isConstant && !descendants(model).has(root);
  return isRough && follows(compare(bound, '>=', ONE)) ? bound : root;
};

/** -radius <= e <= radius */
export const within = (e: Term, radius: Term): Formula[] => [
  compare(e, '<=', radius),
  compare(e, '>=', negate(radius)),
];

/** u·d, where the rate has the ball's components d as a multiple of that. */
export const projectionIn = (
  ring: Ring,
  rate: Polynomial,
  { components }: Ball,
): Term | undefined => {
  const indices = components.map((d) => ring.indexOf(d));
  const directed = Polynomial.sum(
    indices.map((i) => rate.derivative(i).mul(Polynomial.indeterminate(i))),
  );
  const found = directed.isZero
    ? undefined
    : factor(directed).find(({ polynomial }) => indices.every((i) => polynomial.degreeIn(i) === 1));
  return found && ring.term(found.polynomial);
};
