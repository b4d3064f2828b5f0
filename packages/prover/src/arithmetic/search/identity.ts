/** Expanding, verifying and combining refutations. */
import { complement, type Constraint, type Sign } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import type { Identity, Refutation } from '../refutation';
import { sumOfSquares } from '../../sos/squares';
import { perPolynomial } from '../../algebra/memo';

const keysOf = perPolynomial((): Partial<Record<Sign, string>> => ({}));

export const constraintKey = ({ sign, polynomial }: Constraint): string =>
  (keysOf(polynomial)[sign] ??= `${sign} ${polynomial.key}`);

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

/** A function of refutations that does its work once for each part, however often that is shared. */
export const perPart = <A>(compute: (part: Refutation) => A): ((part: Refutation) => A) => {
  const results = new WeakMap<Refutation, A>();
  return (part) => {
    if (!results.has(part)) results.set(part, compute(part));
    return results.get(part) as A;
  };
};

/** The constraints that a refutation uses and does not split on, by their keys. */
export const assumptionsOf: (refutation: Refutation) => ReadonlyMap<string, Constraint> = perPart(
  (part) => {
    if (part.kind === 'identity')
      return new Map([...new Set(constraintsOf(part))].map((c) => [constraintKey(c), c]));
    const used = new Map(assumptionsOf(part.holds));
    used.delete(constraintKey(part.on));
    const denied = constraintKey(complement(part.on));
    for (const [key, c] of assumptionsOf(part.fails)) if (key !== denied) used.set(key, c);
    return used;
  },
);

export const uses = (refutation: Refutation, constraint: Constraint): boolean =>
  assumptionsOf(refutation).has(constraintKey(constraint));

const isCorrect: (refutation: Refutation) => boolean = perPart((part) =>
  part.kind === 'split'
    ? isCorrect(part.holds) && isCorrect(part.fails)
    : part.ideal.every(({ equation }) => equation.sign === '=') &&
      part.cone.every(
        ({ factors, squares }) =>
          factors.every(isInequality) && squares.every(({ weight }) => weight.sign > 0),
      ) &&
      part.strict.every(isStrict) &&
      expand(part).isZero,
);

/** Whether the refutation is correct, and uses no other constraints than these. */
export const refutes = (refutation: Refutation, constraints: readonly Constraint[]): boolean => {
  const known = new Set(constraints.map(constraintKey));
  return (
    [...assumptionsOf(refutation).keys()].every((key) => known.has(key)) && isCorrect(refutation)
  );
};

/** A split, or just the side that does not need its case. */
export const split = (on: Constraint, holds: Refutation, fails: Refutation): Refutation =>
  !uses(holds, on)
    ? holds
    : !uses(fails, complement(on))
      ? fails
      : { kind: 'split', on, holds, fails };

/** The refutation with other identities, and perhaps other constraints to split on. */
export const mapIdentities = (
  refutation: Refutation,
  change: (identity: Identity) => Refutation,
  changeSplit: (on: Constraint) => Constraint = (on) => on,
): Refutation => {
  const walk: (part: Refutation) => Refutation = perPart((part) =>
    part.kind === 'split'
      ? { ...part, on: changeSplit(part.on), holds: walk(part.holds), fails: walk(part.fails) }
      : change(part),
  );
  return walk(refutation);
};

/** The image of a refutation under a ring homomorphism, such as a change of coordinates. */
export const mapPolynomials = (
  refutation: Refutation,
  homomorphism: (p: Polynomial) => Polynomial,
): Refutation => {
  const image = perPolynomial(homomorphism);
  const mapped = ({ polynomial, sign }: Constraint): Constraint => ({
    polynomial: image(polynomial),
    sign,
  });
  const change = ({ ideal, cone, strict }: Identity): Refutation => ({
    kind: 'identity',
    ideal: ideal.map(({ equation, cofactor }) => ({
      equation: mapped(equation),
      cofactor: image(cofactor),
    })),
    cone: cone.map(({ factors, squares }) => ({
      factors: factors.map(mapped),
      squares: squares.map(({ weight, base }) => ({ weight, base: image(base) })),
    })),
    strict: strict.map(mapped),
  });
  return mapIdentities(refutation, change, mapped);
};
