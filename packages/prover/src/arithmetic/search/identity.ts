/** Expanding, verifying and combining refutations. */
import { complement, type Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import type { Identity, Refutation } from '../refutation';
import { sumOfSquares } from '../../sos/squares';
import { perPolynomial } from './memo';

export const constraintKey = ({ sign, polynomial }: Constraint): string =>
  `${sign} ${polynomial.key}`;

export const isInequality = ({ sign }: Constraint): boolean => sign === '>' || sign === '>=';

export const isStrict = ({ sign }: Constraint): boolean => sign === '>' || sign === '!=';

const squared = perPolynomial((p) => p.mul(p));

/** What a constraint contributes to a product: a disequation counts squared. */
export const factorValue = ({ sign, polynomial }: Constraint): Polynomial =>
  sign === '!=' ? squared(polynomial) : polynomial;

/** The left side of the identity. */
export const expand = ({ ideal, cone, strict }: Identity): Polynomial =>
  Polynomial.sum([
    ...ideal.map(({ equation, cofactor }) => cofactor.mul(equation.polynomial)),
    ...cone.map(({ factors, squares }) =>
      Polynomial.product([...factors.map((f) => f.polynomial), sumOfSquares(squares)]),
    ),
    Polynomial.product(strict.map(factorValue)),
  ]);

export const constraintsOf = ({ ideal, cone, strict }: Identity): Constraint[] => [
  ...ideal.map(({ equation }) => equation),
  ...cone.flatMap(({ factors }) => factors),
  ...strict,
];

export const uses = (refutation: Refutation, constraint: Constraint): boolean =>
  refutation.kind === 'split'
    ? uses(refutation.holds, constraint) || uses(refutation.fails, constraint)
    : constraintsOf(refutation).some(
        (c) => c.sign === constraint.sign && c.polynomial.equals(constraint.polynomial),
      );

/** Whether the refutation is correct, and uses no other constraints than these. */
export const refutes = (refutation: Refutation, constraints: readonly Constraint[]): boolean => {
  if (refutation.kind === 'split')
    return (
      refutes(refutation.holds, [...constraints, refutation.on]) &&
      refutes(refutation.fails, [...constraints, complement(refutation.on)])
    );
  const isKnown = (used: Constraint): boolean =>
    constraints.some((c) => c.sign === used.sign && c.polynomial.equals(used.polynomial));
  return (
    constraintsOf(refutation).every(isKnown) &&
    refutation.ideal.every(({ equation }) => equation.sign === '=') &&
    refutation.cone.every(
      ({ factors, squares }) =>
        factors.every(isInequality) && squares.every(({ weight }) => weight.sign > 0),
    ) &&
    refutation.strict.every(isStrict) &&
    expand(refutation).isZero
  );
};

/** A split, or just the side that does not need its case. */
export const split = (on: Constraint, holds: Refutation, fails: Refutation): Refutation =>
  !uses(holds, on)
    ? holds
    : !uses(fails, complement(on))
      ? fails
      : { kind: 'split', on, holds, fails };

export const mapIdentities = (
  refutation: Refutation,
  change: (identity: Identity) => Refutation,
): Refutation =>
  refutation.kind === 'split'
    ? {
        ...refutation,
        holds: mapIdentities(refutation.holds, change),
        fails: mapIdentities(refutation.fails, change),
      }
    : change(refutation);

/** The image of a refutation under a ring homomorphism, such as a change of coordinates. */
export const mapPolynomials = (
  refutation: Refutation,
  image: (p: Polynomial) => Polynomial,
): Refutation => {
  const mapped = ({ polynomial, sign }: Constraint): Constraint => ({
    polynomial: image(polynomial),
    sign,
  });
  if (refutation.kind === 'split')
    return {
      kind: 'split',
      on: mapped(refutation.on),
      holds: mapPolynomials(refutation.holds, image),
      fails: mapPolynomials(refutation.fails, image),
    };
  return {
    kind: 'identity',
    ideal: refutation.ideal.map(({ equation, cofactor }) => ({
      equation: mapped(equation),
      cofactor: image(cofactor),
    })),
    cone: refutation.cone.map(({ factors, squares }) => ({
      factors: factors.map(mapped),
      squares: squares.map(({ weight, base }) => ({ weight, base: image(base) })),
    })),
    strict: refutation.strict.map(mapped),
  };
};
