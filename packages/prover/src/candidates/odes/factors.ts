/** Polynomials that the problem itself suggests, whose signs may be invariant. */
import type { Fuel } from '../../fuel/fuel';
import { exactQuotient } from '../../algebra/division';
import { factor } from '../../algebra/factor';
import { Polynomial } from '../../algebra/polynomial';
import { distinct } from '../../algebra/kernel';
import { evolves, lie, statesOf, type Subsystem } from './subsystem';
import { keyOf } from '../../algebra/conjunction';

const MOST_TERMS = 60;
const HIGHEST_DEGREE = 12;
/** Above this degree a factor is worth an exact attempt only if it is a Darboux polynomial. */
const LOW_DEGREE = 4;

export const factorsOf = (polynomials: readonly Polynomial[], fuel: Fuel): Polynomial[] =>
  distinct(
    distinct(polynomials)
      .filter((p) => p.terms.size <= MOST_TERMS && p.degree <= HIGHEST_DEGREE)
      .flatMap((p) => factor(p, fuel).map(({ polynomial }) => polynomial)),
  );

export const coordinates = (rates: readonly Polynomial[]): Polynomial[] =>
  statesOf(rates).map((x) => Polynomial.indeterminate(x));

/** x + y and x - y, for each two states. */
export const diagonals = (rates: readonly Polynomial[]): Polynomial[] =>
  coordinates(rates).flatMap((x, i, all) => all.slice(0, i).flatMap((y) => [y.add(x), y.sub(x)]));

/** The polynomials of the postcondition and of the precondition, and the states. */
export const atoms = ({ rates, initial, domain, unsafe }: Subsystem): Polynomial[] => {
  const given = new Set(domain.map((c) => keyOf([c])));
  const assumed = initial.flat().filter((c) => !given.has(keyOf([c])));
  return distinct([
    ...[...unsafe, ...assumed].map((c) => c.polynomial),
    ...coordinates(rates),
  ]).filter((p) => evolves(rates, p));
};

/** The factors of the right-hand sides, of the claim's polynomials and of their Lie derivatives. */
export const derivedFactors = (system: Subsystem, fuel: Fuel): Polynomial[] => {
  const { rates, unsafe, domain } = system;
  const boundaries = [...unsafe, ...domain].map((c) => c.polynomial);
  const first = factorsOf(
    [...atoms(system), ...rates, ...boundaries.map((p) => lie(rates, p))],
    fuel,
  );
  const second = factorsOf(
    rates.map((p) => lie(rates, p)),
    fuel,
  );
  const isPromising = (p: Polynomial): boolean =>
    p.degree <= LOW_DEGREE || exactQuotient(lie(rates, p), p) !== undefined;
  return distinct([...first, ...second]).filter((p) => evolves(rates, p) && isPromising(p));
};
