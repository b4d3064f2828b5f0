/** Barrier certificates as sources of candidates, by degree and by the form of the cofactor. */
import type { Fuel } from '../../../fuel/fuel';
import { programSize, type BarrierSearch, type Certificates } from './search';
import { affords, inTurn, type Method } from '../proposal';

/** The most rounds of one alternation. */
const ROUNDS = 25;

const barrierMethod = (
  degree: number,
  run: (search: BarrierSearch, fuel: Fuel) => Certificates,
  zoom: number = 1,
): Method => ({
  propose: (study, fuel) =>
    affords(programSize(study.chart, degree), fuel)
      ? inTurn(run(study.barriers(degree, zoom), fuel))
      : [],
});

export const constant = (degree: number): Method =>
  barrierMethod(degree, (search, fuel) => search.withConstantCofactors(fuel));

export const chained = (degree: number): Method =>
  barrierMethod(degree, (search, fuel) => search.chained(fuel));

export const alternating = (degree: number, rank: number): Method =>
  barrierMethod(degree, (search, fuel) => search.byAlternation(rank, ROUNDS, fuel));

/** The same search in other units, in which its numerical errors and local optima differ. */
export const rescaled = (degree: number, zoom: number): Method =>
  barrierMethod(
    degree,
    function* (search, fuel) {
      yield* search.withConstantCofactors(fuel);
      yield* search.byAlternation(0, ROUNDS, fuel);
    },
    zoom,
  );
