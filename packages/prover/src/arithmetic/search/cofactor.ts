/** Darboux cofactors: a g with derivative - g·e ≥ 0 on a domain. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { divide } from '../../algebra/division';
import { IdealBasis } from '../../algebra/groebner';
import { Polynomial } from '../../algebra/polynomial';
import { compactRenaming } from '../../algebra/renaming';
import type { Identity, Refutation } from '../refutation';
import { withoutWeakerBounds } from './bounds';
import { identityOf } from './cone';
import { expand, mapPolynomials, refutes } from './identity';
import type { Hypothesis } from './reduction';
import { refute } from './refute';
import {
  distinctParts,
  independentGroups,
  numericalCore,
  seemsSatisfiable,
  surroundings,
} from './relevance';
import { coneSummands, idealMultiples, multiplesOf, positiveSummand } from './sos/ansatz';
import { Ladder, type AnsatzMaker } from './sos/ladder';
import { stagesUpTo, type Effort } from './stages';

export interface Cofactor {
  readonly cofactor: Polynomial;
  /** Of the domain together with cofactor·e - derivative > 0. */
  readonly refutation: Refutation;
}

export interface CofactorOptions {
  readonly effort: Effort;
  readonly fuel: Fuel;
}

const violated = (cofactor: Polynomial, e: Polynomial, derivative: Polynomial): Constraint => ({
  polynomial: cofactor.mul(e).sub(derivative),
  sign: '>',
});

/** The number of Gram entries up to which a second program costs little. */
const CHEAP = 1500;

/** A cofactor settles a whole invariant, so it may take this many times the fuel of a refutation. */
const WORTH = 3;

/** A constant cofactor goes first, at the least degree. */
const darbouxAnsatz: AnsatzMaker = ([boundary, falling, ...domain], shape) => {
  const summands = [...coneSummands(domain, shape), positiveSummand([falling])];
  const general = multiplesOf(boundary, shape);
  const isCheap = summands.reduce((sum, { basis }) => sum + basis.length ** 2, 0) <= CHEAP;
  const choices =
    isCheap && shape.raise <= 0 && general.length > 1 ? [general.slice(0, 1), general] : [general];
  return choices.map((multiples) => ({
    summands,
    multiples: [...multiples, ...idealMultiples(domain, shape)],
  }));
};

/** The identity -derivative + g·e + (the domain's cone and ideal) ≡ 0, with g unknown. */
const identityBySquares = (
  boundary: Hypothesis,
  falling: Hypothesis,
  domain: readonly Hypothesis[],
  { effort, fuel }: CofactorOptions,
): Identity | undefined => {
  const goal = [boundary, falling];
  const linked = independentGroups([
    ...goal,
    ...withoutWeakerBounds(domain.filter((h) => h.sign !== '!=')),
  ])
    .filter((group) => group.some((h) => h.focus))
    .flat();
  if (seemsSatisfiable(linked, 8, fuel)) return undefined;
  const core = numericalCore(linked, 6, fuel);
  const ladders = distinctParts(
    [core, surroundings([...goal, ...core], linked), linked].map((part) =>
      part.filter((h) => !h.focus),
    ),
  ).map((part) => new Ladder([...goal, ...part], darbouxAnsatz));
  for (const { raise, squares } of stagesUpTo(effort))
    for (const ladder of ladders) {
      const sum = ladder.climb(raise, fuel.upTo(WORTH * squares));
      if (sum === undefined) continue;
      const [strict, rest] = [true, false].map((side) =>
        sum.products.filter((p) => p.factors.includes(falling) === side),
      );
      return identityOf([...strict, ...rest], sum.ideal);
    }
  return undefined;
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
    options.fuel,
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
  const { effort, fuel } = options;
  const equations = domain.filter(({ sign }) => sign === '=').map((c) => c.polynomial);
  const guesses = [
    Polynomial.ZERO,
    divide(derivative, [e]).quotients[0],
    divide(derivative, [...equations, e]).quotients[equations.length],
  ].filter((g, k, all) => all.findIndex((other) => other.equals(g)) === k);
  const guessed = (level: Effort): Cofactor | undefined => {
    for (const cofactor of guesses) {
      const goal = violated(cofactor, e, derivative);
      if (level > 0 && seemsSatisfiable([...domain, goal], 8, fuel)) continue;
      const refutation = refute([...domain, goal], { effort: level, fuel, focus: [goal] });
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
