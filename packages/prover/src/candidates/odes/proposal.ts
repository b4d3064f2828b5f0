/** What a source of candidates offers to the saturation, and how functions become offers. */
import type { Fuel } from '../../fuel/fuel';
import { Polynomial } from '../../algebra/polynomial';
import type { Certificates } from './barrier/search';
import { coordinates, diagonals } from './factors';
import { distinct } from '../../algebra/kernel';
import { levelLadder, signLadders, type Ladder } from './levels';
import type { Analysis } from './analysis';
import type { Conjunction } from '../../algebra/conjunction';

export type Proposal =
  /** Worth cutting in whenever they hold. Each is tried again after the others have been. */
  | { readonly kind: 'ladders'; readonly ladders: readonly Ladder[] }
  /** Cuts in order, each a conjunction, that numerics has found to be invariant. */
  | { readonly kind: 'cuts'; readonly cuts: readonly Conjunction[] };

export type Source = (analysis: Analysis, fuel: Fuel) => Iterable<Proposal>;

/** The most equations in one condition of a sum-of-squares program. */
const LARGEST_PROGRAM = 1000;
/** A program of this size takes a second at the least, and the time grows with the cube. */
const ONE_SECOND_PROGRAM = 500;
const MOST_STATES_FOR_DIAGONALS = 3;

export const affords = (equations: number, fuel: Fuel): boolean =>
  equations <= LARGEST_PROGRAM && fuel.affords(1_000 * (equations / ONE_SECOND_PROGRAM) ** 3);

/** The diagonals, where there are few. */
export const slants = ({ system: { rates } }: Analysis): Polynomial[] =>
  coordinates(rates).length <= MOST_STATES_FOR_DIAGONALS ? diagonals(rates) : [];

export const signs = (polynomials: readonly Polynomial[]): Proposal => ({
  kind: 'ladders',
  ladders: distinct(polynomials).flatMap(signLadders),
});

export const boundsOf = (
  { system, reach }: Analysis,
  functions: readonly Polynomial[],
  fuel: Fuel,
): Ladder[] =>
  distinct(functions.map((p) => p.sub(Polynomial.constant(p.constantTerm))))
    .flatMap((p) => [p, p.neg()])
    .map((p) => (fuel.isSpent ? [] : levelLadder(system, reach, p)));

export const levels = (
  analysis: Analysis,
  functions: readonly Polynomial[],
  fuel: Fuel,
): Proposal => ({
  kind: 'ladders',
  ladders: boundsOf(analysis, functions, fuel),
});

export function* inTurn(certificates: Certificates): Generator<Proposal> {
  for (const certificate of certificates) yield { kind: 'cuts', cuts: [[certificate]] };
}
