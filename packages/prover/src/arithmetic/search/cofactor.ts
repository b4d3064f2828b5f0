/** Darboux cofactors: a g with derivative - g·e ≥ 0 on a domain. */
import type { Constraint } from '../../algebra/constraint';
import type { Deadline } from '../../algebra/deadline';
import { divide } from '../../algebra/division';
import { IdealBasis } from '../../algebra/groebner';
import { Polynomial } from '../../algebra/polynomial';
import { compactRenaming, indeterminatesOf } from '../../algebra/renaming';
import type { Identity, Refutation } from '../refutation';
import { Budget } from './budget';
import { expand, isInequality, mapPolynomials, refutes } from './identity';
import type { Hypothesis } from './reduction';
import { refute, type Effort } from './refute';
import { independentGroups, seemsSatisfiable } from './relevance';
import { coneSummands, multiplesOf, positiveSummand, type Shape } from './sos/ansatz';
import { shapesFrom, zerosOf } from './sos/ladder';
import { balancedUnits } from './sos/scaling';
import { solveAnsatz } from './sos/solve';

export interface Cofactor {
  readonly cofactor: Polynomial;
  /** Of the domain together with cofactor·e - derivative > 0. */
  readonly refutation: Refutation;
}

export interface CofactorOptions {
  readonly effort: Effort;
  readonly deadline: Deadline;
}

const WORK = [0, 6e7, 1.5e9, 1e12];

const violated = (cofactor: Polynomial, e: Polynomial, derivative: Polynomial): Constraint => ({
  polynomial: cofactor.mul(e).sub(derivative),
  sign: '>',
});

/** The identity -derivative + g·e + (the domain's cone and ideal) ≡ 0, with g unknown. */
const identityBySquares = (
  boundary: Hypothesis,
  falling: Hypothesis,
  domain: readonly Hypothesis[],
  { effort, deadline }: CofactorOptions,
): Identity | undefined => {
  const budget = new Budget(WORK[effort], deadline);
  const attempt = (part: readonly Hypothesis[], raise: number): Identity | undefined => {
    const all = [boundary, falling, ...part];
    if (seemsSatisfiable(all, 8, deadline)) return undefined;
    const polynomials = all.map((c) => c.polynomial);
    const xs = indeterminatesOf(polynomials);
    const geometry = { units: balancedUnits(polynomials), zeros: zerosOf(all, deadline) };
    const least = Math.max(2, ...polynomials.map((p) => p.degree));
    const shapes = shapesFrom(least, raise, part.filter(isInequality).length, xs.length);
    const solve = (shape: Shape, reach: number): ReturnType<typeof solveAnsatz> =>
      solveAnsatz(
        {
          summands: [...coneSummands(part, xs, shape), positiveSummand([falling])],
          multiples: [
            ...multiplesOf(boundary, xs, reach),
            ...part
              .filter(({ sign }) => sign === '=')
              .flatMap((h) => multiplesOf(h, xs, shape.degree)),
          ],
        },
        geometry,
        budget,
      );
    for (const [k, shape] of shapes.entries()) {
      const constant = boundary.polynomial.degree;
      for (const reach of k === 0 && constant < shape.degree
        ? [constant, shape.degree]
        : [shape.degree]) {
        const outcome = solve(shape, reach);
        if (typeof outcome === 'object' && outcome.kind === 'identity') return outcome;
        if (outcome === 'unaffordable' && shape.factors < 3) return undefined;
      }
    }
    return undefined;
  };
  const linked = independentGroups([boundary, falling, ...domain])
    .filter((group) => group.includes(boundary) || group.includes(falling))
    .flat();
  const relevant = domain.filter((h) => linked.includes(h) && h.sign !== '!=');
  return (relevant.length > 0 ? attempt([], 0) : undefined) ?? attempt(relevant, 2 * effort);
};

/** Searches modulo the domain's linear equations, and accounts for them afterwards. */
const cofactorBySquares = (
  e: Polynomial,
  derivative: Polynomial,
  domain: readonly Constraint[],
  options: CofactorOptions,
): Cofactor | undefined => {
  const linear = domain.filter(({ sign, polynomial }) => sign === '=' && polynomial.degree === 1);
  const basis = IdealBasis.of(
    linear.map((c) => c.polynomial),
    options.deadline,
  );
  const originals = new Map<Constraint, Constraint>(
    domain.map((c) => [{ polynomial: basis.normalForm(c.polynomial), sign: c.sign }, c]),
  );
  const boundary: Hypothesis = { polynomial: basis.normalForm(e), sign: '=', focus: true };
  const falling: Hypothesis = {
    polynomial: basis.normalForm(derivative).neg(),
    sign: '>',
    focus: true,
  };
  const reduced = [...originals.keys()].filter(({ polynomial }) => !polynomial.isConstant);
  const identity = identityBySquares(boundary, falling, reduced, options);
  if (identity === undefined) return undefined;
  const cofactor =
    identity.ideal.find(({ equation }) => equation === boundary)?.cofactor ?? Polynomial.ZERO;
  const original = (c: Constraint): Constraint => originals.get(c) as Constraint;
  const restored: Identity = {
    ideal: identity.ideal
      .filter(({ equation }) => equation !== boundary)
      .map((term) => ({ ...term, equation: original(term.equation) })),
    cone: identity.cone.map((term) => ({ ...term, factors: term.factors.map(original) })),
    strict: [violated(cofactor, e, derivative)],
  };
  const multiples = linear.length === 0 ? [] : basis.reduce(expand(restored).neg()).cofactors;
  const rest = multiples.flatMap((multiple, k) =>
    multiple.isZero ? [] : { equation: linear[k], cofactor: multiple },
  );
  return {
    cofactor,
    refutation: { ...restored, kind: 'identity', ideal: [...restored.ideal, ...rest] },
  };
};

/** Tries zero and the quotients of division before it leaves the cofactor unknown. */
export const findCofactor = (
  e: Polynomial,
  derivative: Polynomial,
  domain: readonly Constraint[],
  options: CofactorOptions,
): Cofactor | undefined => {
  const { effort, deadline } = options;
  const equations = domain.filter(({ sign }) => sign === '=').map((c) => c.polynomial);
  const guesses = [
    Polynomial.ZERO,
    divide(derivative, [e]).quotients[0],
    divide(derivative, [...equations, e]).quotients[equations.length],
  ].filter((g, k, all) => all.findIndex((other) => other.equals(g)) === k);
  const guessed = (level: Effort): Cofactor | undefined => {
    for (const cofactor of guesses) {
      const goal = violated(cofactor, e, derivative);
      if (level > 0 && seemsSatisfiable([...domain, goal], 8, deadline)) continue;
      const refutation = refute([...domain, goal], { effort: level, deadline, focus: [goal] });
      if (refutation !== undefined) return { cofactor, refutation };
    }
    return undefined;
  };
  const searched = (): Cofactor | undefined => {
    const { compact, restore } = compactRenaming([
      e,
      derivative,
      ...domain.map((c) => c.polynomial),
    ]);
    const [p, dp] = [compact(e), compact(derivative)];
    const region = domain.map(({ polynomial, sign }) => ({
      polynomial: compact(polynomial),
      sign,
    }));
    const found = cofactorBySquares(p, dp, region, options);
    if (
      found === undefined ||
      !refutes(found.refutation, [...region, violated(found.cofactor, p, dp)])
    )
      return undefined;
    return {
      cofactor: restore(found.cofactor),
      refutation: mapPolynomials(found.refutation, restore),
    };
  };
  const evident = guessed(0);
  if (evident !== undefined || effort === 0) return evident;
  return guessed(1) ?? searched() ?? (effort > 1 ? guessed(effort) : undefined);
};
