/** Exact kernels of linear maps between spaces of polynomials. */
import type { Fuel } from '../../fuel/fuel';
import { associate } from '../../algebra/factor';
import type { Monomial } from '../../algebra/monomial';
import type { Polynomial } from '../../algebra/polynomial';

const greatestKey = (p: Polynomial): Monomial => {
  let greatest = '';
  for (const m of p.terms.keys()) if (m > greatest) greatest = m;
  return greatest;
};

/**
 * A basis of the combinations of the sources that `map` sends to zero. Each element is one source
 * plus earlier ones, so simple sources should come first. Once the fuel is spent it is incomplete.
 */
export const kernel = (
  sources: readonly Polynomial[],
  map: (p: Polynomial) => Polynomial,
  fuel: Fuel,
): Polynomial[] => {
  const pivots = new Map<Monomial, { source: Polynomial; image: Polynomial }>();
  const basis: Polynomial[] = [];
  for (let source of sources) {
    if (fuel.isSpent) break;
    let image = map(source);
    while (!image.isZero) {
      const lead = greatestKey(image);
      const pivot = pivots.get(lead);
      if (pivot === undefined) {
        pivots.set(lead, { source, image });
        break;
      }
      const ratio = image.coefficient(lead).div(pivot.image.coefficient(lead)).neg();
      image = image.add(pivot.image.scale(ratio));
      source = source.add(pivot.source.scale(ratio));
    }
    if (image.isZero && !source.isZero) basis.push(source);
  }
  return basis;
};

/** The polynomials that are no linear combination of the known ones and of earlier ones. */
export const independent = (
  polynomials: readonly Polynomial[],
  known: readonly Polynomial[] = [],
): Polynomial[] => {
  const pivots = new Map<Monomial, Polynomial>();
  const isNew = (p: Polynomial): boolean => {
    for (let rest = p; !rest.isZero;) {
      const lead = greatestKey(rest);
      const pivot = pivots.get(lead);
      if (pivot === undefined) return Boolean(pivots.set(lead, rest));
      rest = rest.sub(pivot.scale(rest.coefficient(lead).div(pivot.coefficient(lead))));
    }
    return false;
  };
  known.forEach(isNew);
  return polynomials.filter(isNew);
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
