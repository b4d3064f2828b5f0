/** An ODE as a polynomial vector field on the coordinates that a claim depends on. */
import type { Formula, Ode, Term } from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import type { Rational } from '../algebra/rational';
import { comparisonsIn } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { Field } from '../rules/field';
import { termFor } from './terms';

export interface Dynamics {
  readonly ring: Ring;
  readonly system: Ode;
  /** Variables, and applications such as sin(x), which are followed as if they were variables. */
  readonly coordinates: readonly Term[];
  readonly rates: readonly Polynomial[];
  /** The rates, as terms. */
  readonly velocities: readonly Term[];
  /** Constants and clocks, with their constant rates. They are known exactly all along. */
  readonly steady: ReadonlyMap<Term, Rational>;
}

export const atomsIn = (ring: Ring, formulas: readonly Formula[]): Term[] => [
  ...new Set(
    comparisonsIn(formulas).flatMap(({ args }) =>
      args.flatMap((e) => ring.atomsOf(ring.polynomial(e))),
    ),
  ),
];

/**
 * Follows those of the watched atoms that are smooth and depend only on atoms that are known at the
 * start. There is none for an ODE that is not smooth, as its rates are not polynomials in the coordinates.
 */
export const dynamicsOf = (
  ring: Ring,
  system: Ode,
  watched: readonly Term[],
  isKnown: (atom: Term) => boolean,
): Dynamics | undefined => {
  const field = new Field(ring, system);
  if (!field.hasSmoothRates) return undefined;
  const influences = (atom: Term): Term[] => {
    const found = new Set([atom]);
    for (const x of found) ring.atomsOf(field.rate(x)).forEach((y) => found.add(y));
    return [...found].every(isKnown) ? [...found] : [];
  };
  const atoms = [...new Set(watched.filter((x) => field.isSmooth(x)).flatMap(influences))];
  const isSteady = (x: Term): boolean => field.rate(x).isConstant;
  const coordinates = atoms
    .filter((x) => !isSteady(x))
    .sort((x, y) => ring.indexOf(x) - ring.indexOf(y));
  return {
    ring,
    system,
    coordinates,
    rates: coordinates.map((x) => field.rate(x)),
    velocities: coordinates.map((x) => termFor(field.rate(x), ring.atoms)),
    steady: new Map(atoms.filter(isSteady).map((x) => [x, field.rate(x).constantTerm])),
  };
};
