/** Exact kernels of linear maps between spaces of polynomials. */
import type { Fuel } from '../fuel/fuel';
import { associate } from './factor';
import { Polynomial } from './polynomial';
import { dependencies, relations } from './sparse-system';

/**
 * A basis of the combinations of the sources that `map` sends to zero. Each element is one source
 * plus earlier ones, so simple sources should come first. Once the fuel is spent it is incomplete.
 */
export const kernel = (
  sources: readonly Polynomial[],
  map: (p: Polynomial) => Polynomial,
  fuel: Fuel,
): Polynomial[] => {
  const basis: Polynomial[] = [];
  if (fuel.isSpent) return basis;
  for (const relation of relations(sources.map((source) => map(source).terms))) {
    const p = Polynomial.sum([...relation].map(([k, c]) => sources[k].scale(c)));
    if (!p.isZero) basis.push(p);
    if (fuel.isSpent) break;
  }
  return basis;
};

/** The polynomials that are no linear combination of the known ones and of earlier ones. */
export const independent = (
  polynomials: readonly Polynomial[],
  known: readonly Polynomial[] = [],
): Polynomial[] => {
  const combinations = [...dependencies([...known, ...polynomials].map((p) => p.terms))];
  return polynomials.filter((_, k) => combinations[known.length + k] === undefined);
};

/** The non-constant polynomials, normalised, without those that are multiples of others by a number. */
export const distinct = (polynomials: readonly Polynomial[]): Polynomial[] => [
  ...new Map(
    polynomials
      .filter((p) => !p.isConstant)
      .map(associate)
      .map((p) => [p.key, p]),
  ).values(),
];
